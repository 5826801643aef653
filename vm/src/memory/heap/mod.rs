//! The WTM's memory manager: reference counts, and a collector for the cycles that they miss.
//!
//! The heap is the run of blocks from address 1 up to its top, and can be walked from the bottom:
//!
//! ```text
//! an object     [count > 0] [class] [fields ...]
//! free space    [-size]     [next]  ...
//! ```
//!
//! A hand-written program can overwrite any of this, so nothing that is read back is trusted.

mod classes;
mod cycles;
mod manager;
mod shared;
mod space;
mod words;

pub(crate) use manager::Heap;
pub use shared::{FreeLists, SharedHeap};
pub(crate) use words::{Block, HeapEvent, Words};
