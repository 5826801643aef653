//! `check-returns`: typed → typed. Can control reach the end of this statement?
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
        all_return(&program, program.body, cx);
        for function in program.functions.values() {
            if !all_return(&program, function.body, cx) && function.result != TypeName::Void {
                let message =
                    format!("`{}` can end without returning a value", program.spell(function.name));
                let error =
                    Diagnostic::new(ErrorCode::MISSING_RETURN, message).at(function.name.span, "");
                cx.report(
                    error
                        .at(function.span.last_byte(), "some path gets here")
                        .help("end every path with `return`"),
                );
            }
        }
        program
    }
}

/// Whether every path through these statements meets a `return`.
fn all_return(ast: &Ast, body: List<Stmt>, cx: &mut Context<'_>) -> bool {
    let mut stmts = ast.stmts[body].iter();
    let Some(&last) = stmts.find(|&&stmt| returns(ast, stmt, cx)) else { return false };
    if let Some(&next) = stmts.next() {
        let warning = Diagnostic::new(ErrorCode::UNREACHABLE, "this statement can never run");
        cx.report(
            warning.at(ast.stmts.span(next), "").at(ast.stmts.span(last), "this always returns"),
        );
    }
    true
}

fn returns(ast: &Ast, stmt: StmtId, cx: &mut Context<'_>) -> bool {
    match ast.stmts[stmt] {
        Stmt::Return(_) => true,
        Stmt::Block(body) | Stmt::Group(body) => all_return(ast, body, cx),
        // Both branches are visited, for their warnings.
        Stmt::If(_, then, otherwise) => {
            returns(ast, then, cx) & otherwise.is_some_and(|branch| returns(ast, branch, cx))
        }
        _ => false,
    }
}
