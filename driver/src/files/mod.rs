//! Every file and stream that slpc reads or writes goes through here.
//!
//! A command writes to a [`destination`], which replaces a file only if it is slpc's [`own`].

pub(crate) mod append;
mod decode;
pub(crate) mod destination;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod own;
pub(crate) mod seal;
pub(crate) mod stamped;

use std::path::Path;

/// Whether a path is `-`, which stands for standard input or standard output.
pub(crate) fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}
