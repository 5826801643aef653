//! The grammar of FOOL 2018.

use slpc_ir::ast::{Expr, Stmt, StmtId, VarKind};
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::parser::{Parsed, Parser};
use super::recovery::Ending;
use super::token::Kind::*;

// program = (class | let stms) ";" {(class | let stms) ";"}
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let mut blocks = Vec::new();
    while !p.at(End) {
        let parsed = p.recovering(Ending::Semicolon, |p| {
            match p.token().kind {
                Class => class(p)?,
                Let => blocks.push(p.scope(let_block)?),
                _ => return Err(p.expected("`class` or `let`")),
            }
            p.semicolon()
        });
        // Only these two words can begin anything, so what lies before them is part of the error.
        while parsed.is_none() && !matches!(p.token().kind, Class | Let | End) {
            p.advance();
        }
    }
    Ok(p.stmts(blocks))
}

// class = "class" NAME ["extends" NAME] ["(" [var {"," var}] ")"] "{" {fun ";"} "}"
fn class(p: &mut Parser<'_>) -> Parsed<()> {
    let class = p.class_head(Extends)?;
    if p.at(OpenParen) {
        p.ast.classes[class].fields = p.in_parentheses(|p| {
            let field = p.variable(VarKind::Field(class))?;
            p.expect(Assign)?;
            Ok((field, Some(p.expr()?)))
        })?;
    }
    p.methods(class, body)?;
    p.ast.classes[class].span = p.since(p.ast.classes[class].span);
    Ok(())
}

// let stms
fn let_block(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let (start, mut stmts) = (p.token().span, p.declarations(body, true)?);
    stmts.extend(statements(p)?);
    let stmts = p.stmts(stmts);
    Ok(p.stmt(Stmt::Block(stmts), start))
}

// fun = type NAME "(" [decl {"," decl}] ")" ["let" var ";" {var ";"} "in"] (stms | [stms] "return" exp)
fn body(p: &mut Parser<'_>) -> Parsed<List<Stmt>> {
    let mut stmts = if p.at(Let) { p.declarations(body, false)? } else { Vec::new() };
    if !p.at(Return) {
        stmts.extend(statements(p)?);
    }
    let start = p.token().span;
    if p.eat(Return) {
        let value = p.expr()?;
        stmts.push(p.stmt(Stmt::Return(Some(value)), start));
    }
    Ok(p.stmts(stmts))
}

// stms = stm {stm}
fn statements(p: &mut Parser<'_>) -> Parsed<Vec<StmtId>> {
    // Two names in a row begin the next declaration: a `;` is missing.
    let at_statement = |p: &Parser<'_>| match p.ahead() {
        [Name, Name, Assign | OpenParen] => false,
        [first, ..] => matches!(first, Name | Print | If),
    };
    if !at_statement(p) {
        return Err(p.expected("a statement"));
    }
    let (first, mut stmts) = (p.token().span, Vec::new());
    while at_statement(p) {
        stmts.extend(p.recovering(Ending::Line, statement));
        if at_separator(p, first) {
            refuse_separator(p);
        }
    }
    Ok(stmts)
}

/// Whether a `;` stands between two statements of the list that began at `first`. If the next one
/// is further left, the `;` does end a function, and what is missing is `in`.
fn at_separator(p: &Parser<'_>, first: Span) -> bool {
    matches!(
        p.ahead(),
        [Semicolon, Print | If | Return, _] | [Semicolon, Name, Assign | Dot | OpenParen]
    ) && p.column(p.second_span()) >= p.column(first)
}

fn refuse_separator(p: &mut Parser<'_>) {
    let semicolon = p.advance().span;
    let error =
        Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "in fool18, no `;` follows a statement")
            .at(p.token().span, "")
            .at(semicolon, "remove this");
    p.fail(error.note("a `;` ends a whole function, class or `let`"));
}

// stm = NAME ["." NAME] "=" exp  |  NAME args  |  NAME "." NAME [args]  |  print
//     | "if" exp "then" "{" stms "}" ["else" "{" stms "}"]
fn statement(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let start = p.token().span;
    let stmt = if p.eat(If) {
        let test = p.expr()?;
        let then = p.expect(Then).and_then(|_| branch(p))?;
        Stmt::If(test, then, if p.eat_else() { Some(branch(p)?) } else { None })
    } else if p.at(Print) {
        Stmt::Eval(p.print_call()?)
    } else {
        let access = p.access()?;
        match p.ast.exprs[access] {
            Expr::Field(..) if !p.at(Assign) => Stmt::Eval(access),
            Expr::Name(_) | Expr::Field(..) => {
                Stmt::Assign(access, p.assignment_sign().and_then(|()| p.expr())?)
            }
            _ => Stmt::Eval(access),
        }
    };
    Ok(p.stmt(stmt, start))
}

// "{" stms "}"
fn branch(p: &mut Parser<'_>) -> Parsed<StmtId> {
    let open = p.expect(OpenBrace)?;
    let stmts = if p.at(Return) {
        Vec::new()
    } else {
        p.deeper(|depths| &mut depths.statements, statements)?
    };
    if p.at(Return) {
        let help =
            "in fool18, `return` only ends a function: write `return if … then { … } else { … }`";
        return Err(p.fail(p.unexpected("a statement").help(help)));
    }
    if p.ahead()[..2] == [Semicolon, CloseBrace] {
        refuse_separator(p);
    }
    p.close(open, CloseBrace)?;
    let stmts = p.stmts(stmts);
    Ok(p.stmt(Stmt::Group(stmts), open.span))
}
