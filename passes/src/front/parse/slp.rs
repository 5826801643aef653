//! The grammar of SimpLanPlus.

use slpc_ir::ast::{Stmt, StmtId, VarKind};
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::parser::{Parsed, Parser};
use super::token::Kind::*;

// program = "{" {var | fun} {stm} "}"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    p.outermost_block(|p| declarations_then_statements(p, true))
}

// block = "{" {var} {stm} "}"
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    declarations_then_statements(p, false)
}

fn declarations_then_statements(p: &mut Parser<'_>, functions_allowed: bool) -> Parsed<List<Stmt>> {
    let mut statements_began = false;
    p.in_braces(|p| {
        if !matches!(p.token().kind, Int | Bool | Void) {
            return statement(p).inspect(|_| statements_began = true);
        }
        let (start, is_function) = (p.token().span, p.ahead()[2] == OpenParen);
        if is_function && !functions_allowed {
            p.misplaced("functions do not nest in slp", "declare it in the outermost block");
        } else if std::mem::take(&mut statements_began) {
            // One message is enough for a run of declarations.
            p.misplaced(
                "a declaration cannot follow a statement",
                "move it above the block's first statement",
            );
        }
        let declaration =
            if is_function { Stmt::Function(p.function(None, body)?) } else { variable(p)? };
        Ok(p.stmt(declaration, start))
    })
}

// var = type NAME ["=" exp] ";"
fn variable(p: &mut Parser<'_>) -> Parsed<Stmt> {
    let var = p.variable(VarKind::Local)?;
    let value = if p.eat(Assign) { Some(p.expr()?) } else { None };
    p.refuse_second_name(var)?;
    p.semicolon()?;
    Ok(Stmt::Var(var, value))
}

// stm = block  |  "return" [exp] ";"  |  "if" "(" exp ")" stm ["else" stm]
//     | NAME "=" exp ";"  |  call ";"  |  "print" exp ";"
fn statement(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.token().span;
    let stmt = match p.token().kind {
        OpenBrace => Stmt::Block(p.scope(body)?),
        Return => {
            p.advance();
            let value = if p.at(Semicolon) || p.at(CloseBrace) { None } else { Some(p.expr()?) };
            p.semicolon()?;
            Stmt::Return(value)
        }
        If => {
            let (test, then) = (p.condition()?, branch(p)?);
            Stmt::If(test, then, if p.eat_else() { Some(branch(p)?) } else { None })
        }
        Name if lacks_result_type(p) => {
            let error =
                Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "a function needs a result type");
            return Err(
                p.fail(error.at(start, "").help("write `void`, `int` or `bool` before its name"))
            );
        }
        _ => p.plain_statement()?,
    };
    Ok(p.stmt(stmt, start))
}

fn lacks_result_type(p: &Parser<'_>) -> bool {
    match p.ahead() {
        [Name, OpenParen, Int | Bool | Var] => p.after_parenthesis() != Some(Semicolon),
        [Name, OpenParen, CloseParen] => p.fourth() == OpenBrace,
        _ => false,
    }
}

fn branch(p: &mut Parser<'_>) -> Parsed<StmtId> {
    p.statement_start = p.token().span.start;
    p.deeper(|depths| &mut depths.statements, statement)
}
