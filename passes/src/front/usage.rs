//! Where each variable and function is first used.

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
    /// Reading uses a variable and calling uses a function. Assigning uses only a `var` parameter.
    pub(super) fn of(program: &Resolved) -> FirstUses {
        let mut uses = FirstUses::default();
        for body in program.bodies() {
            program.walk_stmts(&program.stmts[body], &mut |stmt| match program.stmts[stmt] {
                Stmt::Assign(target, value)
                    if program
                        .as_var(target)
                        .is_some_and(|var| program.vars[var].kind != VarKind::VarParam) =>
                {
                    uses.note(program, value);
                }
                stmt => stmt.exprs().for_each(|expr| uses.note(program, expr)),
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

    fn note(&mut self, program: &Resolved, root: ExprId) {
        program.walk_expr(root, &mut |expr| {
            let span = program.exprs.span(expr);
            let first = match program.exprs[expr] {
                Expr::Name(name) => self.vars.entry(program.var(name)).or_insert(span),
                Expr::Call(name, _) => self.functions.entry(program.function(name)).or_insert(span),
                _ => return,
            };
            *first = span.min(*first);
        });
    }
}
