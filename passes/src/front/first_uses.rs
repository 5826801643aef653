//! Finds where each variable and function is first used, for `warn-unused` and for the dump after
//! `effects`.

use la_arena::ArenaMap;
use slpc_ir::Span;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, VarId, VarKind};
use slpc_ir::resolved::{Binding, Resolved};

#[derive(Default)]
pub(super) struct FirstUses {
    vars: ArenaMap<VarId, Span>,
    functions: ArenaMap<FunId, Span>,
}

impl FirstUses {
    /// A variable is used where it is read, and a function where it is called. An assignment does
    /// not use its target, unless that is a `var` parameter, whose new value the caller sees.
    pub(super) fn of(program: &Resolved) -> FirstUses {
        let mut uses = FirstUses::default();
        for body in program.bodies() {
            program.walk_stmts(&program.stmts[body], &mut |id| {
                let stmt = program.stmts[id];
                if let Stmt::Assign(target, value) = stmt
                    && let Some(var) = program.as_var(target)
                    && program.vars[var].kind != VarKind::VarParam
                {
                    uses.record_uses_in(program, value);
                } else {
                    stmt.exprs().for_each(|expr| uses.record_uses_in(program, expr));
                }
            });
        }
        uses
    }

    pub(super) fn get(&self, binding: Binding) -> Option<Span> {
        match binding {
            Binding::Var(var) => self.vars.get(var).copied(),
            Binding::Function(function) => self.functions.get(function).copied(),
            Binding::Class(_) => None,
        }
    }

    fn record_uses_in(&mut self, program: &Resolved, root: ExprId) {
        program.walk_expr(root, &mut |expr| {
            let span = program.exprs.span(expr);
            let first = match program.exprs[expr] {
                Expr::Name(name) => self.vars.entry(program.var(name)).or_insert(span),
                Expr::Call(name, _) => self.functions.entry(program.function(name)).or_insert(span),
                _ => return,
            };
            // The walk does not follow the order of the text, so an earlier use may come later.
            *first = span.min(*first);
        });
    }
}
