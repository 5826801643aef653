//! Checks that a variable has a value on every path to where it is read ("definite assignment").
//!
//! This is a forward data-flow analysis. The state at each point is the set of variables that may
//! still be *unset*. A declaration without a value adds its variable, an assignment removes it, and
//! after an `if` the state is the union of the branches' states. SimpLanPlus has no loops, so one
//! walk over the tree is enough.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, StmtId, VarId};
use slpc_ir::checked::History;
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Globals;
use slpc_ir::{Diagnostic, ErrorCode, List, Span, id_of, key_of};

use super::global_reads::{Dependency, GlobalReads, Vars};
use crate::front::first_uses::FirstUses;
use crate::pipeline::pass::Context;

/// Reports the errors, and gives the history of each declaration, which the dump prints.
pub(super) fn check(program: &Resolved, cx: &mut Context<'_>) -> Vec<(Binding, History)> {
    let mut analysis = Analysis {
        program,
        cx,
        unset: Some(Vars::default()),
        unset_before_outermost_if: None,
        function: None,
        global_reads: GlobalReads::new(program),
        first_uses: FirstUses::of(program),
        histories: Vec::new(),
        history_index: ArenaMap::new(),
    };
    analysis.scope(program.body);
    if let Some(error) = analysis.global_reads.budget_error() {
        analysis.cx.report(error);
    }
    analysis.histories
}

struct Analysis<'a, 'cx> {
    program: &'a Resolved,
    cx: &'a mut Context<'cx>,
    /// The variables that may lack a value here, or `None` if no path gets here.
    unset: Option<Vars>,
    /// Inside an `if`, the state before the outermost one. A variable that only one branch assigns
    /// is unset again after the `if`, but a global outside this set never will be.
    unset_before_outermost_if: Option<Vars>,
    /// The function whose body is being checked.
    function: Option<FunId>,
    global_reads: GlobalReads,
    first_uses: FirstUses,
    histories: Vec<(Binding, History)>,
    /// For each variable that is declared without a value, its position in `histories`.
    history_index: ArenaMap<VarId, usize>,
}

impl Analysis<'_, '_> {
    fn scope(&mut self, body: List<Stmt>) {
        let stmts = &self.program.stmts;
        for &stmt in &stmts[body] {
            self.stmt(stmt);
        }
        // The scope's own variables end here, so they leave the state.
        for &stmt in &stmts[body] {
            if let Stmt::Var(var, None) = stmts[stmt] {
                self.history(var).may_stay_unset = self.remove_from_unset(var);
            }
        }
    }

    fn stmt(&mut self, id: StmtId) {
        let span = self.program.stmts.span(id);
        match self.program.stmts[id] {
            Stmt::Var(var, Some(value)) => {
                self.expr(value);
                self.start_history(Binding::Var(var), Some(span));
            }
            Stmt::Var(var, None) => {
                self.history_index.insert(var, self.histories.len());
                self.start_history(Binding::Var(var), None);
                if let Some(unset) = &mut self.unset {
                    unset.insert(key_of(var), span);
                }
            }
            Stmt::Assign(target, value) => {
                self.expr(value);
                if let Some(var) = self.program.as_var(target)
                    && self.remove_from_unset(var)
                {
                    self.history(var).initialised.get_or_insert(span);
                }
            }
            Stmt::Function(function) => self.function(function),
            Stmt::If(test, then, otherwise) => {
                self.expr(test);
                self.branches(then, otherwise);
            }
            Stmt::Return(value) => {
                if let Some(value) = value {
                    self.expr(value);
                }
                self.unset = None;
            }
            Stmt::Block(body) | Stmt::Group(body) => self.scope(body),
            Stmt::Eval(value) => self.expr(value),
            Stmt::Delete(_) => {}
        }
    }

