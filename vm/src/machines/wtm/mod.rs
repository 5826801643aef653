//! The World Turtle Machine.

mod fast;
#[cfg(test)]
mod tests;

use slpc_ir::machine::Instruction;
use slpc_ir::machine::wtm::{BAD_INDEX, Instr, Reg};

use self::fast::{FastPath, State};
use crate::errors::trap_kind::TrapKind;
use crate::machines::processor::{Event, Position, Processor, Register, divide, jump_target};
use crate::memory::Memory;
use crate::memory::Unit::Word;
use crate::memory::heap::Heap;

#[derive(Clone, Debug)]
pub(crate) struct Wtm<'a> {
    pub(crate) code: &'a [Instr],
    pub(crate) pc: usize,
    pub(crate) registers: [i32; Reg::ALL.len()],
    pub(crate) heap: Heap,
    fast: FastPath,
}

impl Processor for Wtm<'_> {
    #[inline(always)]
    fn step(&mut self, memory: &mut Memory) -> Result<Event, TrapKind> {
        use Instr::*;
        let Some(&instr) = self.code.get(self.pc) else { return Ok(Event::Halt) };
        let (mut next, mut event) = (self.pc + 1, Event::Nothing);
        let sp = self.get(Reg::Sp);
        match instr {
            Push(r) => {
                let top = sp.wrapping_sub(1);
                self.heap.make_room_for_stack(memory, top)?;
                memory.store(Word, top, self.get(r))?;
                self.set(memory, Reg::Sp, top)?;
            }
            Top(r) => self.set(memory, r, memory.load(Word, sp)?)?,
            Pop => self.set(memory, Reg::Sp, sp.wrapping_add(1))?,
            Move(r, s) => self.set(memory, r, self.get(s))?,
            Add(r, s, t) => self.set(memory, r, self.get(s).wrapping_add(self.get(t)))?,
            Addi(r, s, n) => self.set(memory, r, self.get(s).wrapping_add(n))?,
            Sub(r, s, t) => self.set(memory, r, self.get(s).wrapping_sub(self.get(t)))?,
            Mult(r, s, t) => self.set(memory, r, self.get(s).wrapping_mul(self.get(t)))?,
            Div(r, s, t) => self.set(memory, r, divide(self.get(s), self.get(t))?)?,
            Csig(r, s) => self.set(memory, r, self.get(s).wrapping_neg())?,
            Sw(r, n, s) => memory.store(Word, self.get(s).wrapping_add(n), self.get(r))?,
            BAD_INDEX if self.get(Reg::T1) >= 0 => {
                return Err(TrapKind::BadIndex(self.get(Reg::A0), self.get(Reg::T1)));
            }
            Lw(r, n, s) => self.set(memory, r, memory.load(Word, self.get(s).wrapping_add(n))?)?,
            Li(r, n) => self.set(memory, r, n)?,
            B(label) => next = label.index(),
            Beq(r, s, label) if self.get(r) == self.get(s) => next = label.index(),
            Bleq(r, s, label) if self.get(r) <= self.get(s) => next = label.index(),
            Beq(..) | Bleq(..) => {}
            Jal(label) => next = self.call(label.index()),
            Jr(r) => next = jump_target(self.get(r), self.code)?,
            Print(r) => event = Event::Print(self.get(r)),
            Halt => return Ok(Event::Halt),

            Alloc(r, class) => {
                let object = self.heap.allocate(memory, class.0 as i32, sp)?;
                self.set(memory, r, object)?;
            }
            Retain(r) => self.heap.retain(memory, self.get(r))?,
            Release(r) => self.heap.release(memory, self.get(r))?,
            NonNull(r) => self.heap.check_not_null(memory, self.get(r))?,
            Lookup(r, s, n) => self.set(memory, r, self.heap.method(memory, self.get(s), n)?)?,
            Jalr(r) => next = self.call(jump_target(self.get(r), self.code)?),
            Class(_) | Method(_) | Ref(_) => {
                return Err(TrapKind::NotAnInstruction(self.pc as i32));
            }
        }
        self.pc = next;
        Ok(event)
    }

    fn run(&mut self, memory: &mut Memory, steps: &mut u64) -> Result<Event, TrapKind> {
        while *steps > 0 {
            let mut state = State { registers: self.registers, pc: self.pc, steps: *steps };
            let outcome = self.fast.run(self.code, &mut state, &mut memory.words, &mut self.heap);
            State { registers: self.registers, pc: self.pc, steps: *steps } = state;
            outcome?;
            *steps -= 1;
            match self.step(memory)? {
                Event::Nothing => {}
                event => return Ok(event),
            }
        }
        Ok(Event::Nothing)
    }

    fn position(&self) -> Position {
        Position { pc: self.pc, sp: self.get(Reg::Sp), ra: self.get(Reg::Ra) }
    }

    fn registers(&self) -> Vec<Register> {
        Register::list(Instr::REGISTERS, &self.registers)
    }
}

impl<'a> Wtm<'a> {
    pub(crate) fn new(code: &'a [Instr], memory_size: i32) -> Wtm<'a> {
        let mut registers = [0; _];
        registers[Reg::Sp as usize] = memory_size - 1;
        registers[Reg::Fp as usize] = memory_size - 2;
        Wtm {
            code,
            pc: 0,
            registers,
            heap: Heap::new(code, memory_size),
            fast: FastPath::new(code),
        }
    }

    /// Fails if the next instruction would load from or store to space that has been freed.
    pub(crate) fn check_access(&self, memory: &Memory) -> Result<(), TrapKind> {
        if let Some(&(Instr::Lw(_, n, s) | Instr::Sw(_, n, s))) = self.code.get(self.pc) {
            let address = self.get(s).wrapping_add(n);
            if self.heap.is_freed(memory, self.get(s), address, self.get(Reg::Sp)) {
                return Err(TrapKind::UseAfterFree(address));
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn get(&self, register: Reg) -> i32 {
        self.registers[register as usize]
    }

    /// Any instruction can move `$sp`, so this is where the stack is kept off the heap.
    #[inline(always)]
    fn set(&mut self, memory: &mut Memory, register: Reg, value: i32) -> Result<(), TrapKind> {
        if register == Reg::Sp {
            self.heap.make_room_for_stack(memory, value)?;
        }
        self.registers[register as usize] = value;
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, target: usize) -> usize {
        self.registers[Reg::Ra as usize] = self.pc as i32 + 1;
        target
    }
}
