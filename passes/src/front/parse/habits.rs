//! Habits from C, Java and other dialects, and what to write instead.

use slpc_ir::ast::{ClassId, TypeName, VarId};
use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::parser::{Parsed, Parser};
use super::token::Kind::*;

impl Parser<'_> {
    /// The habit that has put the current token where the grammar wants another.
    pub(super) fn habit(&self, wanted: &str) -> Option<Diagnostic> {
        let here = self.token().span;
        Some(match (self.previous.kind, self.ahead(), wanted) {
            (OpenParen | Comma, [Var, Name, _], "an expression" | "a name")
                if self.has_objects() =>
            {
                self.lacks("`var` parameters").at(here, "").help("remove `var`")
            }
            (OpenParen | Comma, [Var, Name, _], "an expression") => {
                foreign("`var` belongs to a parameter's declaration, not to the call")
                    .at(here, "")
                    .help("remove it here, and declare the parameter as in `var int n`")
            }
            (OpenParen | Comma, [Int | Bool, Name, _] | [Var, Int | Bool, _], "an expression") => {
                foreign("an argument is written without its type")
                    .at(here, "")
                    .help("pass only the name")
            }
            (Int | Bool, [Star, Name, _], "a name") => {
                self.lacks("pointers").at(here, "").help(match self.has_objects() {
                    true => "remove each such `*`; numbers are copied, and objects are shared",
                    false => "remove each such `*`; a `var` parameter changes its argument",
                })
            }
            (Int | Bool, [Comma | CloseParen, ..], "a name")
                if self.after_parenthesis() == Some(Semicolon) =>
            {
                self.no_prototypes()
            }
            _ => return None,
        })
    }

    /// `int a = 1, b = 2;`
    pub(super) fn refuse_second_name(&mut self, first: VarId) -> Parsed<()> {
        if self.ahead()[..2] != [Comma, Name] {
            return Ok(());
        }
        let next = match (self.dialect(), self.ast.vars[first].ty) {
            (Dialect::Lcmc, _) => "var",
            (_, TypeName::Int) => "int",
            (_, TypeName::Bool) => "bool",
            (_, TypeName::Void) => "void",
            (_, TypeName::Class(class)) => self.ast.spell(self.ast.uses[class]),
        };
        let error = foreign("a declaration declares only one name")
            .at(self.token().span, "")
            .help(format!("write `; {next}` in place of this `,`"));
        let lacks_value = self.ahead()[2] != Assign && self.ahead()[2] != Colon;
        Err(self.fail(match lacks_value && !self.ast.rules.tracks_initialisation {
            true => {
                error.note(format!("in {}, every variable starts with a value", self.dialect()))
            }
            false => error,
        }))
    }

    /// `int f(int n);`
    pub(super) fn refuse_missing_body(&mut self, class: Option<ClassId>) -> Parsed<()> {
        if !self.at(Semicolon) {
            return Ok(());
        }
        let body_follows = match (self.ahead(), self.has_objects()) {
            ([_, next, _], false) => next == OpenBrace,
            (
                [_, Int | Bool | Void | Var | Fun | In | CloseBrace | End, _] | [_, Name, Name],
                true,
            ) => false,
            _ => true,
        };
        let here = self.token().span;
        Err(self.fail(match class {
            _ if body_follows => Diagnostic::new(
                ErrorCode::UNEXPECTED_TOKEN,
                "no `;` stands between a function's parameters and its body",
            )
            .at(here, "remove this"),
            Some(_) => self
                .lacks("abstract methods")
                .at(here, "")
                .help("give the method a body, which subclasses may override"),
            None => self.no_prototypes(),
        }))
    }

    fn no_prototypes(&self) -> Diagnostic {
        let error = self.lacks("prototypes").at(self.token().span, "this function has no body");
        if self.ast.rules.forward_visibility {
            return error.help("remove it: a function is visible in its whole `let`");
        }
        error.help("remove it, and declare the function above its first call").note(
            match self.dialect() {
                Dialect::Slp => "so two functions cannot call each other",
                _ => "two functions can call each other if one is declared inside the other",
            },
        )
    }

    /// A field or a constructor between a class's braces.
    pub(super) fn refuse_other_members(&mut self, class: ClassId) -> Parsed<()> {
        let (here, dialect) = (self.token().span, self.dialect());
        let class = self.ast.spell(self.ast.classes[class].name);
        let is_constructor = |name| [class, "constructor"].contains(&self.slice(name));
        let error = match self.ahead() {
            [Int | Bool | Name, Name, Semicolon | Assign | Comma] | [Var, ..] => misplaced_field(),
            [Name, Colon, _] if self.fourth() != OpenParen => misplaced_field(),
            [Name, OpenParen, _] if is_constructor(here) => self.lacks("constructors"),
            [Fun, Name, OpenParen] if is_constructor(self.second_span()) => {
                self.lacks("constructors")
            }
            _ => return Ok(()),
        };
        let field = match dialect {
            Dialect::Fool18 => "int x = 0",
            Dialect::Lcmc => "x:int",
            _ => "int x",
        };
        let note = match self.ast.rules.field_initialisers {
            true => format!("`new {class}()` gives each field the value of its initialiser"),
            false => format!("`new {class}(…)` takes the value of every field, in order"),
        };
        let help = format!("remove it, and declare fields as in `class {class}({field}) {{ … }}`");
        Err(self.fail(error.at(here, "").note(note).help(help)))
    }

    /// Reports `in int y = 2;` or `in let`, and tells whether declarations go on.
    pub(super) fn refuse_declaration_after_in(&mut self) -> bool {
        let (keyword, here) = (self.previous.span, self.token().span);
        let help = match self.token().kind {
            Let => "remove this `in let`: one `let` takes any number of declarations",
            _ if self.at_declaration() => "move the declaration before this `in`",
            _ => return false,
        };
        let error =
            Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, "a declaration cannot follow `in`");
        self.report(error.at(here, "").at(keyword, "the declarations end here").help(help));
        self.eat(Let);
        true
    }

    /// `int x` in lcmc, which has `x:int`.
    pub(super) fn refuse_type_first(&mut self) -> Parsed<()> {
        if !matches!(self.ahead(), [Int | Bool | Name, Name, _]) {
            return Ok(());
        }
        let (ty, name) = (self.token().span, self.second_span());
        let help = format!("write `{}:{}`", self.slice(name), self.slice(ty));
        let error = foreign("in lcmc, a type follows the name and a `:`");
        Err(self.fail(error.at(ty.to(name), "").help(help)))
    }

    /// Takes an `else`, if there is one.
    pub(super) fn eat_else(&mut self) -> bool {
        self.refuse_semicolon_before_else();
        self.eat(Else)
    }

    /// Reports the `;` of `}; else`, and goes on as if it were not there.
    pub(super) fn refuse_semicolon_before_else(&mut self) {
        if self.ahead()[..2] == [Semicolon, Else] {
            let error = Diagnostic::new(
                ErrorCode::UNEXPECTED_TOKEN,
                "a `;` cuts this `if` off from its `else`",
            );
            self.report(error.at(self.token().span, "remove this"));
            self.advance();
        }
    }

    fn lacks(&self, what: &str) -> Diagnostic {
        foreign(&format!("{} has no {what}", self.dialect()))
    }
}

fn foreign(message: &str) -> Diagnostic {
    Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message)
}

fn misplaced_field() -> Diagnostic {
    Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, "only methods stand between a class's braces")
}
