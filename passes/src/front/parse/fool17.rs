//! The grammar of FOOL 2017.

use slpc_ir::List;
use slpc_ir::ast::{ExprId, Stmt, VarKind};

use super::parser::{Parsed, Parser};
use super::recovery::Ending;
use super::token::Kind::*;

// program = [class {class} ";"] [let] exp ";"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    if p.at(Class) {
        classes(p)?;
    }
    let body = p.scope(|p| let_and_value(p, Stmt::Eval))?;
    p.semicolon().map(|()| body)
}

fn classes(p: &mut Parser<'_>) -> Parsed<()> {
    while p.at(Class) {
        p.recovering(Ending::Line, class);
        if p.ahead()[..2] == [Semicolon, Class] {
            p.fail(
                p.unexpected("the next class")
                    .help("in fool17, only the last class is followed by `;`"),
            );
            p.advance();
        }
    }
    p.semicolon()
}

// class = "class" NAME ["implements" NAME] ["(" [decl {"," decl}] ")"] ["{" {fun ";"} "}"]
fn class(p: &mut Parser<'_>) -> Parsed<()> {
    let class = p.class_head(Implements)?;
    if p.at(OpenParen) {
        p.ast.classes[class].fields =
            p.in_parentheses(|p| Ok((p.variable(VarKind::Field(class))?, None)))?;
    }
    if p.at(OpenBrace) {
        p.methods(class, body)?;
    }
    p.ast.classes[class].span = p.since(p.ast.classes[class].span);
    Ok(())
}

// fun = type NAME "(" [decl {"," decl}] ")" [let] exp
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let_and_value(p, |value| Stmt::Return(Some(value)))
}

fn let_and_value(p: &mut Parser<'_>, ending: fn(ExprId) -> Stmt) -> Parsed<List<Stmt>> {
    let mut stmts = if p.at(Let) { p.declarations(body, true)? } else { Vec::new() };
    let (start, value) = (p.token().span, p.expr()?);
    stmts.push(p.stmt(ending(value), start));
    Ok(p.stmts(stmts))
}
