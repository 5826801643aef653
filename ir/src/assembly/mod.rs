//! Labelled assembly, for any of the machines: what `asm` writes and `link` reads.

mod listing;
mod print;
pub(crate) mod stack_depth;
mod verify;

pub use listing::{Item, LabelName, Line, Listing, Stem};

use crate::base::representation::print;
use crate::machine::{slpvm, svm, wtm};
use crate::{Dump, Representation, Source, Target};

/// A [`Listing`] for one of the machines.
#[derive(Clone, Debug)]
pub enum Assembly {
    /// For the World Turtle Machine.
    Wtm(Listing<wtm::Instr>),
    /// For the SVM, or its [variant](Listing::variant) the LCMC machine.
    Svm(Listing<svm::Instr>),
    /// For the SimpLanPlus machine.
    Slpvm(Listing<slpvm::Instr>),
}

impl Assembly {
    /// The machine.
    pub fn target(&self) -> Target {
        match self {
            Assembly::Wtm(_) => Target::Wtm,
            Assembly::Svm(listing) => listing.instruction_set().target,
            Assembly::Slpvm(_) => Target::Slpvm,
        }
    }
}

impl Representation for Assembly {
    fn dump(&self, source: &Source) -> Dump {
        print(|dump| match self {
            Assembly::Wtm(listing) => print::listing(listing, source, dump),
            Assembly::Svm(listing) => print::listing(listing, source, dump),
            Assembly::Slpvm(listing) => print::listing(listing, source, dump),
        })
    }

    fn verify(&self) -> Result<(), String> {
        match self {
            Assembly::Wtm(listing) => verify::listing(listing),
            Assembly::Svm(listing) => verify::listing(listing),
            Assembly::Slpvm(listing) => verify::listing(listing),
        }
    }

    fn size(&self) -> usize {
        match self {
            Assembly::Wtm(listing) => listing.instructions().count(),
            Assembly::Svm(listing) => listing.instructions().count(),
            Assembly::Slpvm(listing) => listing.instructions().count(),
        }
    }
}
