//! Turns a table of instruction sequences into superinstructions.

use slpc_ir::machine::wtm::Instr;

/// The most instructions in one sequence.
pub(super) const LONGEST: usize = 16;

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

/// Declares `Op` from rows of `Name(operands) = [instructions]`.
///
/// Each instruction is used twice: as a pattern to recognise the sequence, and as an expression to
/// run it. So a superinstruction cannot do anything but what it replaces. The first match wins.
macro_rules! superinstructions {
    ($($name:ident $(($($operand:ident: $type:ty),+))? = [$($instr:ident $(($($part:tt)+))?),+];)*) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum Op {
            $($name $(($($type),+))?,)*
            Any(Instr),
        }

        impl Op {
            pub(super) fn matching(path: &[Instr; LONGEST]) -> Op {
                match *path {
                    $([$($instr $(($($part)+))?,)+ ..] => Op::$name $(($($operand),+))?,)*
                    [instr, ..] => Op::Any(instr),
                }
            }

            #[inline(always)]
            pub(super) fn run(&self, cpu: &mut Cpu<'_>) -> Result<(), Stop> {
                match *self {
                    $(Op::$name $(($($operand),+))? => { $(cpu.step($instr $(($($part)+))?)?;)+ })*
                    Op::Any(instr) => cpu.step_any(instr)?,
                }
                Ok(())
            }
        }

        /// Every sequence, with each operand made from what `number` gives.
        #[cfg(test)]
        pub(crate) fn examples(mut number: impl FnMut() -> i32) -> Vec<Vec<Instr>> {
            use slpc_ir::machine::Operand;
            vec![$({
                $($(let $operand: $type = Operand::decode(number()).or(Operand::decode(0)).unwrap();)+)?
                vec![$($instr $(($($part)+))?),+]
            }),*]
        }
    };
}

pub(super) use superinstructions;
