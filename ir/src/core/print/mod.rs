//! Prints the core language. `*p` is the place whose address is in `p`, and `&x` an address.
//!
//! A dump shows nesting by indentation, and leaves out what people need not see. Core text has
//! braces, and says everything. The two write expressions alike.

mod dump;
mod expressions;
mod outline;
mod printer;
mod statements;
mod tags;
mod text;

pub(super) use dump::program;
pub(super) use outline::outline;
pub(crate) use printer::Printer;
pub use tags::RESERVED_WORDS;
pub use text::{TEXT_HEADING, TEXT_VERSION, write_core};
