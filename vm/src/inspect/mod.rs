//! Reads a stopped machine in the program's terms: calls, frames, variables and objects.

mod course_frames;
pub(crate) mod course_objects;
pub(crate) mod frames;
pub(crate) mod inspector;
pub(crate) mod objects;
pub(crate) mod variables;
pub(crate) mod view;
