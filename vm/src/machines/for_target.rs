//! Chooses the machine that a program is for.

use std::ops::{Deref, DerefMut};

use slpc_ir::code::Code;

use crate::machines::code_map::CodeMap;
use crate::machines::processor::Processor;
use crate::machines::slpvm::Slpvm;
use crate::machines::svm::Svm;
use crate::machines::wtm::Wtm;
use crate::memory::Memory;
use crate::memory::heap::Heap;

/// The processor of any target. A clone of it, with the memory, is a machine's whole state.
#[derive(Clone, Debug)]
pub(crate) enum TargetProcessor<'a> {
    Wtm(Wtm<'a>),
    Svm(Svm<'a>),
    Slpvm(Slpvm<'a>),
}

impl<'a> TargetProcessor<'a> {
    /// The machine as it is before its first instruction.
    pub(crate) fn new(map: &CodeMap<'a>, memory: &Memory) -> TargetProcessor<'a> {
        match map.code {
            Code::Wtm(code) => TargetProcessor::Wtm(Wtm::new(&code.instrs[..map.end], memory.size)),
            Code::Svm(code) => {
                TargetProcessor::Svm(Svm::new(&code.instrs, map.code.target(), memory.size))
            }
            Code::Slpvm(code) => TargetProcessor::Slpvm(Slpvm::new(&code.instrs, memory.size)),
        }
    }

    /// The processor as an LCMC machine, if it is one.
    pub(crate) fn as_lcmc(&self) -> Option<&Svm<'a>> {
        match self {
            TargetProcessor::Svm(svm) if svm.is_lcmc => Some(svm),
            _ => None,
        }
    }

    /// The managed heap, which only the WTM has.
    pub(crate) fn heap(&self) -> Option<&Heap> {
        match self {
            TargetProcessor::Wtm(wtm) => Some(&wtm.heap),
            _ => None,
        }
    }
}

impl<'a> Deref for TargetProcessor<'a> {
    type Target = dyn Processor + 'a;

    fn deref(&self) -> &Self::Target {
        match self {
            TargetProcessor::Wtm(wtm) => wtm,
            TargetProcessor::Svm(svm) => svm,
            TargetProcessor::Slpvm(slpvm) => slpvm,
        }
    }
}

impl DerefMut for TargetProcessor<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            TargetProcessor::Wtm(wtm) => wtm,
            TargetProcessor::Svm(svm) => svm,
            TargetProcessor::Slpvm(slpvm) => slpvm,
        }
    }
}
