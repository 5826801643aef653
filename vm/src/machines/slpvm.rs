//! The SimpLanPlus machine.

use slpc_ir::machine::Instruction;
use slpc_ir::machine::slpvm::{Instr, Reg, WORD};

use crate::errors::trap_kind::TrapKind;
use crate::machines::processor::{Event, Position, Processor, Register, divide, jump_target};
use crate::memory::Memory;
use crate::memory::Unit::{Byte, FourBytes};

#[derive(Clone, Debug)]
pub(crate) struct Slpvm<'a> {
    code: &'a [Instr],
    pc: usize,
    registers: [i32; Reg::ALL.len()],
}

impl Processor for Slpvm<'_> {
    #[inline(always)]
    fn step(&mut self, memory: &mut Memory) -> Result<Event, TrapKind> {
        use Instr::*;
        let Some(&instr) = self.code.get(self.pc) else { return Ok(Event::Halt) };
        let (mut next, mut event) = (self.pc + 1, Event::Nothing);
        let sp = self.get(Reg::Sp);
        match instr {
            Push(_) if sp < WORD => return Err(TrapKind::StackFull),
            Push(r) => {
                memory.store(FourBytes, sp - WORD, self.get(r))?;
                self.set(Reg::Sp, sp - WORD)?;
            }
            Pop(r) => {
                self.set(r, memory.load(FourBytes, sp)?)?;
                self.registers[Reg::Sp as usize] = self.get(Reg::Sp).wrapping_add(WORD);
            }
            Top(r) => self.set(r, memory.load(FourBytes, sp)?)?,
            Li(r, n) => self.set(r, n)?,
            Mov(r, s) => self.set(r, self.get(s))?,
            Lw(r, n, s) => self.set(r, memory.load(FourBytes, self.get(s).wrapping_add(n))?)?,
            Sw(r, n, s) => memory.store(FourBytes, self.get(s).wrapping_add(n), self.get(r))?,
            Lb(r, n, s) => self.set(r, memory.load(Byte, self.get(s).wrapping_add(n))?)?,
            Sb(r, n, s) => memory.store(Byte, self.get(s).wrapping_add(n), self.get(r))?,
            Add(r, s, t) => self.set(r, self.get(s).wrapping_add(self.get(t)))?,
            Sub(r, s, t) => self.set(r, self.get(s).wrapping_sub(self.get(t)))?,
            Mult(r, s, t) => self.set(r, self.get(s).wrapping_mul(self.get(t)))?,
            Div(r, s, t) => self.set(r, divide(self.get(s), self.get(t))?)?,
            Addi(r, s, n) => self.set(r, self.get(s).wrapping_add(n))?,
            Subi(r, s, n) => self.set(r, self.get(s).wrapping_sub(n))?,
            Multi(r, s, n) => self.set(r, self.get(s).wrapping_mul(n))?,
            Divi(r, s, n) => self.set(r, divide(self.get(s), n)?)?,
            Lt(r, s, t) => self.set(r, i32::from(self.get(s) < self.get(t)))?,
            Lte(r, s, t) => self.set(r, i32::from(self.get(s) <= self.get(t)))?,
            Gt(r, s, t) => self.set(r, i32::from(self.get(s) > self.get(t)))?,
            Gte(r, s, t) => self.set(r, i32::from(self.get(s) >= self.get(t)))?,
            Eq(r, s, t) => self.set(r, i32::from(self.get(s) == self.get(t)))?,
            Neq(r, s, t) => self.set(r, i32::from(self.get(s) != self.get(t)))?,
            And(r, s, t) => self.set(r, self.get(s) & self.get(t))?,
            Or(r, s, t) => self.set(r, self.get(s) | self.get(t))?,
            Not(r, s) => self.set(r, i32::from(self.get(s) == 0))?,
            Neg(r, s) => self.set(r, self.get(s).wrapping_neg())?,
            Beq(r, s, label) if self.get(r) == self.get(s) => next = label.index(),
            Beq(..) => {}
            Jal(label) => {
                self.set(Reg::Ra, next as i32)?;
                next = label.index();
            }
            Jr(r) => next = jump_target(self.get(r), self.code)?,
            Print(r) => event = Event::Print(self.get(r)),
            Halt => event = Event::Breakpoint,
        }
        self.pc = next;
        Ok(event)
    }

    fn position(&self) -> Position {
        Position { pc: self.pc, sp: self.get(Reg::Sp), ra: self.get(Reg::Ra) }
    }

    fn registers(&self) -> Vec<Register> {
        Register::list(Instr::REGISTERS, &self.registers)
    }
}

impl<'a> Slpvm<'a> {
    pub(crate) fn new(code: &'a [Instr], memory_size: i32) -> Slpvm<'a> {
        let mut registers = [0; _];
        registers[Reg::Sp as usize] = memory_size;
        registers[Reg::Fp as usize] = memory_size;
        Slpvm { code, pc: 0, registers }
    }

    #[inline(always)]
    fn get(&self, register: Reg) -> i32 {
        self.registers[register as usize]
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: i32) -> Result<(), TrapKind> {
        if register == Reg::Sp && value < 0 {
            return Err(TrapKind::StackFull);
        }
        self.registers[register as usize] = value;
        Ok(())
    }
}
