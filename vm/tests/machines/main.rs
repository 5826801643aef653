//! The machines, through their public interface.

mod frames;
mod generated;
mod heap;
mod instructions;
mod running;
mod sanitize;
mod stepping;
mod support;
