//! The front end: the passes that can reject a program.

mod call_graph;
mod check_construction;
mod check_init_order;
mod check_overrides;
mod check_returns;
mod effects;
mod evidence;
mod hints;
mod parse;
mod resolve;
mod subtyping;
mod typecheck;
mod usage;
mod visibility;
mod warn_static_dispatch;
mod warn_unused;
mod work;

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
