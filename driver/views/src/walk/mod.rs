//! `slpc walk`: gathers a program's stages and its run as data, and wraps the page around them.
//!
//! The page's own files are in `page/`. With `--serve`, it has an editor and asks for the data.

mod data;
mod excerpt;
mod figures;
mod html;
mod notices;
mod run;
mod stages;
mod subject;

pub use data::{page, to_json};
pub use html::served;
pub use subject::{Subject, watch};
