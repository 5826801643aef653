//! The back end: frames, assembly and resolved code.

mod asm;
mod jumps;
mod layout;
mod link;

pub use asm::Asm;
pub use layout::Layout;
pub use link::Link;
