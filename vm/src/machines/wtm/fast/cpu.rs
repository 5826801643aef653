//! The usual case of each instruction, written to be inlined with constant operands.

use std::hint::cold_path;

use slpc_ir::machine::wtm::{Instr, Reg};

use crate::errors::trap_kind::TrapKind;
use crate::memory::heap::Heap;

/// The most instructions in one superinstruction.
pub(super) const LONGEST: usize = 12;

/// A superinstruction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Op {
    /// Runs it. The last four arguments are `pc`, `$a0`, `$sp` and `$fp`.
    pub(super) run: fn(&mut Shared<'_>, &Op, usize, i32, i32, i32),
    pub(super) operands: [i32; 6],
}

#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(crate) registers: [i32; Reg::ALL.len()],
    pub(crate) pc: usize,
    /// How many more instructions may run.
    pub(crate) steps: u64,
}

/// The part of the fast path's state that stays in memory, because the host has too few registers.
pub(super) struct Shared<'a> {
    /// During a burst, `pc`, `$a0`, `$sp` and `$fp` are out of date here.
    pub(super) state: State,
    pub(super) ops: &'a [Op],
    pub(super) code: &'a [Instr],
    pub(super) memory: &'a mut [i32],
    pub(super) heap: &'a mut Heap,
    /// A copy of the heap's top, which saves a load on every push.
    pub(super) floor: i32,
    /// Why the last burst ended.
    pub(super) stop: Stop,
    pub(super) trap: Option<TrapKind>,
}

/// Why a superinstruction, or a burst of them, ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    /// The steps of this burst are used up.
    Paused,
    /// A conditional branch was taken, so the rest of the sequence does not run.
    Branched,
    /// The instruction at `pc` has done nothing yet, and is left to the plain step.
    Unusual,
    /// The heap refused the instruction at `pc`. The heap may have changed meanwhile, so the plain
    /// step must not run the instruction again.
    Trapped,
}

/// The machine, for the length of one superinstruction.
pub(super) struct Cpu<'s, 'a> {
    shared: &'s mut Shared<'a>,
    steps: u64,
    pc: usize,
    a0: i32,
    sp: i32,
    fp: i32,
}

impl<'s, 'a> Cpu<'s, 'a> {
    pub(super) fn start(shared: &mut Shared<'_>) {
        let State { registers: [a0, _, fp, _, sp, _], pc, .. } = shared.state;
        Cpu::new(shared, pc, a0, sp, fp).proceed();
    }

    #[inline(always)]
    pub(super) fn new(shared: &'s mut Shared<'a>, pc: usize, a0: i32, sp: i32, fp: i32) -> Self {
        Cpu { steps: shared.state.steps, shared, pc, a0, sp, fp }
    }

    /// Goes on to the superinstruction at `pc`.
    #[inline(always)]
    pub(super) fn proceed(self) {
        match self.shared.ops.get(self.pc) {
            None => self.halt(Stop::Unusual),
            Some(_) if self.steps <= LONGEST as u64 => self.halt(Stop::Paused),
            Some(op) => {
                self.shared.state.steps = self.steps;
                (op.run)(self.shared, op, self.pc, self.a0, self.sp, self.fp);
            }
        }
    }

    /// Leaves a superinstruction before its end.
    #[inline(always)]
    pub(super) fn leave(self, stop: Stop) {
        if let Stop::Branched = stop { self.proceed() } else { self.halt(stop) }
    }

    #[inline(always)]
    fn halt(self, stop: Stop) {
        cold_path();
        let State { registers: [a0, _, fp, _, sp, _], pc, steps } = &mut self.shared.state;
        (*a0, *fp, *sp, *pc, *steps) = (self.a0, self.fp, self.sp, self.pc, self.steps);
        self.shared.stop = stop;
    }

    // An unoptimised build would copy the whole `match` into every superinstruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step(&mut self, instr: Instr) -> Result<(), Stop> {
        use Instr::*;
        use Stop::Unusual;
        let (registers, sp, mut next) = (self.registers(), self.sp, self.pc + 1);
        let get = |register: Reg| registers[register as usize];
        match instr {
            Push(r) => {
                let top = self.above_heap(sp.wrapping_sub(1))?;
                *self.word(top)? = get(r);
                self.sp = top;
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
                self.a0 =
                    self.change_heap(|heap, memory| heap.allocate(memory, class.0 as i32, sp))?
            }
            Retain(r) => {
                self.shared.heap.retain(self.shared.memory, get(r)).map_err(|_| Unusual)?
            }
            Release(r) => self.change_heap(|heap, memory| heap.release(memory, get(r)))?,
            NonNull(r) => {
                self.shared.heap.check_not_null(self.shared.memory, get(r)).map_err(|_| Unusual)?
            }
            Lookup(r, s, n) => self.set(
                r,
                self.shared.heap.method(self.shared.memory, get(s), n).map_err(|_| Unusual)?,
            )?,
            Alloc(..) | Print(_) | Halt | Class(_) | Method(_) | Ref(_) => return Err(Unusual),
        }
        (self.pc, self.steps) = (next, self.steps - 1);
        Ok(())
    }

    #[inline(always)]
    fn registers(&self) -> [i32; Reg::ALL.len()] {
        let [_, t1, _, al, _, ra] = self.shared.state.registers;
        [self.a0, t1, self.fp, al, self.sp, ra]
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: i32) -> Result<(), Stop> {
        match register {
            Reg::A0 => self.a0 = value,
            Reg::Fp => self.fp = value,
            Reg::Sp => self.sp = self.above_heap(value)?,
            Reg::T1 | Reg::Al | Reg::Ra => self.shared.state.registers[register as usize] = value,
        }
        Ok(())
    }

    #[inline(always)]
    fn word(&mut self, address: i32) -> Result<&mut i32, Stop> {
        self.shared.memory.get_mut(address as u32 as usize).ok_or(Stop::Unusual)
    }

    #[inline(always)]
    fn load(&mut self, register: Reg, address: i32) -> Result<(), Stop> {
        let value = *self.word(address)?;
        self.set(register, value)
    }

    #[inline(always)]
    fn above_heap(&self, sp: i32) -> Result<i32, Stop> {
        if sp >= self.shared.floor { Ok(sp) } else { Err(Stop::Unusual) }
    }

    #[inline(always)]
    fn change_heap<T>(
        &mut self,
        change: impl FnOnce(&mut Heap, &mut [i32]) -> Result<T, TrapKind>,
    ) -> Result<T, Stop> {
        let outcome = change(self.shared.heap, self.shared.memory);
        self.shared.floor = self.shared.heap.top();
        outcome.map_err(|trap| {
            self.shared.trap = Some(trap);
            Stop::Trapped
        })
    }

    #[inline(always)]
    fn branch(&mut self, target: usize) -> Result<(), Stop> {
        (self.pc, self.steps) = (target, self.steps - 1);
        Err(Stop::Branched)
    }

    #[inline(always)]
    fn call(&mut self, target: usize) -> usize {
        self.shared.state.registers[Reg::Ra as usize] = self.pc as i32 + 1;
        target
    }

    #[inline(always)]
    fn code_address(&self, address: i32) -> Result<usize, Stop> {
        Some(address as u32 as usize).filter(|&at| at < self.shared.ops.len()).ok_or(Stop::Unusual)
    }
}
