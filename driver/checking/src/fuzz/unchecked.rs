//! Finds out whether a compiler has missed a type error only because of where it stands.
//!
//! A type checker that never visits a subclass's methods misses every error in them. That is one
//! bug, and it has nothing to do with the error that happened to be planted there. To tell, a gross
//! error is put in the same place. If the compiler misses that too, but catches it in a program of
//! its own, then the place is the cause.

use std::io;

use slpc_ir::Span;
use slpc_ir::ast::{Ast, Expr, ExprId, Function, Stmt};

use crate::text::{Edit, Outline, Place, edited, print_frame};
use crate::trial::{Fault, Harness, Reference, Symptom, TestProgram};

/// In each dialect, at least one of these is a type error.
const GROSS_ERRORS: [&str; 2] = ["(null + null)", "(true + true)"];

/// A sort of place that a type checker reaches by code of its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlaceKind {
    name: &'static str,
    pub(super) description: &'static str,
}

impl PlaceKind {
    /// The name of the construct "a type error in such a place".
    pub(super) fn construct(self) -> String {
        format!("unchecked-{}", self.name)
    }
}

/// The outermost place around a missed type error in which the compiler checks no types at all.
pub(super) fn unchecked_place(
    harness: &Harness<'_>,
    program: &TestProgram,
    fault: &Fault,
) -> io::Result<Option<PlaceKind>> {
    let reference = &harness.reference;
    let places = probes_of(reference, program);
    let Some(dialect) = reference.options().dialect.filter(|_| !places.is_empty()) else {
        return Ok(None);
    };
    let rejected = |text: String| reference.program(text).filter(|it| type_error(it).is_some());
    let alone = |error: &'static str| Some((error, rejected(print_frame(dialect).join(error))?));
    let Some((gross_error, control)) = GROSS_ERRORS.into_iter().find_map(alone) else {
        return Ok(None);
    };
    for (kind, place) in places {
        let text = edited(&program.text, [&Edit::replace(place, gross_error)]);
        let Some(probe) = rejected(text) else { continue };
        let probe_fault = harness.test_under(&fault.settings, &probe)?;
        if probe_fault.is_some_and(|fault| fault.symptom == Symptom::MissedError) {
            let catches_it_alone = harness.test_under(&fault.settings, &control)?.is_none();
            return Ok(catches_it_alone.then_some(kind));
        }
    }
    Ok(None)
}

/// Every sort of place that a program's type error is in.
pub(super) fn places_around_error(reference: &Reference, program: &TestProgram) -> Vec<PlaceKind> {
    let Some((error, ast)) = type_error(program).zip(reference.tree(&program.text)) else {
        return Vec::new();
    };
    let probes = probes(&Outline::new(&program.text, &ast), error);
    // An error in a signature is in no expression, and is found by other code than a body's.
    if probes.is_empty() {
        return Vec::new();
    }
    let functions = functions_around(&ast, error).map(|function| kind_of_function(&ast, function));
    functions.chain(probes.into_iter().map(|(kind, _)| kind)).collect()
}

fn probes_of(reference: &Reference, program: &TestProgram) -> Vec<(PlaceKind, Place)> {
    match type_error(program).zip(reference.tree(&program.text)) {
        Some((error, ast)) => probes(&Outline::new(&program.text, &ast), error),
        None => Vec::new(),
    }
}

/// Where the first error is, if it is a type error: one with a code in E03.
fn type_error(program: &TestProgram) -> Option<Span> {
    program.meaning.rejection().filter(|error| error.code.to_string().starts_with("E03"))?.span()
}

/// The expressions around an error, from the outermost inwards, each with the sort of its place.
fn probes(outline: &Outline<'_>, error: Span) -> Vec<(PlaceKind, Place)> {
    let ast = outline.ast;
    let function = functions_around(ast, error).min_by_key(|function| function.span.range().len());
    let around = outline.exprs_around(error);
    let Some(&outermost) = around.first() else { return Vec::new() };

    let initialises =
        |(_, stmt): (_, &Stmt)| matches!(*stmt, Stmt::Var(_, it) if it == Some(outermost));
    let outermost_kind = match function {
        Some(function) if function.class.is_some() => Some(kind_of_function(ast, function)),
        _ if ast.stmts.iter().any(initialises) => Some(kind("initialiser", "an initialiser")),
        function => function.map(|function| kind_of_function(ast, function)),
    };
    let mut probes = Vec::from_iter(outermost_kind.map(|kind| (kind, outline.expr(outermost))));
    // The innermost expression is the wrong value itself. Whether the one around it looks at its
    // operands is a part of the check that the error was planted for.
    for pair in around[..around.len().saturating_sub(1)].windows(2) {
        probes.push((kind_of_operand(ast, pair[0]), outline.expr(pair[1])));
    }
    probes
}

fn functions_around(ast: &Ast, span: Span) -> impl Iterator<Item = &Function> {
    ast.functions.values().filter(move |function| function.span.contains(span))
}

fn kind_of_function(ast: &Ast, function: &Function) -> PlaceKind {
    match function.class.map(|class| ast.classes[class].parent) {
        Some(Some(_)) => kind("subclass-method", "the methods of a subclass"),
        Some(None) => kind("method", "a method"),
        None => kind("function", "a function"),
    }
}

fn kind_of_operand(ast: &Ast, parent: ExprId) -> PlaceKind {
    match ast.exprs[parent] {
        Expr::Call(..) => kind("argument", "the arguments of a call"),
        Expr::MethodCall(..) => kind("method-argument", "the arguments of a method"),
        Expr::New(..) => kind("new-argument", "the arguments of `new`"),
        Expr::Print(_) => kind("print", "the operand of `print`"),
        Expr::If(..) => kind("if", "a part of an `if`"),
        Expr::Unary(..) => kind("prefix-operand", "the operand of a prefix operator"),
        Expr::Binary(op, ..) if op.is_arithmetic() => kind("arithmetic", "an arithmetic operand"),
        _ => kind("operand", "an operand of a comparison or of a logical operator"),
    }
}

fn kind(name: &'static str, description: &'static str) -> PlaceKind {
    PlaceKind { name, description }
}
