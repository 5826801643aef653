//! The grammar of the LCMC course's FOOL.

use slpc_ir::ast::{ExprId, Stmt, StmtId, VarKind};
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::parser::{Parsed, Parser};
use super::recovery::Ending;
use super::token::Kind::*;

// program = ["let" (class {class} {dec} | dec {dec}) "in"] exp ";"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    if p.at(Class) {
        return Err(
            p.fail(p.unexpected("`let`").help("in lcmc, classes stand between `let` and `in`"))
        );
    }
    let body = p.scope(|p| let_and_value(p, Stmt::Eval))?;
    p.semicolon().map(|()| body)
}

// fun = "fun" NAME ":" type "(" [params] ")" ["let" dec {dec} "in"] exp ";"
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let_and_value(p, |value| Stmt::Return(Some(value)))
}

fn let_and_value(p: &mut Parser<'_>, ending: fn(ExprId) -> Stmt) -> Parsed<List<Stmt>> {
    let mut stmts = Vec::new();
    if p.at(Let) {
        p.let_of(|p| class_or_declaration(p, &mut stmts))?;
    }
    let (start, value) = (p.token().span, p.expr()?);
    stmts.push(p.stmt(ending(value), start));
    Ok(p.stmts(stmts))
}

fn class_or_declaration(p: &mut Parser<'_>, stmts: &mut Vec<StmtId>) {
    if !p.at(Class) {
        return stmts.extend(p.recovering(Ending::Semicolon, declaration));
    }
    if p.depths.scopes > 1 || !stmts.is_empty() {
        p.misplaced(
            "the classes come before all other declarations",
            "move it up, to the other classes or just after the program's `let`",
        );
    }
    p.recovering(Ending::SemicolonOrBlock, class);
    if p.at(Semicolon) {
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "in lcmc, no `;` follows a class");
        p.fail(error.at(p.token().span, "remove this"));
        p.advance();
    }
}

// dec = "var" NAME ":" type "=" exp ";"  |  fun
fn declaration(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.token().span;
    let stmt = match p.token().kind {
        Fun => Stmt::Function(p.function(None, body)?),
        _ if p.eat(Var) => p.initialised_variable()?,
        _ => return Err(p.expected("`var` or `fun`")),
    };
    let stmt = p.stmt(stmt, start);
    p.semicolon().map(|()| stmt)
}

// class  = "class" NAME ["extends" NAME] "(" [params] ")" "{" {fun} "}"
// params = NAME ":" type {"," NAME ":" type}
fn class(p: &mut Parser<'_>) -> Parsed<()> {
    let class = p.class_head(Extends)?;
    if p.at(OpenBrace) {
        p.fail(p.unexpected("`(`").help("a class without fields has `()` before its `{`"));
    } else {
        p.ast.classes[class].fields =
            p.in_parentheses(|p| Ok((p.variable(VarKind::Field(class))?, None)))?;
    }
    p.methods(class, body)?;
    p.ast.classes[class].span = p.since(p.ast.classes[class].span);
    Ok(())
}
