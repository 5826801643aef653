//! Loops: `while`, a function that repeats, and those of the stubs.

use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value};
use slpc_ir::List;
use slpc_ir::core::{Cleanup, Expr, ExprId, Place, VarId};

use super::builder::{Builder, Next};
use super::flow::Label;
use crate::ir::placed::{Escape, Home, Placement, mentioned};
use crate::ir::symbols::{Callee, Stub};

/// A loop's condition is written a second time, at its end, if it has no more nodes than this.
const REPEATED_CONDITION: usize = 40;
/// How many variables one loop copies from memory. More would find no registers.
const MOST_COPIES: usize = 8;

impl Builder<'_, '_> {
    /// With the condition at the end too, each turn takes one jump instead of two.
    pub(super) fn while_loop(&mut self, test: ExprId, body: ExprId) {
        let mut nodes = 0;
        self.core.walk(test, &mut |_| nodes += 1);
        let end = self.label();
        if nodes <= REPEATED_CONDITION {
            let turn = self.label();
            self.deliver(test, Next::Test(turn, end));
            self.place(turn);
            let again = self.begin_loop_over(&[test, body]);
            self.statement(body);
            self.deliver(test, Next::Test(again, end));
        } else {
            let (again, turn) = (self.begin_loop_over(&[test, body]), self.label());
            self.deliver(test, Next::Test(turn, end));
            self.place(turn);
            self.deliver(body, Next::Drop(again));
        }
        self.open_loops -= 1;
        self.place(end);
    }

    /// Begins a loop that runs these nodes, and counts it among the `open_loops`.
    pub(super) fn begin_loop_over(&mut self, nodes: &[ExprId]) -> Label {
        self.open_loops += 1;
        self.copy_from_memory(nodes);
        let (core, placed, mut assigned) = (self.core, self.placed, Vec::new());
        let mut note = |id| {
            let node = core.exprs[id];
            let Some(var) = mentioned(node) else { return };
            match (placed.home(var), node) {
                (Home::AddressOf(target), _) => assigned.push(target),
                (
                    _,
                    Expr::Set(Place::Var(_), _) | Expr::Swap(Place::Var(_), _) | Expr::AddressOf(_),
                ) => assigned.push(var),
                _ => {}
            }
        };
        nodes.iter().for_each(|&node| core.walk(node, &mut note));
        let again = self.begin_loop(assigned);
        self.call_stub(Callee::Stub(Stub::Poll), &[]);
        again
    }

    /// In a loop that calls nothing, only the loop itself changes a variable. One that lives in
    /// memory is then loaded just once, and gets values as if it were in a register. Those end
    /// with the loop, since every label that leads out of it was made before them.
    fn copy_from_memory(&mut self, nodes: &[ExprId]) {
        let (mut used, mut makes_calls) = (Vec::new(), false);
        for &node in nodes {
            self.core.walk(node, &mut |id| match self.core.exprs[id] {
                Expr::Call(..) | Expr::Dispatch(..) => makes_calls = true,
                node => used.extend(mentioned(node).filter(|&var| {
                    used.len() < MOST_COPIES && !used.contains(&var) && self.can_copy(var)
                })),
            });
        }
        for var in used.into_iter().filter(|_| !makes_calls) {
            let value = self.get(Place::Var(var));
            self.assign(var, value);
        }
    }

    fn can_copy(&self, var: VarId) -> bool {
        let Placement { home, escape, .. } = self.placed.vars[var];
        matches!(home, Home::Global(_) | Home::Frame(_))
            && escape != Some(Escape::AddressTaken)
            && self.core.length(var).is_none()
            && self.value_of(var).is_none()
    }

    /// Begins a loop that carries these numbers, and no variables.
    pub(super) fn begin_loop_with<const N: usize>(
        &mut self,
        first: [Value; N],
    ) -> (Block, [Value; N]) {
        let block = self.graph.function.dfg.make_block();
        self.repeat_with(block, first);
        let function = &mut self.graph.function;
        function.layout.append_block(block);
        (self.flow.block, self.flow.is_reachable) = (block, true);
        (block, first.map(|_| function.dfg.append_block_param(block, I32)))
    }

    pub(super) fn repeat_with<const N: usize>(&mut self, start: Block, values: [Value; N]) {
        self.at().ins().jump(start, &values.map(BlockArg::Value));
        self.end_block();
    }

    pub(super) fn repeat(&mut self, sets: List<Expr>) {
        let (Some(function), Some(start)) = (self.activation.function, self.activation.start)
        else {
            self.lacks_template();
            return;
        };
        let (function, mut changes) = (&self.core.functions[function], Vec::new());
        for &set in &self.core.exprs[sets] {
            if let Expr::Set(Place::Var(param), value) = self.core.exprs[set] {
                changes.push((param, self.value(value)));
            }
        }
        let stays = |var| function.params.contains(&var) && changes.iter().all(|it| it.0 != var);
        for &step in &function.cleanup {
            if let Cleanup::Release(var) = step
                && !stays(var)
            {
                let object = self.get(Place::Var(var));
                self.release(object);
            }
        }
        changes.into_iter().for_each(|(param, value)| self.set(Place::Var(param), value));
        self.jump(start, None);
    }
}
