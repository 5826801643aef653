//! Places in the source text.

use std::ops::Range;

/// A range of bytes in a [`Source`](crate::Source).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The span of these bytes. The limit on a file's size keeps offsets within 32 bits.
    pub fn new(range: Range<usize>) -> Span {
        Span { start: range.start as u32, end: range.end as u32 }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The last byte alone, such as a block's closing brace.
    pub fn last_byte(self) -> Span {
        Span { start: self.end.saturating_sub(1).max(self.start), end: self.end }
    }

    /// An empty span just before the last byte, which is given to the code that leaves a scope.
    /// It is empty because a scope without braces may end in a name, and the debugger must not
    /// show that code as evaluating the name.
    pub fn exit(self) -> Span {
        let start = self.last_byte().start;
        Span { start, end: start }
    }

    /// Whether `other` lies wholly inside this span.
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// The span as an index into the source text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
