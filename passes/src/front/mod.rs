//! The front end: parsing, and the semantic analysis that checks a program against its language.
//!
//! Each `pub use` below is a pass. The other modules are shared by several of them.

mod budget;
mod call_graph;
mod check_construction;
mod check_init_order;
mod check_overrides;
mod check_returns;
mod effects;
mod evidence;
mod first_uses;
mod parse;
mod resolve;
mod subtyping;
mod typecheck;
mod visible_methods;
mod warn_static_dispatch;
mod warn_unused;

pub use check_construction::CheckConstruction;
pub use check_init_order::CheckInitOrder;
pub use check_overrides::CheckOverrides;
pub use check_returns::CheckReturns;
pub use effects::Effects;
pub(crate) use evidence::{Signs, other_edition};
pub use parse::Parse;
pub use resolve::Resolve;
pub use typecheck::Typecheck;
pub use warn_static_dispatch::WarnStaticDispatch;
pub use warn_unused::WarnUnused;
