//! The tree after `resolve`: each name is bound to its declaration, and each class has its members.

mod hierarchy;
pub(crate) mod print;
mod program;
pub(crate) mod verify;

pub use hierarchy::{ClassInfo, Hierarchy, Member};
pub use program::{Binding, Resolution, Resolved};

use crate::base::representation::print;
use crate::tree::Outline;
use crate::{Dump, Representation, Source};

impl Representation for Resolved {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| print::program(self, dump))
    }

    fn verify(&self) -> Result<(), String> {
        verify::bindings(self).map(drop)
    }

    fn size(&self) -> usize {
        self.ast.size()
    }

    fn outline(&self, _: &Source) -> Option<Outline> {
        Some(crate::ast::outline::program(self, &print::Tags::new(self)))
    }
}
