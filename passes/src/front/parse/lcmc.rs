//! The grammar of the LCMC course's FOOL.

use slpc_ir::ast::{ExprId, Stmt, StmtId};
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::parser::Parser;
use super::recovery::Terminator;
use super::token::Kind::*;
use crate::kit::Parsed;
use crate::kit::depth::Nesting;

// program = ["let" (class {class} {dec} | dec {dec}) "in"] exp ";"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    if p.at(Class) {
        let help = "in lcmc, classes stand between `let` and `in`";
        return Err(p.fail(p.unexpected("`let`").help(help)));
    }
    let body = p.scope(|p| let_and_value(p, Stmt::Eval))?;
    p.semicolon()?;
    Ok(body)
}

// fun = "fun" NAME ":" type "(" [params] ")" ["let" dec {dec} "in"] exp ";"
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let_and_value(p, |value| Stmt::Return(Some(value)))
}

/// Parses `["let" … "in"] exp`. `last_stmt` turns the expression into the body's last statement.
fn let_and_value(p: &mut Parser<'_>, last_stmt: fn(ExprId) -> Stmt) -> Parsed<List<Stmt>> {
    let mut stmts = Vec::new();
    if p.at(Let) {
        p.let_in(|p| class_or_declaration(p, &mut stmts))?;
    }
    let start = p.here();
    let value = p.expr()?;
    stmts.push(p.add_stmt(last_stmt(value), start));
    Ok(p.add_stmt_list(stmts))
}

/// Parses one item of a `let`. `stmts` holds the declarations so far; a class is not one of them.
fn class_or_declaration(p: &mut Parser<'_>, stmts: &mut Vec<StmtId>) {
    if !p.at(Class) {
        stmts.extend(p.recovering(Terminator::Semicolon, declaration));
        return;
    }
    let is_in_function = p.tokens.depth(Nesting::Scope) > 1;
    if is_in_function || !stmts.is_empty() {
        p.report_misplaced(
            "the classes come before all other declarations",
            "move it up, to the other classes or just after the program's `let`",
        );
    }
    p.recovering(Terminator::SemicolonOrBlock, class);
    if p.at(Semicolon) {
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "in lcmc, no `;` follows a class");
        p.fail(error.at(p.here(), "remove this"));
        p.advance();
    }
}

// dec = "var" NAME ":" type "=" exp ";"  |  fun
fn declaration(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.here();
    let stmt = if p.at(Fun) {
        Stmt::Function(p.function(None, body)?)
    } else if p.eat(Var) {
        p.initialised_variable()?
    } else {
        return Err(p.expected("`var` or `fun`"));
    };
    let stmt = p.add_stmt(stmt, start);
    p.semicolon()?;
    Ok(stmt)
}

// class  = "class" NAME ["extends" NAME] "(" [params] ")" "{" {fun} "}"
// params = NAME ":" type {"," NAME ":" type}
fn class(p: &mut Parser<'_>) -> Parsed<()> {
    let class = p.class_header(Extends)?;
    if p.at(OpenBrace) {
        p.fail(p.unexpected("`(`").help("a class without fields has `()` before its `{`"));
    } else {
        p.fields_without_initialisers(class)?;
    }
    p.methods(class, body)?;
    p.end_class(class);
    Ok(())
}
