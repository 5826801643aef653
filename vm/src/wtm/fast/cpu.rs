//! The usual case of each instruction, written to be inlined with constant operands.

use slpc_ir::machine::wtm::{Instr, Reg};

use crate::heap::Heap;
use crate::trap_kind::TrapKind;

/// What the fast path keeps in the host's registers.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(crate) registers: [i32; Reg::ALL.len()],
    pub(crate) pc: usize,
    /// How many more instructions may run.
    pub(crate) steps: u64,
}

pub(super) struct Cpu<'a> {
    pub(super) state: State,
    pub(super) memory: &'a mut [i32],
    pub(super) heap: &'a mut Heap,
    pub(super) code_length: usize,
}

/// Why a superinstruction ends early.
pub(super) enum Stop {
    /// A conditional branch was taken.
    Branched,
    /// The instruction at `pc` has done nothing yet, and is left to the plain step.
    Unusual,
    /// The heap refused the instruction at `pc`. It may have changed, so there is no second try.
    Trap(TrapKind),
}

impl Cpu<'_> {
    // An unoptimised build would copy the whole `match` into every superinstruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step(&mut self, instr: Instr) -> Result<(), Stop> {
        use Instr::*;
        use Stop::{Trap, Unusual};
        let (registers, mut next) = (self.state.registers, self.state.pc + 1);
        let (get, sp) = (|register: Reg| registers[register as usize], registers[Reg::Sp as usize]);
        match instr {
            Push(r) => {
                let top = self.above_heap(sp.wrapping_sub(1))?;
                *self.word(top)? = get(r);
                self.state.registers[Reg::Sp as usize] = top;
            }
            Top(r) => self.load(r, sp)?,
            Pop => self.set(Reg::Sp, sp.wrapping_add(1))?,
            Move(r, s) => self.set(r, get(s))?,
            Add(r, s, t) => self.set(r, get(s).wrapping_add(get(t)))?,
            Addi(r, s, n) => self.set(r, get(s).wrapping_add(n))?,
            Sub(r, s, t) => self.set(r, get(s).wrapping_sub(get(t)))?,
            Mult(r, s, t) => self.set(r, get(s).wrapping_mul(get(t)))?,
            Div(r, s, t) => self.set(r, get(s).checked_div(get(t)).ok_or(Unusual)?)?,
            Csig(r, s) => self.set(r, get(s).wrapping_neg())?,
            Sw(r, n, s) => *self.word(get(s).wrapping_add(n))? = get(r),
            Lw(r, n, s) => self.load(r, get(s).wrapping_add(n))?,
            Li(r, n) => self.set(r, n)?,
            B(label) => next = label.index(),
            Beq(r, s, label) if get(r) == get(s) => return self.branch(label.index()),
            Bleq(r, s, label) if get(r) <= get(s) => return self.branch(label.index()),
            Beq(..) | Bleq(..) => {}
            Jal(label) => next = self.call(label.index()),
            Jr(r) => next = self.code_address(get(r))?,
            Jalr(r) => next = self.code_address(get(r)).map(|target| self.call(target))?,
            Alloc(Reg::A0, class) => {
                self.state.registers[Reg::A0 as usize] =
                    self.heap.allocate(self.memory, class.0 as i32, sp).map_err(Trap)?;
            }
            Retain(r) => self.heap.retain(self.memory, get(r)).map_err(|_| Unusual)?,
            Release(r) => self.heap.release(self.memory, get(r)).map_err(Trap)?,
            NonNull(r) => self.heap.check_not_null(self.memory, get(r)).map_err(|_| Unusual)?,
            Lookup(r, s, n) => {
                self.set(r, self.heap.method(self.memory, get(s), n).map_err(|_| Unusual)?)?
            }
            Alloc(..) | Print(_) | Halt | Class(_) | Method(_) | Ref(_) => return Err(Unusual),
        }
        (self.state.pc, self.state.steps) = (next, self.state.steps - 1);
        Ok(())
    }

    /// Runs an instruction whose registers are not constants. Indexing the real ones by a variable
    /// would force them into memory everywhere, so this works on a copy.
    #[inline(always)]
    pub(super) fn step_any(&mut self, instr: Instr) -> Result<(), Stop> {
        #[inline(never)]
        fn outlined(cpu: &mut Cpu<'_>, instr: Instr) -> Result<(), Stop> {
            cpu.step(instr)
        }
        let mut copy = Cpu {
            state: self.state,
            memory: self.memory,
            heap: self.heap,
            code_length: self.code_length,
        };
        let outcome = outlined(&mut copy, instr);
        self.state = copy.state;
        outcome
    }

    #[inline(always)]
    fn word(&mut self, address: i32) -> Result<&mut i32, Stop> {
        self.memory.get_mut(address as u32 as usize).ok_or(Stop::Unusual)
    }

    #[inline(always)]
    fn load(&mut self, register: Reg, address: i32) -> Result<(), Stop> {
        let value = *self.word(address)?;
        self.set(register, value)
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: i32) -> Result<(), Stop> {
        self.state.registers[register as usize] =
            if register == Reg::Sp { self.above_heap(value)? } else { value };
        Ok(())
    }

    #[inline(always)]
    fn above_heap(&self, sp: i32) -> Result<i32, Stop> {
        if sp >= self.heap.top() { Ok(sp) } else { Err(Stop::Unusual) }
    }

    #[inline(always)]
    fn branch(&mut self, target: usize) -> Result<(), Stop> {
        (self.state.pc, self.state.steps) = (target, self.state.steps - 1);
        Err(Stop::Branched)
    }

    #[inline(always)]
    fn call(&mut self, target: usize) -> usize {
        self.state.registers[Reg::Ra as usize] = self.state.pc as i32 + 1;
        target
    }

    #[inline(always)]
    fn code_address(&self, address: i32) -> Result<usize, Stop> {
        Some(address as u32 as usize).filter(|&at| at < self.code_length).ok_or(Stop::Unusual)
    }
}
