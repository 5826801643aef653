//! Every file and stream that slpc reads or writes goes through here.
//!
//! A command writes to a [`destination`], which replaces a file only if it is slpc's [`own`].

pub mod append;
mod decode;
pub mod destination;
pub mod input;
pub mod output;
pub mod own;
pub mod seal;
pub mod stamped;

use std::path::Path;

/// Whether a path is `-`, which stands for standard input or standard output.
pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}
