//! Checks a JSON document against a grammar, and makes its program.

use la_arena::Idx;

use super::header::check_json_version;
use super::json::{self, Json, Kind, Member, shortened, with_more_stack};
use super::reader::{Reader, malformed};
use crate::grammar::description::{Field, Form, Grammar, Shape};
use crate::grammar::terms::{Term, Terms, Value};
use crate::limits::with_stack_for;
use crate::{Diagnostic, Source, Span};

/// Which spans the nodes get that are read from JSON.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Spans<'a> {
    /// Those that the JSON gives, which must lie in this source. A node without one takes its
    /// parent's.
    Of(&'a Source),
    /// Their own places in the JSON, for when the source is not at hand.
    InThisText,
    /// Those that the JSON gives, unchecked, for a tool that only hands them on.
    AsWritten,
}

impl Terms {
    /// Reads a program of this grammar in the JSON form. An error points into `text`.
    ///
    /// Of the document, only `"version"` and `"program"` are read. So a pass in another language
    /// may replace the program and leave the rest as it got it.
    pub fn from_json(
        grammar: &'static Grammar,
        text: &str,
        spans: Spans<'_>,
    ) -> Result<Terms, Vec<Diagnostic>> {
        let mut checker = Checker { text, spans, reader: Reader::new(grammar) };
        let root = with_stack_for(text, || checker.document(&json::parse(text)?));
        Ok(checker.reader.finish(root.map_err(|error| vec![error])?))
    }
}

struct Checker<'a> {
    text: &'a str,
    spans: Spans<'a>,
    reader: Reader,
}

/// The node whose fields are being read.
struct Parent {
    form: &'static Form,
    span: Span,
    /// The spans of its names that are still to come.
    name_spans: std::vec::IntoIter<Span>,
}

