//! Error messages for the syntax of C, Java or another dialect, which say what to write instead.
//!
//! The grammar rules call the `reject_…` functions at the places where such syntax would stand.

use slpc_ir::ast::{ClassId, TypeName, VarId};
use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::parser::Parser;
use super::token::Kind::*;
use crate::kit::Parsed;

impl Parser<'_> {
    /// The error for foreign syntax at the current token, where the grammar expected `wanted`.
    pub(super) fn foreign_syntax(&self, wanted: &str) -> Option<Diagnostic> {
        let here = self.here();
        Some(match (self.previous().kind, self.ahead(), wanted) {
            // `f(var x)` in FOOL
            (OpenParen | Comma, [Var, Name, _], "an expression" | "a name") if self.is_fool() => {
                self.lacks("`var` parameters").at(here, "").help("remove `var`")
            }
            // The call `f(var x)`
            (OpenParen | Comma, [Var, Name, _], "an expression") => {
                foreign("`var` belongs to a parameter's declaration, not to the call")
                    .at(here, "")
                    .help("remove it here, and declare the parameter as in `var int n`")
            }
            // The call `f(int x)`
            (OpenParen | Comma, [Int | Bool, Name, _] | [Var, Int | Bool, _], "an expression") => {
                foreign("an argument is written without its type")
                    .at(here, "")
                    .help("pass only the name")
            }
            // `int *p`
            (Int | Bool, [Star, Name, _], "a name") => {
                let help = if self.is_fool() {
                    "remove each such `*`; numbers are copied, and objects are shared"
                } else {
                    "remove each such `*`; a `var` parameter changes its argument"
                };
                self.lacks("pointers").at(here, "").help(help)
            }
            // `int f(int, bool);`
            (Int | Bool, [Comma | CloseParen, ..], "a name")
                if self.kind_after_parenthesis() == Some(Semicolon) =>
            {
                self.no_prototypes()
            }
            _ => return None,
        })
    }

    /// Fails at the comma of `int a = 1, b = 2;`, where `first` is `a`.
    pub(super) fn reject_second_name(&mut self, first: VarId) -> Parsed<()> {
        if self.ahead()[..2] != [Comma, Name] {
            return Ok(());
        }
        let keyword_or_type = match (self.dialect(), self.ast.vars[first].ty) {
            (Dialect::Lcmc, _) => "var",
            (_, TypeName::Int) => "int",
            (_, TypeName::Bool) => "bool",
            (_, TypeName::Void) => "void",
            (_, TypeName::Class(class)) => self.ast.spell(self.ast.uses[class]),
        };
        let mut error = foreign("a declaration declares only one name")
            .at(self.here(), "")
            .help(format!("write `; {keyword_or_type}` in place of this `,`"));
        let second_has_value = matches!(self.ahead()[2], Assign | Colon);
        if !second_has_value && !self.ast.rules.tracks_initialisation {
            let note = format!("in {}, every variable starts with a value", self.dialect());
            error = error.note(note);
        }
        Err(self.fail(error))
    }

    /// Fails at a `;` just after a function's parameters, as in `int f(int n);`.
    pub(super) fn reject_missing_body(&mut self, class: Option<ClassId>) -> Parsed<()> {
        if !self.at(Semicolon) {
            return Ok(());
        }
        let error = if self.body_follows_semicolon() {
            let message = "no `;` stands between a function's parameters and its body";
            Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(self.here(), "remove this")
        } else if class.is_some() {
            self.lacks("abstract methods")
                .at(self.here(), "")
                .help("give the method a body, which subclasses may override")
        } else {
            self.no_prototypes()
        };
        Err(self.fail(error))
    }

    /// Whether a function's body seems to come after the current token, which is a `;`.
    fn body_follows_semicolon(&self) -> bool {
        let [_, second, third] = self.ahead();
        if !self.is_fool() {
            return second == OpenBrace;
        }
        // A body in FOOL has no braces, so it is anything but another declaration or their end.
        let begins_declaration =
            matches!((second, third), (Int | Bool | Void | Var | Fun, _) | (Name, Name));
        !begins_declaration && !matches!(second, In | CloseBrace | End)
    }

    fn no_prototypes(&self) -> Diagnostic {
        let error = self.lacks("prototypes").at(self.here(), "this function has no body");
        if self.ast.rules.forward_visibility {
            return error.help("remove it: a function is visible in its whole `let`");
        }
        let note = match self.dialect() {
            Dialect::Slp => "so two functions cannot call each other",
            _ => "two functions can call each other if one is declared inside the other",
        };
        error.help("remove it, and declare the function above its first call").note(note)
    }

    /// Fails at a field or a constructor between a class's braces, where Java would have them.
    pub(super) fn reject_other_members(&mut self, class: ClassId) -> Parsed<()> {
        let here = self.here();
        let class = self.ast.spell(self.ast.classes[class].name);
        let is_constructor = |name| [class, "constructor"].contains(&self.slice(name));
        let error = match self.ahead() {
            [Int | Bool | Name, Name, Semicolon | Assign | Comma] | [Var, ..] => misplaced_field(),
            [Name, Colon, _] if self.fourth_kind() != OpenParen => misplaced_field(),
            [Name, OpenParen, _] if is_constructor(here) => self.lacks("constructors"),
            [Fun, Name, OpenParen] if is_constructor(self.next_span()) => {
                self.lacks("constructors")
            }
            _ => return Ok(()),
        };
        let field = match self.dialect() {
            Dialect::Fool18 => "int x = 0",
            Dialect::Lcmc => "x:int",
            _ => "int x",
        };
        let note = if self.ast.rules.field_initialisers {
            format!("`new {class}()` gives each field the value of its initialiser")
        } else {
            format!("`new {class}(…)` takes the value of every field, in order")
        };
        let help = format!("remove it, and declare fields as in `class {class}({field}) {{ … }}`");
        Err(self.fail(error.at(here, "").note(note).help(help)))
    }

    /// Fails at `int x` in lcmc, where it must be `x:int`.
    pub(super) fn reject_type_first(&mut self) -> Parsed<()> {
        if !matches!(self.ahead(), [Int | Bool | Name, Name, _]) {
            return Ok(());
        }
        let ty = self.here();
        let name = self.next_span();
        let help = format!("write `{}:{}`", self.slice(name), self.slice(ty));
        let error = foreign("in lcmc, a type follows the name and a `:`");
        Err(self.fail(error.at(ty.to(name), "").help(help)))
    }

    /// Takes an `else`, if there is one.
    pub(super) fn eat_else(&mut self) -> bool {
        self.reject_semicolon_before_else();
        self.eat(Else)
    }

    /// Reports the `;` of `}; else`, and goes on as if it were not there.
    pub(super) fn reject_semicolon_before_else(&mut self) {
        if self.ahead()[..2] == [Semicolon, Else] {
            let error = Diagnostic::new(
                ErrorCode::UNEXPECTED_TOKEN,
                "a `;` cuts this `if` off from its `else`",
            );
            self.report(error.at(self.here(), "remove this"));
            self.advance();
        }
    }

    /// The error that the dialect has no such thing.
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
