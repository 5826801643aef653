//! Fits nested lists to the grammar. Each rule stands as a comment above the function for it.
//!
//! A list that does not fit is reported, and something harmless takes its place in the tree, so that
//! the lists beside it are still looked at.

use rustc_hash::FxHashSet;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref, Terminal, template};
use slpc_ir::tree::Tree;
use slpc_ir::{Diagnostic, ErrorCode, Names, Span};
use slpc_passes::Context;

use super::errors::{self, expected, malformed};
use super::read::Datum::{self, List, Word};
use super::tokens::{is_keyword, is_name, is_number};
use crate::grammars::surface::{Binding, Definition, Exp, Param, Program, Type};
use crate::grammars::{Op, Surface};
use crate::meaning::operators::wrong_count;

type Parsed<T> = Result<T, Diagnostic>;

/// `program = {def} exp`
pub(super) fn program(data: &[Datum<'_>], cx: &mut Context<'_>) -> Tree<Surface> {
    let (Some(first), Some(last)) = (data.first(), data.last()) else {
        cx.report(Diagnostic::new(ErrorCode::EMPTY_PROGRAM, "the file holds no program"));
        return placeholder();
    };
    let declared = data.iter().filter_map(defined_name).collect();
    let mut parser = Parser { out: Builder::new(Names::default()), cx, declared };
    let (mut definitions, mut body) = (Vec::new(), None);
    for datum in data {
        match datum {
            List(items, span) if let [Word("define", _), parts @ ..] = &items[..] => {
                match (parser.definition(parts, *span), body) {
                    (Ok(definition), None) => definitions.push(definition),
                    (Ok(_), Some(body)) => {
                        parser.cx.report(after_the_end(datum, parser.out.span(body)))
                    }
                    (Err(error), _) => parser.cx.report(error),
                }
            }
            _ => {
                let errors = parser.cx.reported();
                let exp = parser.exp(datum);
                match body {
                    // What is no expression, such as a `require`, does not end the program.
                    _ if parser.cx.reported() > errors => {}
                    Some(body) => parser.cx.report(after_the_end(datum, parser.out.span(body))),
                    None => body = Some(exp),
                }
            }
        }
    }
    let Some(body) = body else {
        if parser.cx.reported() == 0 {
            let error = expected(
                "the expression whose value is printed",
                "the end of the file",
                last.span().last_byte(),
            );
            parser.cx.report(error.help("after the definitions, call one of them"));
        }
        return placeholder();
    };
    let program = parser.out.add_at(first.span().to(last.span()), Program { definitions, body });
    parser.out.finish(program)
}

/// A tree to give along with an error.
pub(super) fn placeholder() -> Tree<Surface> {
    let mut out = Builder::new(Names::default());
    let program = template!(out, Program { definitions: [], body: Exp::Int(0) });
    out.finish(program)
}

fn defined_name<'s>(datum: &Datum<'s>) -> Option<&'s str> {
    let List(items, _) = datum else { return None };
    let [Word("define", _), List(heading, _), ..] = &items[..] else { return None };
    if let Some(&Word(name, _)) = heading.first() { Some(name) } else { None }
}

fn after_the_end(datum: &Datum<'_>, body: Span) -> Diagnostic {
    Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "there is text after the end of the program")
        .at(datum.span(), "")
        .at(body.last_byte(), "the program's one expression ends here")
        .help("put the definitions first, and join several expressions with `(begin …)`")
}

struct Parser<'a, 'c, 's> {
    out: Builder<Surface>,
    cx: &'a mut Context<'c>,
    /// A program may declare a name such as `list`, which is then not taken for Racket's.
    declared: FxHashSet<&'s str>,
}

