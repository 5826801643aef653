//! The few lines of a source that one message shows.
//!
//! codespan-reporting prints lines whole and raw. So it is given this excerpt in place of the
//! file: long lines are cut, control characters are replaced, and line numbers stay true.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use codespan_reporting::files::{Error, Files, Location};
use slpc_ir::Source;

use super::message::{Mark, Position};
use super::printable::{ELLIPSIS, one_line, printable};

/// A line of up to this many bytes is shown whole.
const WHOLE_LINE_BYTES: usize = 160;

/// Of a longer line, this much is shown on either side of where a mark starts or ends.
const CONTEXT_BYTES: usize = 36;

/// A mark over more lines is drawn on its first line only.
const MARK_LINES: usize = 6;

pub(super) struct Excerpt {
    name: String,
    text: String,
    /// Where each shown line is in `text`, by its index in the source.
    lines: BTreeMap<usize, Range<usize>>,
    /// Where each mark is in `text`.
    pub(super) ranges: Vec<Range<usize>>,
    /// The place of the fault, which heads the excerpt.
    fault: Position,
}

impl Excerpt {
    /// `None` if there are no marks.
    pub(super) fn new(source: &Source, marks: &[Mark]) -> Option<Excerpt> {
        let mut excerpt = Excerpt {
            name: one_line(source.name()),
            text: String::new(),
            lines: BTreeMap::new(),
            ranges: Vec::new(),
            fault: marks.first()?.start,
        };
        let mut numbers = BTreeSet::new();
        let mut drawn = Vec::new();
        for Mark { start, end, .. } in marks {
            let (last_line, end) = match source.line_span(start.line) {
                Some(first) if end.line - start.line >= MARK_LINES => {
                    (start.line, first.end as usize)
                }
                _ => (end.line, end.offset),
            };
            // The library also shows a single line between two marks, so it may ask for the next.
            numbers.extend(start.line..=last_line + 1);
            drawn.push(start.offset..end);
        }
        // For each offset in the source at which a mark starts or ends, its offset in the excerpt.
        let mut moved = drawn.iter().flat_map(|it| [(it.start, 0), (it.end, 0)]).collect();
        for number in numbers {
            excerpt.add_line(source, number, &mut moved);
        }
        excerpt.ranges = drawn.iter().map(|it| moved[&it.start]..moved[&it.end]).collect();
        Some(excerpt)
    }

    /// Copies a line, and notes in `moved` where the ends of marks on it have gone.
    fn add_line(&mut self, source: &Source, number: usize, moved: &mut BTreeMap<usize, usize>) {
        let Some(line) = source.line_span(number).map(|span| span.range()) else { return };
        let cut = line.len() > WHOLE_LINE_BYTES;
        let line_start = self.text.len();
        let mut copied = line.start;
        let mut keep_before = 0;
        for (&offset, new_offset) in moved.range_mut(line.start..=line.end) {
            self.add_piece(&source.text()[copied..offset], cut, keep_before, CONTEXT_BYTES);
            *new_offset = self.text.len();
            copied = offset;
            keep_before = CONTEXT_BYTES;
        }
        self.add_piece(&source.text()[copied..line.end], cut, CONTEXT_BYTES, 0);
        self.text.push('\n');
        self.lines.insert(number - 1, line_start..self.text.len());
    }

    /// Copies part of a line; of a line that is `cut`, only its first `head` and last `tail` bytes.
    fn add_piece(&mut self, piece: &str, cut: bool, head: usize, tail: usize) {
        if cut && piece.len() > head + ELLIPSIS.len() + tail {
            self.text += &printable(&piece[..piece.floor_char_boundary(head)]);
            self.text += ELLIPSIS;
            self.text += &printable(&piece[piece.ceil_char_boundary(piece.len() - tail)..]);
        } else {
            self.text += &printable(piece);
        }
    }
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        let line = self.lines.iter().find(|(_, range)| range.contains(&offset));
        line.map(|(&index, _)| index).ok_or(Error::FileMissing)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        self.lines.get(&index).cloned().ok_or(Error::FileMissing)
    }

    fn location(&'a self, (): (), _: usize) -> Result<Location, Error> {
        Ok(Location { line_number: self.fault.line, column_number: self.fault.column })
    }
}
