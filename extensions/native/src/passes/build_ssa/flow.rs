//! The construction of SSA form: labels, the jumps to them, and the value that each variable has.
//!
//! Core has no `goto`, so one walk is enough. An assignment only changes a map from variables to
//! values, and each jump keeps a copy of that map. When a label is placed, all its jumps are known,
//! and a variable on which they disagree becomes a parameter of the block: the textbook's φ-function.
//! A loop's label is placed before its last jumps are known, so it takes a parameter for each
//! variable that the loop assigns.

use cranelift_codegen::ir::{Block, Function, Inst, Value};
use slpc_ir::core::{Core, VarId};
use slpc_ir::{IdMap, id_of, key_of};

use crate::ir::ssa::Graph;

/// A place that jumps lead to.
#[derive(Clone, Copy)]
pub(super) struct Label(usize);

/// The control flow of the routine that is being built.
pub(super) struct Flow<'a> {
    /// The block that is being written.
    pub(super) block: Block,
    pub(super) facts: Facts,
    pub(super) is_reachable: bool,
    core: &'a Core,
    targets: Vec<Target>,
    /// The variables that have been assigned, oldest first. Only those that were assigned after a
    /// label was made can differ between the jumps to it.
    assigned: Vec<VarId>,
    /// The block that takes all unreachable code, and is removed at the end.
    dead_block: Option<Block>,
}

/// What is known at a point in the code. A copy is cheap.
#[derive(Clone, Default)]
pub(super) struct Facts {
    values: IdMap<Value>,
    /// The numbers of the values that are not `null`.
    pub(super) not_null: IdMap<()>,
    /// A value that holds the base address.
    pub(super) base: Option<Value>,
}

/// A set of variables. Sets share their nodes, so the union of two large ones is cheap.
///
/// Only the keys matter. The map has the type of [`Facts::values`], to be intersected with it.
#[derive(Clone, Default)]
pub(super) struct VarSet(IdMap<Value>);

/// What is known of a label.
struct Target {
    block: Block,
    /// The variables that had a value when the label was made.
    scope: IdMap<Value>,
    /// How long [`Flow::assigned`] was then.
    assigned_before: usize,
    edges: Vec<Edge>,
    /// For a loop, the variables that its block takes as parameters.
    carried: Option<Vec<VarId>>,
}

/// One destination of a jump.
struct Edge {
    jump: Inst,
    /// Which of the jump's destinations it is.
    side: usize,
    facts: Facts,
    /// The value of the expression that ends at the label.
    passed: Option<Value>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(core: &'a Core, function: &mut Function) -> Self {
        let block = function.dfg.make_block();
        function.layout.append_block(block);
        Flow {
            block,
            facts: Facts::default(),
            is_reachable: true,
            core,
            targets: Vec::new(),
            assigned: Vec::new(),
            dead_block: None,
        }
    }

    pub(super) fn value_of(&self, var: VarId) -> Option<Value> {
        self.facts.value_of(var)
    }

    pub(super) fn assign(&mut self, graph: &mut Graph, var: VarId, value: Value) {
        graph.name(value, self.core.vars[var].variable.name);
        self.facts.values.insert(key_of(var), value);
        self.assigned.push(var);
    }

    pub(super) fn label(&mut self, function: &mut Function) -> Label {
        self.targets.push(Target {
            block: function.dfg.make_block(),
            scope: self.facts.values.clone(),
            assigned_before: self.assigned.len(),
            edges: Vec::new(),
            carried: None,
        });
        Label(self.targets.len() - 1)
    }

    /// The label for a loop that may assign these variables.
    pub(super) fn loop_label(&mut self, function: &mut Function, assigned: &VarSet) -> Label {
        let carried = self.facts.values.intersection(&assigned.0);
        let label = self.label(function);
        self.targets[label.0].carried = Some(carried.iter().map(|(key, _)| id_of(key)).collect());
        label
    }

    pub(super) fn block_of(&self, label: Label) -> Block {
        self.targets[label.0].block
    }

    /// Notes that one side of a jump leads to a label.
    pub(super) fn add_edge(
        &mut self,
        function: &mut Function,
        (jump, side): (Inst, usize),
        label: Label,
        passed: Option<Value>,
    ) {
        let edge = Edge { jump, side, facts: self.facts.clone(), passed };
        let target = &mut self.targets[label.0];
        match &target.carried {
            Some(carried) => {
                for &var in carried {
                    edge.add_argument(function, edge.facts.value_of(var));
                }
            }
            None => target.edges.push(edge),
        }
    }

