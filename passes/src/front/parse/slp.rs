//! The grammar of SimpLanPlus.

use slpc_ir::ast::{Stmt, StmtId, VarKind};
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::parser::Parser;
use super::token::Kind::*;
use crate::kit::Parsed;
use crate::kit::depth::Nesting;

// program = "{" {var | fun} {stm} "}"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    p.outermost_block(|p| declarations_then_statements(p, true))
}

// block = "{" {var} {stm} "}"
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    declarations_then_statements(p, false)
}

fn declarations_then_statements(p: &mut Parser<'_>, functions_allowed: bool) -> Parsed<List<Stmt>> {
    let mut follows_statement = false;
    p.in_braces(|p| {
        if !matches!(p.peek().kind, Int | Bool | Void) {
            let statement = statement(p)?;
            follows_statement = true;
            return Ok(statement);
        }
        let start = p.here();
        let is_function = p.ahead()[2] == OpenParen;
        if is_function && !functions_allowed {
            p.report_misplaced("functions do not nest in slp", "declare it in the outermost block");
        } else if follows_statement {
            p.report_misplaced(
                "a declaration cannot follow a statement",
                "move it above the block's first statement",
            );
            // One message is enough for several declarations in a row.
            follows_statement = false;
        }
        let declaration =
            if is_function { Stmt::Function(p.function(None, body)?) } else { variable(p)? };
        Ok(p.add_stmt(declaration, start))
    })
}

// var = type NAME ["=" exp] ";"
fn variable(p: &mut Parser<'_>) -> Parsed<Stmt> {
    let var = p.variable(VarKind::Local)?;
    let value = if p.eat(Assign) { Some(p.expr()?) } else { None };
    p.reject_second_name(var)?;
    p.semicolon()?;
    Ok(Stmt::Var(var, value))
}

// stm = block  |  "return" [exp] ";"  |  "if" "(" exp ")" stm ["else" stm]
//     | NAME "=" exp ";"  |  call ";"  |  "print" exp ";"
fn statement(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.here();
    let stmt = match p.peek().kind {
        OpenBrace => Stmt::Block(p.scope(body)?),
        Return => {
            p.advance();
            let value = if p.at(Semicolon) || p.at(CloseBrace) { None } else { Some(p.expr()?) };
            p.semicolon()?;
            Stmt::Return(value)
        }
        If => {
            let test = p.if_condition()?;
            let then = branch(p)?;
            // A dangling `else` goes to the innermost `if`, because that one sees it first.
            let otherwise = if p.eat_else() { Some(branch(p)?) } else { None };
            Stmt::If(test, then, otherwise)
        }
        Name if lacks_result_type(p) => {
            let message = "a function needs a result type";
            let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message)
                .at(start, "")
                .help("write `void`, `int` or `bool` before its name");
            return Err(p.fail(error));
        }
        _ => p.assignment_call_or_print()?,
    };
    Ok(p.add_stmt(stmt, start))
}

/// Whether the next tokens declare a function as Simple does, as in `f(int n) { … }`.
fn lacks_result_type(p: &Parser<'_>) -> bool {
    match p.ahead() {
        [Name, OpenParen, Int | Bool | Var] => p.kind_after_parenthesis() != Some(Semicolon),
        [Name, OpenParen, CloseParen] => p.fourth_kind() == OpenBrace,
        _ => false,
    }
}

/// A branch of an `if`. It needs no braces, so it counts towards the depth limit by itself.
fn branch(p: &mut Parser<'_>) -> Parsed<StmtId> {
    p.statement_start = p.here().start;
    p.nested(Nesting::Statement, statement)
}
