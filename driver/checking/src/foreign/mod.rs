//! Asks another compiler what a program does: `--with` and `--compiler`.
//!
//! [`compiler`] puts a program to it. For that, [`command`] makes the command line, [`process`] runs
//! it within limits, and [`answer`] reads a verdict from its status and output. [`project`] builds a
//! compiler from a folder, and works out the [`options`] that a user would otherwise give.

mod answer;
mod assembly;
mod command;
mod compiler;
mod flags;
mod missing_file;
mod options;
pub(crate) mod process;
pub(crate) mod project;
mod question;
mod signals;
mod stack_trace;

pub(crate) use self::answer::Answer;
pub(crate) use self::command::split_words;
pub use self::compiler::Foreign;
pub use self::flags::ForeignFlags;
pub(crate) use self::missing_file::MissingInput;
pub(crate) use self::options::{CompilerOptions, parse_seconds};
pub(crate) use self::question::Question;
pub(crate) use self::signals::Signals;
