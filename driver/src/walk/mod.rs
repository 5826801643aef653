//! `slpc walk`: gathers a program's stages and its run as data, and wraps the page around them.
//!
//! The page's own files are in `page/`. With `--serve`, it has an editor and asks for the data.

mod data;
mod excerpt;
mod figures;
mod html;
mod notices;
mod run;
mod serve;
mod stages;
mod subject;

pub(crate) use data::page;
pub(crate) use serve::serve;
pub(crate) use subject::{Subject, watch};
