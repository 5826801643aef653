//! Differential testing: compares what a compiler does with what a program means. `fuzz` and
//! `reduce` are both built on this.
//!
//! The `reference` says what a program means, and the `harness` runs the `compiler` under test on
//! it. A difference between the two is a `fault`.

mod compiler;
mod fault;
mod harness;
mod meaning;
mod reference;
mod sanitizer;
mod unspecified;

pub(crate) use self::compiler::CompilerUnderTest;
pub(crate) use self::fault::{Fault, Symptom};
pub(crate) use self::harness::Harness;
pub(crate) use self::meaning::{Meaning, TestProgram};
pub(crate) use self::reference::Reference;
pub(crate) use self::unspecified::may_have_effect;
