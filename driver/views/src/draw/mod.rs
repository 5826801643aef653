//! `slpc draw`: figures for slides, and for the walk page.
//!
//! ```text
//!                 subjects            layout           formats
//! an IR or a run ──────────► Figure ──────────► Sheet ─────────► SVG, for a file or the page
//!                              └───────────────────────────────► Graphviz text
//! ```

mod figure;
mod formats;
mod layout;
mod output;
mod page;
mod request;
mod subjects;
#[cfg(test)]
mod tests;

pub use output::Format;
pub(crate) use page::{PageFigure, for_page};
pub use request::{Kind, Program, Request};
