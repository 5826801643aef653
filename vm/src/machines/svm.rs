//! The SVM, and its variant the LCMC machine. The heap only grows: nothing is ever reclaimed.

use slpc_ir::Target;
use slpc_ir::machine::Label;
use slpc_ir::machine::svm::{Instr, NULL, null_on};

use crate::errors::trap_kind::TrapKind;
use crate::machines::processor::{Event, Position, Processor, Register, divide, jump_target};
use crate::memory::{Memory, Unit};

/// An address up to this far past `null` is taken for a field of it.
const FARTHEST_FIELD: u32 = 1 << 24;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Svm<'a> {
    pub(crate) code: &'a [Instr],
    pub(crate) is_lcmc: bool,
    pub(crate) pc: usize,
    pub(crate) sp: i32,
    pub(crate) fp: i32,
    pub(crate) hp: i32,
    ra: i32,
    pub(crate) rv: i32,
}

impl Processor for Svm<'_> {
    #[inline(always)]
    fn step(&mut self, memory: &mut Memory) -> Result<Event, TrapKind> {
        // An instruction can trap after it has popped, and must then leave the registers as they were.
        let (pc, sp, hp) = (self.pc, self.sp, self.hp);
        self.execute(memory).inspect_err(|_| (self.pc, self.sp, self.hp) = (pc, sp, hp))
    }

    fn position(&self) -> Position {
        Position { pc: self.pc, sp: self.sp, ra: self.ra }
    }

    fn registers(&self) -> Vec<Register> {
        let values = [self.sp, self.fp, self.hp, self.ra, self.rv];
        Register::list(&["sp", "fp", "hp", "ra", if self.is_lcmc { "tm" } else { "rv" }], &values)
    }
}

