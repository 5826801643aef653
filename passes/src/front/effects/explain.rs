//! Turns an inconsistent behavioural type into a message that shows every place involved.

use slpc_ir::checked::{Object, Site};
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::resolved::Resolved;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::effect::{Conflict, Effect, Sites};

/// How far back a call is looked for, once there are more errors than are shown.
const RECENT_CALLS: usize = 8;

pub(super) struct Explainer<'a> {
    program: &'a Resolved,
    /// The calls so far in this body. An effect keeps where an object is touched, but not how
    /// control gets there; that is looked up here, and only when there is an error.
    calls: Vec<Call>,
    pub(super) errors: Vec<Diagnostic>,
    most_errors: usize,
}

struct Call {
    span: Span,
    uses: Sites,
    deletes: Sites,
}

impl<'a> Explainer<'a> {
    pub(super) fn new(program: &'a Resolved, most_errors: usize) -> Self {
        Explainer { program, calls: Vec::new(), errors: Vec::new(), most_errors }
    }

    /// How many more errors are wanted. One call can make an error for every variable there is.
    pub(super) fn room(&self) -> usize {
        self.most_errors.saturating_sub(self.errors.len())
    }

    pub(super) fn note_call(&mut self, span: Span, effect: &Effect) {
        self.calls.push(Call { span, uses: effect.uses.clone(), deletes: effect.deletes.clone() });
    }

    /// The statement at `span` touches an object that an earlier one deleted.
    pub(super) fn conflict(&mut self, conflict: &Conflict, span: Span) {
        let (object, name) = (conflict.object, self.name(conflict.object));
        let mut error = self.heading(conflict);
        let verb = if conflict.touched.is_delete { "deletes" } else { "uses" };
        if let Some(call) = self.call_to(object, conflict.touched, |call| span.contains(call)) {
            error = error.at(call, format!("this call {verb} `{name}`"));
        }
        error = self.both_sites(error, conflict);
        if let Some(call) = self.call_to(object, conflict.deleted, |call| call.end <= span.start) {
            error = error.at(call, format!("this call deletes `{name}`"));
        }
        self.errors.push(error);
    }

    /// The call at `span` makes one object of two that its function took to be different.
    pub(super) fn alias(&mut self, conflict: &Conflict, span: Span) {
        let name = self.name(conflict.object);
        let error = self.heading(conflict).at(span, format!("this call gives `{name}` two names"));
        self.errors.push(
            self.both_sites(error, conflict)
                .note("a `var` parameter is another name for its argument"),
        );
    }

    pub(super) fn redeclared_alive(&mut self, object: Object, replaced: Object) {
        let (name, place) =
            (self.name(object), |object: Object| object.binding().name(self.program).span);
        let error = Diagnostic::new(
            ErrorCode::REDECLARED_ALIVE,
            format!("`{name}` is declared again, but has not been deleted"),
        );
        let error = error
            .at(place(object), "declared again here")
            .at(place(replaced), "this one is still alive");
        self.errors
            .push(error.help(format!("write `delete {name};` first, or choose another name")));
    }

    /// The branch at `span` does something to an object that the `other` does not.
    pub(super) fn branches_differ(&mut self, object: Object, site: Site, span: Span, other: Span) {
        let (name, verb) = (self.name(object), if site.is_delete { "deletes" } else { "uses" });
        let mut error = Diagnostic::new(
            ErrorCode::BRANCHES_DIFFER,
            format!("only one branch of this `if` {verb} `{name}`"),
        );
        if let Some(call) = self.call_to(object, site, |call| span.contains(call)) {
            error = error.at(call, format!("this call {verb} `{name}`"));
        }
        error = error
            .at(site.span, if site.is_delete { "deleted here" } else { "used here" })
            .at(other, "but not in this branch");
        self.errors.push(match site.is_delete {
            true => error.help("delete it in both branches, or after the `if`"),
            false => {
                error.note("`branches=same-actions` asks both branches to use the same variables")
            }
        });
    }

    fn heading(&self, conflict: &Conflict) -> Diagnostic {
        let name = self.name(conflict.object);
        match conflict.touched.is_delete {
            true => Diagnostic::new(ErrorCode::DELETED_TWICE, format!("`{name}` is deleted twice")),
            false => Diagnostic::new(
                ErrorCode::USE_AFTER_DELETE,
                format!("`{name}` is used after it is deleted"),
            ),
        }
    }

    fn both_sites(&self, error: Diagnostic, conflict: &Conflict) -> Diagnostic {
        let (second, first) = match conflict.touched.is_delete {
            true => ("deleted again here", "first deleted here"),
            false => ("used here", "deleted here"),
        };
        error.at(conflict.touched.span, second).at(conflict.deleted.span, first)
    }

    /// The latest call, among those at a fitting place, that leads to this touch of the object.
    fn call_to(&self, object: Object, site: Site, fits: impl Fn(Span) -> bool) -> Option<Span> {
        let reach = if self.errors.len() < DIAGNOSTICS_SHOWN { usize::MAX } else { RECENT_CALLS };
        let mut calls = self.calls.iter().rev().take(reach).filter(|call| fits(call.span));
        let leads_there = |call: &&Call| {
            [&call.uses, &call.deletes].iter().any(|sites| sites.get(object.key()) == Some(&site))
        };
        calls.find(leads_there).map(|call| call.span)
    }

    fn name(&self, object: Object) -> &'a str {
        self.program.spell(object.binding().name(self.program))
    }
}
