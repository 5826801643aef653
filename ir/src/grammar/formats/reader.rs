//! What reading the text form and reading the JSON form have in common: the program so far, and
//! the checks against its grammar.

use la_arena::Idx;

use super::json::shortened;
use crate::ast::Name;
use crate::grammar::description::{Form, Grammar, Shape};
use crate::grammar::terms::{Term, Terms, Value};
use crate::{Diagnostic, ErrorCode, Names, Nodes, Span};

pub(super) struct Reader {
    pub(super) grammar: &'static Grammar,
    names: Names,
    nodes: Nodes<Term>,
    /// How many nodes have begun and not ended.
    depth: usize,
}

impl Reader {
    pub(super) fn new(grammar: &'static Grammar) -> Reader {
        Reader { grammar, names: Names::default(), nodes: Nodes::default(), depth: 0 }
    }

    pub(super) fn finish(self, root: Idx<Term>) -> Terms {
        Terms { grammar: self.grammar, names: self.names, nodes: self.nodes, root }
    }

    /// Begins a node of a nonterminal, whose form is called `name` at `span`.
    pub(super) fn begin(
        &mut self,
        nonterminal: usize,
        name: &str,
        span: Span,
    ) -> Result<&'static Form, Diagnostic> {
        self.depth += 1;
        if self.depth > self.grammar.depth {
            let message = format!("the program nests more than {} deep", self.grammar.depth);
            let error = Diagnostic::new(ErrorCode::TREE_TOO_DEEP, message);
            return Err(error.at(span, "the limit is passed here"));
        }
        let forms = self.grammar.nonterminals[nonterminal].forms;
        let form = forms.iter().find(|form| form.name == name);
        form.ok_or_else(|| self.wrong_form(nonterminal, name, span))
    }

    /// Ends the node that was begun last.
    pub(super) fn end(&mut self, form: &'static Form, fields: Vec<Value>, span: Span) -> Idx<Term> {
        self.depth -= 1;
        self.nodes.alloc(Term { form, fields }, span)
    }

    /// The value that a word stands for in a field of this shape, if it can stand there.
    pub(super) fn leaf(&mut self, shape: &Shape, word: &str, span: Span) -> Option<Value> {
        match shape {
            Shape::Integer { min, max, .. } => {
                word.parse().ok().filter(|number| (min..=max).contains(&number)).map(Value::Int)
            }
            Shape::Bool => word.parse().ok().map(Value::Bool),
            Shape::Name => Some(Value::Name(Name { symbol: self.names.intern(word), span })),
            Shape::String => Some(Value::Text(word.to_owned())),
            Shape::Terminal(terminal) if (terminal.accepts)(word) => {
                Some(Value::Text(word.to_owned()))
            }
            _ => None,
        }
    }

    /// What a field of this shape takes, for a message.
    pub(super) fn wanted(&self, shape: &Shape) -> String {
        let spelling = self.grammar.spell_shape(shape);
        match shape {
            Shape::Node(_) => format!("a form of `{spelling}`"),
            Shape::Integer { min, max, .. } => format!("an integer from {min} to {max}"),
            Shape::Bool => "`true` or `false`".to_owned(),
            Shape::Name => "a name".to_owned(),
            Shape::String => "a string".to_owned(),
            Shape::Terminal(terminal) if terminal.words.is_empty() => {
                format!("the text of a `{spelling}`")
            }
            Shape::Terminal(terminal) => {
                format!("one of {}", listed(terminal.words.iter().copied()))
            }
            Shape::List(_) => format!("a list, `{spelling}`"),
            Shape::Tuple(items) => format!("{} items, `{spelling}`", items.len()),
            Shape::Option(present) => self.wanted(present),
        }
    }

    /// Adds the grammar's rule for the form that an error is in.
    pub(super) fn within(&self, form: &Form, error: Diagnostic) -> Diagnostic {
        error.note(format!(
            "in {}, the form is {}",
            self.grammar.name,
            self.grammar.spell_form(form)
        ))
    }

    #[cold]
    fn wrong_form(&self, nonterminal: usize, name: &str, span: Span) -> Diagnostic {
        let (grammar, wanted) = (self.grammar, &self.grammar.nonterminals[nonterminal]);
        let mut owners = grammar.nonterminals.iter();
        let message = match owners.find(|it| it.forms.iter().any(|form| form.name == name)) {
            Some(owner) => {
                format!(
                    "`{name}` is a form of `{}`, but `{}` is needed here",
                    owner.name, wanted.name
                )
            }
            None => format!("the grammar {} has no form `{}`", grammar.name, shortened(name)),
        };
        let forms = listed(wanted.forms.iter().map(|form| form.name));
        malformed(span, message).help(format!("the forms of `{}` are {forms}", wanted.name))
    }
}

pub(super) fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(ErrorCode::MALFORMED_CORE, message).at(span, "")
}

fn listed<'a>(words: impl Iterator<Item = &'a str>) -> String {
    words.map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}
