//! The grammar of Simple.

use slpc_ir::List;
use slpc_ir::ast::{Stmt, StmtId};

use super::parser::Parser;
use super::token::Kind::*;
use crate::kit::Parsed;

// program = block
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    p.outermost_block(body)
}

// block = "{" {stm} "}"
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    p.in_braces(statement)
}

fn block(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.here();
    let stmts = p.scope(body)?;
    Ok(p.add_stmt(Stmt::Block(stmts), start))
}

// stm = type NAME "=" exp ";"  |  fun  |  "delete" NAME ";"  |  block
//     | "if" "(" exp ")" "then" block "else" block
//     | NAME "=" exp ";"  |  call ";"  |  "print" exp ";"
fn statement(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.here();
    let stmt = match p.ahead() {
        [OpenBrace, ..] => return block(p),
        [Int | Bool, Name, OpenParen] => {
            p.report_misplaced(
                "in simple, a function has no result type",
                "remove it, and give a result through a `var` parameter",
            );
            p.advance();
            Stmt::Function(p.function(None, body)?)
        }
        [Int | Bool, ..] => {
            let declaration = p.initialised_variable()?;
            p.semicolon()?;
            declaration
        }
        // A call and a function's declaration both begin with a name and `(`. This one is the
        // mistaken call `f(var x);`, which gets its error where the argument is parsed.
        [Name, OpenParen, Var]
            if p.fourth_kind() == Name && p.kind_after_parenthesis() == Some(Semicolon) =>
        {
            p.assignment_call_or_print()?
        }
        [Name, OpenParen, Int | Bool | Var] => Stmt::Function(p.function(None, body)?),
        [Name, OpenParen, CloseParen] if p.fourth_kind() == OpenBrace => {
            Stmt::Function(p.function(None, body)?)
        }
        [Delete, ..] => {
            p.advance();
            let name = p.used_name()?;
            p.semicolon()?;
            Stmt::Delete(name)
        }
        [If, ..] => {
            let test = p.if_condition()?;
            p.expect(Then)?;
            let then = block(p)?;
            if !p.eat_else() {
                let help = "in simple, every `if` has one; it may be empty: `else { }`";
                return Err(p.fail(p.unexpected("`else`").help(help)));
            }
            Stmt::If(test, then, Some(block(p)?))
        }
        _ => p.assignment_call_or_print()?,
    };
    Ok(p.add_stmt(stmt, start))
}
