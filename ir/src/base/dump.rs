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

/// Where [`Doc`]s live. It is an arena because dropping a deep reference-counted document would
/// overflow the stack.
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
        self.write_indentation();
        self.put(text);
        self.end_line();
    }

    /// Writes a line that came from `source`.
    pub fn line(&mut self, source: Span, text: impl fmt::Display) {
        self.write_indentation();
        self.begin_region(source);
        self.put(text);
        self.trim_trailing_spaces();
        self.end_region();
        self.end_line();
    }

    /// Writes a document, broken into as many lines as it needs.
    pub(crate) fn doc(&mut self, doc: Doc<'_>) {
        self.unindented_doc(doc.nest(4));
    }

    /// Writes a document whose later lines are indented only as it says itself.
    pub(crate) fn unindented_doc(&mut self, doc: Doc<'_>) {
        self.write_indentation();
        let Ok(()) = doc.render_raw(WIDTH - self.indent_width(), &mut Renderer(self));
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

    fn indent_width(&self) -> usize {
        (2 * self.depth).min(MAX_INDENT)
    }

    fn write_indentation(&mut self) {
        self.text.extend(std::iter::repeat_n(' ', self.indent_width()));
    }

    fn put(&mut self, text: impl fmt::Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{text}");
    }

    /// It stops at the end of the last region, which must stay within the text.
    fn trim_trailing_spaces(&mut self) {
        let last_region_end = self.regions.last().map_or(0, |region| region.text.end);
        self.text.truncate(self.text.trim_end_matches(' ').len().max(last_region_end));
    }

    fn end_line(&mut self) {
        self.trim_trailing_spaces();
        self.text.push('\n');
    }

    fn begin_region(&mut self, source: Span) {
        self.open.push(self.regions.len());
        self.regions.push(Region { text: self.text.len()..self.text.len(), source });
    }

    fn end_region(&mut self) {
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
                self.0.write_indentation();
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
        self.0.begin_region(*source);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.0.end_region();
        Ok(())
    }
}
