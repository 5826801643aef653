//! `parse`: text → hpc-tree.
//!
//! ```text
//! int x = 3; x * 2 + 1;     →     (program (var int x 3) (+ (* x 2) 1))
//! ```
//!
//! Each grammar rule stands as a comment above the function that parses it.

mod declarations;
mod statements;

use slpc_ir::Source;
use slpc_ir::tree::Tree;
use slpc_passes::kit::{Lexicon, NAME, NUMBER, Parser};
use slpc_passes::{Context, Pass};

use crate::syntax::Syntax;

#[rustfmt::skip]
pub(crate) const LEXICON: Lexicon = Lexicon::new("hpclan", &[
    "int", "bool", "const", "true", "false", "if", "else", "while", "mapred", "upto",
    "+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">=", "&&", "||", "!",
    "=", ";", ",", ":", "(", ")", "[", "]", "{", "}",
])
.with_advice(&[
    ("print", "a program prints its final value, and nothing else"),
    ("return", "a function's result is its last expression, with no `;` after it"),
    ("void", "every function has a result; give one such as `0`"),
    ("for", "write a `while` loop, or `mapred (i upto n: a[i] = …)`"),
    ("then", "write `if (condition) { … }`"),
    ("and", "write `&&`"), ("or", "write `||`"), ("not", "write `!`"),
    ("&", "write `&&`"), ("|", "write `||`"),
    ("%", "for a remainder, write `a - (a / b) * b`"),
    ("+=", "write `x = x + …`"), ("-=", "write `x = x - …`"),
    ("*=", "write `x = x * …`"), ("/=", "write `x = x / …`"),
]);

/// Builds the syntax tree.
#[derive(Clone, Copy, Debug)]
pub struct Parse;

impl Pass for Parse {
    type Input = Source;
    type Output = Tree<Syntax>;
    const NAME: &str = "parse";
    const SUMMARY: &str = "text becomes a tree";
    const DETAILS: &str = "The lexer cuts the text into tokens, and the parser fits them to the \
        grammar. Each pair of parentheses below is one node: its kind first, and then its children.";

    fn run(&self, source: Source, cx: &mut Context<'_>) -> Tree<Syntax> {
        Parser::read(LEXICON, &source, cx, statements::program)
    }
}

/// Counts the sequences of tokens that none of the course's other languages has.
pub(crate) fn evidence(source: &Source) -> i32 {
    let kinds: Vec<_> = LEXICON.scan(source).take(10_000).map(|(kind, _)| kind).collect();
    let is_only_hpclan = |window: &&[&str]| {
        matches!(
            window,
            ["mapred", "(", ..]
                | [NAME, "upto", ..]
                | ["int" | "bool", "const", NAME, _]
                | ["int" | "bool", NAME, "[", NAME | NUMBER]
        )
    };
    // The others' programs begin with a brace or a keyword of their own, and have no loops.
    let begins_with_type = matches!(kinds[..], ["int" | "bool", ..]);
    let has_loop = kinds.contains(&"while");
    let count = kinds.windows(4).filter(is_only_hpclan).count() + usize::from(has_loop);
    if begins_with_type || kinds.contains(&"upto") { count as i32 } else { 0 }
}