impl Checker<'_> {
    fn document(&mut self, document: &Json<'_>) -> Result<Idx<Term>, Diagnostic> {
        check_json_version(document)?;
        let Some(program) = document.get("program") else {
            return Err(malformed(document.start(), "the document has no key \"program\""));
        };
        let whole = match self.spans {
            Spans::Of(source) => Span::new(0..source.text().len()),
            Spans::InThisText => program.span,
            Spans::AsWritten => Span::default(),
        };
        self.node(program, 0, whole)
    }

    fn node(
        &mut self,
        json: &Json<'_>,
        nonterminal: usize,
        outer_span: Span,
    ) -> Result<Idx<Term>, Diagnostic> {
        let mut parent = self.begin(json, nonterminal, outer_span)?;
        let form = parent.form;
        let mut fields = Vec::with_capacity(form.fields.len());
        for field in form.fields {
            fields.push(match (json.get(field.name), field.shape) {
                (Some(value), shape) => self.value(value, &shape, field, &mut parent)?,
                (None, Shape::Option(_)) => Value::Absent,
                (None, _) => return Err(self.missing_key(json, form, field)),
            });
        }
        Ok(self.reader.end(form, fields, parent.span))
    }

    /// Reads all of a node but its fields.
    fn begin(
        &mut self,
        json: &Json<'_>,
        nonterminal: usize,
        outer_span: Span,
    ) -> Result<Parent, Diagnostic> {
        let (Kind::Object(members), Some(Json { kind: Kind::String(name), span: name_span })) =
            (&json.kind, json.get("form"))
        else {
            let wanted = self.reader.wanted(&Shape::Node(nonterminal));
            let message = format!("expected {wanted}, but found {}", self.found(json));
            let help = "a node is an object, with the name of its form under the key \"form\"";
            return Err(malformed(json.start(), message).help(help));
        };
        let form = self.reader.begin(nonterminal, name, *name_span)?;
        self.check_keys(form, members)?;

        let source = match self.spans {
            Spans::Of(source) => Some(source),
            Spans::AsWritten => None,
            Spans::InThisText => {
                return Ok(Parent { form, span: json.span, name_spans: Vec::new().into_iter() });
            }
        };
        let span = match json.get("span") {
            None | Some(Json { kind: Kind::Null, .. }) => outer_span,
            Some(written) => span_in(source, written).ok_or_else(|| bad_span(source, written))?,
        };
        // These only refine the node's span, so any that cannot be used are passed over.
        let name_spans = match json.get("name_spans") {
            Some(Json { kind: Kind::Array(pairs), .. }) => {
                pairs.iter().map(|pair| span_in(source, pair).unwrap_or(span)).collect()
            }
            _ => Vec::new(),
        };
        Ok(Parent { form, span, name_spans: name_spans.into_iter() })
    }

    fn check_keys(&self, form: &Form, members: &[Member<'_>]) -> Result<(), Diagnostic> {
        for (place, Member { key, key_span, .. }) in members.iter().enumerate() {
            let is_known = ["form", "span", "name_spans"].contains(&&**key)
                || form.fields.iter().any(|field| field.name == key);
            let message = if !is_known {
                format!("`{}` has no field \"{}\"", form.name, shortened(key))
            } else if members[..place].iter().any(|earlier| earlier.key == *key) {
                format!("the key \"{key}\" is there twice")
            } else {
                continue;
            };
            return Err(self.reader.within(form, malformed(*key_span, message)));
        }
        Ok(())
    }

    fn value(
        &mut self,
        json: &Json<'_>,
        shape: &Shape,
        field: &Field,
        parent: &mut Parent,
    ) -> Result<Value, Diagnostic> {
        match (*shape, &json.kind) {
            (Shape::Option(_), Kind::Null) => Ok(Value::Absent),
            (Shape::Option(present), _) => self.value(json, present, field, parent),
            (Shape::Node(nonterminal), Kind::Object(_)) => {
                with_more_stack(|| self.node(json, nonterminal, parent.span)).map(Value::Node)
            }
            (Shape::List(shape), Kind::Array(items)) => {
                let mut values = Vec::with_capacity(items.len());
                for item in items {
                    values.push(self.value(item, shape, field, parent)?);
                }
                Ok(Value::List(values))
            }
            (Shape::Tuple(shapes), Kind::Array(items)) if shapes.len() == items.len() => {
                let mut values = Vec::with_capacity(items.len());
                for (item, shape) in items.iter().zip(shapes) {
                    values.push(self.value(item, shape, field, parent)?);
                }
                Ok(Value::Tuple(values))
            }
            _ => self
                .leaf(json, shape, parent)
                .ok_or_else(|| self.misfit(json, shape, field, parent)),
        }
    }

    fn leaf(&mut self, json: &Json<'_>, shape: &Shape, parent: &mut Parent) -> Option<Value> {
        match (shape, &json.kind) {
            (Shape::Bool, Kind::Bool(truth)) => Some(Value::Bool(*truth)),
            (Shape::Integer { .. }, Kind::Number(digits)) => {
                self.reader.leaf(shape, digits, json.span)
            }
            (Shape::String | Shape::Terminal(_), Kind::String(text)) => {
                self.reader.leaf(shape, text, json.span)
            }
            (Shape::Name, Kind::String(name)) => {
                let span = match self.spans {
                    Spans::Of(_) | Spans::AsWritten => {
                        parent.name_spans.next().unwrap_or(parent.span)
                    }
                    // A name's span holds its spelling, without the quotes.
                    Spans::InThisText => {
                        Span { start: json.span.start + 1, end: json.span.end - 1 }
                    }
                };
                self.reader.leaf(shape, name, span)
            }
            _ => None,
        }
    }

    #[cold]
    fn misfit(&self, json: &Json<'_>, shape: &Shape, field: &Field, parent: &Parent) -> Diagnostic {
        let (wanted, found) = (self.reader.wanted(shape), self.found(json));
        let (form, key) = (parent.form, field.name);
        let message =
            format!("expected {wanted} in \"{key}\" of `{}`, but found {found}", form.name);
        self.reader.within(form, malformed(json.start(), message))
    }

    #[cold]
    fn missing_key(&self, json: &Json<'_>, form: &Form, field: &Field) -> Diagnostic {
        let message = format!("this `{}` lacks its field \"{}\"", form.name, field.name);
        self.reader.within(form, malformed(json.start(), message))
    }

    fn found(&self, json: &Json<'_>) -> String {
        match &json.kind {
            Kind::Array(items) => format!("an array of length {}", items.len()),
            Kind::Object(_) => match json.get("form").and_then(Json::as_str) {
                Some(form) => format!("the form `{}`", shortened(form)),
                None => "an object without a form".to_owned(),
            },
            _ => format!("`{}`", shortened(&self.text[json.span.range()])),
        }
    }
}

/// The span that `[start, end]` stands for, if it is a piece of the source.
fn span_in(source: Option<&Source>, json: &Json<'_>) -> Option<Span> {
    let Kind::Array(items) = &json.kind else { return None };
    let [Json { kind: Kind::Number(start), .. }, Json { kind: Kind::Number(end), .. }] = &items[..]
    else {
        return None;
    };
    let span = Span { start: start.parse().ok()?, end: end.parse().ok()? };
    source.is_none_or(|source| source.text().get(span.range()).is_some()).then_some(span)
}

fn bad_span(source: Option<&Source>, json: &Json<'_>) -> Diagnostic {
    let bounds = source.map(|it| format!(", within the source's {} bytes", it.text().len()));
    malformed(json.span, format!("a span is `[start, end]`{}", bounds.unwrap_or_default()))
        .help("copy the span of a node that was read, or leave the key out")
}
