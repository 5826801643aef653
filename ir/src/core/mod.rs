//! The core language: what every dialect is lowered to, and what most passes rewrite.
//!
//! It has no `delete`, no inheritance and no dialect. A rewrite makes new nodes in the same arena
//! and shares the rest, so an id can still be used after a pass. Functions and variables are changed
//! in place, though: after a pass, the same id may have another body, parameters or storage.

mod call_graph;
mod copy;
mod form;
pub(crate) mod json;
pub(crate) mod print;
mod program;
mod queries;
mod traverse;
mod verify;

pub use call_graph::CallGraph;
pub use form::Form;
// `write_core` has its place in the reference beside `read_core`.
#[doc(hidden)]
pub use print::{RESERVED_WORDS, TEXT_HEADING, TEXT_VERSION, write_core};
pub use program::{
    Cleanup, Core, Expr, ExprId, Field, FieldId, FunId, Function, Method, Place, Record, RecordId,
    Var, VarId,
};
pub use verify::Fault;

use crate::base::representation::print;
use crate::grammar::Terms;
use crate::tree::Outline;
use crate::{Dump, Representation, Source};

impl Core {
    /// What the header of core's JSON has as its `dialect`, whatever the source was written in.
    pub const DIALECT: &str = "core";

    /// Checks the invariants as [`Representation::verify`] does, and also says where one is broken.
    pub fn check(&self) -> Result<(), Fault> {
        verify::program(self)
    }
}

impl Representation for Core {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| print::program(self, dump))
    }

    fn outline(&self, _: &Source) -> Option<Outline> {
        Some(print::outline(self))
    }

    fn terms(&self) -> Option<Terms> {
        json::to_terms(self)
    }

    fn verify(&self) -> Result<(), String> {
        self.check().map_err(|fault| fault.message)
    }

    fn size(&self) -> usize {
        let mut size = 0;
        self.walk_all(|_| size += 1);
        size
    }
}
