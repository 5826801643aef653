//! The limits on how deeply a text may nest.
//!
//! Parsers and passes are recursive functions, so a tree without a limit could overflow the stack.

use slpc_ir::limits::{SCOPE_DEPTH, TREE_DEPTH};
use slpc_ir::{Diagnostic, Span};

use super::errors::{scopes_too_deep, tree_too_deep};

/// What can nest. A parser counts the levels of each kind separately.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nesting {
    /// A block or a function inside another.
    Scope,
    /// A statement inside another, as in a chain of `else if`.
    Statement,
    /// An expression inside another. Where statements and expressions are one kind of node, this
    /// counts both.
    Expression,
}

impl Nesting {
    /// How many kinds there are.
    pub(super) const KINDS: usize = 3;
}

/// How deep one language may nest, and its errors for going deeper.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DepthLimits {
    /// The most scopes that may be open at once.
    pub(crate) scopes: usize,
    /// The most statements, or expressions, that the parser may be inside at once.
    pub(crate) recursion: usize,
    /// The greatest height of a tree. This needs a check of its own because a loop parses
    /// `a + b + c + …`, so the tree grows tall without any recursion in the parser.
    pub(crate) height: usize,
    /// The error for passing `scopes`.
    pub(crate) scopes_too_deep: fn(Span) -> Diagnostic,
    /// The error for passing `recursion` or `height`.
    pub(crate) tree_too_deep: fn(Span) -> Diagnostic,
}

impl DepthLimits {
    /// The limits for a source program.
    pub(crate) const SOURCE: DepthLimits = DepthLimits {
        scopes: SCOPE_DEPTH,
        recursion: TREE_DEPTH,
        height: TREE_DEPTH,
        scopes_too_deep,
        tree_too_deep,
    };
}
