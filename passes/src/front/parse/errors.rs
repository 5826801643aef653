//! Demands on the next token, the limits on depth, and the messages when they are not met.

use slpc_ir::ast::{Name, NameId};
use slpc_ir::limits::{SCOPE_DEPTH, TREE_DEPTH};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::lexer::Lexer;
use super::operators::instead_of_not;
use super::parser::{Depths, Failed, Parsed, Parser};
use super::token::{Kind, Token, is_keyword};
use crate::kit::errors::{scopes_too_deep, text_after_the_end, tree_too_deep};

impl Parser<'_> {
    pub(super) fn expect(&mut self, kind: Kind) -> Parsed<Token> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.expected(kind.describe())) }
    }

    /// A name that is being declared.
    pub(super) fn name(&mut self) -> Parsed<Name> {
        self.expect(Kind::Name).map(|token| self.name_of(token))
    }

    /// A name that is being used.
    pub(super) fn used_name(&mut self) -> Parsed<NameId> {
        self.name().map(|name| self.ast.uses.alloc(name))
    }

    /// The bracket that closes `open`.
    pub(super) fn close(&mut self, open: Token, kind: Kind) -> Parsed<()> {
        if self.eat(kind) {
            return Ok(());
        }
        if kind == Kind::CloseBrace {
            self.brace_wanted_at.get_or_insert(self.token().span.start);
        }
        let error = self.slip(kind.describe()).unwrap_or_else(|| {
            self.unexpected(kind.describe())
                .at(open.span, format!("to close this {}", open.kind.describe()))
        });
        Err(self.fail(error))
    }

    /// A `;`. Where one has plainly been forgotten, parsing goes on as if it were there.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        use Kind::*;
        if self.eat(Semicolon) {
            return Ok(());
        }
        let starts_next = matches!(
            self.ahead(),
            [
                Int | Bool
                    | Void
                    | Fun
                    | Var
                    | Print
                    | If
                    | Else
                    | Return
                    | Delete
                    | Let
                    | In
                    | Class
                    | CloseBrace
                    | End,
                ..
            ] | [Name, Assign | OpenParen, _]
        );
        if !(starts_next || self.at_line_start()) || self.foreign_word().is_some() {
            return Err(self.expected("`;`"));
        }
        let message = format!("expected `;` before {}", self.found());
        self.fail(
            Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message)
                .at(self.previous.span, "add `;` after this"),
        );
        Ok(())
    }

    pub(super) fn expect_end(&mut self) {
        if !self.at(Kind::End) {
            let error = text_after_the_end(self.token().span, self.previous.span);
            self.fail(match self.previous.kind {
                Kind::CloseBrace => error.help("look for a `}` too many, or a missing `{`"),
                Kind::Semicolon if self.at(Kind::Semicolon) => error.help("remove this `;`"),
                Kind::Semicolon if self.ast.rules.ends_in_value => {
                    let earlier = match self.dialect() {
                        Dialect::Lcmc => "var first:int = print(1);",
                        _ => "void first = print(1);",
                    };
                    error.note("a program has one expression, after its declarations").help(
                        format!("to do more, do it in a declaration: `let {earlier} in print(2);`"),
                    )
                }
                _ => error,
            });
        }
    }

    /// Reports that the current token is not `wanted`.
    #[cold]
    pub(super) fn expected(&mut self, wanted: &str) -> Failed {
        if wanted == Kind::OpenBrace.describe() || self.at(Kind::Else) {
            self.brace_wanted_at.get_or_insert(self.token().span.start);
        }
        self.fail(self.unexpected(wanted))
    }

    #[cold]
    pub(super) fn unexpected(&self, wanted: &str) -> Diagnostic {
        if let Some(slip) = self.slip(wanted) {
            return slip;
        }
        let token = self.token();
        let span = if token.kind == Kind::End { self.previous.span } else { token.span };
        let message = format!("expected {wanted}, found {}", self.found());
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(span, "");
        match self.advice(wanted) {
            Some(advice) => error.help(advice),
            _ if wanted == "a name" && is_keyword(self.slice(token.span), self.dialect()) => {
                error.note(format!("{} is a keyword of {}", self.found(), self.dialect()))
            }
            _ => error,
        }
    }

    /// Reports a syntax error at the current token, unless it only follows from another.
    #[cold]
    pub(super) fn fail(&mut self, error: Diagnostic) -> Failed {
        let here = self.token().span.start;
        let lexer_spoke = self.ahead()[..2].contains(&Kind::Error);
        if !lexer_spoke && !self.has_stopped() && self.quiet_until.is_none_or(|until| here > until)
        {
            self.report(self.foreign_word().unwrap_or(error));
        }
        self.quiet_until = Some(here);
        Failed
    }

    fn found(&self) -> String {
        match self.token() {
            Token { kind: Kind::Name | Kind::Number, span } => format!("`{}`", self.slice(span)),
            token => token.kind.describe().to_owned(),
        }
    }

    /// A word in the failing statement that is a name to the grammar, but a keyword to its writer.
    fn foreign_word(&self) -> Option<Diagnostic> {
        let start = self.statement_start.max(self.quiet_until.unwrap_or(0));
        let mut lexer = Lexer::new(
            self.text.get(start as usize..self.token().span.end as usize)?,
            self.dialect(),
        );
        let tokens =
            std::iter::repeat_with(|| lexer.next()).take_while(|token| token.kind != Kind::End);
        tokens.filter(|token| token.kind == Kind::Name).find_map(|token| {
            let span = Span { start: start + token.span.start, end: start + token.span.end };
            explain_word(self.slice(span), self.dialect()).map(|error| error.at(span, ""))
        })
    }

    /// Parses something that opens a scope.
    pub(super) fn scope<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depths.scopes == SCOPE_DEPTH {
            return Err(self.give_up(scopes_too_deep(self.token().span)));
        }
        self.deeper(|depths| &mut depths.scopes, parse)
    }

    /// Parses something that is one level deeper by the given measure.
    pub(super) fn deeper<T>(
        &mut self,
        measure: fn(&mut Depths) -> &mut usize,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if *measure(&mut self.depths) == TREE_DEPTH {
            return Err(self.too_deep());
        }
        *measure(&mut self.depths) += 1;
        let parsed = parse(self);
        *measure(&mut self.depths) -= 1;
        parsed
    }

    #[cold]
    pub(super) fn too_deep(&mut self) -> Failed {
        self.give_up(tree_too_deep(self.previous.span))
    }
}

