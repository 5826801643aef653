//! A function's body and the ways out of it: `return`, `repeat` and its end.
//!
//! Each way out runs the function's cleanup. Usually each gets its own copy of that code, which is
//! the quickest to run. With a long cleanup and many ways out, they all jump to one copy instead.

use cranelift_codegen::ir::Value;
use rustc_hash::FxHashSet;
use slpc_ir::List;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, Function, Place, VarId};

use super::builder::{Activation, Builder, Next, SharedCleanup};
use super::flow::Label;
use crate::ir::placed::Home;
use crate::ir::sites::Site;

/// A cleanup is shared if its copies would have more steps than this in all.
const MOST_COPIED_STEPS: usize = 2_000;

impl Builder<'_, '_> {
    /// Translates a function's body, once its parameters have their values.
    pub(super) fn body(&mut self, id: FunId, next: Next) {
        let function = &self.core.functions[id];
        let mut ways_out = WaysOut::default();
        ways_out.count(self.core, function.body);
        let start = (ways_out.repeats > 0).then(|| self.begin_loop_over(&[function.body]));
        let inner = Activation { function: Some(id), next, start, shared_cleanup: None };
        let outer = std::mem::replace(&mut self.activation, inner);

        let copies = (ways_out.returns + ways_out.repeats).saturating_sub(1);
        let result = if copies * function.cleanup.len() > MOST_COPIED_STEPS {
            self.statements_with_shared_cleanup(function)
        } else {
            self.statement(function.body);
            None
        };
        self.open_loops -= usize::from(start.is_some());
        if self.flow.is_reachable {
            self.site = self.site.map(|site| Site { span: function.span.last_byte(), ..site });
            self.clean_up();
            self.hand_over(result, next);
        }
        self.activation = outer;
    }

    /// Translates a body in which every `return` jumps to the end, and gives the result there.
    fn statements_with_shared_cleanup(&mut self, function: &Function) -> Option<Value> {
        // A label knows only the variables that are declared before it is made. The cleanup needs
        // the body's own, and the verifier has seen that those come before any way out.
        let items = self.core.statements(function.body);
        let is_declaration = |&item: &ExprId| matches!(self.core.exprs[item], Expr::Let(..));
        let declared = items.iter().rposition(is_declaration).map_or(0, |last| last + 1);
        let (declarations, rest) = items.split_at(declared);
        declarations.iter().for_each(|&item| self.statement(item));

        let (exit, restart) = (self.label(), self.label());
        let params: FxHashSet<VarId> = function.params.iter().copied().collect();
        let (released_params, released_variables): (Vec<VarId>, Vec<VarId>) =
            released(function).partition(|var| params.contains(var));
        let released_params = released_params.into_iter().collect();
        self.activation.shared_cleanup = Some(SharedCleanup { exit, restart, released_params });
        rest.iter().for_each(|&item| self.statement(item));
        self.hand_over(None, Next::Pass(exit));

        if let Some(start) = self.activation.start {
            self.place(restart);
            released_variables.into_iter().for_each(|var| self.release_variable(var));
            self.jump(start, None);
        }
        self.place(exit)
    }

    pub(super) fn return_with(&mut self, value: ExprId) {
        let Activation { function, next, .. } = self.activation;
        if let Some(shared) = &self.activation.shared_cleanup {
            return self.deliver(value, Next::Pass(shared.exit));
        }
        if function.is_none_or(|it| self.core.functions[it].cleanup.is_empty()) {
            return self.deliver(value, next);
        }
        let value = self.value(value);
        self.clean_up();
        self.hand_over(Some(value), next);
    }

    /// Starts the function again. The new values run first, and then all that the cleanup releases
    /// is released, except for the parameters that keep their values.
    pub(super) fn repeat(&mut self, sets: List<Expr>) {
        let Activation { function: Some(function), start: Some(start), .. } = self.activation
        else {
            self.lacks_template();
            return;
        };
        let mut changes = Vec::new();
        for &set in &self.core.exprs[sets] {
            if let Expr::Set(Place::Var(param), value) = self.core.exprs[set] {
                changes.push((param, self.value(value)));
            }
        }
        let changed = changes.iter().map(|&(param, _)| param);
        let (to_release, target) = self.before_repeat(function, changed, start);
        for var in to_release {
            self.release_variable(var);
        }
        for (param, value) in changes {
            self.set(Place::Var(param), value);
        }
        self.jump(target, None);
    }

    /// The variables that a `repeat` releases itself, and where it then jumps.
    fn before_repeat(
        &self,
        function: FunId,
        changed: impl Iterator<Item = VarId>,
        start: Label,
    ) -> (Vec<VarId>, Label) {
        if let Some(shared) = &self.activation.shared_cleanup {
            let params = changed.filter(|param| shared.released_params.contains(param));
            return (params.collect(), shared.restart);
        }
        let function = &self.core.functions[function];
        if function.cleanup.is_empty() {
            return (Vec::new(), start);
        }
        let mut unchanged: FxHashSet<VarId> = function.params.iter().copied().collect();
        for param in changed {
            unchanged.remove(&param);
        }
        (released(function).filter(|var| !unchanged.contains(var)).collect(), start)
    }

    /// Runs the cleanup of the function whose body is being translated.
    pub(super) fn clean_up(&mut self) {
        let Some(function) = self.activation.function else { return };
        for &step in &self.core.functions[function].cleanup {
            match step {
                Cleanup::Release(var) => self.release_variable(var),
                Cleanup::CopyBack(var, home) if self.placed.home(home) != Home::Returned => {
                    let value = self.get(Place::Var(var));
                    self.set(Place::Deref(home), value);
                }
                _ => {}
            }
        }
    }

    fn release_variable(&mut self, var: VarId) {
        let object = self.get(Place::Var(var));
        self.release(object);
    }
}

/// The variables that a function's cleanup releases.
fn released(function: &Function) -> impl Iterator<Item = VarId> {
    function.cleanup.iter().filter_map(|step| match *step {
        Cleanup::Release(var) => Some(var),
        _ => None,
    })
}

/// How many of each a body has.
#[derive(Default)]
struct WaysOut {
    returns: usize,
    repeats: usize,
}

impl WaysOut {
    /// No way out stands inside an operand, so only statements are looked at.
    fn count(&mut self, core: &Core, id: ExprId) {
        match core.exprs[id] {
            Expr::Return(_) => self.returns += 1,
            Expr::Repeat(_) => self.repeats += 1,
            Expr::Seq(_) | Expr::Block(_) | Expr::If(..) | Expr::Branch(..) | Expr::While(..) => {
                core.children(id).for_each(|child| self.count(core, child));
            }
            _ => {}
        }
    }
}
