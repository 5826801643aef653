//! The grammar of FOOL 2018.

use slpc_ir::ast::{Expr, Stmt, StmtId, VarKind};
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::parser::Parser;
use super::recovery::Terminator;
use super::token::Kind::*;
use crate::kit::Parsed;
use crate::kit::depth::Nesting;

// program = (class | let stms) ";" {(class | let stms) ";"}
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let mut blocks = Vec::new();
    while !p.at(End) {
        let parsed = p.recovering(Terminator::Semicolon, |p| {
            match p.peek().kind {
                Class => class(p)?,
                Let => blocks.push(p.scope(let_block)?),
                _ => return Err(p.expected("`class` or `let`")),
            }
            p.semicolon()
        });
        // Only `class` and `let` can begin an item, so all before the next one is part of the
        // error.
        while parsed.is_none() && !matches!(p.peek().kind, Class | Let | End) {
            p.advance();
        }
    }
    Ok(p.add_stmt_list(blocks))
}

// class = "class" NAME ["extends" NAME] ["(" [var {"," var}] ")"] "{" {fun ";"} "}"
fn class(p: &mut Parser<'_>) -> Parsed<()> {
    let class = p.class_header(Extends)?;
    if p.at(OpenParen) {
        p.ast.classes[class].fields = p.in_parentheses(|p| {
            let field = p.variable(VarKind::Field(class))?;
            p.expect(Assign)?;
            Ok((field, Some(p.expr()?)))
        })?;
    }
    p.methods(class, body)?;
    p.end_class(class);
    Ok(())
}

// let stms
fn let_block(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.here();
    let mut stmts = p.declarations(body, true)?;
    stmts.extend(statements(p)?);
    let stmts = p.add_stmt_list(stmts);
    Ok(p.add_stmt(Stmt::Block(stmts), start))
}

// fun = type NAME "(" [decl {"," decl}] ")" ["let" var ";" {var ";"} "in"] (stms | [stms] "return" exp)
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let mut stmts = if p.at(Let) { p.declarations(body, false)? } else { Vec::new() };
    if !p.at(Return) {
        stmts.extend(statements(p)?);
    }
    let start = p.here();
    if p.eat(Return) {
        let value = p.expr()?;
        stmts.push(p.add_stmt(Stmt::Return(Some(value)), start));
    }
    Ok(p.add_stmt_list(stmts))
}

// stms = stm {stm}
fn statements(p: &mut Parser<'_>) -> Parsed<Vec<StmtId>> {
    if !at_statement(p) {
        return Err(p.expected("a statement"));
    }
    let first = p.here();
    let mut stmts = Vec::new();
    while at_statement(p) {
        stmts.extend(p.recovering(Terminator::LineEnd, statement));
        if at_separator(p, first) {
            reject_separator(p);
        }
    }
    Ok(stmts)
}

fn at_statement(p: &Parser<'_>) -> bool {
    match p.ahead() {
        // This is the next declaration, such as `int f(`, after a forgotten `;`.
        [Name, Name, Assign | OpenParen] => false,
        [first, ..] => matches!(first, Name | Print | If),
    }
}

/// Whether the current token is a `;` between two statements, as one would write in C.
///
/// `first` is the first statement of the list. If what follows the `;` is indented less than that,
/// the `;` rightly ends a function, and the real mistake is a missing `in`.
fn at_separator(p: &Parser<'_>, first: Span) -> bool {
    let statement_follows = matches!(
        p.ahead(),
        [Semicolon, Print | If | Return, _] | [Semicolon, Name, Assign | Dot | OpenParen]
    );
    statement_follows && p.column(p.next_span()) >= p.column(first)
}

/// Takes a `;` that follows a statement, and reports it.
fn reject_separator(p: &mut Parser<'_>) {
    let semicolon = p.advance().span;
    let message = "in fool18, no `;` follows a statement";
    let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message)
        .at(p.here(), "")
        .at(semicolon, "remove this");
    p.fail(error.note("a `;` ends a whole function, class or `let`"));
}

// stm = NAME ["." NAME] "=" exp  |  NAME args  |  NAME "." NAME [args]  |  print
//     | "if" exp "then" "{" stms "}" ["else" "{" stms "}"]
fn statement(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.here();
    let stmt = if p.eat(If) {
        let test = p.expr()?;
        p.expect(Then)?;
        let then = branch(p)?;
        let otherwise = if p.eat_else() { Some(branch(p)?) } else { None };
        Stmt::If(test, then, otherwise)
    } else if p.at(Print) {
        Stmt::Eval(p.print_call()?)
    } else {
        let access = p.access()?;
        match p.ast.exprs[access] {
            Expr::Field(..) if !p.at(Assign) => Stmt::Eval(access),
            Expr::Name(_) | Expr::Field(..) => {
                p.assignment_sign()?;
                Stmt::Assign(access, p.expr()?)
            }
            _ => Stmt::Eval(access),
        }
    };
    Ok(p.add_stmt(stmt, start))
}

// "{" stms "}"
fn branch(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let open = p.expect(OpenBrace)?;
    let stmts = if p.at(Return) { Vec::new() } else { p.nested(Nesting::Statement, statements)? };
    if p.at(Return) {
        let help =
            "in fool18, `return` only ends a function: write `return if … then { … } else { … }`";
        return Err(p.fail(p.unexpected("a statement").help(help)));
    }
    if p.ahead()[..2] == [Semicolon, CloseBrace] {
        reject_separator(p);
    }
    p.close(open, CloseBrace)?;
    let stmts = p.add_stmt_list(stmts);
    Ok(p.add_stmt(Stmt::Group(stmts), open.span))
}
