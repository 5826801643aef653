//! The construction of SSA form: jumps, labels, and the value that each variable has.
//!
//! Core has no `goto`, so one walk is enough. An assignment only changes a map from variables to
//! values, and each jump keeps a copy of that map. When a label is placed, all its jumps are known,
//! and a variable on which they disagree becomes a parameter of the block. A loop's label is placed
//! before its last jumps, so it takes a parameter for each variable that the loop assigns.

use cranelift_codegen::ir::{Block, Function, Inst, InstBuilder, Value};
use slpc_ir::core::VarId;
use slpc_ir::{IdMap, key_of};

use super::builder::Builder;

#[derive(Clone, Copy)]
pub(super) struct Label(usize);

pub(super) struct Flow {
    /// The block that is being written.
    pub(super) block: Block,
    pub(super) facts: Facts,
    pub(super) is_reachable: bool,
    targets: Vec<Target>,
    /// The variables that have been assigned, so that a label need compare no others.
    assigned: Vec<VarId>,
    unreachable: Vec<Block>,
}

/// What is known at a point in the code. A copy is cheap.
#[derive(Clone, Default)]
pub(super) struct Facts {
    values: IdMap<Value>,
    /// The numbers of the values that are not `null`.
    pub(super) not_null: IdMap<()>,
    /// A copy of the base.
    pub(super) base: Option<Value>,
}

struct Target {
    block: Block,
    /// The variables that were in scope when the label was made, and how long `assigned` was.
    scope: IdMap<Value>,
    assigned_before: usize,
    edges: Vec<Edge>,
    /// For a loop that has begun, the variables that its block takes.
    carried: Option<Vec<VarId>>,
}

/// One destination of a jump.
struct Edge {
    jump: Inst,
    side: usize,
    facts: Facts,
    passed: Option<Value>,
}

impl Flow {
    pub(super) fn new(function: &mut Function) -> Flow {
        let block = function.dfg.make_block();
        function.layout.append_block(block);
        let (facts, targets, assigned, unreachable) = Default::default();
        Flow { block, facts, is_reachable: true, targets, assigned, unreachable }
    }

    pub(super) fn remove_unreachable(&mut self, function: &mut Function) {
        for block in self.unreachable.drain(..) {
            while let Some(inst) = function.layout.first_inst(block) {
                function.layout.remove_inst(inst);
            }
            function.layout.remove_block(block);
        }
    }
}

impl Builder<'_, '_> {
    pub(super) fn value_of(&self, var: VarId) -> Option<Value> {
        self.flow.facts.values.get(key_of(var)).copied()
    }

    pub(super) fn assign(&mut self, var: VarId, value: Value) {
        self.name(value, self.core.vars[var].variable.name);
        self.flow.facts.values.insert(key_of(var), value);
        self.flow.assigned.push(var);
    }

    pub(super) fn label(&mut self) -> Label {
        let (block, flow) = (self.graph.function.dfg.make_block(), &mut self.flow);
        let (scope, assigned_before) = (flow.facts.values.clone(), flow.assigned.len());
        flow.targets.push(Target {
            block,
            scope,
            assigned_before,
            edges: Vec::new(),
            carried: None,
        });
        Label(flow.targets.len() - 1)
    }

    pub(super) fn jump(&mut self, label: Label, passed: Option<Value>) {
        if self.flow.is_reachable {
            let block = self.flow.targets[label.0].block;
            let jump = self.at().ins().jump(block, &[]);
            self.connect(label, Edge { jump, side: 0, facts: self.flow.facts.clone(), passed });
            self.end_block();
        }
    }

    pub(super) fn branch(&mut self, condition: Value, yes: Label, no: Label) {
        if self.flow.is_reachable {
            let [then, otherwise] = [yes, no].map(|label| self.flow.targets[label.0].block);
            let jump = self.at().ins().brif(condition, then, &[], otherwise, &[]);
            for (side, label) in [yes, no].into_iter().enumerate() {
                self.connect(
                    label,
                    Edge { jump, side, facts: self.flow.facts.clone(), passed: None },
                );
            }
            self.end_block();
        }
    }

    /// What follows the end of a block can never run. It goes to a block that is removed later.
    pub(super) fn end_block(&mut self) {
        let function = &mut self.graph.function;
        if self.flow.unreachable.is_empty() {
            self.flow.unreachable.push(function.dfg.make_block());
            function.layout.append_block(self.flow.unreachable[0]);
        }
        (self.flow.block, self.flow.is_reachable) = (self.flow.unreachable[0], false);
    }

