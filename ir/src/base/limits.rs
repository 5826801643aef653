//! How large a program may be, and the stack that the largest needs.

/// The largest source or assembly file, in bytes.
pub const FILE_BYTES: usize = 64 << 20;

/// How deep scopes may nest.
pub const SCOPE_DEPTH: usize = 1_000;

/// How deep a tree may be: parentheses, an operator chain, an `else if` chain, inheritance.
pub const TREE_DEPTH: usize = 10_000;

/// How many diagnostics are shown. The rest are counted.
pub const DIAGNOSTICS_SHOWN: usize = 100;

/// How many diagnostics one pass reports. A huge wrong file would otherwise fill the memory.
pub const DIAGNOSTICS_COUNTED: usize = 100_000;

/// Enough for an unoptimised build to recurse through a tree of [`TREE_DEPTH`].
const STACK_BYTES: usize = 192 << 20;

/// Runs `work` on a stack that is deep enough for any tree within the limits, so that passes can
/// be plain recursive functions. Only the part that is used takes memory.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES - (16 << 20), STACK_BYTES, work)
}
