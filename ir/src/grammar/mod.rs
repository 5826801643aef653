//! IRs as grammars, and passes that state only what changes.
//!
//! [`languages!`] declares a language, and the next one as a difference from it. Each is a
//! [`Node`](crate::tree::Node), so its IR is a [`Tree`](crate::tree::Tree). For each step the macro
//! also writes a trait, which copies every form that stays and demands a method for every form
//! that goes.
//!
//! ```
//! use slpc_ir::grammar::{Builder, Ref, languages, template};
//! use slpc_ir::{Names, Representation, Source};
//!
//! languages! {
//!     Logic {
//!         Exp = #[node(label = "")] Bool(value: bool)
//!             | Not(operand: Exp)
//!             | If(test: Exp, then: Exp, otherwise: Exp);
//!     }
//!     Shrunk extends Logic { Exp - Not; }
//! }
//!
//! struct Shrink;
//!
//! impl LogicToShrunk for Shrink {
//!     fn after_not(&mut self, out: &mut Builder<Shrunk>, operand: Ref<shrunk::Exp>) -> Ref<shrunk::Exp> {
//!         use shrunk::Exp::*;
//!         template!(out, If(operand, Bool(false), Bool(true)))
//!     }
//! }
//!
//! fn main() {
//!     use logic::Exp::*;
//!     let mut out = Builder::<Logic>::new(Names::default());
//!     let program = template!(out, Not(Bool(true)));
//!     let shrunk = Shrink.translate(&out.finish(program));
//!     assert_eq!(shrunk.dump(&Source::new("", "")).text(), "(if true false true)\n");
//! }
//! ```
//!
//! The manual's page on grammars, `docs/extending/grammars.md`, is the reference for the macros and
//! for the text and JSON forms. Tools, which cannot know a language's types, work on [`Terms`].

mod builder;
mod description;
mod field;
mod formats;
mod language;
mod productions;
mod reference;
mod renaming;
mod terminal;
mod terms;
mod violation;

pub use builder::Builder;
pub use description::{Field, Form, Grammar, Nonterminal, Shape, TerminalShape};
pub use formats::{FORMAT_VERSION, Header, Spans};
pub use language::Language;
pub use productions::Productions;
pub use reference::{NonterminalType, Ref};
pub use slpc_derive::{Terminal, languages, match_nested, template};
pub use terminal::Terminal;
pub use terms::{Term, Terms, Value};
pub use violation::Violation;

/// What the macros' code calls.
#[doc(hidden)]
pub mod support {
    pub use super::builder::{InTemplate, translate};
    pub use super::field::{AnyField, FieldType, Values, field};
    pub use super::language::InPattern;
}
