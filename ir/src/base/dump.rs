//! Printed IR that remembers which source each piece of it came from.

use std::convert::Infallible;
use std::fmt::{self, Write};
use std::ops::Range;

use crate::Span;

/// The width that dumps keep to.
pub(crate) const WIDTH: usize = 80;

/// Deeper nesting is not indented further, so that a dump grows in step with its program.
pub(crate) const MAX_INDENT: usize = 40;

/// A piece of a dump, before line breaks are chosen.
pub(crate) type Doc<'a> = pretty::DocBuilder<'a, Docs<'a>, Span>;

/// Where [`Doc`]s live. An arena, because a deep reference-counted one overflows when dropped.
pub(crate) type Docs<'a> = pretty::Arena<'a, Span>;

/// An IR as text. A printer of your own starts from `Dump::default()` and adds lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dump {
    text: String,
    regions: Vec<Region>,
    /// The regions that have begun and not ended, innermost last.
    open: Vec<usize>,
    depth: usize,
}

/// A part of a [`Dump`] and the source that it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// Bytes of the dump's text.
    pub text: Range<usize>,
    /// Bytes of the source.
    pub source: Span,
}

impl Dump {
    /// The text. Every line ends with a line break.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The regions, in the order in which they begin. Two are either apart or one inside the other.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// Writes a line that stands for no source.
    pub fn plain(&mut self, text: impl fmt::Display) {
        self.indentation();
        self.put(text);
        self.end_line();
    }

    /// Writes a line that came from `source`.
    pub fn line(&mut self, source: Span, text: impl fmt::Display) {
        self.indentation();
        self.begin(source);
        self.put(text);
        self.trim();
        self.end();
        self.end_line();
    }

    /// Writes a document, broken into as many lines as it needs.
    pub(crate) fn doc(&mut self, doc: Doc<'_>) {
        self.unindented_doc(doc.nest(4));
    }

    /// Writes a document whose later lines are indented only as it says itself.
    pub(crate) fn unindented_doc(&mut self, doc: Doc<'_>) {
        self.indentation();
        let Ok(()) = doc.render_raw(WIDTH - self.indent(), &mut Renderer(self));
        self.end_line();
    }

    /// Leaves one empty line, unless there is one already or nothing has been written.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// Indents what follows by one more step.
    pub fn step_in(&mut self) {
        self.depth += 1;
    }

    /// Undoes [`Dump::step_in`].
    pub fn step_out(&mut self) {
        self.depth = self.depth.saturating_sub(1);
    }

    fn indent(&self) -> usize {
        (2 * self.depth).min(MAX_INDENT)
    }

    fn indentation(&mut self) {
        self.text.extend(std::iter::repeat_n(' ', self.indent()));
    }

    fn put(&mut self, text: impl fmt::Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{text}");
    }

    fn trim(&mut self) {
        let floor = self.regions.last().map_or(0, |region| region.text.end);
        self.text.truncate(self.text.trim_end_matches(' ').len().max(floor));
    }

    fn end_line(&mut self) {
        self.trim();
        self.text.push('\n');
    }

    fn begin(&mut self, source: Span) {
        self.open.push(self.regions.len());
        self.regions.push(Region { text: self.text.len()..self.text.len(), source });
    }

    fn end(&mut self) {
        if let Some(index) = self.open.pop() {
            self.regions[index].text.end = self.text.len();
        }
    }
}

/// Lets `pretty` write into a dump, turning its annotations into regions.
struct Renderer<'a>(&'a mut Dump);

impl pretty::Render for Renderer<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        match text.strip_prefix('\n') {
            Some(rest) => {
                self.0.end_line();
                self.0.indentation();
                self.0.text.push_str(rest);
            }
            None => self.0.text.push_str(text),
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no printer builds a failing document")
    }
}

impl pretty::RenderAnnotated<'_, Span> for Renderer<'_> {
    fn push_annotation(&mut self, source: &Span) -> Result<(), Infallible> {
        self.0.begin(*source);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.0.end();
        Ok(())
    }
}
