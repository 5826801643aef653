//! A grammar printed for people, alone or as a difference from another.
//!
//! ```text
//! Exp = (int value:i32)
//!     | (if test:Exp then:Exp otherwise:Exp)
//!     | (call callee:Exp args:[Exp])
//! ```
//!
//! Forms and fields have the names that text and JSON give them.

use std::fmt::{self, Write};

use super::description::{Form, Grammar, Shape, TerminalShape};
use crate::base::dump::WIDTH;

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terminals = self.listed_terminals();
        let names = self.nonterminals.iter().map(|nonterminal| nonterminal.name);
        let names = names.chain(terminals.iter().map(TerminalShape::name));
        let width = names.map(str::len).max().unwrap_or(0);

        for nonterminal in self.nonterminals {
            for (place, form) in nonterminal.forms.iter().enumerate() {
                let (name, sign) = if place == 0 { (nonterminal.name, '=') } else { ("", '|') };
                let start = format!("{name:width$} {sign} ");
                f.write_str(&wrapped(&start, &self.production(form), width + 5))?;
            }
        }
        for terminal in terminals {
            let start = format!("{:width$} = ", terminal.name());
            let words = terminal.words.iter().enumerate().map(|(place, word)| {
                if place == 0 { (*word).to_owned() } else { format!("| {word}") }
            });
            f.write_str(&wrapped(&start, &words.collect::<Vec<_>>(), width + 1))?;
        }
        Ok(())
    }
}

impl Grammar {
    /// A line with `-` for each form that only `earlier` has, and one with `+` for each that only
    /// this grammar has. A form whose fields have changed gets both.
    pub fn changes_from(&self, earlier: &Grammar) -> String {
        let (before, after) = (earlier.productions(), self.productions());
        let mut changes = String::new();
        for (sign, own, others) in [('-', &before, &after), ('+', &after, &before)] {
            for (nonterminal, production) in own.iter().filter(|it| !others.contains(it)) {
                let start = format!("{sign} {nonterminal} = ");
                changes += &wrapped(&start, production, start.len() + 2);
            }
        }
        changes
    }

    fn productions(&self) -> Vec<(&'static str, Vec<String>)> {
        let mut productions = Vec::new();
        for nonterminal in self.nonterminals {
            let forms = nonterminal.forms.iter();
            productions.extend(forms.map(|form| (nonterminal.name, self.production(form))));
        }
        productions
    }

    /// A form on one line, for a message.
    pub(super) fn spell_form(&self, form: &Form) -> String {
        self.production(form).join(" ")
    }

    /// The words of a form, between which a line may break.
    fn production(&self, form: &Form) -> Vec<String> {
        let mut words = vec![format!("({}", form.name)];
        for field in form.fields {
            words.push(format!("{}:{}", field.name, self.spell_shape(&field.shape)));
        }
        if let Some(last) = words.last_mut() {
            last.push(')');
        }
        words
    }

    pub(super) fn spell_shape(&self, shape: &Shape) -> String {
        match shape {
            Shape::Node(place) => self.nonterminals[*place].name.to_owned(),
            Shape::Integer { name, .. } => (*name).to_owned(),
            Shape::Bool => "bool".to_owned(),
            Shape::String => "String".to_owned(),
            Shape::Name => "Name".to_owned(),
            Shape::Terminal(terminal) => terminal.name().to_owned(),
            Shape::List(item) => format!("[{}]", self.spell_shape(item)),
            Shape::Option(item) => format!("{}?", self.spell_shape(item)),
            Shape::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.spell_shape(item)).collect();
                format!("({})", items.join(" "))
            }
        }
    }

    /// The terminals whose words are known, in the order of their first use.
    fn listed_terminals(&self) -> Vec<TerminalShape> {
        fn collect(shape: &Shape, found: &mut Vec<TerminalShape>) {
            match shape {
                Shape::Terminal(terminal) => {
                    let is_new = found.iter().all(|other| other.name() != terminal.name());
                    if is_new && !terminal.words.is_empty() {
                        found.push(*terminal);
                    }
                }
                Shape::List(item) | Shape::Option(item) => collect(item, found),
                Shape::Tuple(items) => items.iter().for_each(|item| collect(item, found)),
                _ => {}
            }
        }
        let mut found = Vec::new();
        for field in self.forms().flat_map(|form| form.fields) {
            collect(&field.shape, &mut found);
        }
        found
    }
}

/// `start` and then the words, in lines of the usual width. Later lines are indented.
fn wrapped(start: &str, words: &[String], indent: usize) -> String {
    let (mut text, mut column) = (start.to_owned(), start.len());
    for (place, word) in words.iter().enumerate() {
        if place > 0 && column + 1 + word.len() > WIDTH {
            // Writing to a string cannot fail.
            let _ = write!(text, "\n{:indent$}", "");
            column = indent;
        } else if place > 0 {
            text.push(' ');
            column += 1;
        }
        text += word;
        column += word.len();
    }
    text + "\n"
}