fn explain_word(word: &str, dialect: Dialect) -> Option<Diagnostic> {
    let lower = word.to_ascii_lowercase();
    let foreign = |message: String| Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message);
    let lacks = || format!("{dialect} has no `{word}`");
    let operator = |instead| Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, lacks()).help(instead);
    Some(match lower.as_str() {
        _ if is_keyword(&lower, dialect) => {
            foreign(format!("keywords are lower case: write `{lower}`, not `{word}`"))
        }
        "while" | "for" | "do" => foreign(format!("{} loop", lacks()))
            .help("to repeat, write a function that calls itself"),
        "not" => operator(instead_of_not(dialect)),
        "and" | "or" if dialect == Dialect::Fool17 => operator("write an `if` expression"),
        "and" => operator("write `&&`"),
        "or" => operator("write `||`"),
        "then" => foreign(lacks()).help("write `if (condition) statement`"),
        "return" if dialect == Dialect::Simple => {
            foreign(lacks()).help("give a result through a `var` parameter")
        }
        "return" => foreign(lacks()).help("a function's body is its result"),
        "void" if dialect == Dialect::Lcmc => return None,
        "void" => foreign(lacks()).help("a function has no result type: write `f(int n) { … }`"),
        "extends" if dialect == Dialect::Fool17 => foreign(lacks()).help(
            "write `implements`, and let objects pick their methods with `--rule dispatch=dynamic`",
        ),
        "implements" if is_keyword("extends", dialect) => foreign(lacks()).help("write `extends`"),
        "public" | "private" | "protected" | "static" | "final" | "const" => {
            foreign(lacks()).help("remove it")
        }
        "delete" | "class" | "let" | "new" | "var" => {
            foreign(lacks()).note("it is a keyword of another dialect")
        }
        _ => return None,
    })
}
