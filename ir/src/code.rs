//! Resolved code: what `link` makes and the machines run.
//!
//! Its one invariant is that every label operand is an address in the code, or just past its end.

use std::fmt;

use crate::assembly::LabelName;
use crate::assembly::stack_depth::depths;
use crate::base::representation::{ensure, print};
use crate::frame::{FrameId, Layout, SlotId};
use crate::machine::{Flow, Instruction, InstructionSet, slpvm, svm, wtm};
use crate::{Dump, Names, Representation, Source, Span, Target};

/// A [`Linked`] program for one of the machines.
#[derive(Clone, Debug)]
pub enum Code {
    /// For the World Turtle Machine.
    Wtm(Linked<wtm::Instr>),
    /// For the SVM, or its [variant](Linked::variant) the LCMC machine.
    Svm(Linked<svm::Instr>),
    /// For the SimpLanPlus machine.
    Slpvm(Linked<slpvm::Instr>),
}

/// Instructions whose labels have become addresses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Linked<I> {
    /// The instructions. An address is an index into these.
    pub instrs: Vec<I>,
    /// What they mean in terms of the source.
    pub info: DebugInfo,
    /// The machine, if it is a variant of the one that `I` belongs to.
    pub variant: Option<Target>,
}

/// What leads from an address back to the source.
///
/// Hand-written assembly has only `spans` and `labels`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[doc(hidden)]
pub struct DebugInfo {
    /// The source of each instruction.
    pub spans: ByAddress<Span>,
    /// The labels.
    pub labels: ByAddress<LabelName>,
    /// Where the code of the program and of each function begins.
    pub functions: ByAddress<FrameId>,
    /// Where each statement begins.
    pub statements: ByAddress<Span>,
    /// The newest slot that is alive.
    pub alive: ByAddress<SlotId>,
    /// At each call instruction, how much of the stack the callee removes.
    pub calls: ByAddress<i32>,
    /// The frames and objects.
    pub layout: Layout,
    /// The spellings that labels and the layout refer to.
    pub names: Names,
    /// The jumps that pass over a statement with no code, and so reach its address without
    /// running it. Each has that statement.
    pub bypasses: ByAddress<Span>,
    /// The jumps that stand for tail calls, each with its call.
    pub tail_calls: ByAddress<Span>,
}

/// A table in order of code address.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct ByAddress<T>(Vec<(u32, T)>);

impl<T> Default for ByAddress<T> {
    fn default() -> Self {
        ByAddress(Vec::new())
    }
}

impl<T: Copy> ByAddress<T> {
    /// An empty table with room for so many entries.
    pub fn with_capacity(entries: usize) -> Self {
        ByAddress(Vec::with_capacity(entries))
    }

    /// Adds an entry at or after the address of the last.
    pub fn push(&mut self, address: usize, value: T) {
        self.0.push((address as u32, value));
    }

    /// The last entry at or before an address: the one in force there.
    pub fn in_force(&self, address: usize) -> Option<T> {
        self.last_up_to(address).map(|(_, value)| value)
    }

    /// The last entry at exactly this address.
    pub fn at(&self, address: usize) -> Option<T> {
        self.last_up_to(address).filter(|&(at, _)| at as usize == address).map(|(_, value)| value)
    }

    /// Every address and its entry.
    pub fn iter(&self) -> impl Iterator<Item = (usize, T)> {
        self.0.iter().map(|&(address, value)| (address as usize, value))
    }

    fn last_up_to(&self, address: usize) -> Option<(u32, T)> {
        let after = self.0.partition_point(|&(at, _)| at as usize <= address);
        self.0[..after].last().copied()
    }
}

impl<I: Instruction> Linked<I> {
    /// Puts instructions and their description together.
    pub fn new(instrs: Vec<I>, info: DebugInfo) -> Linked<I> {
        Linked { instrs, info, variant: None }
    }

    /// The machine's instructions, and how they are written.
    pub fn instruction_set(&self) -> InstructionSet {
        InstructionSet::for_instructions::<I>(self.variant)
    }

    /// The name of a label at this address.
    pub fn label_at(&self, address: usize) -> Option<impl fmt::Display> {
        self.info.labels.at(address).map(|name| name.spell::<I>(&self.info.names))
    }

