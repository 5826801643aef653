//! The syntax tree: what `parse` makes of any of the dialects.
//!
//! The next three IRs, `resolved`, `typed` and `checked`, wrap this same tree and add tables to it.
//! The languages
//! are fixed by their course, so the enums here are complete and can be matched exhaustively.

pub(crate) mod outline;
pub(crate) mod print;
mod tree;
pub(crate) mod verify;
mod walk;

pub use tree::{
    Ast, Class, ClassId, Expr, ExprId, FunId, Function, Name, NameId, Stmt, StmtId, TypeName, Var,
    VarId, VarKind,
};

use crate::base::representation::print;
use crate::tree::Outline;
use crate::{Dump, Representation, Source};

impl Representation for Ast {
    fn dump(&self, _: &Source) -> Dump {
        print(|dump| print::program(self, &print::AsWritten, dump))
    }

    fn verify(&self) -> Result<(), String> {
        verify::tree(self).map(drop)
    }

    fn size(&self) -> usize {
        self.exprs.count() + self.stmts.count()
    }

    fn outline(&self, _: &Source) -> Option<Outline> {
        Some(outline::program(self, &print::AsWritten))
    }
}
