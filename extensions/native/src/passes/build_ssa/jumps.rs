//! Writes jumps and places labels, and tells the [`Flow`](super::flow::Flow) about each.

use cranelift_codegen::ir::{InstBuilder, Value};
use slpc_ir::core::VarId;

use super::builder::Builder;
use super::flow::{Label, VarSet};

impl Builder<'_, '_> {
    pub(super) fn assign(&mut self, var: VarId, value: Value) {
        self.flow.assign(&mut self.graph, var, value);
    }

    pub(super) fn label(&mut self) -> Label {
        self.flow.label(&mut self.graph.function)
    }

    /// Ends the block with a jump, which may pass the value of an expression to the label.
    pub(super) fn jump(&mut self, label: Label, passed: Option<Value>) {
        if self.flow.is_reachable {
            let block = self.flow.block_of(label);
            let jump = self.at().ins().jump(block, &[]);
            self.flow.add_edge(&mut self.graph.function, (jump, 0), label, passed);
            self.end_block();
        }
    }

    /// Ends the block with a jump to `yes` if the condition is not 0, and otherwise to `no`.
    pub(super) fn branch(&mut self, condition: Value, yes: Label, no: Label) {
        if self.flow.is_reachable {
            let [then, otherwise] = [yes, no].map(|label| self.flow.block_of(label));
            let jump = self.at().ins().brif(condition, then, &[], otherwise, &[]);
            self.flow.add_edge(&mut self.graph.function, (jump, 0), yes, None);
            self.flow.add_edge(&mut self.graph.function, (jump, 1), no, None);
            self.end_block();
        }
    }

    pub(super) fn end_block(&mut self) {
        self.flow.end_block(&mut self.graph.function);
    }

    /// Goes on at a label to which no more jumps will come. Gives the value that they passed.
    pub(super) fn place(&mut self, label: Label) -> Option<Value> {
        self.flow.place(&mut self.graph, label)
    }

    /// Like [`place`](Self::place), for code that rarely runs, and so is put out of line.
    pub(super) fn place_rare(&mut self, label: Label) {
        self.place(label);
        self.graph.function.layout.set_cold(self.flow.block);
    }

    /// Writes code that runs if `condition` holds, which it rarely does.
    pub(super) fn rarely(&mut self, condition: Value, code: impl FnOnce(&mut Self)) {
        let [rare, end] = [self.label(), self.label()];
        self.branch(condition, rare, end);
        self.place_rare(rare);
        code(self);
        self.jump(end, None);
        self.place(end);
    }

    /// Begins a loop that may assign these variables, and gives the label that starts it again.
    pub(super) fn begin_loop(&mut self, assigned: &VarSet) -> Label {
        let label = self.flow.loop_label(&mut self.graph.function, assigned);
        if self.flow.is_reachable {
            self.jump(label, None);
            self.flow.place_loop(&mut self.graph, label);
        }
        label
    }
}