impl<'s> Parser<'_, '_, 's> {
    /// `def = (define (NAME {param}) : type exp)`
    fn definition(&mut self, parts: &[Datum<'s>], span: Span) -> Parsed<Ref<Definition>> {
        let [List(heading, heading_span), rest @ ..] = parts else {
            let error = malformed("define", "does not define a function", span);
            return Err(error.help("a variable is made by `(let ([name value]) body)`"));
        };
        let [name, params @ ..] = &heading[..] else {
            return Err(malformed("define", "has no name", *heading_span));
        };
        let (name, params) = (self.declaration(name)?, self.params(params)?);
        let (result, body) = self.result_and_body("define", rest, *heading_span)?;
        Ok(self.out.add_at(span, Definition { name, params, result, body }))
    }

    /// `param = [NAME : type]`
    fn params(&mut self, params: &[Datum<'s>]) -> Parsed<Vec<Ref<Param>>> {
        let mut parsed = Vec::new();
        for param in params {
            let items = if let List(items, _) = param { &items[..] } else { &[] };
            let [name, Word(":", _), ty] = items else {
                let message = "a parameter needs a name, a colon and a type";
                let error = Diagnostic::new(errors::MALFORMED_FORM, message).at(param.span(), "");
                return Err(
                    error.help("write `[x : Integer]`, with a space on each side of the colon")
                );
            };
            let (name, r#type) = (self.declaration(name)?, self.ty(ty)?);
            parsed.push(self.out.add_at(param.span(), Param { name, r#type }));
        }
        Ok(parsed)
    }

    /// `: type exp`, which comes after `params`.
    fn result_and_body(
        &mut self,
        keyword: &str,
        rest: &[Datum<'s>],
        params: Span,
    ) -> Parsed<(Ref<Type>, Ref<Exp>)> {
        let [Word(":", _), result, body @ ..] = rest else {
            return Err(malformed(
                keyword,
                "needs ` : ` and the type of its result after its parameters",
                params,
            ));
        };
        Ok((self.ty(result)?, self.body(keyword, body, result.span())?))
    }

    /// The one expression that ends a form. It comes after `previous`.
    fn body(&mut self, keyword: &str, body: &[Datum<'s>], previous: Span) -> Parsed<Ref<Exp>> {
        match body {
            [only] => Ok(self.exp(only)),
            [] => Err(malformed(keyword, "has no body", previous)),
            [_, second, ..] => {
                let error =
                    malformed(keyword, "has more than one expression in its body", second.span());
                Err(error.help("join them with `(begin …)`, or close the form sooner"))
            }
        }
    }

    /// `type = Integer | Boolean | Void | (Vector {type}) | ({type} -> type)`
    fn ty(&mut self, datum: &Datum<'s>) -> Parsed<Ref<Type>> {
        let ty = match *datum {
            Word("Integer", _) => Type::IntegerType,
            Word("Boolean", _) => Type::BooleanType,
            Word("Void", _) => Type::VoidType,
            Word(word, span) => {
                return Err(errors::unsupported(word, span)
                    .unwrap_or_else(|| errors::not_a_type(word, span)));
            }
            List(ref items, span) => match &items[..] {
                [Word("Vector", _), elements @ ..] => Type::VectorType(self.types(elements)?),
                [params @ .., Word("->", _), result] => {
                    Type::FunctionType(self.types(params)?, self.ty(result)?)
                }
                [Word(word, span), ..] if let Some(error) = errors::unsupported(word, *span) => {
                    return Err(error);
                }
                _ => return Err(expected("a type", "another list", span).note(errors::TYPES)),
            },
        };
        Ok(self.out.add_at(datum.span(), ty))
    }

    fn types(&mut self, data: &[Datum<'s>]) -> Parsed<Vec<Ref<Type>>> {
        data.iter().map(|datum| self.ty(datum)).collect()
    }

    fn exp(&mut self, datum: &Datum<'s>) -> Ref<Exp> {
        let parsed = match datum {
            Word(word, span) => self.word(word, *span),
            List(items, span) => self.list(items, *span),
        };
        let exp = parsed.unwrap_or_else(|error| {
            self.cx.report(error);
            Exp::Void
        });
        self.out.add_at(datum.span(), exp)
    }

    fn exps(&mut self, data: &[Datum<'s>]) -> Vec<Ref<Exp>> {
        let mut exps = Vec::with_capacity(data.len());
        for datum in data {
            exps.push(self.exp(datum));
        }
        exps
    }

    /// `exp = NUMBER | #t | #f | NAME`
    fn word(&mut self, word: &str, span: Span) -> Parsed<Exp> {
        match word {
            "#t" | "#f" => Ok(Exp::Bool(word == "#t")),
            _ if is_number(word) => {
                word.parse().map(Exp::Int).map_err(|_| errors::number_too_large(span))
            }
            _ if is_name(word) => Ok(Exp::Var(Name { symbol: self.out.names.intern(word), span })),
            _ => {
                let is_operator =
                    Op::from_text(word).is_some() || ["and", "or", "not"].contains(&word);
                Err(errors::not_an_expression(word, is_operator, span))
            }
        }
    }

    /// `exp = (OP {exp}) | (exp {exp})`, or a form that a keyword names.
    fn list(&mut self, items: &[Datum<'s>], span: Span) -> Parsed<Exp> {
        match items {
            [] => Err(expected("an expression", "an empty list", span)
                .help("for no value, write `(void)`")),
            [Word(word, _), operands @ ..] if let Some(op) = Op::from_text(word) => {
                Ok(Exp::Prim(op, self.exps(operands)))
            }
            [Word(word, at), parts @ ..] if is_keyword(word) => self.form(word, *at, parts, span),
            [Word(word, at), ..]
                if !self.declared.contains(word)
                    && let Some(error) = errors::unsupported(word, *at) =>
            {
                Err(error)
            }
            [function, arguments @ ..] => Ok(Exp::Apply(self.exp(function), self.exps(arguments))),
        }
    }

    /// ```text
    /// exp = (void) | (if exp exp exp) | (set! NAME exp) | (begin {exp} exp) | (while exp exp)
    ///     | (and exp exp) | (or exp exp) | (not exp) | (lambda: ({param}) : type exp) | let
    /// ```
    fn form(&mut self, keyword: &str, at: Span, parts: &[Datum<'s>], span: Span) -> Parsed<Exp> {
        Ok(match (keyword, parts) {
            ("void", []) => Exp::Void,
            ("if", [test, then, otherwise]) => {
                Exp::If(self.exp(test), self.exp(then), self.exp(otherwise))
            }
            ("set!", [name, value]) => Exp::Set(self.name(name)?, self.exp(value)),
            ("begin", [effects @ .., last]) => Exp::Begin(self.exps(effects), self.exp(last)),
            ("while", [test, body @ ..]) => {
                Exp::While(self.exp(test), self.body(keyword, body, test.span())?)
            }
            ("and", [left, right]) => Exp::And(self.exp(left), self.exp(right)),
            ("or", [left, right]) => Exp::Or(self.exp(left), self.exp(right)),
            ("not", [operand]) => Exp::Not(self.exp(operand)),
            ("let", [List(bindings, span), body @ ..]) => self.let_form(bindings, *span, body)?,
            ("lambda:", [List(params, span), rest @ ..]) => self.lambda(params, *span, rest)?,
            _ => return Err(misfit(keyword, at, parts, span)),
        })
    }

    fn lambda(&mut self, params: &[Datum<'s>], span: Span, rest: &[Datum<'s>]) -> Parsed<Exp> {
        let params = self.params(params)?;
        let (result, body) = self.result_and_body("lambda:", rest, span)?;
        Ok(Exp::Lambda(params, result, body))
    }

    /// `let = (let ([NAME exp]) exp)`
    fn let_form(&mut self, bindings: &[Datum<'s>], span: Span, body: &[Datum<'s>]) -> Parsed<Exp> {
        let binding = match bindings {
            [List(binding, span)] if let [name, value] = &binding[..] => {
                let (value, name) = (self.exp(value), self.declaration(name)?);
                self.out.add_at(*span, Binding { name, value })
            }
            [List(..), second @ List(..), ..] => {
                let error = malformed("let", "has more than one binding", second.span());
                return Err(error.help("write one `let` inside another"));
            }
            _ => {
                return Err(malformed(
                    "let",
                    "needs a name and a value, in two pairs of brackets",
                    span,
                ));
            }
        };
        Ok(Exp::Let(vec![binding], self.body("let", body, span)?))
    }

    fn declaration(&mut self, datum: &Datum<'s>) -> Parsed<Name> {
        if let Word(word, _) = datum {
            self.declared.insert(word);
        }
        self.name(datum)
    }

    fn name(&mut self, datum: &Datum<'s>) -> Parsed<Name> {
        match *datum {
            Word(word, span) if is_name(word) => {
                Ok(Name { symbol: self.out.names.intern(word), span })
            }
            Word(word, span) if is_keyword(word) => {
                Err(expected("a name", &format!("the keyword `{word}`"), span))
            }
            Word(word, span) => Err(expected("a name", &format!("`{word}`"), span)),
            List(_, span) => Err(expected("a name", "a list", span)),
        }
    }
}

/// The error for a list that starts with a keyword, at `at`, and does not go on as it must.
fn misfit(keyword: &str, at: Span, parts: &[Datum<'_>], span: Span) -> Diagnostic {
    match (keyword, parts) {
        ("and" | "or", _) => wrong_count(keyword, 2, parts.len(), span),
        ("not", _) => wrong_count(keyword, 1, parts.len(), span),
        ("define", _) => Diagnostic::new(
            ErrorCode::MISPLACED_DECLARATION,
            "a `define` must stand at the top level",
        )
        .at(at, "")
        .help("for a function inside another, bind a `lambda:` with `let`"),
        ("if", [_, _]) => malformed(keyword, "has no `else` branch", span)
            .help("a branch that does nothing is `(void)`"),
        ("if", [_, _, _, extra, ..]) | ("set!", [_, _, extra, ..]) | ("void", [extra, ..]) => {
            malformed(keyword, "has too many parts", extra.span())
        }
        ("let" | "lambda:", [other, ..]) => {
            malformed(keyword, "must go on with a list", other.span())
        }
        ("if" | "set!" | "begin" | "while" | "let" | "lambda:", _) => {
            malformed(keyword, "has too few parts", span)
        }
        _ => errors::not_an_expression(keyword, false, at),
    }
}
