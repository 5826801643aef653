//! Loops: `while`, the loop around a function that repeats, and those of the stubs.

use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value};
use slpc_ir::core::{ExprId, Place, VarId};

use super::builder::{Builder, Next};
use super::flow::Label;
use crate::ir::placed::{Escape, Home, Placement, mentioned};
use crate::ir::symbols::{Callee, Stub};

/// A loop's condition is written a second time, at its end, if it has no more nodes than this.
const REPEATED_CONDITION: usize = 40;
/// How many variables one loop copies from memory. More would find no registers.
const MOST_COPIES: usize = 8;
/// A loop that is nested deeper than this copies none. Each copy is alive in all the inner loops,
/// so without a bound a deep nest would take quadratic time.
const DEEPEST_COPYING_LOOP: usize = 12;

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
            let again = self.begin_loop_over(&[test, body]);
            let turn = self.label();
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
        self.graph.loop_depth = self.graph.loop_depth.max(self.open_loops);
        let effects = self.loop_effects.of(self.placed, nodes.iter().copied());
        if !effects.makes_calls && self.open_loops <= DEEPEST_COPYING_LOOP {
            self.copy_from_memory(nodes);
        }
        let again = self.begin_loop(&effects.assigned);
        self.call_stub(Callee::Stub(Stub::Poll), &[]);
        again
    }

    /// In a loop that calls nothing, only the loop itself changes a variable. One that lives in
    /// memory is then loaded just once, and gets values as if it were in a register. Those values
    /// end with the loop, since every label that leads out of it was made before them.
    fn copy_from_memory(&mut self, nodes: &[ExprId]) {
        let mut copied = Vec::new();
        for &node in nodes {
            self.core.walk(node, &mut |id| {
                if let Some(var) = mentioned(self.core.exprs[id])
                    && copied.len() < MOST_COPIES
                    && !copied.contains(&var)
                    && self.can_copy(var)
                {
                    copied.push(var);
                }
            });
        }
        for var in copied {
            let value = self.get(Place::Var(var));
            self.assign(var, value);
        }
    }

    fn can_copy(&self, var: VarId) -> bool {
        let Placement { home, escape, .. } = self.placed.vars[var];
        matches!(home, Home::Global(_) | Home::Frame(_))
            && escape != Some(Escape::AddressTaken)
            && self.core.length(var).is_none()
            && self.flow.value_of(var).is_none()
    }

    /// Begins a loop of a stub. It has no variables, but carries these numbers from turn to turn.
    /// Gives its start, and the numbers' values within it.
    pub(super) fn begin_loop_with<const N: usize>(
        &mut self,
        first: [Value; N],
    ) -> (Block, [Value; N]) {
        let block = self.graph.function.dfg.make_block();
        self.repeat_with(block, first);
        let function = &mut self.graph.function;
        function.layout.append_block(block);
        self.flow.block = block;
        self.flow.is_reachable = true;
        (block, first.map(|_| function.dfg.append_block_param(block, I32)))
    }

    /// Starts another turn of such a loop.
    pub(super) fn repeat_with<const N: usize>(&mut self, start: Block, values: [Value; N]) {
        self.at().ins().jump(start, &values.map(BlockArg::Value));
        self.end_block();
    }
}