    /// Ends the current block. Until a label is placed, what is written can never run.
    pub(super) fn end_block(&mut self, function: &mut Function) {
        self.block = *self.dead_block.get_or_insert_with(|| {
            let block = function.dfg.make_block();
            function.layout.append_block(block);
            block
        });
        self.is_reachable = false;
    }

    /// Goes on at a label to which no more jumps will come. Gives the value that they passed.
    pub(super) fn place(&mut self, graph: &mut Graph, label: Label) -> Option<Value> {
        let target = &mut self.targets[label.0];
        let block = target.block;
        let scope = std::mem::take(&mut target.scope);
        let edges = std::mem::take(&mut target.edges);
        let (first, others) = edges.split_first()?;

        let mut changed = self.assigned.split_off(target.assigned_before.min(self.assigned.len()));
        changed.retain(|&var| scope.contains(key_of(var)));
        changed.sort_unstable();
        changed.dedup();

        self.enter(&mut graph.function, block, &edges);
        self.facts = Facts { values: scope, ..first.facts.clone() };
        for edge in others {
            self.facts.not_null = self.facts.not_null.intersection(&edge.facts.not_null);
            if edge.facts.base != self.facts.base {
                self.facts.base = None;
            }
        }
        for var in changed {
            let value = merge(&mut graph.function, block, &edges, |edge| edge.facts.value_of(var));
            if let Some(value) = value {
                self.assign(graph, var, value);
            }
        }
        merge(&mut graph.function, block, &edges, |edge| edge.passed)
    }

    /// Goes on at a loop's label, to which the code before the loop has just jumped.
    pub(super) fn place_loop(&mut self, graph: &mut Graph, label: Label) {
        let block = self.block_of(label);
        graph.function.layout.append_block(block);
        self.block = block;
        self.is_reachable = true;
        self.facts.base = None;
        for var in self.targets[label.0].carried.clone().into_iter().flatten() {
            if let Some(before) = self.value_of(var) {
                let dfg = &mut graph.function.dfg;
                let param = dfg.append_block_param(block, dfg.value_type(before));
                self.assign(graph, var, param);
            }
        }
    }

    fn enter(&mut self, function: &mut Function, block: Block, edges: &[Edge]) {
        self.is_reachable = true;
        // A label with one plain jump needs no block: the code can go on where the jump was.
        if let [only] = edges
            && function.dfg.inst_args(only.jump).is_empty()
            && let Some(before) = function.layout.inst_block(only.jump)
        {
            function.layout.remove_inst(only.jump);
            self.block = before;
            return;
        }
        function.layout.append_block(block);
        self.block = block;
        let mut sources = edges.iter().filter_map(|edge| function.layout.inst_block(edge.jump));
        if sources.all(|source| function.layout.is_cold(source)) {
            function.layout.set_cold(block);
        }
    }

    pub(super) fn remove_unreachable_code(&mut self, function: &mut Function) {
        if let Some(block) = self.dead_block.take() {
            while let Some(inst) = function.layout.first_inst(block) {
                function.layout.remove_inst(inst);
            }
            function.layout.remove_block(block);
        }
    }
}

/// The value that all edges bring, or else a new parameter to which each edge passes its own.
fn merge(
    function: &mut Function,
    block: Block,
    edges: &[Edge],
    brought: impl Fn(&Edge) -> Option<Value>,
) -> Option<Value> {
    let first = brought(edges.first()?)?;
    if edges.iter().all(|edge| brought(edge) == Some(first)) {
        return Some(first);
    }
    for edge in edges {
        edge.add_argument(function, brought(edge));
    }
    let dfg = &mut function.dfg;
    Some(dfg.append_block_param(block, dfg.value_type(first)))
}

impl Facts {
    fn value_of(&self, var: VarId) -> Option<Value> {
        self.values.get(key_of(var)).copied()
    }
}

impl VarSet {
    pub(super) fn insert(&mut self, var: VarId) {
        self.0.insert(key_of(var), Value::from_u32(0));
    }

    pub(super) fn add_all(&mut self, other: &VarSet) {
        self.0.absorb(&other.0);
    }
}

impl Edge {
    fn add_argument(&self, function: &mut Function, value: Option<Value>) {
        let Some(value) = value else { return };
        let dfg = &mut function.dfg;
        let sides = dfg.insts[self.jump]
            .branch_destination_mut(&mut dfg.jump_tables, &mut dfg.exception_tables);
        sides[self.side].append_argument(value, &mut dfg.value_lists);
    }
}