impl<'a> Svm<'a> {
    pub(crate) fn new(code: &'a [Instr], machine: Target, memory_size: i32) -> Svm<'a> {
        let is_lcmc = machine == Target::Lcmcvm;
        Svm { code, is_lcmc, pc: 0, sp: memory_size, fp: memory_size, hp: 0, ra: 0, rv: 0 }
    }

    /// The instruction that the next step runs.
    pub(crate) fn next_instruction(&self) -> Option<Instr> {
        self.code.get(self.pc).copied()
    }

    #[inline(always)]
    fn execute(&mut self, memory: &mut Memory) -> Result<Event, TrapKind> {
        use Instr::*;
        let at = self.pc;
        let Some(&instr) = self.code.get(at) else { return Ok(Event::Halt) };
        // An operand takes the word after its instruction.
        self.pc += if matches!(instr, Push(_) | PushLabel(_) | Mall(_)) { 2 } else { 1 };
        match instr {
            Push(n) => self.push(memory, n)?,
            PushLabel(label) => self.push(memory, label.0 as i32)?,
            Pop => _ = self.pop(memory)?,
            Add => self.combine(memory, |x, y| Ok(x.wrapping_add(y)))?,
            Sub => self.combine(memory, |x, y| Ok(x.wrapping_sub(y)))?,
            Mult => self.combine(memory, |x, y| Ok(x.wrapping_mul(y)))?,
            Div => self.combine(memory, divide)?,
            Lw => {
                let address = self.pop(memory)?;
                let value =
                    memory.load(Unit::Word, address).map_err(|_| self.bad_access(address))?;
                self.push(memory, value)?;
            }
            Sw => {
                let (address, value) = (self.pop(memory)?, self.pop(memory)?);
                memory.store(Unit::Word, address, value).map_err(|_| self.bad_access(address))?;
            }
            B(label) => self.pc = label.index(),
            Beq(label) => self.branch(memory, label, |x, y| x == y)?,
            Bleq(label) => self.branch(memory, label, |x, y| x <= y)?,
            Bgeq(label) => self.branch(memory, label, |x, y| x >= y)?,
            Bl(label) => self.branch(memory, label, |x, y| x < y)?,
            Bg(label) => self.branch(memory, label, |x, y| x > y)?,
            Js => {
                let target = jump_target(self.pop(memory)?, self.code)?;
                self.ra = self.pc as i32;
                self.pc = target;
            }
            Lra => self.push(memory, self.ra)?,
            Lrv => self.push(memory, self.rv)?,
            Lfp => self.push(memory, self.fp)?,
            Lhp => self.push(memory, self.hp)?,
            Sra => self.ra = self.pop(memory)?,
            Srv => self.rv = self.pop(memory)?,
            Sfp => self.fp = self.pop(memory)?,
            Shp => {
                let hp = self.pop(memory)?;
                self.move_heap_top(Some(hp))?;
            }
            Cfp => self.fp = self.sp,
            Cp => self.push(memory, memory.load(Unit::Word, self.sp)?)?,
            Mall(words) => {
                let object = self.move_heap_top(self.hp.checked_add(words))?;
                self.push(memory, object)?;
            }
            New => self.new_object(memory)?,
            Jsmeth => {
                let entry = self.pop(memory)?;
                self.push(memory, self.table_entry(entry)?)?;
            }
            Print if self.is_lcmc => return Ok(Event::Print(memory.load(Unit::Word, self.sp)?)),
            Print => return Ok(Event::Print(self.pop(memory)?)),
            Halt => {
                self.pc = at;
                return Ok(Event::Halt);
            }
            Entry(_) | Word(_) => return Err(TrapKind::NotAnInstruction(at as i32)),
        }
        Ok(Event::Nothing)
    }

    #[inline(always)]
    fn push(&mut self, memory: &mut Memory, value: i32) -> Result<(), TrapKind> {
        if self.sp <= self.hp {
            return Err(TrapKind::StackFull);
        }
        self.sp -= 1;
        memory.store(Unit::Word, self.sp, value)
    }

    #[inline(always)]
    fn pop(&mut self, memory: &Memory) -> Result<i32, TrapKind> {
        let value = memory.load(Unit::Word, self.sp)?;
        self.sp += 1;
        Ok(value)
    }

    #[inline(always)]
    fn combine(
        &mut self,
        memory: &mut Memory,
        operator: impl Fn(i32, i32) -> Result<i32, TrapKind>,
    ) -> Result<(), TrapKind> {
        let (y, x) = (self.pop(memory)?, self.pop(memory)?);
        self.push(memory, operator(x, y)?)
    }

    #[inline(always)]
    fn branch(
        &mut self,
        memory: &Memory,
        label: Label,
        holds: impl Fn(i32, i32) -> bool,
    ) -> Result<(), TrapKind> {
        let (y, x) = (self.pop(memory)?, self.pop(memory)?);
        self.pc = if holds(x, y) { label.index() } else { self.pc + 1 };
        Ok(())
    }

    /// Sets `hp`, where `None` is a sum that overflowed, and gives its old value.
    fn move_heap_top(&mut self, hp: Option<i32>) -> Result<i32, TrapKind> {
        match hp {
            Some(hp @ ..0) => Err(TrapKind::BadAddress(hp)),
            Some(hp) if hp <= self.sp => Ok(std::mem::replace(&mut self.hp, hp)),
            _ => Err(TrapKind::HeapFull),
        }
    }

    fn new_object(&mut self, memory: &mut Memory) -> Result<(), TrapKind> {
        let (table, count) = (self.pop(memory)?, self.pop(memory)?.max(0));
        let object = self.move_heap_top((self.hp + 1).checked_add(count))?;
        memory.store(Unit::Word, object, table)?;
        for field in object + 1..self.hp {
            let value = self.pop(memory)?;
            memory.store(Unit::Word, field, value)?;
        }
        self.push(memory, object)
    }

    fn table_entry(&self, address: i32) -> Result<i32, TrapKind> {
        match self.code.get(address as usize) {
            Some(Instr::Entry(label)) => Ok(label.0 as i32),
            Some(&Instr::Word(operand)) => Ok(operand),
            _ => Err(TrapKind::NoSuchMethod(address)),
        }
    }

    #[cold]
    fn bad_access(&self, address: i32) -> TrapKind {
        // LCMC code reads an object's dispatch pointer before any field, so it meets `null` itself.
        let is_through_null = match self.is_lcmc {
            true => address == null_on(Target::Lcmcvm),
            false => address.wrapping_sub(NULL) as u32 <= FARTHEST_FIELD,
        };
        if is_through_null { TrapKind::Null } else { TrapKind::BadAddress(address) }
    }
}
