//! The intermediate representations of slpc, each with its printer and its verifier.
//!
//! There are no passes here, and no I/O.
//!
//! | To | See |
//! |---|---|
//! | rewrite programs of every language | [`core`] |
//! | read or change the dialects' tree | [`ast`], then [`resolved`], [`typed`] and [`checked`] |
//! | read frames | [`framed`], whose tables are made of [`frame`] |
//! | rewrite instructions | [`assembly`], with the instructions of [`machine`] |
//! | define an IR | [`grammar`]; else [`tree`], or [`Representation`] and [`stage!`] |
//! | report an error | [`Diagnostic`] |

// This crate also runs in a browser. `clippy.toml` lists what it must do without.
#![cfg_attr(not(test), deny(clippy::disallowed_methods, clippy::disallowed_types))]
#![cfg_attr(not(test), deny(clippy::print_stdout, clippy::print_stderr))]

// So that the macros find this crate by the same name from inside.
extern crate self as slpc_ir;

pub mod assembly;
pub mod ast;
mod base;
pub mod checked;
pub mod code;
pub mod core;
pub mod frame;
pub mod framed;
pub mod grammar;
pub mod machine;
pub mod resolved;
mod stage;
pub mod tree;
pub mod typed;

pub use base::diagnostic::{Diagnostic, Remark};
pub use base::dump::Dump;
pub use base::error_code::ErrorCode;
pub use base::nodes::{List, Nodes};
pub use base::operator::{BinaryOp, UnaryOp};
pub use base::representation::Representation;
pub use base::rules::{Dialect, Rule, Rules, Target};
pub use base::source::Source;
pub use base::span::Span;
pub use base::symbol::{Names, Symbol};
pub use base::{limits, rules};
pub use la_arena;
pub use stage::{Ir, Stage};

// For slpc's own crates.
#[doc(hidden)]
pub use {
    base::dump::Region,
    base::id_map::{Combiner, IdMap},
    base::nodes::{id_of, key_of},
    stage::OwnIr,
};
