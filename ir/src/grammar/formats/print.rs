//! Prints a program as a dump, or as the text form. They differ only in how a form is spelled, and
//! in that the text form quotes any name that would not read back as one word.

use la_arena::Idx;
use pretty::DocAllocator;

use super::header::Header;
use super::json::quoted;
use super::layout::{self, Piece};
use super::tokens::{ABSENT, is_word};
use crate::Dump;
use crate::base::dump::{Doc, Docs, MAX_INDENT};
use crate::grammar::description::{Form, Shape};
use crate::grammar::terms::{Term, Terms, Value};
use crate::limits::with_deep_stack;

impl Terms {
    /// The program for people to read, linked to its source.
    pub fn dump(&self) -> Dump {
        self.dump_node(self.root)
    }

    /// The same, for one node and those inside it.
    pub fn dump_node(&self, id: Idx<Term>) -> Dump {
        self.print(id, layout::in_dump, false)
    }

    /// The program in the text form, which [`Terms::from_text`] reads.
    pub fn to_text(&self, header: &Header) -> String {
        header.to_text() + self.print(self.root, layout::in_text, true).text()
    }

    fn print(&self, id: Idx<Term>, layout: fn(&Form) -> Vec<Piece>, must_read_back: bool) -> Dump {
        let (mut dump, docs) = (Dump::default(), Docs::new());
        let layouts = self.grammar.forms().map(layout).collect();
        let printer = Printer { terms: self, docs: &docs, layouts, must_read_back };
        with_deep_stack(|| dump.unindented_doc(printer.node(id, 0)));
        dump
    }
}

struct Printer<'a> {
    terms: &'a Terms,
    docs: &'a Docs<'a>,
    /// The layout of each form, by its number.
    layouts: Vec<Vec<Piece>>,
    must_read_back: bool,
}

