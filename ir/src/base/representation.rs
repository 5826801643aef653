use crate::grammar::Terms;
use crate::limits::with_deep_stack;
use crate::tree::Outline;
use crate::{Dump, Source};

/// What every IR can do.
pub trait Representation {
    /// Prints the IR for people to read.
    fn dump(&self, source: &Source) -> Dump;

    /// Checks the IR's invariants, and describes the first that is broken.
    fn verify(&self) -> Result<(), String>;

    /// How many nodes or instructions it has.
    fn size(&self) -> usize;

    /// The IR as a tree of labels, if it is shaped like one. `slpc draw tree` draws it.
    fn outline(&self, _source: &Source) -> Option<Outline> {
        None
    }

    /// The IR without its Rust types, if a grammar declares it. Tools print and compare that.
    fn terms(&self) -> Option<Terms> {
        None
    }
}

/// Runs a printer on an empty dump.
pub(crate) fn print(printer: impl FnOnce(&mut Dump)) -> Dump {
    let mut dump = Dump::default();
    with_deep_stack(|| printer(&mut dump));
    dump
}

/// Leaves a verifier with this message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

pub(crate) use ensure;

impl Representation for Source {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| {
            for span in (1..=self.line_count()).filter_map(|line| self.line_span(line)) {
                dump.line(span, self.slice(span));
            }
        })
    }

    fn verify(&self) -> Result<(), String> {
        Ok(())
    }

    fn size(&self) -> usize {
        self.text().len()
    }
}
