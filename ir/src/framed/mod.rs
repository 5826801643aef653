//! The core language after `layout`. Every function and block has a *frame*, which is its
//! activation record, and every variable has a *slot* in one.

mod print;
mod program;
mod verify;

pub use program::{Address, Base, Framed, Placement};

use crate::base::representation::print;
use crate::tree::Outline;
use crate::{Dump, Representation, Source};

impl Representation for Framed {
    fn dump(&self, source: &Source) -> Dump {
        print(|dump| print::program(self, source, dump))
    }

    fn outline(&self, source: &Source) -> Option<Outline> {
        self.core.outline(source)
    }

    fn verify(&self) -> Result<(), String> {
        self.core.verify()?;
        verify::placement(self)
    }

    fn size(&self) -> usize {
        self.core.size()
    }
}
