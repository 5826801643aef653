//! `slpc fuzz`: looks for programs that a compiler gets wrong.
//!
//! | File | Holds |
//! |---|---|
//! | `request` | what to try, and what comes of it |
//! | `campaign` | the main loop: test, cut down, group, save |
//! | `programs` | the programs to try |
//! | `limits` | how large they may be |
//! | `plant` | the errors that are put into some of them |
//! | `constructs` | what a program is made of, by which faults are told apart |
//! | `unchecked` | whether an error was missed only because of where it stands |
//! | `findings` | the faults that have been found, one of each kind |
//! | `contested` | the rules on which students' compilers disagree |
//! | `report` | a finding as it is shown |
//! | `save` | a finding as a file |

mod campaign;
mod constructs;
mod contested;
mod findings;
mod limits;
mod plant;
mod programs;
mod report;
mod request;
mod save;
#[cfg(test)]
mod tests;
mod unchecked;

pub use self::campaign::fuzz;
pub use self::request::{Event, Request, Totals, check_language};
