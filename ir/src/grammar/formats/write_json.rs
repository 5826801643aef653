//! Writes the JSON form. Each node starts a line, so that an error can point at a short one.

use std::fmt::{self, Write};

use la_arena::Idx;

use super::header::{FORMAT, FORMAT_VERSION, Header};
use super::json::quoted;
use crate::Span;
use crate::base::dump::MAX_INDENT;
use crate::grammar::terms::{Term, Terms, Value};
use crate::limits::with_deep_stack;

impl Terms {
    /// The program in the JSON form, which [`Terms::from_json`] reads.
    pub fn to_json(&self, header: &Header) -> String {
        let mut writer = Writer { terms: self, json: String::new() };
        // Writing to a string cannot fail.
        let _ = with_deep_stack(|| writer.document(header));
        writer.json
    }
}

struct Writer<'a> {
    terms: &'a Terms,
    json: String,
}

impl Writer<'_> {
    fn document(&mut self, header: &Header) -> fmt::Result {
        let (dialect, after) = (quoted(&header.dialect), quoted(&header.after));
        let grammar = quoted(self.terms.grammar.name);
        write!(self.json, r#"{{"format": "{FORMAT}", "version": {FORMAT_VERSION}, "#)?;
        writeln!(self.json, r#""dialect": {dialect}, "after": {after}, "grammar": {grammar},"#)?;
        write!(self.json, r#" "program": "#)?;
        self.node(self.terms.root, 2)?;
        writeln!(self.json, "}}")
    }

    /// `indent` is that of the node's later lines.
    fn node(&mut self, id: Idx<Term>, indent: usize) -> fmt::Result {
        let (term, span) = (&self.terms.nodes[id], self.terms.nodes.span(id));
        write!(self.json, r#"{{"form": "{}", "span": {}"#, term.form.name, pair(span))?;
        let mut has_met_child = false;
        for (field, value) in term.form.fields.iter().zip(&term.fields) {
            has_met_child |= field.shape.holds_nodes();
            self.json.push(',');
            self.gap(has_met_child, indent)?;
            write!(self.json, r#""{}": "#, field.name)?;
            self.value(value, indent + 1)?;
        }
        self.name_spans(term, span)?;
        self.json.write_char('}')
    }

    /// A name that has no place of its own takes its node's, so most nodes need no such list.
    fn name_spans(&mut self, term: &Term, node_span: Span) -> fmt::Result {
        let mut spans = Vec::new();
        for field in &term.fields {
            field.each_leaf(&mut |leaf| {
                if let Value::Name(name) = leaf {
                    spans.push(name.span);
                }
            });
        }
        if spans.iter().all(|span| [node_span, Span::default()].contains(span)) {
            return Ok(());
        }
        let pairs: Vec<_> = spans.into_iter().map(pair).collect();
        write!(self.json, r#", "name_spans": [{}]"#, pairs.join(", "))
    }

    fn value(&mut self, value: &Value, indent: usize) -> fmt::Result {
        match value {
            Value::Node(id) => self.node(*id, indent),
            Value::Int(number) => write!(self.json, "{number}"),
            Value::Bool(truth) => write!(self.json, "{truth}"),
            Value::Name(name) => self.json.write_str(&quoted(&self.terms.names[name.symbol])),
            Value::Text(text) => self.json.write_str(&quoted(text)),
            Value::Absent => self.json.write_str("null"),
            Value::List(items) | Value::Tuple(items) => {
                self.json.push('[');
                for (place, item) in items.iter().enumerate() {
                    let starts_line = matches!(item, Value::Node(_));
                    if place > 0 {
                        self.json.push(',');
                    }
                    if place > 0 || starts_line {
                        self.gap(starts_line, indent)?;
                    }
                    self.value(item, indent + 1)?;
                }
                self.json.write_char(']')
            }
        }
    }

    fn gap(&mut self, starts_line: bool, indent: usize) -> fmt::Result {
        if starts_line {
            write!(self.json, "\n{:1$}", "", indent.min(MAX_INDENT))
        } else {
            self.json.write_char(' ')
        }
    }
}

fn pair(span: Span) -> String {
    format!("[{}, {}]", span.start, span.end)
}
