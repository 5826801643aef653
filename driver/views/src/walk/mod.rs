//! The walk page: gathers a program's stages and its run as data, and wraps the page around them.
//!
//! The page's own files are in `page/`. It comes in three kinds. `slpc walk` writes one with the
//! data inside. The other two have an editor, and ask for the data: from the server of
//! `slpc walk --serve`, or from the compiler that the playground carries.

mod data;
pub mod editor;
mod excerpt;
mod figures;
mod html;
mod names;
mod notices;
mod run;
mod stages;
mod subject;

pub use data::page;
pub use html::{playground, served};
pub use subject::{Subject, watch};
