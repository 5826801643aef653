//! Prints the behavioural type of the program and of every block and function in it.
//!
//! A call stands for its function's type. The two branches of an `if` are merged into one list.

use indexmap::IndexSet;
use la_arena::ArenaMap;
use pretty::DocAllocator;
use rustc_hash::FxHashSet;

use super::behaviour::{Action, ActionId, Behaviours, Object, Site};
use crate::ast::{FunId, VarKind};
use crate::base::dump::Docs;
use crate::limits::ACTIONS_PRINTED;
use crate::resolved::print::Tags;
use crate::resolved::{Binding, Resolved};
use crate::{Dump, IdMap, List, Source, Span};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step(&'static str, Object);

/// The actions of some code, flattened.
#[derive(Clone, Default)]
struct Type {
    steps: Vec<(Step, Span)>,
    is_cut: bool,
}

/// One block or function, as it is printed.
struct Entry {
    title: String,
    span: Span,
    depth: usize,
    inside: Type,
    outside: Type,
    calls: IndexSet<FunId>,
}

pub(super) fn types(program: &Resolved, behaviours: &Behaviours, source: &Source, dump: &mut Dump) {
    let tags = Tags::new(program);
    let mut flattener =
        Flattener { program, behaviours, tags: &tags, entries: Vec::new(), known: ArenaMap::new() };
    flattener.scope("program".to_owned(), program.span, behaviours.program, Vec::new(), 0);
    for entry in flattener.entries {
        (0..entry.depth).for_each(|_| dump.step_in());
        dump.gap();
        dump.line(
            entry.span,
            format_args!("{}   line {}", entry.title, source.line_of(entry.span)),
        );
        print_type("  type     ", &entry.inside, &tags, dump);
        if entry.depth > 0 {
            print_type("  outside  ", &entry.outside, &tags, dump);
        }
        if !entry.calls.is_empty() {
            let docs = Docs::new();
            let calls = entry.calls.iter().map(|&callee| tags.tagged(Binding::Function(callee)));
            dump.doc(
                docs.text("  calls    ")
                    + docs.intersperse(calls, docs.text(",") + docs.softline()).align(),
            );
        }
        (0..entry.depth).for_each(|_| dump.step_out());
    }
}

fn print_type(label: &str, ty: &Type, tags: &Tags<'_>, dump: &mut Dump) {
    let docs = Docs::new();
    let steps = ty.steps.iter().map(|&(Step(verb, object), span)| {
        docs.text(format!("{verb}({})", tags.tagged(object.binding()))).annotate(span)
    });
    let steps = steps.chain(ty.is_cut.then(|| docs.text("...")));
    dump.doc(
        docs.text(label)
            + docs.intersperse(steps, docs.text(",") + docs.softline_()).align().braces(),
    );
}

struct Flattener<'p> {
    program: &'p Resolved,
    behaviours: &'p Behaviours,
    tags: &'p Tags<'p>,
    entries: Vec<Entry>,
    /// The types of the functions whose bodies have been flattened.
    known: ArenaMap<FunId, Type>,
}

