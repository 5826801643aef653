//! `warn-grouping`: hpc-tree → hpc-tree. `&&` and `||` share a level, which C programmers overlook.
//!
//! ```text
//! true || false && false     is (true || false) && false, and so false
//! ```

use slpc_ir::BinaryOp::{And, Or};
use slpc_ir::tree::Tree;
use slpc_ir::{Diagnostic, ErrorCode};
use slpc_passes::{Context, Pass};

use crate::syntax::Syntax;

/// Warns where `a || b && c` has no parentheses.
#[derive(Clone, Copy, Debug)]
pub struct WarnGrouping;

impl Pass for WarnGrouping {
    type Input = Tree<Syntax>;
    type Output = Tree<Syntax>;
    const NAME: &str = "warn-grouping";
    const SUMMARY: &str = "a || b && c, which groups otherwise than in C, gets a warning";
    const IS_OPTIONAL: bool = true;

    fn run(&self, tree: Tree<Syntax>, cx: &mut Context<'_>) -> Tree<Syntax> {
        let span = |id| tree.nodes.span(id);
        tree.walk(|id| {
            if let Syntax::Binary(And, left, right) = tree[id]
                && let Syntax::Binary(Or, first, _) = tree[left]
                && span(left).start == span(first).start
            {
                let message = "`&&` binds no tighter than `||`, unlike in C or Java";
                let warning = Diagnostic::new(ErrorCode::UNUSUAL_GROUPING, message)
                    .at(span(right), "")
                    .at(span(left), "all of this is the left operand of `&&`");
                cx.report(warning.help("write `(a || b) && c` or `a || (b && c)`"));
            }
        });
        tree
    }
}
