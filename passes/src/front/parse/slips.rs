//! The slips that people often make, told from the tokens at which the grammar fails.

use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::parser::Parser;
use super::token::Kind::*;
use super::token::is_keyword;

impl Parser<'_> {
    /// A better message than "expected this, found that", if there is one.
    pub(super) fn slip(&self, wanted: &str) -> Option<Diagnostic> {
        if let Some(habit) = self.habit(wanted) {
            return Some(habit);
        }
        let (dialect, before, here) = (self.dialect(), self.previous.span, self.token().span);
        let error = |message: &str| Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message);
        let lacks = |code, what: &str| Diagnostic::new(code, format!("{dialect} has no {what}"));
        let no_increment = || lacks(ErrorCode::FOREIGN_OPERATOR, "operator `++`");
        let ends_expression = matches!(wanted, "`)`" | "`}`" | "`;`" | "`then`");
        Some(match (self.previous.kind, self.ahead()) {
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
            (Name, [Name | Number | True | False, after, _]) if wanted == "`=` or `(`" => {
                let word = self.slice(before);
                match self.keyword_near(word) {
                    Some(keyword) => error(&format!("`{word}` is not a keyword"))
                        .at(before, "")
                        .help(format!("did you mean `{keyword}`?")),
                    None if self.at(Name)
                        && matches!(after, Assign | Semicolon | OpenParen)
                        && !self.at_line_start()
                        && !self.has_objects() =>
                    {
                        lacks(ErrorCode::FOREIGN_CONSTRUCT, &format!("type `{word}`"))
                            .at(before, "")
                            .note("a variable is an `int` or a `bool`")
                    }
                    None => return None,
                }
            }
            _ => return None,
        })
    }

    /// What to do about a token that is not `wanted`, where that can be guessed.
    pub(super) fn advice(&self, wanted: &str) -> Option<&'static str> {
        Some(match (self.previous.kind, self.token().kind, wanted) {
            (_, Equal, "`=` or `(`" | "`=`") => "to assign, write `=`",
            (If, _, "`(`") => "put the condition in parentheses",
            (Else, If, "`{`") => "a branch is always a block: write `else { if … }`",
            (CloseBrace, Semicolon, "a statement") => "no `;` follows a `}`: remove it",
            (CloseParen, OpenBrace, "a statement" | "an expression") if self.has_objects() => {
                "in FOOL, a function's body has no braces around it"
            }
            (CloseParen, OpenBrace, "`;`") if self.dialect() == Dialect::Simple => {
                "to declare a function, give each parameter a type"
            }
            (
                _,
                Int | Bool | Void | Var | Fun,
                "`class` or `let`" | "a statement" | "an expression",
            ) if self.has_objects() => "declarations stand between `let` and `in`",
            (_, Int | Bool | Name, "`var` or `fun`" | "`fun`") => {
                "in lcmc, write `var x:int = 1;` and `fun f:int (n:int) n;`"
            }
            (Name, OpenParen | Assign | Comma | CloseParen, "`:`") => {
                "in lcmc, a name is declared with its type, as in `x:int`"
            }
            (Name, Assign | Comma | CloseParen, "a name") | (Comma, Name, "`int` or `bool`") => {
                "each name has a type of its own before it"
            }
            (_, Semicolon, "`}`") if self.ahead()[1] == CloseBrace && self.has_objects() => {
                "a branch is one expression, with no `;` after it: remove it"
            }
            _ => return None,
        })
    }

    /// The keyword that begins a statement and is one slip away from `word`.
    fn keyword_near(&self, word: &str) -> Option<&'static str> {
        ["bool", "delete", "else", "int", "print", "return", "void"].into_iter().find(|keyword| {
            word.len().abs_diff(keyword.len()) <= 1
                && is_keyword(keyword, self.dialect())
                && strsim::osa_distance(word, keyword) == 1
        })
    }
}
