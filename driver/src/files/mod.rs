//! Every file and stream that slpc reads or writes goes through here.

mod decode;
pub(crate) mod input;
pub(crate) mod output;

use std::path::Path;

/// Whether a path is `-`, which stands for standard input or standard output.
pub(crate) fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}
