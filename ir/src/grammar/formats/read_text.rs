//! Reads the text form by recursive descent. The grammar says what must come next.

use la_arena::Idx;

use super::header::Header;
use super::json::{shortened, with_more_stack};
use super::layout::is_spliced;
use super::reader::{Reader, malformed};
use super::tokens::{ABSENT, Tokens};
use crate::Diagnostic;
use crate::grammar::description::{Form, Grammar, Shape};
use crate::grammar::terms::{Term, Terms, Value};

impl Terms {
    /// Reads a program of this grammar in the text form. Its spans are places in `text`.
    pub fn from_text(grammar: &'static Grammar, text: &str) -> Result<Terms, Vec<Diagnostic>> {
        let mut parser = Parser { tokens: Tokens::new(text), reader: Reader::new(grammar) };
        let root = parser.file().map_err(|error| vec![error])?;
        Ok(parser.reader.finish(root))
    }
}

struct Parser<'t> {
    tokens: Tokens<'t>,
    reader: Reader,
}

impl Parser<'_> {
    /// `file = header node`
    fn file(&mut self) -> Result<Idx<Term>, Diagnostic> {
        Header::from_tokens(&mut self.tokens)?;
        if self.tokens.peek() != "(" {
            return Err(self.tokens.expected(&self.reader.wanted(&Shape::Node(0))));
        }
        let root = self.node(0)?;
        match self.tokens.peek() {
            "" => Ok(root),
            _ => Err(self.tokens.expected("nothing more after the program")),
        }
    }

    /// `node = "(" WORD {value} ")"`
    fn node(&mut self, nonterminal: usize) -> Result<Idx<Term>, Diagnostic> {
        let start = self.tokens.here();
        self.tokens.expect("(")?;
        let Some((name, name_span)) = self.tokens.atom()? else {
            return Err(self.tokens.expected("the name of a form"));
        };
        let form = self.reader.begin(nonterminal, &name, name_span)?;

        let mut fields = Vec::with_capacity(form.fields.len());
        for (place, field) in form.fields.iter().enumerate() {
            fields.push(match field.shape {
                Shape::List(item) if is_spliced(form, place) => self.items(form, item, ")")?,
                Shape::Option(_) if is_spliced(form, place) && self.tokens.peek() == ")" => {
                    Value::Absent
                }
                _ => self.value(form, &field.shape)?,
            });
        }
        self.close(form, ")")?;
        Ok(self.reader.end(form, fields, self.tokens.since(start)))
    }

    /// `value = node | "[" {value} "]" | "(" value value {value} ")" | "_" | WORD | STRING`
    fn value(&mut self, form: &Form, shape: &Shape) -> Result<Value, Diagnostic> {
        match *shape {
            Shape::Option(_) if self.tokens.eat(ABSENT) => Ok(Value::Absent),
            Shape::Option(present) => self.value(form, present),
            Shape::Node(nonterminal) if self.tokens.peek() == "(" => {
                with_more_stack(|| self.node(nonterminal)).map(Value::Node)
            }
            Shape::List(item) if self.tokens.eat("[") => {
                let list = self.items(form, item, "]")?;
                self.close(form, "]")?;
                Ok(list)
            }
            Shape::Tuple(shapes) if self.tokens.eat("(") => {
                let mut items = Vec::new();
                for shape in shapes {
                    items.push(self.value(form, shape)?);
                }
                self.close(form, ")")?;
                Ok(Value::Tuple(items))
            }
            _ => self.leaf(form, shape),
        }
    }

    fn items(&mut self, form: &Form, item: &Shape, close: &str) -> Result<Value, Diagnostic> {
        let mut items = Vec::new();
        while ![close, ""].contains(&self.tokens.peek()) {
            items.push(self.value(form, item)?);
        }
        Ok(Value::List(items))
    }

    fn leaf(&mut self, form: &Form, shape: &Shape) -> Result<Value, Diagnostic> {
        let error = match self.tokens.atom()? {
            Some((word, span)) => match self.reader.leaf(shape, &word, span) {
                Some(value) => return Ok(value),
                None => {
                    let wanted = self.reader.wanted(shape);
                    malformed(span, format!("expected {wanted}, but found `{}`", shortened(&word)))
                }
            },
            None => self.tokens.expected(&self.reader.wanted(shape)),
        };
        Err(self.reader.within(form, error))
    }

    fn close(&mut self, form: &Form, bracket: &str) -> Result<(), Diagnostic> {
        self.tokens.expect(bracket).map_err(|error| self.reader.within(form, error))
    }
}
