//! What the machines have in common.

use crate::errors::trap_kind::TrapKind;
use crate::memory::Memory;

/// A machine without its memory: its registers and the meaning of its instructions.
pub(crate) trait Processor {
    /// Runs one instruction. One that traps leaves the registers as they were.
    fn step(&mut self, memory: &mut Memory) -> Result<Event, TrapKind>;

    /// Runs until there is an event or `steps` has been counted down to 0.
    /// It is not used while the memory keeps a record.
    fn run(&mut self, memory: &mut Memory, steps: &mut u64) -> Result<Event, TrapKind> {
        let mut left = *steps;
        let mut outcome = Ok(Event::Nothing);
        while left > 0 && matches!(outcome, Ok(Event::Nothing)) {
            outcome = self.step(memory);
            left -= 1;
        }
        *steps = left;
        outcome
    }

    /// Where the machine is.
    fn position(&self) -> Position;

    /// The registers, without `pc`.
    fn registers(&self) -> Vec<Register>;
}

/// What an instruction asks of the world outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Nothing,
    Print(i32),
    /// The SLPVM's `halt`.
    Breakpoint,
    Halt,
}

/// The registers from which the active calls are found.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub(crate) pc: usize,
    pub(crate) sp: i32,
    pub(crate) ra: i32,
}

/// A register and what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Register {
    /// Its name, such as `$a0`.
    pub name: &'static str,
    /// Its value.
    pub value: i32,
}

impl Register {
    pub(crate) fn list(names: &[&'static str], values: &[i32]) -> Vec<Register> {
        names.iter().zip(values).map(|(&name, &value)| Register { name, value }).collect()
    }
}

#[inline]
pub(crate) fn divide(dividend: i32, divisor: i32) -> Result<i32, TrapKind> {
    if divisor == 0 { Err(TrapKind::DivisionByZero) } else { Ok(dividend.wrapping_div(divisor)) }
}

/// Checks the target of a computed jump. It may be the end of the code, where the machine halts.
#[inline]
pub(crate) fn jump_target<I>(address: i32, code: &[I]) -> Result<usize, TrapKind> {
    usize::try_from(address).ok().filter(|&to| to <= code.len()).ok_or(TrapKind::BadJump(address))
}
