//! Chooses the machine that a program is for.

use std::ops::{Deref, DerefMut};

use slpc_ir::code::Code;

use crate::code_map::CodeMap;
use crate::heap::Heap;
use crate::memory::Memory;
use crate::processor::Processor;
use crate::slpvm::Slpvm;
use crate::svm::Svm;
use crate::wtm::Wtm;

/// One of the three. A clone of it, with the memory, is a machine's whole state.
#[derive(Clone, Debug)]
pub(crate) enum AnyProcessor<'a> {
    Wtm(Wtm<'a>),
    Svm(Svm<'a>),
    Slpvm(Slpvm<'a>),
}

impl<'a> AnyProcessor<'a> {
    /// The machine as it is before its first instruction.
    pub(crate) fn new(map: &CodeMap<'a>, memory: &Memory) -> AnyProcessor<'a> {
        match map.code {
            Code::Wtm(code) => AnyProcessor::Wtm(Wtm::new(&code.instrs[..map.end], memory.size)),
            Code::Svm(code) => AnyProcessor::Svm(Svm::new(&code.instrs, memory.size)),
            Code::Slpvm(code) => AnyProcessor::Slpvm(Slpvm::new(&code.instrs, memory.size)),
        }
    }

    /// The managed heap, which only the WTM has.
    pub(crate) fn heap(&self) -> Option<&Heap> {
        match self {
            AnyProcessor::Wtm(wtm) => Some(&wtm.heap),
            _ => None,
        }
    }
}

impl<'a> Deref for AnyProcessor<'a> {
    type Target = dyn Processor + 'a;

    fn deref(&self) -> &Self::Target {
        match self {
            AnyProcessor::Wtm(wtm) => wtm,
            AnyProcessor::Svm(svm) => svm,
            AnyProcessor::Slpvm(slpvm) => slpvm,
        }
    }
}

impl DerefMut for AnyProcessor<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            AnyProcessor::Wtm(wtm) => wtm,
            AnyProcessor::Svm(svm) => svm,
            AnyProcessor::Slpvm(slpvm) => slpvm,
        }
    }
}
