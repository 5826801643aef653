//! The intermediate representations of slpc, each with its printer and its verifier.
//!
//! There are no passes here, and no I/O.

pub mod assembly;
mod base;
pub mod code;
pub mod frame;
pub mod machine;
mod stage;

pub use base::diagnostic::{Diagnostic, Remark};
pub use base::dump::{Dump, Region};
pub use base::error_code::ErrorCode;
pub use base::id_map::IdMap;
pub use base::nodes::{List, Nodes};
pub use base::operator::{BinaryOp, UnaryOp};
pub use base::representation::Representation;
pub use base::rules::{Dialect, Rule, Rules, Target};
pub use base::source::Source;
pub use base::span::Span;
pub use base::symbol::{Names, Symbol};
pub use base::{limits, rules};
pub use stage::{Ir, Stage};
