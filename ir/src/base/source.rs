//! The text of a program, and its lines.

use std::sync::{Arc, OnceLock};

use crate::Span;

/// A program's text and the name that it is known by.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    /// Shared, because each trip through a pipeline starts from a clone.
    text: Arc<String>,
    /// Built on first use: a run without diagnostics never asks for a line.
    line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    /// Drops a byte-order mark and turns CRLF and CR into LF, so that no later code meets them.
    /// The name's extension chooses the dialect when nothing else does.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let mut text = text.into();
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Source { name: name.into(), text: Arc::new(text), line_starts: OnceLock::new() }
    }

    /// The file name, as diagnostics show it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text. Spans index this.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of a span; empty if the span is not from this source.
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or("")
    }

    /// How many lines there are. A final line break does not begin another.
    pub fn line_count(&self) -> usize {
        self.line_starts().len()
    }

    /// The line, counted from 1, on which a span starts.
    pub fn line_of(&self, span: Span) -> usize {
        self.line_starts().partition_point(|&start| start <= span.start)
    }

    /// The span of a line, counted from 1, without its line break.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let starts = self.line_starts();
        let start = *starts.get(line.checked_sub(1)?)?;
        let last_end = self.text.strip_suffix('\n').unwrap_or(&self.text).len() as u32;
        Some(Span { start, end: starts.get(line).map_or(last_end, |next| next - 1) })
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at + 1);
            let inside = after_breaks.filter(|&start| start < self.text.len());
            std::iter::once(0).chain(inside.map(|start| start as u32)).collect()
        })
    }
}

impl Eq for Source {}

impl PartialEq for Source {
    fn eq(&self, other: &Source) -> bool {
        (&self.name, &self.text) == (&other.name, &other.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let source = Source::new("a", "\u{feff}one\r\ntwo\rthree\n");
        assert_eq!(source.text(), "one\ntwo\nthree\n");
        assert_eq!(source.line_count(), 3);
        assert_eq!(source.line_of(Span::new(4..5)), 2);
        assert_eq!(source.line_span(3).map(|span| source.slice(span)), Some("three"));
        assert_eq!((source.line_span(0), source.line_span(4)), (None, None));
    }
}
