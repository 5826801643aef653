//! The tree after `typecheck`: each expression has a type, and each name after a dot a member.

pub(crate) mod print;
mod program;
mod verify;

pub use program::{Type, Typed, Typing};

use crate::base::representation::print;
use crate::tree::Outline;
use crate::{Dump, Representation, Source};

impl Representation for Typed {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| print::program(self, dump))
    }

    fn verify(&self) -> Result<(), String> {
        verify::types(self)
    }

    fn size(&self) -> usize {
        self.resolved.size()
    }

    fn outline(&self, _: &Source) -> Option<Outline> {
        Some(crate::ast::outline::program(self, self))
    }
}