impl<'a> Printer<'a> {
    /// `indent` is how far the node's own line may be indented, which is kept within a limit.
    fn node(&self, id: Idx<Term>, indent: usize) -> Doc<'a> {
        let term = &self.terms.nodes[id];
        let pieces = self.pieces_to_print(term);
        let lines: Vec<_> = pieces.split(|piece| *piece == Piece::Break).collect();
        let mut doc = self.line(term, lines[0], indent, false);
        for (place, line) in lines.iter().enumerate().skip(1) {
            let is_chain = place + 1 == lines.len() && self.continues_chain(term);
            let step = if is_chain { 0 } else { self.step(indent, 2) };
            let line = self.docs.line() + self.line(term, line, indent + step, true);
            doc += line.nest(step as isize);
        }
        doc.annotate(self.terms.nodes.span(id)).group()
    }

    /// The pieces of a form between two breaks.
    fn line(
        &self,
        term: &'a Term,
        pieces: &[Piece],
        indent: usize,
        is_after_break: bool,
    ) -> Doc<'a> {
        let mut doc = self.docs.nil();
        for (place, piece) in pieces.iter().enumerate() {
            doc += match *piece {
                Piece::Text(text) => self.docs.text(text),
                Piece::Space | Piece::Break => self.docs.space(),
                Piece::Field(field) => {
                    self.value(&term.fields[field], &term.form.fields[field].shape, indent)
                }
                Piece::Spliced(field) => {
                    let (value, shape) = (&term.fields[field], &term.form.fields[field].shape);
                    self.spliced(value, shape, indent, is_after_break && place == 0)
                }
            };
        }
        doc
    }

    /// A form's layout, without the gap that an empty list or an absent option would leave.
    fn pieces_to_print(&self, term: &Term) -> Vec<Piece> {
        let is_gap = |piece: &Piece| matches!(piece, Piece::Space | Piece::Break);
        let (mut pieces, mut drops_next_gap) = (Vec::new(), false);
        for piece in &self.layouts[term.form.number] {
            if let Piece::Spliced(field) = *piece
                && is_empty(&term.fields[field], &term.form.fields[field].shape)
            {
                drops_next_gap = pieces.pop_if(|last| is_gap(last)).is_none();
            } else if !(std::mem::take(&mut drops_next_gap) && is_gap(piece)) {
                pieces.push(*piece);
            }
        }
        pieces
    }

    /// Whether a form that binds a name ends in another of its kind, as `let` does in `let`. Such a
    /// chain reads best without indentation.
    fn continues_chain(&self, term: &Term) -> bool {
        match term.fields.as_slice() {
            [Value::Name(_), _, .., Value::Node(last)] => {
                self.terms.nodes[*last].form.number == term.form.number
            }
            _ => false,
        }
    }

    fn spliced(
        &self,
        value: &'a Value,
        shape: &Shape,
        indent: usize,
        is_after_break: bool,
    ) -> Doc<'a> {
        match (value, shape) {
            // After a break, the items go on lines of their own whenever their form's fields do.
            (Value::List(items), Shape::List(item)) if is_after_break => {
                self.items(items, item, indent)
            }
            (Value::List(items), Shape::List(item)) => {
                let step = self.step(indent, 2);
                self.items(items, item, indent + step).nest(step as isize).group()
            }
            _ => self.value(value, shape, indent),
        }
    }

    fn value(&self, value: &'a Value, shape: &Shape, indent: usize) -> Doc<'a> {
        let (docs, step) = (self.docs, self.step(indent, 1));
        match (value, shape) {
            (Value::Absent, _) => docs.text(ABSENT),
            (_, Shape::Option(present)) => self.value(value, present, indent),
            (Value::Node(id), _) => self.node(*id, indent),
            (Value::Int(number), _) => docs.as_string(number),
            (Value::Bool(truth), _) => docs.as_string(truth),
            (Value::Name(name), _) => self.word(&self.terms.names[name.symbol], true),
            (Value::Text(text), Shape::String) => docs.text(quoted(text)),
            (Value::Text(text), _) => self.word(text, false),
            (Value::List(items), Shape::List(item)) => {
                self.items(items, item, indent + step).nest(step as isize).brackets().group()
            }
            (Value::Tuple(items), Shape::Tuple(shapes)) => {
                let items = items.iter().zip(*shapes);
                let items = items.map(|(item, shape)| self.value(item, shape, indent + step));
                docs.intersperse(items, docs.line()).nest(step as isize).parens().group()
            }
            // Terms that do not follow their grammar can be made by hand.
            (Value::List(_) | Value::Tuple(_), _) => docs.text("?"),
        }
    }

    /// Children stand on one line or on a line each, and terminals fill their lines.
    fn items(&self, items: &'a [Value], shape: &Shape, indent: usize) -> Doc<'a> {
        let gap = if shape.holds_nodes() { self.docs.line() } else { self.docs.softline() };
        let mut doc = self.docs.nil();
        for (place, item) in items.iter().enumerate().rev() {
            // The document grows to the right, since `pretty` is slow on one that grows to the left.
            doc = self.value(item, shape, indent) + doc;
            if place > 0 {
                doc = gap.clone() + doc;
            }
        }
        doc
    }

    /// In a dump, a terminal may have spaces and brackets, as a type does. A name may not.
    fn word(&self, text: &'a str, is_name: bool) -> Doc<'a> {
        let is_free = !self.must_read_back && !is_name && !text.contains(char::is_control);
        if is_free || is_word(text) { self.docs.text(text) } else { self.docs.text(quoted(text)) }
    }

    fn step(&self, indent: usize, wanted: usize) -> usize {
        if indent < MAX_INDENT { wanted } else { 0 }
    }
}

fn is_empty(value: &Value, shape: &Shape) -> bool {
    match (value, shape) {
        (Value::List(items), Shape::List(_)) => items.is_empty(),
        _ => *value == Value::Absent,
    }
}
