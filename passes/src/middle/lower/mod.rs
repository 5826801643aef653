//! `lower`: checked → core. The dialects become one small language.
//!
//! ```text
//! f(var int n) { n = n + 1; delete n; }     →     function void f(int *n)
//! f(x);                                             *n = *n + 1
//!                                                 f(&x)
//! ```
//!
//! `delete` goes, a `var` parameter becomes an address, a method becomes a function of `this`, and
//! a class becomes a record. What the rules decide is written out, so later passes need not ask.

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
    // `--dump-after=all` prints this, and released dumps never change. There are five.
    const SUMMARY: &str = "four dialects become one small language";
    const DETAILS: &str = "The checks are done, so what served only them can go: `delete`, and the \
        difference between true and 1. A `var` parameter becomes an address, written *n, and a \
        method becomes a function whose first parameter is `this`.";

    fn run(&self, mut program: Checked, _: &mut Context<'_>) -> Core {
        let names = std::mem::take(&mut program.typed.resolved.ast.names);
        let mut lowerer =
            Lowerer::new(&program, Core::new(names, program.span, 2 * program.size()));
        lowerer.name_fields();
        let mut items = lowerer.methods();
        let statements = lowerer.statements(program.body);
        items.extend(lowerer.constructors());
        items.extend_from_slice(&lowerer.core.exprs[statements]);
        let items = lowerer.core.exprs.list(items);
        lowerer.core.main = lowerer.node(Expr::Seq(items), program.span);
        lowerer.core.rule_out(Form::Counting);
        lowerer.core
    }
}