    fn connect(&mut self, label: Label, edge: Edge) {
        match self.flow.targets[label.0].carried.clone() {
            Some(carried) => {
                carried.into_iter().for_each(|var| self.pass(&edge, edge.value_of(var)))
            }
            None => self.flow.targets[label.0].edges.push(edge),
        }
    }

    /// Goes on at a label to which no more jumps will come. Gives the value that they passed.
    pub(super) fn place(&mut self, label: Label) -> Option<Value> {
        let target = &mut self.flow.targets[label.0];
        let (block, scope) = (target.block, std::mem::take(&mut target.scope));
        let edges = std::mem::take(&mut target.edges);
        let (first, others) = edges.split_first()?;
        let mut changed =
            self.flow.assigned.split_off(target.assigned_before.min(self.flow.assigned.len()));
        changed.retain(|&var| scope.contains(key_of(var)));
        changed.sort_unstable();
        changed.dedup();

        self.enter(block, &edges);
        let not_null = others.iter().map(|edge| &edge.facts.not_null);
        self.flow.facts = Facts {
            values: scope,
            not_null: not_null.fold(first.facts.not_null.clone(), |all, it| all.intersection(it)),
            base: first
                .facts
                .base
                .filter(|_| others.iter().all(|it| it.facts.base == first.facts.base)),
        };
        for var in changed {
            if let Some(value) = self.merge(block, &edges, |edge| edge.value_of(var)) {
                self.assign(var, value);
            }
        }
        self.merge(block, &edges, |edge| edge.passed)
    }

    fn enter(&mut self, block: Block, edges: &[Edge]) {
        let function = &mut self.graph.function;
        self.flow.is_reachable = true;
        // A label with one plain jump needs no block: the code can go on where the jump was.
        if let [only] = edges
            && function.dfg.inst_args(only.jump).is_empty()
            && let Some(before) = function.layout.inst_block(only.jump)
        {
            function.layout.remove_inst(only.jump);
            self.flow.block = before;
        } else {
            function.layout.append_block(block);
            self.flow.block = block;
            let mut sources = edges.iter().filter_map(|edge| function.layout.inst_block(edge.jump));
            if sources.all(|source| function.layout.is_cold(source)) {
                function.layout.set_cold(block);
            }
        }
    }

    /// The value that all edges bring, or else a new parameter to which each passes its own.
    fn merge(
        &mut self,
        block: Block,
        edges: &[Edge],
        brought: impl Fn(&Edge) -> Option<Value>,
    ) -> Option<Value> {
        let first = brought(edges.first()?)?;
        if edges.iter().all(|edge| brought(edge) == Some(first)) {
            return Some(first);
        }
        edges.iter().for_each(|edge| self.pass(edge, brought(edge)));
        let dfg = &mut self.graph.function.dfg;
        Some(dfg.append_block_param(block, dfg.value_type(first)))
    }

    fn pass(&mut self, edge: &Edge, value: Option<Value>) {
        let dfg = &mut self.graph.function.dfg;
        let sides = dfg.insts[edge.jump]
            .branch_destination_mut(&mut dfg.jump_tables, &mut dfg.exception_tables);
        value.into_iter().for_each(|it| sides[edge.side].append_argument(it, &mut dfg.value_lists));
    }

    /// Begins a loop that may assign these variables, and gives the label that starts it again.
    pub(super) fn begin_loop(&mut self, mut carried: Vec<VarId>) -> Label {
        carried.retain(|&var| self.value_of(var).is_some());
        carried.sort_unstable();
        carried.dedup();
        let (label, is_reachable) = (self.label(), self.flow.is_reachable);
        let block = self.flow.targets[label.0].block;
        self.flow.targets[label.0].carried = Some(carried.clone());
        self.jump(label, None);
        if is_reachable {
            self.graph.function.layout.append_block(block);
            (self.flow.block, self.flow.is_reachable, self.flow.facts.base) = (block, true, None);
            for var in carried {
                let ty = self.type_of(var);
                let param = self.graph.function.dfg.append_block_param(block, ty);
                self.assign(var, param);
            }
        }
        label
    }
}

impl Edge {
    fn value_of(&self, var: VarId) -> Option<Value> {
        self.facts.values.get(key_of(var)).copied()
    }
}