    /// Both branches start from the same state, and their final states are joined.
    fn branches(&mut self, then: StmtId, otherwise: Option<StmtId>) {
        let before = self.unset.clone();
        let is_outermost = self.unset_before_outermost_if.is_none();
        if is_outermost {
            self.unset_before_outermost_if = before.clone();
        }
        self.stmt(then);
        let after_then = std::mem::replace(&mut self.unset, before);
        if let Some(otherwise) = otherwise {
            self.stmt(otherwise);
        }
        self.unset = match (after_then, self.unset.take()) {
            (Some(after_then), Some(after_else)) => Some(after_then.union(&after_else)),
            // A branch that always returns adds nothing to the state after the `if`.
            (after_then, after_else) => after_then.or(after_else),
        };
        if is_outermost {
            self.unset_before_outermost_if = None;
        }
    }

    /// A body is checked as if every global had a value. Whether they do is checked at each call.
    fn function(&mut self, id: FunId) {
        let function = &self.program.functions[id];
        self.start_history(Binding::Function(id), Some(function.name.span));
        for &param in &function.params {
            self.start_history(Binding::Var(param), Some(self.program.vars[param].name.span));
        }
        let outer_function = self.function.replace(id);
        let outer_unset = self.unset.replace(Vars::default());
        self.scope(function.body);
        self.function = outer_function;
        self.unset = outer_unset;
    }

    fn expr(&mut self, root: ExprId) {
        let program = self.program;
        // The common case needs no walk: nothing is unset, and functions cannot read globals.
        let nothing_is_unset = self.unset.as_ref().is_none_or(Vars::is_empty);
        if nothing_is_unset && program.rules.globals == Globals::Hidden {
            return;
        }
        program.walk_expr(root, &mut |id| match program.exprs[id] {
            Expr::Name(name) => self.read(program.var(name), program.exprs.span(id)),
            Expr::Call(name, _) => self.call(program.function(name), program.exprs.span(id)),
            _ => {}
        });
    }

    fn read(&mut self, var: VarId, span: Span) {
        if let Some(function) = self.function
            && self.program.owner(var).is_none()
        {
            self.global_reads.add(function, Dependency::Global(var, span));
        } else if self.remove_from_unset(var) {
            // Removing the variable keeps its later reads from repeating this error.
            self.report_unset(var, None, span);
        }
    }

    fn call(&mut self, callee: FunId, span: Span) {
        let Some(unset) = &self.unset else { return };
        if let Some(function) = self.function {
            self.global_reads.add(function, Dependency::Call(callee));
            return;
        }
        let maybe_unset_later = self.unset_before_outermost_if.as_ref().unwrap_or(unset);
        let read_while_unset = self.global_reads.among(callee, unset, maybe_unset_later);
        // Many calls times many globals would be quadratically many errors, so they are limited.
        let errors_wanted = self.cx.most_diagnostics - self.cx.reported();
        for (key, &read) in read_while_unset.iter().take(errors_wanted) {
            let global = id_of(key);
            self.remove_from_unset(global);
            self.report_unset(global, Some(span), read);
        }
    }

    /// Counts a variable as having a value from here on. Tells whether it may have lacked one.
    fn remove_from_unset(&mut self, var: VarId) -> bool {
        self.unset.as_mut().is_some_and(|unset| unset.remove(key_of(var)).is_some())
    }

    fn history(&mut self, var: VarId) -> &mut History {
        let (_, history) = &mut self.histories[self.history_index[var]];
        history
    }

    fn start_history(&mut self, binding: Binding, initialised: Option<Span>) {
        let mut history = History::default();
        history.initialised = initialised;
        history.used = self.first_uses.get(binding);
        self.histories.push((binding, history));
    }

    /// Reports that `var` may be unset at `read`. If that is inside a function, `call` leads to it.
    fn report_unset(&mut self, var: VarId, call: Option<Span>, read: Span) {
        let name = self.program.vars[var].name;
        let assignment = self.history(var).initialised;
        let verb = if assignment.is_some() { "may be" } else { "is" };
        let message =
            format!("`{}` {verb} read before it is initialised", self.program.spell(name));
        let mut error = Diagnostic::new(ErrorCode::UNINITIALISED, message);
        if let Some(call) = call {
            error = error.at(call, "this call reads it");
        }
        error = error.at(read, "read here").at(name.span, "declared without a value");
        self.cx.report(match assignment {
            Some(span) => error
                .at(span, "this assignment is not on every path")
                .help("give it a value on every path"),
            None => error.help("give it a value first"),
        });
    }
}
