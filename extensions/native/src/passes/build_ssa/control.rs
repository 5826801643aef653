//! Statements, and the expressions that choose between paths.

use cranelift_codegen::ir::Value;
use slpc_ir::core::{Expr, ExprId, Place};
use slpc_ir::{BinaryOp, List, UnaryOp};

use super::builder::{Builder, Next};
use super::flow::Label;

impl Builder<'_, '_> {
    pub(super) fn statement(&mut self, id: ExprId) {
        if !self.flow.is_reachable {
            return;
        }
        self.within(id, |b| match b.core.exprs[id] {
            Expr::Nothing | Expr::Define(_) => {}
            Expr::Seq(items) | Expr::Block(items) => b.statements(items),
            Expr::If(..) | Expr::Branch(..) | Expr::Inlined(..) => {
                let end = b.label();
                b.deliver(id, Next::Drop(end));
                b.place(end);
            }
            Expr::While(test, body) => b.while_loop(test, body),
            Expr::Let(var, _) if let Some(length) = b.core.length(var) => {
                b.declare_array(var, length)
            }
            Expr::Let(var, value) => {
                let value = b.value(value);
                b.set(Place::Var(var), value);
            }
            Expr::Set(place, value) => {
                let value = b.value(value);
                b.set(place, value);
            }
            Expr::Release(object) => {
                let object = b.value(object);
                b.release(object);
            }
            Expr::Return(value) => b.return_with(value),
            Expr::Repeat(sets) => b.repeat(sets),
            Expr::TailCall(call) => b.tail_call(call),
            _ => _ = b.value(id),
        })
    }

    pub(super) fn statements(&mut self, items: List<Expr>) {
        self.core.exprs[items].iter().for_each(|&item| self.statement(item));
    }

    /// Runs a node, and ends the block by doing with its value what `next` says.
    pub(super) fn deliver(&mut self, id: ExprId, next: Next) {
        self.within(id, |b| match (b.core.exprs[id], next) {
            (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise), _) => {
                b.conditional(test, then, otherwise, next)
            }
            (Expr::Inlined(callee, args), _) => b.inlined(callee, args, next),
            (_, Next::Drop(end)) => {
                b.statement(id);
                b.jump(end, None);
            }
            (Expr::Do(items, value), _) => {
                b.statements(items);
                b.deliver(value, next);
            }
            (Expr::Unary(UnaryOp::Not, operand), Next::Test(yes, no)) => {
                b.deliver(operand, Next::Test(no, yes))
            }
            (Expr::ShortCircuit(op, left, right), _) => b.short_circuit(op, left, right, next),
            (Expr::Binary(op, left, right), Next::Test(yes, no)) if op.opposite().is_some() => {
                let (left, right) = (b.tested_value(left), b.tested_value(right));
                let holds = b.compare(op, left, right);
                b.branch(holds, yes, no);
            }
            (Expr::Nothing, _) => b.hand_over(None, next),
            _ => {
                let value = b.value(id);
                b.hand_over(Some(value), next);
            }
        })
    }

    fn conditional(&mut self, test: ExprId, then: ExprId, otherwise: ExprId, next: Next) {
        let sides = [then, otherwise];
        let shortcuts = sides.map(|side| self.shortcut(side, next));
        let [yes, no] = shortcuts.map(|shortcut| shortcut.unwrap_or_else(|| self.label()));
        self.deliver(test, Next::Test(yes, no));
        for ((side, label), shortcut) in sides.into_iter().zip([yes, no]).zip(shortcuts) {
            if shortcut.is_none() {
                self.place(label);
                self.deliver(side, next);
            }
        }
    }

    /// Where a side of a conditional leads, if it does nothing on the way.
    fn shortcut(&self, side: ExprId, next: Next) -> Option<Label> {
        match (self.core.exprs[side], next) {
            (Expr::Nothing, Next::Drop(end)) => Some(end),
            (Expr::Seq(items), Next::Drop(end)) if items.is_empty() => Some(end),
            (Expr::Int(truth), Next::Test(yes, no)) => Some(if truth == 0 { no } else { yes }),
            _ => None,
        }
    }

    fn short_circuit(&mut self, op: BinaryOp, left: ExprId, right: ExprId, next: Next) {
        // Control goes to `decided` if the left operand settles the result.
        let (decided, undecided) = match (next, op) {
            (Next::Test(yes, _), BinaryOp::Or) => (yes, self.label()),
            (Next::Test(_, no), _) => (no, self.label()),
            _ => (self.label(), self.label()),
        };
        let is_or = op == BinaryOp::Or;
        self.deliver(
            left,
            if is_or { Next::Test(decided, undecided) } else { Next::Test(undecided, decided) },
        );
        self.place(undecided);
        self.deliver(right, next);
        if !matches!(next, Next::Test(..)) {
            self.place(decided);
            let truth = self.number(is_or.into());
            self.hand_over(Some(truth), next);
        }
    }

    /// Ends the block by doing with a value what `next` says. `None` is the `void` value, which
    /// counts as 0.
    pub(super) fn hand_over(&mut self, value: Option<Value>, next: Next) {
        match next {
            Next::Drop(end) => self.jump(end, None),
            Next::Pass(end) => {
                let value = value.unwrap_or_else(|| self.number(0));
                self.jump(end, Some(value));
            }
            Next::Test(yes, no) => match (value, value.and_then(|it| self.as_constant(it))) {
                (None, _) | (_, Some(0)) => self.jump(no, None),
                (_, Some(_)) => self.jump(yes, None),
                (Some(condition), None) => self.branch(condition, yes, no),
            },
            Next::Leave => self.leave(value),
        }
    }
}
