//! The machines, through their public interface.

mod frames;
mod heap;
mod instructions;
mod running;
mod stepping;
mod support;
