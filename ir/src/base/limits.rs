//! How large a program may be, and the stack that the largest needs.

use std::cell::Cell;

/// The largest source or assembly file, in bytes.
pub const FILE_BYTES: usize = 64 << 20;

/// How deep scopes may nest.
pub const SCOPE_DEPTH: usize = 1_000;

/// How deep a tree may be: parentheses, an operator chain, an `else if` chain, inheritance.
pub const TREE_DEPTH: usize = 10_000;

/// How deep a core program may be. One level of a source can become two, and inlining adds some.
#[doc(hidden)]
pub const CORE_DEPTH: usize = 2 * TREE_DEPTH + 2_000;

/// How deep functions and blocks may nest in core. Lowering may put a frame or two of its own
/// around the deepest scopes that a source can have.
#[doc(hidden)]
pub const FRAME_DEPTH: usize = SCOPE_DEPTH + 2;

/// The position of a field or a method is less than this, so that no offset made from it overflows.
#[doc(hidden)]
pub const POSITIONS: u32 = 1 << 26;

/// How many diagnostics are shown. The rest are counted.
pub const DIAGNOSTICS_SHOWN: usize = 100;

/// How many diagnostics one pass reports. A huge wrong file would otherwise fill the memory.
#[doc(hidden)]
pub const DIAGNOSTICS_COUNTED: usize = 100_000;

/// How many actions of a behavioural type are printed. A chain of calls would take quadratic space.
#[doc(hidden)]
pub const ACTIONS_PRINTED: usize = 200;

/// How many steps an analysis may take whose worst case is quadratic.
#[doc(hidden)]
pub const ANALYSIS_STEPS: usize = 10_000_000;

/// How many more it may take for each node of the program.
#[doc(hidden)]
pub const ANALYSIS_STEPS_PER_NODE: usize = 16;

/// Whether the system would grant this much more memory. Rust aborts when an allocation fails, so
/// code that may need a great deal asks first.
#[doc(hidden)]
pub fn has_memory_for(bytes: usize) -> bool {
    let mut room = Vec::<u8>::new();
    let is_granted = room.try_reserve_exact(bytes).is_ok();
    // Otherwise the optimiser removes a request whose memory is never used.
    std::hint::black_box(room);
    is_granted
}

/// Enough for an unoptimised build to recurse through a tree of [`TREE_DEPTH`].
const FULL_STACK_BYTES: usize = 192 << 20;

/// What the shallowest tree gets.
const LEAST_STACK_BYTES: usize = 8 << 20;

thread_local! {
    /// The stack that suits the program which this thread is compiling.
    static STACK_BYTES: Cell<usize> = const { Cell::new(FULL_STACK_BYTES) };
}

/// Runs `work` on a stack that is deep enough for any tree within the limits, so that passes can
/// be plain recursive functions. Within [`with_stack_for`], it is enough for that program's trees.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    let bytes = STACK_BYTES.get();
    // A new stack is made only if less than 11/12 of that size is left. So a call inside another
    // one, which has used little of its stack, does not make a second.
    stacker::maybe_grow(bytes - bytes / 12, bytes, work)
}

/// Runs `work` on a stack that is deep enough for any tree that `text` could describe.
///
/// Windows commits a whole stack at once, so a small program should not get a large one.
#[doc(hidden)]
pub fn with_stack_for<T>(text: &str, work: impl FnOnce() -> T) -> T {
    let for_trees = FULL_STACK_BYTES / TREE_DEPTH * deepest_tree(text);
    with_stack((for_trees + LEAST_STACK_BYTES).min(FULL_STACK_BYTES), work)
}

/// Runs `work` on the deepest stack, whatever the program. An interpreter needs that, since it
/// recurses as deep as the program's calls do.
#[doc(hidden)]
pub fn with_full_stack<T>(work: impl FnOnce() -> T) -> T {
    with_stack(FULL_STACK_BYTES, work)
}

fn with_stack<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    /// Puts the outer size back, even after a panic.
    struct Outer(usize);
    impl Drop for Outer {
        fn drop(&mut self) {
            STACK_BYTES.set(self.0);
        }
    }
    let _outer = Outer(STACK_BYTES.replace(bytes));
    with_deep_stack(work)
}

/// An upper bound on the depth of a text's tree. Each level needs at least one word or one other
/// character that is not a space, so this counts those.
fn deepest_tree(text: &str) -> usize {
    let pieces =
        text.as_bytes().chunk_by(|a, b| a.is_ascii_alphabetic() && b.is_ascii_alphabetic());
    pieces.filter(|piece| !piece[0].is_ascii_whitespace()).take(TREE_DEPTH).count()
}
