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
        // A depth-first search. It keeps its own stack, since a chain of classes has no limit.
        let mut visits = ArenaMap::new();
        for (root, _) in program.classes.iter() {
            let mut path = Vec::new();
            let mut next = Some(Edge { to: root, new: None });
            while let Some(edge) = next.take().or_else(|| advance(&mut path, &mut visits)) {
                match visits.get(edge.to) {
                    None => {
                        visits.insert(edge.to, Visit::OnPath(path.len()));
                        path.push((edge, edges(&program, edge.to)));
                    }
                    Some(&Visit::OnPath(at)) => {
                        let rest = path[at + 1..].iter().map(|(edge, _)| *edge);
                        cx.report(error(&program, edge.to, rest.chain([edge])));
                    }
                    Some(Visit::Done) => {}
                }
            }
        }
        program
    }
}

/// Running one class's initialisers runs those of another: by a `new`, or by inheriting them.
#[derive(Clone, Copy)]
struct Edge {
    to: ClassId,
    new: Option<Span>,
}

enum Visit {
    OnPath(usize),
    Done,
}

/// The next edge to follow from the path, leaving the classes that have no more.
fn advance(
    path: &mut Vec<(Edge, Vec<Edge>)>,
    visits: &mut ArenaMap<ClassId, Visit>,
) -> Option<Edge> {
    while let Some((finished, _)) = path.pop_if(|(_, left)| left.is_empty()) {
        visits.insert(finished.to, Visit::Done);
    }
    path.last_mut()?.1.pop()
}

fn edges(program: &Typed, class: ClassId) -> Vec<Edge> {
    let mut edges =
        Vec::from_iter(program.hierarchy().classes[class].parent.map(|to| Edge { to, new: None }));
    for initialiser in program.classes[class].fields.iter().filter_map(|&(_, value)| value) {
        program.walk_expr(initialiser, &mut |expr| {
            if let Expr::New(name, _) = program.exprs[expr] {
                edges.push(Edge { to: program.class(name), new: Some(program.exprs.span(expr)) });
            }
        });
    }
    edges
}

fn error(program: &Typed, class: ClassId, cycle: impl Iterator<Item = Edge>) -> Diagnostic {
    let name = |class: ClassId| program.spell(program.classes[class].name);
    let message = format!("the field initialisers of `{}` lead back to themselves", name(class));
    let error = Diagnostic::new(ErrorCode::ENDLESS_CONSTRUCTION, message)
        .help("start one of these fields as `null`");
    let news = cycle.filter_map(|edge| Some((edge.new?, edge.to))).take(5);
    news.fold(error, |error, (span, made)| {
        error.at(span, format!("this runs the initialisers of `{}`", name(made)))
    })
}
