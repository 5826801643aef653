//! Who calls whom.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::program::{Core, Expr, FunId};
use crate::limits::with_deep_stack;

/// The calls between a program's functions, as they were when it was made. A dispatch counts as a
/// call of every method in its slot, and a call inside an `Inlined` as one of the function around it.
#[derive(Clone, Debug)]
pub struct CallGraph {
    /// The program comes first.
    nodes: IndexSet<Node, FxBuildHasher>,
    edges: Vec<Vec<usize>>,
    /// The number of each node's group. A callee's is never higher than its caller's.
    groups: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    Program,
    Function(FunId),
    /// Stands between dispatches and methods, which would otherwise need an edge for every pair.
    Slot(u32),
}

impl CallGraph {
    /// Finds the calls in a program.
    pub fn of(core: &Core) -> CallGraph {
        let mut graph =
            CallGraph { nodes: IndexSet::default(), edges: Vec::new(), groups: Vec::new() };
        let functions = core.defined_functions().into_iter();
        let bodies = functions.map(|it| (Node::Function(it), core.functions[it].body));
        with_deep_stack(|| {
            for (caller, body) in [(Node::Program, core.main)].into_iter().chain(bodies) {
                let caller = graph.add(caller);
                core.walk(body, &mut |id| match core.exprs[id] {
                    Expr::Call(callee, _) => graph.link(caller, Node::Function(callee)),
                    Expr::Dispatch(callee, _) if let Some(it) = core.functions[callee].method => {
                        graph.link(caller, Node::Slot(it.slot))
                    }
                    _ => {}
                });
            }
        });
        for (slot, &method) in core.records.values().flat_map(|it| (0..).zip(&it.methods)) {
            let slot = graph.add(Node::Slot(slot));
            graph.link(slot, Node::Function(method));
        }
        for callees in &mut graph.edges {
            callees.sort_unstable();
            callees.dedup();
        }
        graph.groups = groups(&graph.edges);
        graph
    }

    /// What a function's own code may call, each once. `None` is the program.
    pub fn callees(&self, caller: Option<FunId>) -> Vec<FunId> {
        let caller = self.nodes.get_index_of(&caller.map_or(Node::Program, Node::Function));
        let callees = caller.iter().flat_map(|&it| &self.edges[it]).flat_map(|callee| {
            let is_slot = self.function(*callee).is_none();
            if is_slot { &self.edges[*callee] } else { std::slice::from_ref(callee) }
        });
        let callees: IndexSet<_, FxBuildHasher> =
            callees.filter_map(|&it| self.function(it)).collect();
        callees.into_iter().collect()
    }

    /// The functions that a run of the program may call.
    pub fn reachable(&self) -> Vec<FunId> {
        let reached = finishing_order(&self.edges, 0, &mut vec![false; self.edges.len()]);
        reached.into_iter().filter_map(|node| self.function(node)).collect()
    }

    /// Every function, in groups whose members all lead to each other. A group comes after all the
    /// groups that it calls.
    pub fn groups(&self) -> Vec<Vec<FunId>> {
        let mut groups = BTreeMap::<usize, Vec<FunId>>::new();
        for (node, &group) in self.groups.iter().enumerate() {
            self.function(node)
                .into_iter()
                .for_each(|it| groups.entry(group).or_default().push(it));
        }
        groups.into_values().collect()
    }

    /// Whether a call of a function may lead to another call of it.
    pub fn is_recursive(&self, function: FunId) -> bool {
        self.nodes.get_index_of(&Node::Function(function)).is_some_and(|node| {
            self.edges[node].iter().any(|&callee| self.groups[callee] == self.groups[node])
        })
    }

    fn add(&mut self, node: Node) -> usize {
        let (index, _) = self.nodes.insert_full(node);
        self.edges.resize(self.nodes.len(), Vec::new());
        index
    }

    fn link(&mut self, caller: usize, callee: Node) {
        let callee = self.add(callee);
        self.edges[caller].push(callee);
    }

    fn function(&self, node: usize) -> Option<FunId> {
        if let Node::Function(function) = self.nodes[node] { Some(function) } else { None }
    }
}

/// Numbers the strongly connected components, by Kosaraju's two searches.
fn groups(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (caller, callees) in edges.iter().enumerate() {
        callees.iter().for_each(|&callee| reversed[callee].push(caller));
    }
    let mut seen = vec![false; edges.len()];
    let order: Vec<_> =
        (0..edges.len()).flat_map(|node| finishing_order(&reversed, node, &mut seen)).collect();
    let mut groups = vec![0; edges.len()];
    seen.fill(false);
    for (group, &first) in order.iter().rev().enumerate() {
        finishing_order(edges, first, &mut seen).into_iter().for_each(|it| groups[it] = group);
    }
    groups
}

/// The unseen nodes that `start` leads to, each after those that the search found through it.
/// A chain of calls can be of any length, so this does not recurse.
fn finishing_order(edges: &[Vec<usize>], start: usize, seen: &mut [bool]) -> Vec<usize> {
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    let mut enter = |node: usize| {
        (!std::mem::replace(&mut seen[node], true)).then(|| (node, edges[node].iter()))
    };
    path.extend(enter(start));
    while let Some((node, rest)) = path.last_mut() {
        match rest.next() {
            Some(&next) => path.extend(enter(next)),
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished
}
