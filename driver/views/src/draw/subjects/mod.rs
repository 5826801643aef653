//! The five things that can be drawn. Each turns an IR, or a stopped machine, into a figure.

mod basic_blocks;
pub(super) mod flow;
pub(super) mod frames;
pub(super) mod memory;
pub(super) mod moment;
mod narrowing;
pub(super) mod tokens;
pub(super) mod tree;
