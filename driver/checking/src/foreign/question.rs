//! What another compiler is asked.

use std::path::Path;

use slpc_common::settings::Settings;
use slpc_ir::Source;

/// A program to put to another compiler.
pub(crate) struct Question<'a> {
    pub(crate) source: &'a Source,
    /// The file that holds the program. Without one, the compiler gets a copy with no directives.
    pub(crate) path: Option<&'a Path>,
    pub(crate) settings: &'a Settings,
    /// How many bytes the program may print.
    pub(crate) room: usize,
}
