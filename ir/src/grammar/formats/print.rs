//! Prints a program as a dump, or as the text form. They differ only in how a form is spelled, and
//! in that the text form quotes any name that would not read back as one word.

use la_arena::Idx;
use pretty::{DocAllocator, DocBuilder};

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
        with_deep_stack(|| dump.unindented_doc(printer.node(id)));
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
    fn node(&self, id: Idx<Term>) -> Doc<'a> {
        let term = &self.terms.nodes[id];
        let pieces = self.pieces_to_print(term);
        let lines: Vec<_> = pieces.split(|piece| *piece == Piece::Break).collect();
        let mut doc = self.line(term, lines[0], false);
        for (place, pieces) in lines.iter().enumerate().skip(1) {
            let line = self.docs.line() + self.line(term, pieces, true);
            let is_chain = place + 1 == lines.len() && self.continues_chain(term);
            doc += if is_chain { line } else { self.indented(line) };
        }
        doc.annotate(self.terms.nodes.span(id)).group()
    }

    /// The pieces of a form between two breaks.
    fn line(&self, term: &'a Term, pieces: &[Piece], is_after_break: bool) -> Doc<'a> {
        let mut doc = self.docs.nil();
        for (place, piece) in pieces.iter().enumerate() {
            let starts_line = is_after_break && place == 0;
            let (field, is_spliced) = match *piece {
                Piece::Field(field) => (field, false),
                Piece::Spliced(field) => (field, true),
                Piece::Text(text) => {
                    doc += self.docs.text(text);
                    continue;
                }
                Piece::Space | Piece::Break => {
                    doc += self.docs.space();
                    continue;
                }
            };
            let (value, shape) = (&term.fields[field], &term.form.fields[field].shape);
            let printed = match (value, shape) {
                (Value::List(items), Shape::List(item)) if is_spliced => self.items(items, item),
                _ => self.value(value, shape),
            };
            // A list that starts a line is no group, so it breaks whenever its form does.
            doc += if starts_line { printed } else { self.aligned(printed.group()) };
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

    fn value(&self, value: &'a Value, shape: &Shape) -> Doc<'a> {
        let docs = self.docs;
        match (value, shape) {
            (Value::Absent, _) => docs.text(ABSENT),
            (_, Shape::Option(present)) => self.value(value, present),
            (Value::Node(id), _) => self.node(*id),
            (Value::Int(number), _) => docs.as_string(number),
            (Value::Bool(truth), _) => docs.as_string(truth),
            (Value::Name(name), _) => self.word(&self.terms.names[name.symbol], true),
            (Value::Text(text), Shape::String) => docs.text(quoted(text)),
            (Value::Text(text), _) => self.word(text, false),
            (Value::List(items), Shape::List(item)) => {
                self.aligned(self.items(items, item)).brackets().group()
            }
            (Value::Tuple(items), Shape::Tuple(shapes)) => {
                let items = items.iter().zip(*shapes).map(|(item, shape)| self.value(item, shape));
                self.aligned(docs.intersperse(items, docs.line())).parens().group()
            }
            // A tool may have changed the terms so that they no longer follow their grammar.
            (Value::List(_) | Value::Tuple(_), _) => docs.text("?"),
        }
    }

    /// Children stand on one line or on a line each, and terminals fill their lines.
    fn items(&self, items: &'a [Value], shape: &Shape) -> Doc<'a> {
        let gap = if shape.holds_nodes() { self.docs.line() } else { self.docs.softline() };
        let mut doc = self.docs.nil();
        for (place, item) in items.iter().enumerate().rev() {
            // The document grows to the right, since `pretty` is slow on one that grows to the left.
            doc = self.value(item, shape) + doc;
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

    /// Indents the later lines of a document by one more step, within the limit on indentation.
    fn indented(&self, doc: Doc<'a>) -> Doc<'a> {
        let plain = doc.into_doc();
        let nested = DocBuilder(self.docs, plain.into()).nest(2).into_doc();
        self.docs.nesting(move |indent| if indent < MAX_INDENT { nested } else { plain })
    }

    /// Starts the later lines of a document in the column of its first, within the same limit.
    fn aligned(&self, doc: Doc<'a>) -> Doc<'a> {
        let plain = DocBuilder(self.docs, doc.into_doc().into());
        let (aligned, indented) =
            (plain.clone().align().into_doc(), self.indented(plain).into_doc());
        self.docs.column(move |column| if column <= MAX_INDENT { aligned } else { indented })
    }
}

fn is_empty(value: &Value, shape: &Shape) -> bool {
    match (value, shape) {
        (Value::List(items), Shape::List(_)) => items.is_empty(),
        _ => *value == Value::Absent,
    }
}
