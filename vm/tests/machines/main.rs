//! The machines, through their public interface.

mod heap;
mod instructions;
mod running;
mod stepping;
mod support;
