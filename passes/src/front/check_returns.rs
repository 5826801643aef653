//! `check-returns`: typed → typed. A function with a result must return one on every path.
//!
//! ```text
//! int f(int n) { if (n == 0) return 1; }      error: no result when n is not 0
//! return; print 1;                            warning: the print never runs
//! ```

use slpc_ir::ast::{Ast, Stmt, StmtId, TypeName};
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, ErrorCode, List};

use crate::pipeline::pass::{Context, Pass};

/// Checks that functions return their results, and warns of statements that cannot run.
#[derive(Clone, Copy, Debug)]
pub struct CheckReturns;

impl Pass for CheckReturns {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "check-returns";
    const SUMMARY: &str = "every path through a function returns its result";
    const DETAILS: &str = "A statement either lets control go on to the next, or always returns. \
        A function with a result must not reach its end, and whatever follows a statement that \
        always returns can never run.";

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        // The main program need not return. It is visited only for its warnings.
        list_always_returns(&program, program.body, cx);
        for function in program.functions.values() {
            let always_returns = list_always_returns(&program, function.body, cx);
            if !always_returns && function.result != TypeName::Void {
                let name = program.spell(function.name);
                let message = format!("`{name}` can end without returning a value");
                let error = Diagnostic::new(ErrorCode::MISSING_RETURN, message)
                    .at(function.name.span, "")
                    .at(function.span.last_byte(), "some path gets here")
                    .help("end every path with `return`");
                cx.report(error);
            }
        }
        program
    }
}

/// Whether every path through these statements meets a `return`. Warns of the first statement that
/// follows one which always returns.
fn list_always_returns(ast: &Ast, body: List<Stmt>, cx: &mut Context<'_>) -> bool {
    let stmts = &ast.stmts[body];
    let Some(last) = stmts.iter().position(|&stmt| always_returns(ast, stmt, cx)) else {
        return false;
    };
    if let Some(&unreachable) = stmts.get(last + 1) {
        let warning = Diagnostic::new(ErrorCode::UNREACHABLE, "this statement can never run")
            .at(ast.stmts.span(unreachable), "")
            .at(ast.stmts.span(stmts[last]), "this always returns");
        cx.report(warning);
    }
    true
}

fn always_returns(ast: &Ast, stmt: StmtId, cx: &mut Context<'_>) -> bool {
    match ast.stmts[stmt] {
        Stmt::Return(_) => true,
        Stmt::Block(body) | Stmt::Group(body) => list_always_returns(ast, body, cx),
        Stmt::If(_, then, otherwise) => {
            // Both branches are visited in any case, since either may have warnings.
            let then_returns = always_returns(ast, then, cx);
            let else_returns = otherwise.is_some_and(|branch| always_returns(ast, branch, cx));
            then_returns && else_returns
        }
        _ => false,
    }
}
