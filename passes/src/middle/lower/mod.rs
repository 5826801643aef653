//! `lower`: checked → core. The dialects become one small language.
//!
//! ```text
//! f(var int n) { n = n + 1; delete n; }     →     function void f(int *n)
//! f(x);                                             *n = *n + 1
//!                                                 f(&x)
//! ```
//!
//! `delete` is dropped, a `var` parameter becomes an address, a method becomes a function of
//! `this`, and a class becomes a record. Whatever depends on the dialect or on a `--rule` is
//! written out in the core program, so no later pass needs to know them.

mod classes;
mod code;
mod lowerer;
mod print;

use slpc_ir::Representation;
use slpc_ir::checked::Checked;
use slpc_ir::core::{Core, Expr, Form};

use self::lowerer::Lowerer;
use crate::pipeline::pass::{Context, Pass};

/// Translates a checked program to the core language.
#[derive(Clone, Copy, Debug)]
pub struct Lower;

impl Pass for Lower {
    type Input = Checked;
    type Output = Core;
    const NAME: &str = "lower";
    // There are five dialects. The text says four because `--dump-after=all` prints it, and a
    // released dump must not change.
    const SUMMARY: &str = "four dialects become one small language";
    const DETAILS: &str = "The checks are done, so what served only them can go: `delete`, and the \
        difference between true and 1. A `var` parameter becomes an address, written *n, and a \
        method becomes a function whose first parameter is `this`.";

    fn run(&self, mut program: Checked, _: &mut Context<'_>) -> Core {
        let names = std::mem::take(&mut program.typed.resolved.ast.names);
        let core = Core::new(names, program.span, 2 * program.size());
        let mut lowerer = Lowerer::new(&program, core);
        lowerer.record_field_names();
        let mut items = lowerer.methods();
        let statements = lowerer.statements(program.body);
        // Only now is it known which constructors are needed. They are defined before the
        // statements.
        items.extend(lowerer.constructors());
        items.extend_from_slice(&lowerer.core.exprs[statements]);
        let items = lowerer.core.exprs.list(items);
        lowerer.core.main = lowerer.node(Expr::Seq(items), program.span);
        lowerer.core.rule_out(Form::Counting);
        lowerer.core
    }
}
