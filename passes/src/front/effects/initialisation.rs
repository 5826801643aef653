//! Initialisation effects: a variable must have a value on every path to where it is read.
//!
//! The state at each point is the set of variables that may still lack one. An assignment takes its
//! variable out, and after an `if` the sets of the branches that go on are united.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, StmtId, VarId};
use slpc_ir::checked::History;
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Globals;
use slpc_ir::{Diagnostic, ErrorCode, List, Span, id_of, key_of};

use super::needs::{Need, Needs, Vars};
use crate::front::usage::FirstUses;
use crate::pipeline::pass::Context;

type Histories = Vec<(Binding, History)>;

pub(super) fn check(program: &Resolved, cx: &mut Context<'_>) -> Histories {
    let (histories, rows) = Default::default();
    let uses = FirstUses::of(program);
    let mut flow = Flow {
        program,
        cx,
        uses,
        histories,
        rows,
        unset: Some(Vars::default()),
        function: None,
        unset_before_ifs: None,
        needs: Needs::new(program),
    };
    flow.scope(program.body);
    flow.needs.error().into_iter().for_each(|error| flow.cx.report(error));
    flow.histories
}

struct Flow<'a, 'cx> {
    program: &'a Resolved,
    cx: &'a mut Context<'cx>,
    uses: FirstUses,
    histories: Histories,
    /// Where the history is of each variable that is declared without a value.
    rows: ArenaMap<VarId, usize>,
    /// The variables that may lack a value here; `None` if no path gets here.
    unset: Option<Vars>,
    function: Option<FunId>,
    /// What was unset before the outermost `if` around here. All else has its value for good.
    unset_before_ifs: Option<Vars>,
    needs: Needs,
}

impl Flow<'_, '_> {
    fn scope(&mut self, body: List<Stmt>) {
        let stmts = &self.program.stmts;
        stmts[body].iter().for_each(|&stmt| self.stmt(stmt));
        for &stmt in &stmts[body] {
            if let Stmt::Var(var, None) = stmts[stmt] {
                self.history(var).may_stay_unset = self.take_out(var);
            }
        }
    }

    fn stmt(&mut self, id: StmtId) {
        let (program, span) = (self.program, self.program.stmts.span(id));
        match program.stmts[id] {
            Stmt::Var(var, Some(value)) => {
                self.expr(value);
                self.declare(Binding::Var(var), Some(span));
            }
            Stmt::Var(var, None) => {
                self.rows.insert(var, self.histories.len());
                self.declare(Binding::Var(var), None);
                self.unset.iter_mut().for_each(|unset| unset.insert(key_of(var), span));
            }
            Stmt::Assign(target, value) => {
                self.expr(value);
                if let Some(var) = program.as_var(target).filter(|&var| self.take_out(var)) {
                    self.history(var).initialised.get_or_insert(span);
                }
            }
            Stmt::Function(function) => self.function(function),
            Stmt::If(test, then, otherwise) => {
                self.expr(test);
                let before = self.unset.clone();
                let is_outermost = self.unset_before_ifs.is_none();
                if is_outermost {
                    self.unset_before_ifs.clone_from(&before);
                }
                self.stmt(then);
                let after_then = std::mem::replace(&mut self.unset, before);
                otherwise.into_iter().for_each(|branch| self.stmt(branch));
                self.unset = [after_then, self.unset.take()]
                    .into_iter()
                    .flatten()
                    .reduce(|a, b| a.union(&b));
                self.unset_before_ifs.take_if(|_| is_outermost);
            }
            Stmt::Return(value) => {
                value.into_iter().for_each(|value| self.expr(value));
                self.unset = None;
            }
            Stmt::Block(body) | Stmt::Group(body) => self.scope(body),
            Stmt::Eval(value) => self.expr(value),
            Stmt::Delete(_) => {}
        }
    }

    /// A function may assume that the globals have values; its callers must see to that.
    fn function(&mut self, id: FunId) {
        let function = &self.program.functions[id];
        self.declare(Binding::Function(id), Some(function.name.span));
        for &param in &function.params {
            self.declare(Binding::Var(param), Some(self.program.vars[param].name.span));
        }
        let outer = (self.function.replace(id), self.unset.replace(Vars::default()));
        self.scope(function.body);
        (self.function, self.unset) = outer;
    }

    fn expr(&mut self, root: ExprId) {
        let program = self.program;
        // Most code has nothing unset, and no global in sight.
        if program.rules.globals == Globals::Hidden
            && self.unset.as_ref().is_none_or(Vars::is_empty)
        {
            return;
        }
        program.walk_expr(root, &mut |id| match program.exprs[id] {
            Expr::Name(name) => self.read(program.var(name), program.exprs.span(id)),
            Expr::Call(name, _) => self.call(program.function(name), program.exprs.span(id)),
            _ => {}
        });
    }

    fn read(&mut self, var: VarId, span: Span) {
        if let Some(function) = self.function.filter(|_| self.program.owner(var).is_none()) {
            self.needs.add(function, Need::Global(var, span));
        } else if self.take_out(var) {
            self.report(var, |error| error.at(span, "read here"));
        }
    }

    fn call(&mut self, callee: FunId, span: Span) {
        let Some(unset) = &self.unset else { return };
        if let Some(function) = self.function {
            return self.needs.add(function, Need::Call(callee));
        }
        let unmet =
            self.needs.unmet(callee, unset, self.unset_before_ifs.as_ref().unwrap_or(unset));
        // Each of many calls may lack each of many globals.
        for (key, &read) in unmet.iter().take(self.cx.most_diagnostics - self.cx.reported()) {
            self.take_out(id_of(key));
            self.report(id_of(key), |error| {
                error.at(span, "this call reads it").at(read, "read here")
            });
        }
    }

    /// Counts a variable as having a value from here on. Tells whether it may have lacked one.
    fn take_out(&mut self, var: VarId) -> bool {
        self.unset.as_mut().is_some_and(|unset| unset.remove(key_of(var)).is_some())
    }

    fn history(&mut self, var: VarId) -> &mut History {
        &mut self.histories[self.rows[var]].1
    }

    fn declare(&mut self, binding: Binding, initialised: Option<Span>) {
        let mut history = History::default();
        (history.initialised, history.used) = (initialised, self.uses.get(binding));
        self.histories.push((binding, history));
    }

    fn report(&mut self, var: VarId, places: impl FnOnce(Diagnostic) -> Diagnostic) {
        let (name, set_at) = (self.program.vars[var].name, self.history(var).initialised);
        let verb = if set_at.is_some() { "may be" } else { "is" };
        let message =
            format!("`{}` {verb} read before it is initialised", self.program.spell(name));
        let error = places(Diagnostic::new(ErrorCode::UNINITIALISED, message))
            .at(name.span, "declared without a value");
        self.cx.report(match set_at {
            Some(span) => error
                .at(span, "this assignment is not on every path")
                .help("give it a value on every path"),
            None => error.help("give it a value first"),
        });
    }
}
