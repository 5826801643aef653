//! Reduces a program to its actions: values and operators go, and only the objects stay.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, StmtId, VarKind};
use slpc_ir::checked::{Action, ActionId, Behaviours, Object};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::{List, Nodes, Span};

pub(super) fn of_program(program: &Resolved) -> Behaviours {
    let mut reducer =
        Reducer { program, actions: Nodes::default(), bodies: ArenaMap::new(), open: Vec::new() };
    let outermost = reducer.body(&program.stmts[program.body]);
    Behaviours {
        actions: reducer.actions,
        program: outermost,
        bodies: reducer.bodies,
        summaries: ArenaMap::new(),
    }
}

struct Reducer<'a> {
    program: &'a Resolved,
    actions: Nodes<Action>,
    bodies: ArenaMap<FunId, List<Action>>,
    /// The actions so far of every body that is not finished.
    open: Vec<ActionId>,
}

impl Reducer<'_> {
    fn body(&mut self, stmts: &[StmtId]) -> List<Action> {
        let start = self.open.len();
        stmts.iter().for_each(|&stmt| self.stmt(stmt));
        self.actions.list(self.open.drain(start..))
    }

    fn stmt(&mut self, id: StmtId) {
        let (program, span) = (self.program, self.program.stmts.span(id));
        program.stmts[id].exprs().for_each(|expr| self.expr(expr));
        match program.stmts[id] {
            Stmt::Var(var, _) => self.declare(Binding::Var(var)),
            Stmt::Function(function) => {
                self.declare(Binding::Function(function));
                let body = self.body(&program.stmts[program.functions[function].body]);
                self.bodies.insert(function, body);
            }
            Stmt::Delete(name) => {
                self.add(Action::Del(Object::new(program.resolution.bindings[name], program)), span)
            }
            Stmt::If(_, then, otherwise) => {
                let branch =
                    Action::Branch(self.branch(Some(then), span), self.branch(otherwise, span));
                self.add(branch, span);
            }
            Stmt::Block(body) | Stmt::Group(body) => {
                let block = Action::Block(self.body(&program.stmts[body]));
                self.add(block, span);
            }
            Stmt::Assign(..) | Stmt::Eval(_) | Stmt::Return(_) => {}
        }
    }

    fn branch(&mut self, branch: Option<StmtId>, whole: Span) -> ActionId {
        let stmts = &self.program.stmts;
        let body = match branch.map(|branch| stmts[branch]) {
            Some(Stmt::Block(body)) => self.body(&stmts[body]),
            _ => self.body(branch.as_slice()),
        };
        self.actions.alloc(Action::Block(body), branch.map_or(whole, |branch| stmts.span(branch)))
    }

    fn declare(&mut self, binding: Binding) {
        let (program, object) = (self.program, Object::new(binding, self.program));
        let action = match program.resolution.replaces.get(&binding) {
            Some(&replaced) => Action::Red(object, Object::new(replaced, program)),
            None => Action::Dec(object),
        };
        self.add(action, binding.name(program).span);
    }

    fn expr(&mut self, id: ExprId) {
        let (program, span) = (self.program, self.program.exprs.span(id));
        let object = |var| Object::new(Binding::Var(var), program);
        match program.exprs[id] {
            Expr::Name(name) => self.add(Action::Rw(object(program.var(name))), span),
            Expr::Call(name, args) => {
                let (callee, mut arguments) = (program.function(name), Vec::new());
                for (&param, &arg) in
                    program.functions[callee].params.iter().zip(&program.exprs[args]).rev()
                {
                    // Passing a `var` argument is no action; what the callee does with it is.
                    match program
                        .as_var(arg)
                        .filter(|_| program.vars[param].kind == VarKind::VarParam)
                    {
                        Some(var) => arguments.push((object(param), object(var))),
                        None => self.expr(arg),
                    }
                }
                self.add(Action::Call(callee, arguments.into()), span);
            }
            _ => program.operands(id).for_each(|operand| self.expr(operand)),
        }
    }

    fn add(&mut self, action: Action, span: Span) {
        self.open.push(self.actions.alloc(action, span));
    }
}
