//! The grammar of Simple.

use slpc_ir::List;
use slpc_ir::ast::{Stmt, StmtId};

use super::parser::{Parsed, Parser};
use super::token::Kind::*;

// program = block
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    p.outermost_block(body)
}

// block = "{" {stm} "}"
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    p.in_braces(statement)
}

fn block(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let (start, stmts) = (p.token().span, p.scope(body)?);
    Ok(p.stmt(Stmt::Block(stmts), start))
}

// stm = type NAME "=" exp ";"  |  fun  |  "delete" NAME ";"  |  block
//     | "if" "(" exp ")" "then" block "else" block
//     | NAME "=" exp ";"  |  call ";"  |  "print" exp ";"
fn statement(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.token().span;
    let stmt = match p.ahead() {
        [OpenBrace, ..] => return block(p),
        [Int | Bool, Name, OpenParen] => {
            p.misplaced(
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
        [Name, OpenParen, Var]
            if p.fourth() == Name && p.after_parenthesis() == Some(Semicolon) =>
        {
            p.plain_statement()?
        }
        [Name, OpenParen, Int | Bool | Var] => Stmt::Function(p.function(None, body)?),
        [Name, OpenParen, CloseParen] if p.fourth() == OpenBrace => {
            Stmt::Function(p.function(None, body)?)
        }
        [Delete, ..] => {
            p.advance();
            let name = p.used_name()?;
            p.semicolon()?;
            Stmt::Delete(name)
        }
        [If, ..] => {
            let test = p.condition()?;
            let then = p.expect(Then).and_then(|_| block(p))?;
            if !p.eat_else() {
                return Err(p.fail(
                    p.unexpected("`else`")
                        .help("in simple, every `if` has one; it may be empty: `else { }`"),
                ));
            }
            Stmt::If(test, then, Some(block(p)?))
        }
        _ => p.plain_statement()?,
    };
    Ok(p.stmt(stmt, start))
}
