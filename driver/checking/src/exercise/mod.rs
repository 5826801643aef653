//! `slpc exercise`: hands out the task of writing a pass, and judges what a student has written.
//!
//! `folder` writes the student's folder, with the page that `task` makes. `solution` finds the
//! command that runs the student's pass. `judge` tries it on one program, and `marking` on all
//! of an exercise's programs.

mod folder;
mod judge;
mod marking;
mod reference;
mod solution;
mod task;

pub use self::folder::{Starter, start};
pub use self::marking::Marking;
pub use self::reference::{find, summary};
