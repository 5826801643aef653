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

/// One printed action, such as `RW(x:1)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step {
    verb: &'static str,
    object: Object,
}

impl Step {
    fn is_deletion(self) -> bool {
        self.verb == "DEL"
    }
}

/// A behavioural type as it is printed: a flat list, with blocks, branches and calls expanded.
#[derive(Clone, Default)]
struct Type {
    steps: Vec<(Step, Span)>,
    /// Whether it had more than [`ACTIONS_PRINTED`] steps, so that it ends with `...`.
    is_truncated: bool,
}

/// What is printed for one block or function.
#[derive(Default)]
struct Entry {
    title: String,
    span: Span,
    /// How many scopes are around it.
    depth: usize,
    /// Its whole type.
    inside: Type,
    /// Its type as seen from outside, without the actions on its own objects.
    outside: Type,
    calls: IndexSet<FunId>,
}

pub(super) fn types(program: &Resolved, behaviours: &Behaviours, source: &Source, dump: &mut Dump) {
    let tags = Tags::new(program);
    let mut flattener = Flattener {
        program,
        behaviours,
        tags: &tags,
        entries: Vec::new(),
        function_types: ArenaMap::new(),
    };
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
    let steps = ty.steps.iter().map(|&(Step { verb, object }, span)| {
        docs.text(format!("{verb}({})", tags.tagged(object.binding()))).annotate(span)
    });
    let steps = steps.chain(ty.is_truncated.then(|| docs.text("...")));
    dump.doc(
        docs.text(label)
            + docs.intersperse(steps, docs.text(",") + docs.softline_()).align().braces(),
    );
}

/// Flattens the tree of actions into an [`Entry`] for each scope.
struct Flattener<'p> {
    program: &'p Resolved,
    behaviours: &'p Behaviours,
    tags: &'p Tags<'p>,
    entries: Vec<Entry>,
    /// The types of the functions whose bodies have been flattened.
    function_types: ArenaMap<FunId, Type>,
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
        let actions = &self.behaviours.actions;
        // The entry is added now, so that it is printed before those of the scopes inside it.
        let entry = self.entries.len();
        self.entries.push(Entry { title, span, depth, ..Entry::default() });
        let mut locals: FxHashSet<Object> = params.into_iter().collect();
        let mut inside = Type::default();
        let mut outside = Type::default();
        for &action in &actions[body] {
            if let Action::Dec(object) | Action::Red(object, _) = actions[action] {
                locals.insert(object);
            }
            let mut ty = self.action(action, entry);
            inside.append(&ty);
            ty.steps.retain(|(step, _)| !locals.contains(&step.object));
            outside.append(&ty);
        }
        self.entries[entry].inside = inside;
        self.entries[entry].outside = outside.clone();
        outside
    }

    /// The type of one action, in the scope whose index in `entries` is `entry`.
    fn action(&mut self, id: ActionId, entry: usize) -> Type {
        let span = self.behaviours.actions.span(id);
        let depth = self.entries[entry].depth + 1;
        let single =
            |verb, object| Type { steps: vec![(Step { verb, object }, span)], is_truncated: false };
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
                let mut ty = match self.function_types.get(callee) {
                    Some(ty) => ty.clone(),
                    // The callee's body is still being flattened, so the call is recursive.
                    None => self.type_from_summary(callee),
                };
                for (step, _) in &mut ty.steps {
                    step.object = step.object.substituted(arguments);
                }
                ty
            }
        }
    }

    /// Flattens a branch, which is always a block, and titles it "then block" or "else block".
    fn branch(&mut self, keyword: &str, id: ActionId, entry: usize) -> Type {
        let block_entry = self.entries.len();
        let ty = self.action(id, entry);
        self.entries[block_entry].title.insert_str(0, &format!("{keyword} "));
        ty
    }

    fn function(&mut self, id: FunId, depth: usize) {
        let program = self.program;
        let function = &program.functions[id];
        // The type is written in terms of the `var` parameters. The others are just locals.
        let mut var_params = Vec::new();
        let mut value_params = Vec::new();
        for &param in &function.params {
            if program.vars[param].kind == VarKind::VarParam {
                var_params.push(format!("var {}", program.spell(program.vars[param].name)));
            } else {
                value_params.push(Object::new(Binding::Var(param), program));
            }
        }
        let name = self.tags.tagged(Binding::Function(id));
        let ending = if self.behaviours.summaries[id].returns { "" } else { "   never returns" };
        let title = format!("function {name}({}){ending}", var_params.join(", "));

        let entry = self.entries.len();
        let body = self.behaviours.bodies[id];
        let outside = self.scope(title, function.span, body, value_params, depth).without_repeats();
        self.entries[entry].outside = outside.clone();
        self.function_types.insert(id, outside);
    }

    /// The type of a recursive call, from the fixed point: the variables that it uses, and then
    /// what it deletes.
    fn type_from_summary(&self, function: FunId) -> Type {
        let summary = &self.behaviours.summaries[function];
        // One more step than is printed is enough to show that the list goes on.
        let first_steps = |verb, objects: &IdMap<Site>| {
            let step = |(key, site): (u32, &Site)| {
                (Step { verb, object: Object::from_key(key) }, site.span)
            };
            let steps = objects.iter().map(step).take(ACTIONS_PRINTED + 1).collect();
            Type { steps, is_truncated: false }
        };
        // Calls are listed on a line of their own, not as uses of the functions.
        let mut uses = first_steps("RW", &summary.uses);
        uses.steps.retain(|(step, _)| !step.object.is_function());
        let mut ty = Type::default();
        ty.append(&uses);
        ty.append(&first_steps("DEL", &summary.deletes));
        ty
    }
}

impl Type {
    fn append(&mut self, next: &Type) {
        let room = if self.is_truncated { 0 } else { ACTIONS_PRINTED - self.steps.len() };
        self.steps.extend(next.steps.iter().take(room));
        self.is_truncated |= next.is_truncated || next.steps.len() > room;
    }

    /// Drops repeated steps. Of equal uses the first stays, and of equal deletions the last, so
    /// that an object's use is still printed before its deletion.
    fn without_repeats(mut self) -> Type {
        let mut seen = FxHashSet::default();
        self.steps.retain(|&(step, _)| step.is_deletion() || seen.insert(step));
        self.steps.reverse();
        self.steps.retain(|&(step, _)| !step.is_deletion() || seen.insert(step));
        self.steps.reverse();
        self
    }
}
