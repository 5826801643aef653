//! Turns a table of instruction sequences into superinstructions.

use slpc_ir::machine::Label;
use slpc_ir::machine::wtm::Instr;

use super::cpu::{Cpu, LONGEST, Op, Shared};

/// The instructions that run from an address on, if no conditional branch is taken. The path goes
/// through `b` and `jal`, so one sequence can cover a call and the callee's first instructions.
pub(super) fn path_from(code: &[Instr], start: usize) -> [Instr; LONGEST] {
    let mut next = Some(start);
    std::array::from_fn(|_| {
        // No sequence has a `halt`, so it serves to fill the rest.
        let instr = next.and_then(|at| code.get(at)).copied().unwrap_or(Instr::Halt);
        next = match instr {
            Instr::B(label) | Instr::Jal(label) => Some(label.index()),
            Instr::Jr(_) | Instr::Jalr(_) | Instr::Halt => None,
            _ => next.map(|at| at + 1),
        };
        instr
    })
}

/// Runs the one instruction that begins no known sequence.
pub(super) fn any_instruction(
    shared: &mut Shared<'_>,
    _: &Op,
    pc: usize,
    a0: i32,
    sp: i32,
    fp: i32,
) {
    let instr = shared.code[pc];
    let mut cpu = Cpu::new(shared, pc, a0, sp, fp);
    match cpu.step(instr) {
        Ok(()) => cpu.proceed(),
        Err(stop) => cpu.leave(stop),
    }
}

/// An operand, as a superinstruction keeps it.
pub(super) trait Packed {
    fn pack(self) -> i32;
    fn unpack(packed: i32) -> Self;
}

impl Packed for i32 {
    fn pack(self) -> i32 {
        self
    }

    #[inline]
    fn unpack(packed: i32) -> i32 {
        packed
    }
}

impl Packed for Label {
    fn pack(self) -> i32 {
        self.0 as i32
    }

    #[inline]
    fn unpack(packed: i32) -> Label {
        Label(packed as u32)
    }
}

/// Declares `decode` from rows of `name(operands) = [instructions]`.
///
/// Each instruction is used twice: as a pattern to recognise the sequence, and as an expression to
/// run it. So a superinstruction cannot do anything but what it replaces. The first match wins.
macro_rules! superinstructions {
    ($($name:ident($($operand:ident: $type:ty),*) = [$($instr:ident $(($($part:tt)+))?),+];)*) => {
        pub(super) fn decode(path: &[Instr; LONGEST]) -> Op {
            let op = |run, given: &[i32]| Op { run, operands: std::array::from_fn(|at| given.get(at).copied().unwrap_or(0)) };
            match *path {
                $([$($instr $(($($part)+))?,)+ ..] => op($name, &[$($operand.pack()),*]),)*
                _ => op(any_instruction, &[]),
            }
        }

        $(fn $name(shared: &mut Shared<'_>, op: &Op, pc: usize, a0: i32, sp: i32, fp: i32) {
            let [$($operand,)* ..] = op.operands;
            $(let $operand = <$type>::unpack($operand);)*
            let mut cpu = Cpu::new(shared, pc, a0, sp, fp);
            $(if let Err(stop) = cpu.step($instr $(($($part)+))?) {
                return cpu.leave(stop);
            })+
            cpu.proceed();
        })*

        /// Every sequence, with each operand made from what `number` gives.
        #[cfg(test)]
        pub(crate) fn examples(mut number: impl FnMut() -> i32) -> Vec<Vec<Instr>> {
            vec![$({
                $(let $operand = <$type>::unpack(number());)*
                vec![$($instr $(($($part)+))?),+]
            }),*]
        }
    };
}

pub(super) use superinstructions;
