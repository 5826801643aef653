//! Tells `inline-calls` whether a copy of a function would still see its outer variables at a call.
//!
//! ```text
//! print(f())              a copy of f here would read x before its declaration
//! int x = 1
//! function int f() …x…
//! ```
//!
//! A caller is inside every scope that the callee is in, so only the order can be wrong. The
//! variables are therefore numbered from 1 in the order of the text, and a *position* in the
//! program is the number of the last variable declared before it.

use la_arena::ArenaMap;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, VarId};

#[derive(Default)]
pub(super) struct DeclarationOrder {
    /// The number of each variable.
    vars: ArenaMap<VarId, u32>,
    /// The position of each function's definition.
    functions: ArenaMap<FunId, u32>,
    /// How many variables have been numbered.
    count: u32,
}

impl DeclarationOrder {
    pub(super) fn of(core: &Core) -> DeclarationOrder {
        let mut order = DeclarationOrder::default();
        order.number(core, core.main);
        order
    }

    /// Only statements are visited. A variable inside an operand cannot be another function's
    /// outer variable, because no function is defined there.
    fn number(&mut self, core: &Core, id: ExprId) {
        match core.exprs[id] {
            Expr::Let(var, _) => {
                self.count += 1;
                self.vars.insert(var, self.count);
            }
            Expr::Define(function) => {
                self.functions.insert(function, self.count);
                self.number(core, core.functions[function].body);
            }
            Expr::Seq(_) | Expr::Block(_) | Expr::If(..) | Expr::Branch(..) | Expr::While(..) => {
                core.children(id).for_each(|child| self.number(core, child))
            }
            _ => {}
        }
    }

    /// The position at which a function begins, or the main program for `None`.
    pub(super) fn start_of(&self, function: Option<FunId>) -> u32 {
        function.and_then(|function| self.functions.get(function)).copied().unwrap_or(0)
    }

    /// The position just after a variable's declaration. It is 0 for a parameter.
    pub(super) fn after(&self, var: VarId) -> u32 {
        self.vars.get(var).copied().unwrap_or(0)
    }

    /// The earliest position at which all the outer variables that a function uses are declared.
    pub(super) fn earliest_position_for(&self, core: &Core, function: FunId) -> u32 {
        let mut used = Vec::new();
        let mut functions = vec![function];
        core.walk(core.functions[function].body, &mut |id| match core.exprs[id] {
            Expr::Inlined(inner, _) => functions.push(inner),
            _ => used.extend(core.used_by(id)),
        });
        for step in functions.into_iter().flat_map(|id| &core.functions[id].cleanup) {
            match *step {
                Cleanup::Release(var) => used.push(var),
                Cleanup::CopyBack(var, home) => used.extend([var, home]),
                // An unknown kind of cleanup could use anything.
                _ => return u32::MAX,
            }
        }
        // The variables after the function's own start are its locals, which a copy brings along.
        let start = self.start_of(Some(function));
        let positions = used.into_iter().map(|var| self.after(var));
        positions.filter(|&position| position <= start).max().unwrap_or(0)
    }
}
