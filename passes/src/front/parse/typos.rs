//! Error messages for common typos, such as `=<` for `<=`, or `pritn` for `print`.
//!
//! These functions run only once the grammar has failed. They guess the mistake from the previous
//! token, the next few tokens, and `wanted`: what the grammar expected, in the message's words.

use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::parser::Parser;
use super::token::Kind::*;
use super::token::is_keyword;

impl Parser<'_> {
    /// The error for a known typo at the current token, in place of "expected this, found that".
    pub(super) fn typo(&self, wanted: &str) -> Option<Diagnostic> {
        let dialect = self.dialect();
        let before = self.previous().span;
        let here = self.here();
        let error = |message: &str| Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message);
        let lacks = |code, what: &str| Diagnostic::new(code, format!("{dialect} has no {what}"));
        let no_increment = || lacks(ErrorCode::FOREIGN_OPERATOR, "operator `++`");
        let ends_expression = matches!(wanted, "`)`" | "`}`" | "`;`" | "`then`");
        Some(match (self.previous().kind, self.ahead()) {
            (Plus, [Plus, ..]) => no_increment().at(before.to(here), "").help("write `+ 1`"),
            (_, [Plus, Plus, _]) => no_increment().at(here, "").help("write `x = x + 1`"),
            (Number, [Dot, Number, _]) => lacks(ErrorCode::FOREIGN_CONSTRUCT, "fractions")
                .at(here, "")
                .note("the only numbers are of type `int`"),
            (_, [Assign, Less, _]) => error("`=<` is not an operator").at(here, "write `<=`"),
            (_, [Assign, Greater, _]) => error("`=>` is not an operator").at(here, "write `>=`"),
            (Name, [Assign, ..]) if ends_expression && self.ast.rules.ends_in_value => {
                lacks(ErrorCode::FOREIGN_CONSTRUCT, "assignment")
                    .at(here, "")
                    .help("to compare, write `==`; for a new value, declare a new variable")
            }
            (_, [Assign, ..]) if ends_expression => error("`=` cannot stand inside an expression")
                .at(here, "this assigns")
                .help("to compare, write `==`"),
            (_, [CloseParen, ..]) if wanted == "`;`" => {
                error("this `)` has no `(` to close").at(here, "")
            }
            (Name, [Name | Number | True | False, ..]) if wanted == "`=` or `(`" => {
                self.unknown_first_word()?
            }
            _ => return None,
        })
    }

    /// The error for a statement that begins with a name and goes on with an operand. The name may
    /// be a misspelt keyword, as in `pritn x;`, or another language's type, as in `float x;`.
    fn unknown_first_word(&self) -> Option<Diagnostic> {
        let span = self.previous().span;
        let word = self.slice(span);
        if let Some(keyword) = self.similar_keyword(word) {
            let message = format!("`{word}` is not a keyword");
            let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(span, "");
            return Some(error.help(format!("did you mean `{keyword}`?")));
        }
        let is_declaration = matches!(self.ahead(), [Name, Assign | Semicolon | OpenParen, _]);
        if is_declaration && !self.at_line_start() && !self.is_fool() {
            let message = format!("{} has no type `{word}`", self.dialect());
            let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message).at(span, "");
            return Some(error.note("a variable is an `int` or a `bool`"));
        }
        None
    }

    /// A line of help to add to "expected this, found that", where the cause can be guessed.
    pub(super) fn advice(&self, wanted: &str) -> Option<&'static str> {
        Some(match (self.previous().kind, self.peek().kind, wanted) {
            (_, Equal, "`=` or `(`" | "`=`") => "to assign, write `=`",
            (If, _, "`(`") => "put the condition in parentheses",
            (Else, If, "`{`") => "a branch is always a block: write `else { if … }`",
            (CloseBrace, Semicolon, "a statement") => "no `;` follows a `}`: remove it",
            (CloseParen, OpenBrace, "a statement" | "an expression") if self.is_fool() => {
                "in FOOL, a function's body has no braces around it"
            }
            (CloseParen, OpenBrace, "`;`") if self.dialect() == Dialect::Simple => {
                "to declare a function, give each parameter a type"
            }
            (
                _,
                Int | Bool | Void | Var | Fun,
                "`class` or `let`" | "a statement" | "an expression",
            ) if self.is_fool() => "declarations stand between `let` and `in`",
            (_, Int | Bool | Name, "`var` or `fun`" | "`fun`") => {
                "in lcmc, write `var x:int = 1;` and `fun f:int (n:int) n;`"
            }
            (Name, OpenParen | Assign | Comma | CloseParen, "`:`") => {
                "in lcmc, a name is declared with its type, as in `x:int`"
            }
            (Name, Assign | Comma | CloseParen, "a name") | (Comma, Name, "`int` or `bool`") => {
                "each name has a type of its own before it"
            }
            (_, Semicolon, "`}`") if self.ahead()[1] == CloseBrace && self.is_fool() => {
                "a branch is one expression, with no `;` after it: remove it"
            }
            _ => return None,
        })
    }

    /// The keyword that can begin a statement and differs from `word` by one edit.
    fn similar_keyword(&self, word: &str) -> Option<&'static str> {
        ["bool", "delete", "else", "int", "print", "return", "void"].into_iter().find(|keyword| {
            word.len().abs_diff(keyword.len()) <= 1
                && is_keyword(keyword, self.dialect())
                && strsim::osa_distance(word, keyword) == 1
        })
    }
}
