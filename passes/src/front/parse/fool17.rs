//! The grammar of FOOL 2017.

use slpc_ir::List;
use slpc_ir::ast::{ExprId, Stmt};

use super::parser::Parser;
use super::recovery::Terminator;
use super::token::Kind::*;
use crate::kit::Parsed;

// program = [class {class} ";"] [let] exp ";"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    if p.at(Class) {
        classes(p)?;
    }
    let body = p.scope(|p| let_and_value(p, Stmt::Eval))?;
    p.semicolon()?;
    Ok(body)
}

// class {class} ";"
fn classes(p: &mut Parser<'_>) -> Parsed<()> {
    while p.at(Class) {
        p.recovering(Terminator::LineEnd, class);
        if p.ahead()[..2] == [Semicolon, Class] {
            let help = "in fool17, only the last class is followed by `;`";
            p.fail(p.unexpected("the next class").help(help));
            p.advance();
        }
    }
    p.semicolon()
}

// class = "class" NAME ["implements" NAME] ["(" [decl {"," decl}] ")"] ["{" {fun ";"} "}"]
fn class(p: &mut Parser<'_>) -> Parsed<()> {
    let class = p.class_header(Implements)?;
    if p.at(OpenParen) {
        p.fields_without_initialisers(class)?;
    }
    if p.at(OpenBrace) {
        p.methods(class, body)?;
    }
    p.end_class(class);
    Ok(())
}

// fun = type NAME "(" [decl {"," decl}] ")" [let] exp
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let_and_value(p, |value| Stmt::Return(Some(value)))
}

/// Parses `[let] exp`. `last_stmt` turns the expression into the body's last statement.
fn let_and_value(p: &mut Parser<'_>, last_stmt: fn(ExprId) -> Stmt) -> Parsed<List<Stmt>> {
    let mut stmts = if p.at(Let) { p.declarations(body, true)? } else { Vec::new() };
    let start = p.here();
    let value = p.expr()?;
    stmts.push(p.add_stmt(last_stmt(value), start));
    Ok(p.add_stmt_list(stmts))
}
