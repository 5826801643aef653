//! The intermediate representations of slpc, each with its printer and its verifier.
//!
//! There are no passes here, and no I/O.

// So that `#[derive(Node)]` finds this crate by the same name from inside.
extern crate self as slpc_ir;

pub mod assembly;
pub mod ast;
mod base;
pub mod checked;
pub mod code;
pub mod core;
pub mod frame;
pub mod framed;
pub mod machine;
pub mod resolved;
mod stage;
pub mod tree;
pub mod typed;

pub use base::diagnostic::{Diagnostic, Remark};
pub use base::dump::{Dump, Region};
pub use base::error_code::ErrorCode;
pub use base::id_map::{Combiner, IdMap};
pub use base::nodes::{List, Nodes, id_of, key_of};
pub use base::operator::{BinaryOp, UnaryOp};
pub use base::representation::Representation;
pub use base::rules::{Dialect, Rule, Rules, Target};
pub use base::source::Source;
pub use base::span::Span;
pub use base::symbol::{Names, Symbol};
pub use base::{limits, rules};
pub use la_arena;
pub use stage::{Ir, OwnIr, Stage};
