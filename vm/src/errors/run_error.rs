//! Everything that can end a run early: the program, its output or the host.

use std::{error, fmt, io};

use crate::errors::trap::Trap;

/// Why a program did not reach its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum RunError {
    /// The program made a run-time error.
    Trap(Trap),
    /// Its output or its trace could not be written.
    Output(io::Error),
    /// The host refused to give the machine its memory.
    #[non_exhaustive]
    NoMemory {
        /// How much was asked for.
        bytes: u64,
    },
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RunError::Trap(trap) => trap.fmt(f),
            RunError::Output(error) => write!(f, "cannot write the program's output: {error}"),
            RunError::NoMemory { bytes } => {
                write!(f, "out of memory: the system will not give the machine {bytes} bytes")
            }
        }
    }
}

impl error::Error for RunError {}

impl From<io::Error> for RunError {
    fn from(error: io::Error) -> RunError {
        RunError::Output(error)
    }
}
