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

/// The productions of a grammar, perhaps without some of its forms. Its `Display` prints them.
#[derive(Clone, Debug)]
pub struct Productions {
    grammar: &'static Grammar,
    absent: Vec<&'static str>,
}

impl fmt::Display for Productions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.grammar.write(&self.absent, f)
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(&[], f)
    }
}

impl Productions {
    /// As [`Grammar::changes_from`].
    pub fn changes_from(&self, earlier: &Productions) -> String {
        let before = earlier.grammar.productions(&earlier.absent);
        changes(&before, &self.grammar.productions(&self.absent))
    }
}

/// A nonterminal, and the words of one of its forms.
type Production = (&'static str, Vec<String>);

fn changes(before: &[Production], after: &[Production]) -> String {
    let mut changes = String::new();
    for (sign, own, others) in [('-', before, after), ('+', after, before)] {
        for (nonterminal, words) in own.iter().filter(|it| !others.contains(it)) {
            let start = format!("{sign} {nonterminal} = ");
            changes += &wrapped(&start, words, start.len() + 2);
        }
    }
    changes
}

impl Grammar {
    /// A line with `-` for each form that only `earlier` has, and one with `+` for each that only
    /// this grammar has. A form whose fields have changed gets both.
    pub fn changes_from(&self, earlier: &Grammar) -> String {
        changes(&earlier.productions(&[]), &self.productions(&[]))
    }

    /// Its productions, but for the forms of these names.
    pub fn without(&'static self, forms: impl IntoIterator<Item = &'static str>) -> Productions {
        Productions { grammar: self, absent: forms.into_iter().collect() }
    }

    fn write(&self, absent: &[&str], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terminals = self.listed_terminals();
        let names = self.nonterminals.iter().map(|nonterminal| nonterminal.name);
        let names = names.chain(terminals.iter().map(TerminalShape::name));
        let width = names.map(str::len).max().unwrap_or(0);

        let mut previous = "";
        for (nonterminal, words) in self.productions(absent) {
            let (name, sign) = if nonterminal == previous { ("", '|') } else { (nonterminal, '=') };
            f.write_str(&wrapped(&format!("{name:width$} {sign} "), &words, width + 5))?;
            previous = nonterminal;
        }
        for terminal in terminals {
            let mut words = vec![terminal.words[0].to_owned()];
            words.extend(terminal.words[1..].iter().map(|word| format!("| {word}")));
            f.write_str(&wrapped(&format!("{:width$} = ", terminal.name()), &words, width + 1))?;
        }
        Ok(())
    }

    fn productions(&self, absent: &[&str]) -> Vec<Production> {
        let mut productions = Vec::new();
        for nonterminal in self.nonterminals {
            for form in nonterminal.forms.iter().filter(|form| !absent.contains(&form.name)) {
                productions.push((nonterminal.name, self.production(form)));
            }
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
