//! What differs between machines that share one type of instruction, and so one table.

use std::fmt;

use super::instruction::{Form, Instruction, InstructionTable, Label, written};
use super::{slpvm, svm, wtm};
use crate::Target;

/// The instructions of one machine, and how its assembly is written.
///
/// The LCMC machine runs [`svm::Instr`]s, but has fewer, spells two differently, and keeps the
/// operand of `print`. So ask this, not the instruction, wherever the code may be that machine's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InstructionSet {
    /// The machine.
    pub target: Target,
    /// Its instructions, in order of number, from 1.
    pub forms: &'static [Form],
    /// What starts a comment.
    pub comment: &'static str,
    /// What ends one; empty where the end of the line does.
    pub comment_end: &'static str,
}

impl InstructionSet {
    /// That of a machine.
    pub fn of(target: Target) -> InstructionSet {
        let (forms, comment, comment_end) = match target {
            Target::Svm => (svm::Instr::FORMS, svm::Instr::COMMENT, ""),
            Target::Lcmcvm => (&svm::LCMC_FORMS[..], "/*", "*/"),
            Target::Slpvm => (slpvm::Instr::FORMS, slpvm::Instr::COMMENT, ""),
            _ => (wtm::Instr::FORMS, wtm::Instr::COMMENT, ""),
        };
        InstructionSet { target, forms, comment, comment_end }
    }

    /// That of the machine whose instructions are `I`, or of a variant of it.
    pub(crate) fn for_instructions<I: Instruction>(variant: Option<Target>) -> InstructionSet {
        match variant {
            Some(variant) => InstructionSet::of(variant),
            None => InstructionSet {
                target: I::TARGET,
                forms: I::FORMS,
                comment: I::COMMENT,
                comment_end: "",
            },
        }
    }

    /// An instruction as this machine's assembly text, with `spell` writing its label.
    pub fn text<I: Instruction, T: fmt::Display>(
        self,
        instr: I,
        spell: impl Fn(Label) -> T,
    ) -> impl fmt::Display {
        let (form, operands) = instr.encode();
        let form = self.forms.get(usize::from(form.number) - 1).unwrap_or(form);
        written(form, operands, I::REGISTERS, spell)
    }

    /// By how much an instruction deepens this machine's stack.
    #[inline]
    pub fn stack_effect(self, instr: impl Instruction) -> i32 {
        let keeps_operand = self.target == Target::Lcmcvm && instr.encode().0.mnemonic == "print";
        instr.stack_effect() + i32::from(keeps_operand)
    }
}
