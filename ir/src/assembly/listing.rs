//! An assembly program as data: its instructions, its labels, and the marks that the debugger
//! needs.

use std::fmt;

use crate::frame::{FrameId, Layout, SlotId};
use crate::machine::{Instruction, InstructionSet, Label};
use crate::{Names, Span, Symbol, Target};

/// A program in one machine's assembly language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing<I> {
    /// The instructions, with labels and marks between them.
    pub lines: Vec<Line<I>>,
    /// The name of each [`Label`], by its number.
    pub labels: Vec<LabelName>,
    /// The spellings that labels and the layout refer to.
    pub names: Names,
    /// The frames and objects of generated code.
    pub layout: Layout,
    /// Whether the printed text quotes the source in comments.
    pub commented: bool,
    /// The machine, if it is a variant of the one that `I` belongs to.
    pub variant: Option<Target>,
}

/// An [`Item`] and the source that it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<I> {
    /// What the line holds.
    pub item: Item<I>,
    /// Where it came from.
    pub span: Span,
}

/// An instruction, a label, or a mark. Marks describe generated code and take no space in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item<I> {
    /// An instruction.
    Instr(I),
    /// The label stands for the next instruction.
    Label(Label),
    /// The code of this function, or of the program, begins here.
    Function(FrameId),
    /// The code of a statement begins here.
    Statement,
    /// From here on, the variables in scope are this slot and the chain of those before it.
    Alive(SlotId),
    /// The instruction before was a call, and the callee has removed this much of the stack.
    Returned(i32),
    /// The instruction before was a jump to another function, which has been left a frame of this
    /// size in place of the current one.
    TailCalled(i32),
}

/// How a label is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelName {
    /// The word that it starts with.
    pub stem: Stem,
    /// What tells it from other labels with that stem.
    pub number: Option<u32>,
}

/// The word in a [`LabelName`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stem {
    /// A word of the code templates, such as `else`.
    Fixed(&'static str),
    /// A name from the source.
    Name(Symbol),
}

impl<I> Default for Listing<I> {
    fn default() -> Self {
        Listing {
            lines: Vec::new(),
            labels: Vec::new(),
            names: Names::default(),
            layout: Layout::default(),
            commented: false,
            variant: None,
        }
    }
}

impl<I: Instruction> Listing<I> {
    /// Makes a label. An [`Item::Label`] must then say where it is.
    pub fn new_label(&mut self, name: LabelName) -> Label {
        self.labels.push(name);
        Label(self.labels.len() as u32 - 1)
    }

    /// The machine's instructions, and how they are written.
    pub fn instruction_set(&self) -> InstructionSet {
        InstructionSet::for_instructions::<I>(self.variant)
    }

    /// The instructions alone.
    pub fn instructions(&self) -> impl Iterator<Item = I> {
        self.lines.iter().filter_map(|line| match line.item {
            Item::Instr(instr) => Some(instr),
            _ => None,
        })
    }

    /// How a label is written.
    pub fn spell(&self, label: Label) -> impl fmt::Display {
        self.labels[label.index()].spell::<I>(&self.names)
    }
}

impl LabelName {
    pub(crate) fn spell<I: Instruction>(self, names: &Names) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            match self.stem {
                Stem::Fixed(word) => f.write_str(word)?,
                // A method is called `List.sum`, but no assembler takes a dot.
                Stem::Name(name) => {
                    names[name].split('.').try_for_each(|part| f.write_str(part))?
                }
            }
            match self.number {
                Some(number) => write!(f, "{}{number}", I::LABEL_SEPARATOR),
                None => Ok(()),
            }
        })
    }
}
