//! Translates a program into its *actions*: the declarations, uses and deletions of its objects.
//!
//! ```text
//! int x = 1; print x + 2; delete x;     →     DEC(x), RW(x), DEL(x)
//! ```
//!
//! Values and operators cannot affect whether an object is alive, so they are left out.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, StmtId, VarId, VarKind};
use slpc_ir::checked::{Action, ActionId, Behaviours, Object};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::{List, Nodes, Span};

/// The actions of the program and of each function. The summaries are left for `fixed_point`.
pub(super) fn of_program(program: &Resolved) -> Behaviours {
    let mut translator = Translator {
        program,
        actions: Nodes::default(),
        bodies: ArenaMap::new(),
        unfinished: Vec::new(),
    };
    let outermost = translator.body(&program.stmts[program.body]);
    Behaviours {
        actions: translator.actions,
        program: outermost,
        bodies: translator.bodies,
        summaries: ArenaMap::new(),
    }
}

struct Translator<'a> {
    program: &'a Resolved,
    actions: Nodes<Action>,
    bodies: ArenaMap<FunId, List<Action>>,
    /// A stack of the actions so far of the bodies that are being translated, innermost last.
    unfinished: Vec<ActionId>,
}

impl Translator<'_> {
    fn body(&mut self, stmts: &[StmtId]) -> List<Action> {
        let start = self.unfinished.len();
        for &stmt in stmts {
            self.stmt(stmt);
        }
        self.actions.list(self.unfinished.drain(start..))
    }

    fn stmt(&mut self, id: StmtId) {
        let program = self.program;
        let span = program.stmts.span(id);
        for expr in program.stmts[id].exprs() {
            self.expr(expr);
        }
        match program.stmts[id] {
            Stmt::Var(var, _) => self.declare(Binding::Var(var)),
            Stmt::Function(function) => {
                self.declare(Binding::Function(function));
                let body = self.body(&program.stmts[program.functions[function].body]);
                self.bodies.insert(function, body);
            }
            Stmt::Delete(name) => {
                let object = Object::new(program.resolution.bindings[name], program);
                self.add(Action::Del(object), span);
            }
            Stmt::If(_, then, otherwise) => {
                let then = self.branch(Some(then), span);
                let otherwise = self.branch(otherwise, span);
                self.add(Action::Branch(then, otherwise), span);
            }
            Stmt::Block(body) | Stmt::Group(body) => {
                let block = Action::Block(self.body(&program.stmts[body]));
                self.add(block, span);
            }
            // All that these do is in their expressions.
            Stmt::Assign(..) | Stmt::Eval(_) | Stmt::Return(_) => {}
        }
    }

    /// Each branch becomes one block. A missing `else` is an empty one, placed at the whole `if`.
    fn branch(&mut self, branch: Option<StmtId>, if_span: Span) -> ActionId {
        let stmts = &self.program.stmts;
        let Some(branch) = branch else {
            let nothing = self.body(&[]);
            return self.actions.alloc(Action::Block(nothing), if_span);
        };
        let body = match stmts[branch] {
            Stmt::Block(body) => self.body(&stmts[body]),
            _ => self.body(&[branch]),
        };
        self.actions.alloc(Action::Block(body), stmts.span(branch))
    }

    fn declare(&mut self, binding: Binding) {
        let program = self.program;
        let object = Object::new(binding, program);
        let action = match program.resolution.replaces.get(&binding) {
            Some(&replaced) => Action::Red(object, Object::new(replaced, program)),
            None => Action::Dec(object),
        };
        self.add(action, binding.name(program).span);
    }

    fn expr(&mut self, id: ExprId) {
        let program = self.program;
        let span = program.exprs.span(id);
        match program.exprs[id] {
            Expr::Name(name) => self.add(Action::Rw(self.object(program.var(name))), span),
            Expr::Call(name, args) => self.call(program.function(name), &program.exprs[args], span),
            _ => program.operands(id).for_each(|operand| self.expr(operand)),
        }
    }

    fn call(&mut self, callee: FunId, args: &[ExprId], span: Span) {
        let program = self.program;
        let mut var_arguments = Vec::new();
        // Arguments are evaluated from right to left.
        for (&param, &arg) in program.functions[callee].params.iter().zip(args).rev() {
            if program.vars[param].kind == VarKind::VarParam
                && let Some(var) = program.as_var(arg)
            {
                // Passing a variable does not use it. Only what the callee does with it counts.
                var_arguments.push((self.object(param), self.object(var)));
            } else {
                self.expr(arg);
            }
        }
        self.add(Action::Call(callee, var_arguments.into()), span);
    }

    fn object(&self, var: VarId) -> Object {
        Object::new(Binding::Var(var), self.program)
    }

    fn add(&mut self, action: Action, span: Span) {
        self.unfinished.push(self.actions.alloc(action, span));
    }
}
