//! `branch-conditions`: core → core. A condition need not become 0 or 1 before it is tested.
//!
//! ```text
//! if not (n > 9)     →     branch n < 10
//! ```
//!
//! `asm` compiles a `branch` to jumps: each comparison leads straight to one side or the other.
//! The jump is taken when the condition is false. The WTM's jumps test `==` and `<=`, so it needs
//! just one for a condition with `!=`, `<` or `>`. This pass therefore also rewrites the conditions
//! of `if` and `while` into those forms where it can.

use slpc_ir::core::{Core, Expr, ExprId, Form};
use slpc_ir::{BinaryOp, UnaryOp};

use crate::pipeline::pass::{Context, Pass, When};

/// Turns each `if` into a branch on its comparisons.
#[derive(Clone, Copy, Debug)]
pub struct BranchConditions;

impl Pass for BranchConditions {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "branch-conditions";
    const SUMMARY: &str = "conditions are compiled to jumps, not to values";
    const DETAILS: &str = "The course's template for a comparison jumps in order to make a 0 or a 1, \
        and the `if` then tests that and jumps again. A branch jumps once. Where it saves a further \
        jump, the condition is reversed and the two sides change places.";
    const WHEN: When = When::Optimising;
    const ADDS: &[Form] = &[Form::Branch];

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if !core.may_have(Form::Branch) {
            return core;
        }
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::While(test, body) => {
                let test = simplified(core, test);
                core.derive(id, Expr::While(test, body))
            }
            Expr::If(test, then, otherwise) => {
                let branch = branch(core, test, then, otherwise);
                core.derive(id, branch)
            }
            _ => id,
        });
        core
    }
}

fn branch(core: &mut Core, test: ExprId, then: ExprId, otherwise: ExprId) -> Expr {
    let test = simplified(core, test);
    let needs_two_jumps =
        matches!(core.exprs[test], Expr::Binary(BinaryOp::Eq | BinaryOp::Le | BinaryOp::Ge, ..));
    // The opposite comparison needs only one. Without an `else`, swapping the sides would gain
    // nothing.
    if needs_two_jumps && core.exprs[otherwise] != Expr::Nothing {
        Expr::Branch(negated(core, test), otherwise, then)
    } else {
        Expr::Branch(test, then, otherwise)
    }
}

/// Moves a `not` into its comparison, and turns `n <= 9` into `n < 10` and `n >= 9` into `n > 8`.
fn simplified(core: &mut Core, test: ExprId) -> ExprId {
    let test = if let Expr::Unary(UnaryOp::Not, inner) = core.exprs[test] {
        negated(core, inner)
    } else {
        test
    };
    let Expr::Binary(op, left, right) = core.exprs[test] else { return test };
    let (strict, bound) = match (op, core.exprs[right]) {
        (BinaryOp::Le, Expr::Int(n)) if n < i32::MAX => (BinaryOp::Lt, n + 1),
        (BinaryOp::Ge, Expr::Int(n)) if n > i32::MIN => (BinaryOp::Gt, n - 1),
        _ => return test,
    };
    let bound = core.derive(right, Expr::Int(bound));
    core.derive(test, Expr::Binary(strict, left, bound))
}

fn negated(core: &mut Core, test: ExprId) -> ExprId {
    let negation = match core.exprs[test] {
        Expr::Binary(op, left, right) if let Some(opposite) = op.opposite() => {
            Expr::Binary(opposite, left, right)
        }
        _ => Expr::Unary(UnaryOp::Not, test),
    };
    core.derive(test, negation)
}
