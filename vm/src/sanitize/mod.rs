//! `--sanitize`: stops code for the LCMC machine at the first instruction that breaks the course's
//! conventions.
//!
//! To the machine every word is a number, so wrong code runs on until it fails somewhere else. The
//! sanitizer keeps a *shadow memory*, which says of each word what kind of value it is and which
//! instruction made it. Each instruction is checked against that before it runs.
//!
//! | File | Holds |
//! |---|---|
//! | `tag` | what is known of one word |
//! | `shadow` | the tags of all words and registers, and how each instruction changes them |
//! | `tables` | where the dispatch tables are |
//! | `checks` | the conventions |
//! | `alarm` | the message for each broken convention |

pub(crate) mod alarm;
mod checks;
pub(crate) mod shadow;
pub(crate) mod tables;
pub(crate) mod tag;

use self::alarm::Alarm;
use self::shadow::{Shadow, ShadowUndo};
use crate::errors::trap_kind::TrapKind;
use crate::machines::for_target::TargetProcessor;
use crate::memory::Memory;

/// Follows a run of the LCMC machine.
#[derive(Debug)]
pub(crate) struct Sanitizer {
    pub(crate) shadow: Shadow,
    /// Without checks, the shadow memory only serves the debugger, which finds objects with it.
    checks: bool,
}

impl Sanitizer {
    /// A sanitizer for a machine that is about to start, if that is the LCMC machine.
    pub(crate) fn new(
        processor: &TargetProcessor<'_>,
        memory: &Memory,
        checks: bool,
    ) -> Option<Sanitizer> {
        processor.as_lcmc().map(|_| Sanitizer { shadow: Shadow::new(memory), checks })
    }

    /// Checks the instruction that the machine is about to run, and follows it in the shadow memory.
    pub(crate) fn before_step(
        &mut self,
        processor: &TargetProcessor<'_>,
        memory: &Memory,
    ) -> Result<Option<ShadowUndo>, TrapKind> {
        if self.alarm(processor, memory).is_some() {
            return Err(TrapKind::BrokenConvention);
        }
        Ok(processor.as_lcmc().map(|svm| self.shadow.follow(svm, memory)))
    }

    /// Why the machine has stopped with an error of this kind, if the sanitizer stopped it.
    pub(crate) fn cause_of(
        &self,
        kind: TrapKind,
        processor: &TargetProcessor<'_>,
        memory: &Memory,
    ) -> Option<Alarm> {
        self.alarm(processor, memory).filter(|_| kind == TrapKind::BrokenConvention)
    }

    fn alarm(&self, processor: &TargetProcessor<'_>, memory: &Memory) -> Option<Alarm> {
        let svm = processor.as_lcmc().filter(|_| self.checks)?;
        checks::check(&self.shadow, svm, memory).err()
    }
}
