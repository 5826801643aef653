//! `check-construction`: typed → typed. Making an object must come to an end.
//!
//! ```text
//! class A (B b = new B()) { };
//! class B (A a = new A()) { };      error: making an A makes a B, which makes an A
//! ```

use la_arena::ArenaMap;
use slpc_ir::ast::{ClassId, Expr};
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use crate::pipeline::pass::{Context, Pass};

/// Rejects field initialisers that lead back to their own class.
#[derive(Clone, Copy, Debug)]
pub struct CheckConstruction;

impl Pass for CheckConstruction {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "check-construction";
    const SUMMARY: &str = "no field initialiser leads back to its own class";
    const DETAILS: &str = "`new` runs the initialisers of a class's fields, and those may make \
        further objects. A search of that graph finds any cycle, which would never end.";

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        let mut states = ArenaMap::new();
        for (class, _) in program.classes.iter() {
            report_cycles_from(class, &program, &mut states, cx);
        }
        program
    }
}

/// An edge of the graph that is searched: making an object of one class runs the initialisers of
/// the class `to`.
#[derive(Clone, Copy)]
struct Edge {
    to: ClassId,
    /// The `new` that does so, or `None` if `to` is the superclass.
    new: Option<Span>,
}

/// How far the search has got with a class that it has reached.
enum State {
    /// The class is on the current path, at this position.
    OnPath(usize),
    Finished,
}

/// A class on the current path.
struct Step {
    /// The edge that led to the class.
    arrival: Edge,
    /// The class's own edges that have not been followed yet.
    remaining: Vec<Edge>,
}

/// A depth-first search, in which an edge back to a class on the path closes a cycle. It keeps the
/// path in a vector instead of recursing, because a chain of classes can be of any length.
fn report_cycles_from(
    root: ClassId,
    program: &Typed,
    states: &mut ArenaMap<ClassId, State>,
    cx: &mut Context<'_>,
) {
    if states.contains_idx(root) {
        return;
    }
    states.insert(root, State::OnPath(0));
    let arrival = Edge { to: root, new: None };
    let mut path = vec![Step { arrival, remaining: edges_from(program, root) }];
    while let Some(step) = path.last_mut() {
        let Some(edge) = step.remaining.pop() else {
            states.insert(step.arrival.to, State::Finished);
            path.pop();
            continue;
        };
        match states.get(edge.to) {
            None => {
                states.insert(edge.to, State::OnPath(path.len()));
                path.push(Step { arrival: edge, remaining: edges_from(program, edge.to) });
            }
            Some(&State::OnPath(position)) => {
                let cycle = path[position + 1..].iter().map(|step| step.arrival).chain([edge]);
                cx.report(cycle_error(program, edge.to, cycle));
            }
            Some(State::Finished) => {}
        }
    }
}

fn edges_from(program: &Typed, class: ClassId) -> Vec<Edge> {
    let mut edges = Vec::new();
    if let Some(parent) = program.hierarchy().classes[class].parent {
        edges.push(Edge { to: parent, new: None });
    }
    for initialiser in program.classes[class].fields.iter().filter_map(|&(_, value)| value) {
        program.walk_expr(initialiser, &mut |expr| {
            if let Expr::New(name, _) = program.exprs[expr] {
                edges.push(Edge { to: program.class(name), new: Some(program.exprs.span(expr)) });
            }
        });
    }
    edges
}

fn cycle_error(program: &Typed, class: ClassId, cycle: impl Iterator<Item = Edge>) -> Diagnostic {
    const PLACES_SHOWN: usize = 5;
    let name = |class: ClassId| program.spell(program.classes[class].name);
    let message = format!("the field initialisers of `{}` lead back to themselves", name(class));
    let mut error = Diagnostic::new(ErrorCode::ENDLESS_CONSTRUCTION, message);
    for (new, made) in cycle.filter_map(|edge| Some((edge.new?, edge.to))).take(PLACES_SHOWN) {
        error = error.at(new, format!("this runs the initialisers of `{}`", name(made)));
    }
    error.help("start one of these fields as `null`")
}
