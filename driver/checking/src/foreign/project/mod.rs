//! `--compiler DIR`: turns a project's folder into a compiler that is ready to be asked.
//!
//! The students' projects are written in Java and ANTLR, from one template for each course.
//!
//! 1. [`settings_file`] reads what the project's `slpc.toml` says.
//! 2. Unless that names a command, [`contents`] lists the project's files, [`main_class`] finds the
//!    class to start, and [`build`] compiles it in a temporary folder. Nothing is written in DIR.
//! 3. [`calibrate`] runs the compiler on a few [`samples`], and so learns which file it reads and
//!    how it reports values and errors.

mod build;
mod calibrate;
mod contents;
mod error;
mod java;
mod main_class;
mod open;
mod samples;
mod settings_file;
mod source_file;
mod tokens;

pub(crate) use self::build::read_antlr;
pub(crate) use self::error::SetupError;
pub(crate) use self::open::Project;
pub(crate) use self::settings_file::{SETTINGS_FILE, read_table};
