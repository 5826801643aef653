//! The call graph of a core program: which functions may call which.

use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Walker};
use rustc_hash::FxBuildHasher;

use super::program::{Core, Expr, FunId};
use crate::limits::with_deep_stack;

/// The calls between a program's functions, as they were when the graph was made.
///
/// A dispatch counts as a call of every method in its slot. A call inside an `Inlined` counts as
/// made by the function around it.
#[derive(Clone, Debug)]
pub struct CallGraph {
    /// What each node of `graph` stands for, by its index. The main program is the first.
    nodes: IndexSet<Node, FxBuildHasher>,
    graph: DiGraph<(), ()>,
    /// For each node, the number of its strongly connected component. A callee's is never higher
    /// than its caller's.
    components: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    Program,
    Function(FunId),
    /// A slot of the dispatch tables. Dispatches lead to it, and it leads to its methods. Without
    /// it there would be an edge for every pair of a dispatch and a method.
    Slot(u32),
}

impl CallGraph {
    /// Finds the calls in a program.
    pub fn of(core: &Core) -> CallGraph {
        let mut nodes = IndexSet::default();
        let mut edges = with_deep_stack(|| find_edges(core, &mut nodes));
        // The order of the edges decides the order of the components, and so the order in which
        // functions are inlined. Sorting fixes it, whatever the order of the calls in a body.
        edges.sort_unstable();
        edges.dedup();

        let mut graph = DiGraph::with_capacity(nodes.len(), edges.len());
        for _ in &nodes {
            graph.add_node(());
        }
        graph.extend_with_edges(edges);

        // Kosaraju's algorithm does not recurse, which matters for a very long chain of calls.
        let mut components = vec![0; nodes.len()];
        for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            for member in members {
                components[member.index()] = number;
            }
        }
        CallGraph { nodes, graph, components }
    }

    /// What a function's own code may call, each once. `None` is the main program.
    pub fn callees(&self, caller: Option<FunId>) -> Vec<FunId> {
        let Some(caller) = self.index_of(caller.map_or(Node::Program, Node::Function)) else {
            return Vec::new();
        };
        let mut callees = IndexSet::<FunId, FxBuildHasher>::default();
        for target in self.successors(caller) {
            match self.function(target) {
                Some(function) => _ = callees.insert(function),
                None => {
                    callees.extend(self.successors(target).filter_map(|node| self.function(node)))
                }
            }
        }
        callees.into_iter().collect()
    }

    /// The functions that a run of the program may call.
    pub fn reachable(&self) -> Vec<FunId> {
        let search = DfsPostOrder::new(&self.graph, NodeIndex::new(0));
        search.iter(&self.graph).filter_map(|node| self.function(node)).collect()
    }

    /// Every function, in sets of mutually recursive ones. A function that is not recursive is a
    /// set by itself. Each set comes after all the sets that it calls.
    pub fn strongly_connected_components(&self) -> Vec<Vec<FunId>> {
        let mut components = vec![Vec::new(); self.nodes.len()];
        for node in self.graph.node_indices() {
            components[self.components[node.index()]].extend(self.function(node));
        }
        components.retain(|functions| !functions.is_empty());
        components
    }

    /// Another name for [`strongly_connected_components`](Self::strongly_connected_components).
    pub fn groups(&self) -> Vec<Vec<FunId>> {
        self.strongly_connected_components()
    }

    /// Whether a call of a function may lead to another call of it.
    pub fn is_recursive(&self, function: FunId) -> bool {
        let Some(node) = self.index_of(Node::Function(function)) else { return false };
        let component = self.components[node.index()];
        self.graph.neighbors(node).any(|callee| self.components[callee.index()] == component)
    }

    fn index_of(&self, node: Node) -> Option<NodeIndex> {
        self.nodes.get_index_of(&node).map(NodeIndex::new)
    }

    /// The targets of a node's edges, in the order in which the edges were added.
    fn successors(&self, node: NodeIndex) -> impl Iterator<Item = NodeIndex> {
        let newest_first: Vec<_> = self.graph.neighbors(node).collect();
        newest_first.into_iter().rev()
    }

    fn function(&self, node: NodeIndex) -> Option<FunId> {
        match self.nodes[node.index()] {
            Node::Function(function) => Some(function),
            Node::Program | Node::Slot(_) => None,
        }
    }
}

/// Gives the graph's edges, and adds each node to `nodes` when it is first met.
fn find_edges(
    core: &Core,
    nodes: &mut IndexSet<Node, FxBuildHasher>,
) -> Vec<(NodeIndex, NodeIndex)> {
    let mut index = |node: Node| NodeIndex::new(nodes.insert_full(node).0);
    let mut edges = Vec::new();
    let functions = core.defined_functions().into_iter();
    let bodies = functions.map(|id| (Node::Function(id), core.functions[id].body));
    for (caller, body) in [(Node::Program, core.main)].into_iter().chain(bodies) {
        let caller = index(caller);
        core.walk(body, &mut |id| match core.exprs[id] {
            Expr::Call(callee, _) => edges.push((caller, index(Node::Function(callee)))),
            Expr::Dispatch(callee, _) if let Some(method) = core.functions[callee].method => {
                edges.push((caller, index(Node::Slot(method.slot))));
            }
            _ => {}
        });
    }
    for record in core.records.values() {
        for (slot, &method) in (0..).zip(&record.methods) {
            edges.push((index(Node::Slot(slot)), index(Node::Function(method))));
        }
    }
    edges
}
