//! Exercises: a student writes one of the pipeline's passes, and `slpc exercise check` judges it.

pub(crate) mod exercise;
pub(crate) mod on_core;
