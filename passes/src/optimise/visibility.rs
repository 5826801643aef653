//! Whether a function's code would see its variables from somewhere else.
//!
//! Whoever can call a function is inside every scope that the function is in. But a call may come
//! before the definition, and so before some variable of those scopes. So the variables are numbered
//! as they are written, and a place sees those whose numbers it has passed.

use la_arena::ArenaMap;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, VarId};

#[derive(Default)]
pub(super) struct Visibility {
    /// The number of each variable, from 1.
    vars: ArenaMap<VarId, u32>,
    /// How many variables come before each function.
    functions: ArenaMap<FunId, u32>,
    count: u32,
}

impl Visibility {
    pub(super) fn of(core: &Core) -> Visibility {
        let mut visibility = Visibility::default();
        visibility.number(core, core.main);
        visibility
    }

    /// No function is defined inside an operand, so only statements matter.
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

    /// How many variables have been passed where a function, or the program, begins.
    pub(super) fn at_start(&self, function: Option<FunId>) -> u32 {
        function.and_then(|it| self.functions.get(it)).copied().unwrap_or(0)
    }

    /// How many have been passed once this one is declared.
    pub(super) fn after(&self, var: VarId) -> u32 {
        self.vars.get(var).copied().unwrap_or(0)
    }

    /// How many must have been passed for all that a function uses from outside to be in sight.
    pub(super) fn needs(&self, core: &Core, function: FunId) -> u32 {
        let mut used = Vec::new();
        let mut functions = vec![function];
        core.walk(core.functions[function].body, &mut |id| match core.exprs[id] {
            Expr::Inlined(inner, _) => functions.push(inner),
            _ => used.extend(core.used_by(id)),
        });
        for step in functions.into_iter().flat_map(|it| &core.functions[it].cleanup) {
            match *step {
                Cleanup::Release(var) => used.push(var),
                Cleanup::CopyBack(var, home) => used.extend([var, home]),
                _ => return u32::MAX,
            }
        }
        let numbers = used.into_iter().map(|var| self.after(var));
        numbers.filter(|&number| number <= self.at_start(Some(function))).max().unwrap_or(0)
    }
}
