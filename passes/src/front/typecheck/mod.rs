//! `typecheck`: resolved → typed. Each expression gets a type, and each `a.x` its member.
//!
//! ```text
//! print n:f + 1 < 3     →     print(((n:int + 1):int < 3):bool)
//! ```
//!
//! An expression that has an error gets no type, and an expression without a type is accepted
//! anywhere. So one mistake gives one message, not another for each expression around it.

mod checker;
mod expressions;
mod members;
mod narrowing;
mod statements;

use slpc_ir::resolved::Resolved;
use slpc_ir::typed::Typed;

use self::checker::Checker;
use crate::pipeline::pass::{Context, Pass};

/// Gives every expression its type.
#[derive(Clone, Copy, Debug)]
pub struct Typecheck;

impl Pass for Typecheck {
    type Input = Resolved;
    type Output = Typed;
    const NAME: &str = "typecheck";
    const SUMMARY: &str = "each expression gets a type, and each access its member";
    const DETAILS: &str = "Types flow up from names and literals, and each operator, call and \
        assignment checks those that it is given. The type of an expression now follows it after a \
        colon. Once a receiver has a class, the name after its dot can be looked up too.";

    fn run(&self, resolved: Resolved, cx: &mut Context<'_>) -> Typed {
        let mut checker = Checker::new(&resolved, cx);
        checker.typing.types.reserve(resolved.exprs.count());
        checker.program();
        if let Some(error) = checker.subtypes.budget_error() {
            checker.cx.report(error);
        }
        Typed { typing: checker.typing, resolved }
    }
}
