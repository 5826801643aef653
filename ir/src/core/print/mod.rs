//! Prints the core language. `*p` is the place whose address is in `p`, and `&x` an address.
//!
//! There are three outputs. The `dump` is for people: it shows nesting by indentation, and leaves
//! out details. Core `text` can be read back: it has braces, and says everything. The `outline` is
//! for figures. The other modules hold what these share.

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