    /// How deep the stack is just before each instruction, measured from the entry of its function.
    /// `None` where nothing is known, as in hand-written code.
    pub fn stack_depths(&self) -> Vec<Option<i32>> {
        let set = self.instruction_set();
        let step = |at: usize| {
            let instr = self.instrs[at];
            match self.info.calls.at(at) {
                Some(removed) => (set.stack_effect(instr) - removed, Flow::Next),
                // A tail call leads to the start of a function, where the count begins anew.
                None if self.info.tail_calls.at(at).is_some() => (0, Flow::Leave),
                None => (set.stack_effect(instr), instr.flow()),
            }
        };
        let entries = self.info.functions.iter().map(|(address, _)| address);
        depths(self.instrs.len(), entries, step).unwrap_or_else(|_| vec![None; self.instrs.len()])
    }

    fn print(&self, dump: &mut Dump) {
        let width = self.instrs.len().to_string().len().max(4);
        dump.plain(format_args!("{:>width$}  {:<22}  instruction", "addr", "fields"));
        for (address, instr) in self.instrs.iter().enumerate() {
            let fields = fields(*instr).map(|field| field.to_string()).join(", ");
            let fields = format!("[{fields}]");
            let text = self.instruction_set().text(*instr, |target| target.0).to_string();
            let label = self.label_at(address).map(|name| format!("<{name}>")).unwrap_or_default();
            let span = self.info.spans.in_force(address).unwrap_or_default();
            dump.line(span, format_args!("{address:>width$}  {fields:<22}  {text:<22}  {label}"));
        }
    }

    fn check(&self) -> Result<(), String> {
        for (address, instr) in self.instrs.iter().enumerate() {
            let target = instr.label().map_or(0, |label| label.index());
            ensure!(
                target <= self.instrs.len(),
                "instruction {address} refers to {target}, outside the code"
            );
        }
        Ok(())
    }
}

/// An instruction as four integers: its number, then its operands, with a jump target last.
fn fields<I: Instruction>(instr: I) -> [i32; 4] {
    let (form, mut operands) = instr.encode();
    if instr.label().is_some() {
        operands.swap(form.operands.split(' ').count() - 1, 2);
    }
    let [first, second, third] = operands;
    [form.number.into(), first, second, third]
}

impl Code {
    /// The machine.
    pub fn target(&self) -> Target {
        match self {
            Code::Wtm(_) => Target::Wtm,
            Code::Svm(code) => code.instruction_set().target,
            Code::Slpvm(_) => Target::Slpvm,
        }
    }

    /// What the code means in terms of the source.
    pub fn info(&self) -> &DebugInfo {
        match self {
            Code::Wtm(code) => &code.info,
            Code::Svm(code) => &code.info,
            Code::Slpvm(code) => &code.info,
        }
    }
}

impl Representation for Code {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| match self {
            Code::Wtm(code) => code.print(dump),
            Code::Svm(code) => code.print(dump),
            Code::Slpvm(code) => code.print(dump),
        })
    }

    fn verify(&self) -> Result<(), String> {
        match self {
            Code::Wtm(code) => code.check(),
            Code::Svm(code) => code.check(),
            Code::Slpvm(code) => code.check(),
        }
    }

    fn size(&self) -> usize {
        match self {
            Code::Wtm(code) => code.instrs.len(),
            Code::Svm(code) => code.instrs.len(),
            Code::Slpvm(code) => code.instrs.len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::fields;
    use crate::machine::Label;
    use crate::machine::wtm::{Instr, Reg};

    #[test]
    fn operands_keep_their_order_and_a_target_comes_last() {
        assert_eq!(fields(Instr::Addi(Reg::A0, Reg::A0, 1)), [6, 0, 0, 1]);
        assert_eq!(fields(Instr::Lw(Reg::T1, -2, Reg::Fp)), [12, 1, -2, 2]);
        assert_eq!(fields(Instr::B(Label(7))), [14, 0, 0, 7]);
        assert_eq!(fields(Instr::Beq(Reg::T1, Reg::Sp, Label(7))), [15, 1, 4, 7]);
    }
}
