//! The error messages for keywords of other languages, such as `while`.
//!
//! The lexer takes such a word for a name, so the grammar fails only a few tokens later. Pointing
//! at the word helps more than "expected `;`" does.

use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::lexer::Lexer;
use super::operators::instead_of_not;
use super::parser::Parser;
use super::token::{Kind, is_keyword};

impl Parser<'_> {
    /// The error for the first foreign keyword in the current statement, up to the current token.
    /// What comes before the previous error is not searched again.
    pub(super) fn foreign_keyword(&self) -> Option<Diagnostic> {
        let start = self.statement_start.max(self.tokens.last_error_at().unwrap_or(0));
        let statement = self.text.get(start as usize..self.here().end as usize)?;
        for token in Lexer::silent(statement, self.dialect()) {
            let span = Span { start: start + token.span.start, end: start + token.span.end };
            if token.kind == Kind::Name
                && let Some(error) = foreign_keyword_error(self.slice(span), self.dialect())
            {
                return Some(error.at(span, ""));
            }
        }
        None
    }
}

fn foreign_keyword_error(word: &str, dialect: Dialect) -> Option<Diagnostic> {
    let lower = word.to_ascii_lowercase();
    let error = |message: String| Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message);
    let no_keyword = || error(format!("{dialect} has no `{word}`"));
    let no_operator = |instead| {
        let message = format!("{dialect} has no `{word}`");
        Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, message).help(instead)
    };
    Some(match lower.as_str() {
        _ if is_keyword(&lower, dialect) => {
            error(format!("keywords are lower case: write `{lower}`, not `{word}`"))
        }
        "while" | "for" | "do" => error(format!("{dialect} has no `{word}` loop"))
            .help("to repeat, write a function that calls itself"),
        "not" => no_operator(instead_of_not(dialect)),
        "and" | "or" if dialect == Dialect::Fool17 => no_operator("write an `if` expression"),
        "and" => no_operator("write `&&`"),
        "or" => no_operator("write `||`"),
        "then" => no_keyword().help("write `if (condition) statement`"),
        "return" if dialect == Dialect::Simple => {
            no_keyword().help("give a result through a `var` parameter")
        }
        "return" => no_keyword().help("a function's body is its result"),
        "void" if dialect == Dialect::Lcmc => return None,
        "void" => no_keyword().help("a function has no result type: write `f(int n) { … }`"),
        "extends" if dialect == Dialect::Fool17 => no_keyword().help(
            "write `implements`, and let objects pick their methods with `--rule dispatch=dynamic`",
        ),
        "implements" if is_keyword("extends", dialect) => no_keyword().help("write `extends`"),
        "public" | "private" | "protected" | "static" | "final" | "const" => {
            no_keyword().help("remove it")
        }
        "delete" | "class" | "let" | "new" | "var" => {
            no_keyword().note("it is a keyword of another dialect")
        }
        _ => return None,
    })
}
