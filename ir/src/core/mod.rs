//! The core language: what every dialect is lowered to, and what most passes rewrite.
//!
//! It has no `delete`, no inheritance and no dialect. Its nodes never change: a rewrite makes new
//! ones in the same arena and shares the rest, so an id stays valid from one pass to the next.

pub(crate) mod print;
mod program;
mod tags;
mod traverse;
mod verify;

pub use program::{
    Cleanup, Core, Expr, ExprId, Field, FieldId, FunId, Function, Method, Place, Record, RecordId,
    Var, VarId,
};

use crate::base::representation::print;
use crate::{Dump, Representation, Source};

impl Representation for Core {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| print::program(self, dump))
    }

    fn verify(&self) -> Result<(), String> {
        verify::program(self)
    }

    fn size(&self) -> usize {
        let mut size = 0;
        self.walk_all(|_| size += 1);
        size
    }
}