impl Flattener<'_> {
    /// Adds the entry of a scope, and gives its type as seen from outside.
    fn scope(
        &mut self,
        title: String,
        span: Span,
        body: List<Action>,
        params: Vec<Object>,
        depth: usize,
    ) -> Type {
        let (actions, at) = (&self.behaviours.actions, self.entries.len());
        let (mut inside, outside, calls) = <(Type, Type, _)>::default();
        self.entries.push(Entry { title, span, depth, inside: Type::default(), outside, calls });
        let mut own: FxHashSet<Object> = params.into_iter().collect();
        let mut outside = Type::default();
        for &action in &actions[body] {
            if let Action::Dec(object) | Action::Red(object, _) = actions[action] {
                own.insert(object);
            }
            let mut ty = self.action(action, at);
            inside.append(&ty);
            ty.steps.retain(|(Step(_, object), _)| !own.contains(object));
            outside.append(&ty);
        }
        (self.entries[at].inside, self.entries[at].outside) = (inside, outside.clone());
        outside
    }

    fn action(&mut self, id: ActionId, entry: usize) -> Type {
        let (span, depth) = (self.behaviours.actions.span(id), self.entries[entry].depth + 1);
        let single = |verb, object| Type { steps: vec![(Step(verb, object), span)], is_cut: false };
        let action = &self.behaviours.actions[id];
        if let Action::Dec(object) | Action::Red(object, _) = *action
            && let Binding::Function(function) = object.binding()
        {
            self.function(function, depth);
        }
        match *action {
            Action::Dec(object) => single("DEC", object),
            Action::Red(object, _) => single("RED", object),
            Action::Rw(object) => single("RW", object),
            Action::Del(object) => single("DEL", object),
            Action::Block(body) => self.scope("block".to_owned(), span, body, Vec::new(), depth),
            Action::Branch(then, otherwise) => {
                let mut both = self.branch("then", then, entry);
                both.append(&self.branch("else", otherwise, entry));
                both.without_repeats()
            }
            Action::Call(callee, ref arguments) => {
                self.entries[entry].calls.insert(callee);
                let mut ty =
                    self.known.get(callee).cloned().unwrap_or_else(|| self.summary(callee));
                for (Step(_, object), _) in &mut ty.steps {
                    *object = object.substituted(arguments);
                }
                ty
            }
        }
    }

    /// A branch is a block, and so has the next entry.
    fn branch(&mut self, keyword: &str, id: ActionId, entry: usize) -> Type {
        let at = self.entries.len();
        let ty = self.action(id, entry);
        self.entries[at].title.insert_str(0, &format!("{keyword} "));
        ty
    }

    fn function(&mut self, id: FunId, depth: usize) {
        let (program, function, at) =
            (self.program, &self.program.functions[id], self.entries.len());
        let (by_var, by_value): (Vec<_>, Vec<_>) = function
            .params
            .iter()
            .partition(|&&param| program.vars[param].kind == VarKind::VarParam);
        let by_var: Vec<_> = by_var
            .iter()
            .map(|&&param| format!("var {}", program.spell(program.vars[param].name)))
            .collect();
        let ending = if self.behaviours.summaries[id].returns { "" } else { "   never returns" };
        let title = format!(
            "function {}({}){ending}",
            self.tags.tagged(Binding::Function(id)),
            by_var.join(", ")
        );
        let own =
            by_value.iter().map(|&&param| Object::new(Binding::Var(param), program)).collect();
        let outside = self
            .scope(title, function.span, self.behaviours.bodies[id], own, depth)
            .without_repeats();
        self.entries[at].outside = outside.clone();
        self.known.insert(id, outside);
    }

    /// The type of a recursive call, from the fixed point.
    fn summary(&self, function: FunId) -> Type {
        let steps = |verb, objects: &IdMap<Site>| {
            let steps =
                objects.iter().map(|(key, site)| (Step(verb, Object::from_key(key)), site.span));
            let steps =
                steps.take_while(|(Step(_, object), _)| verb == "DEL" || !object.is_function());
            Type { steps: steps.take(ACTIONS_PRINTED + 1).collect(), is_cut: false }
        };
        let (summary, mut ty) = (&self.behaviours.summaries[function], Type::default());
        ty.append(&steps("RW", &summary.uses));
        ty.append(&steps("DEL", &summary.deletes));
        ty
    }
}

impl Type {
    fn append(&mut self, next: &Type) {
        let room = if self.is_cut { 0 } else { ACTIONS_PRINTED - self.steps.len() };
        self.steps.extend(next.steps.iter().take(room));
        self.is_cut |= next.is_cut || next.steps.len() > room;
    }

    /// Keeps the first of equal uses and the last of equal deletions, so that a use stays first.
    fn without_repeats(mut self) -> Type {
        let mut seen = FxHashSet::default();
        self.steps.retain(|&(step, _)| step.0 == "DEL" || seen.insert(step));
        self.steps.reverse();
        self.steps.retain(|&(step, _)| step.0 != "DEL" || seen.insert(step));
        self.steps.reverse();
        self
    }
}
