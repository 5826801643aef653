//! `slpc grade`: runs one suite on every group's project, and writes marks and feedback.
//!
//! [`exam`] reads the tests with their rules and weights. [`run`] has [`marking`] fill in a
//! [`sheet`] for each group. [`group_page`] shows one sheet to its group, and [`index_page`] and
//! [`spreadsheet`] show all of them to the teacher.

mod exam;
mod group_page;
mod html;
mod index_page;
mod marking;
mod names;
mod run;
mod sheet;
mod spreadsheet;

pub use self::run::{Grading, Progress};
