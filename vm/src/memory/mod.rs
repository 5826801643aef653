//! The data memory, and the heap that the WTM manages inside it.

pub(crate) mod heap;
mod store;

pub use store::{MAX_MEMORY_BYTES, MemoryWrite};
pub(crate) use store::{Memory, Unit};
