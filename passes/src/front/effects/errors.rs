//! The error messages for an inconsistent behavioural type. Each shows every place involved.

use slpc_ir::checked::{Object, Site};
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::resolved::Resolved;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::effect::{Conflict, Effect, Objects};

/// For an error that will only be counted and not shown, just this many recent calls are searched.
const RECENT_CALLS: usize = 8;

/// The errors of one body.
pub(super) struct Errors<'a> {
    program: &'a Resolved,
    pub(super) list: Vec<Diagnostic>,
    wanted: usize,
    /// The calls so far in this body. An effect says where an object is accessed, perhaps deep
    /// inside another function. An error looks here for the call that leads to that place.
    calls: Vec<Call>,
}

struct Call {
    span: Span,
    uses: Objects,
    deletes: Objects,
}

impl<'a> Errors<'a> {
    pub(super) fn new(program: &'a Resolved, wanted: usize) -> Self {
        Errors { program, list: Vec::new(), wanted, calls: Vec::new() }
    }

    /// How many more errors are wanted. The limit matters because a single call can cause an error
    /// for every variable in the program.
    pub(super) fn still_wanted(&self) -> usize {
        self.wanted.saturating_sub(self.list.len())
    }

    pub(super) fn remember_call(&mut self, span: Span, effect: &Effect) {
        self.calls.push(Call { span, uses: effect.uses.clone(), deletes: effect.deletes.clone() });
    }

    /// Reports that the statement at `span` accesses an object that an earlier one deleted.
    pub(super) fn accessed_after_deletion(&mut self, conflict: &Conflict, span: Span) {
        let Conflict { object, deleted, accessed } = *conflict;
        let name = self.name(object);
        let mut error = self.headline(conflict);
        if let Some(call) = self.call_leading_to(object, accessed, |call| span.contains(call)) {
            error = error.at(call, format!("this call {} `{name}`", verb(accessed)));
        }
        error = with_both_places(error, conflict);
        if let Some(call) = self.call_leading_to(object, deleted, |call| call.end <= span.start) {
            error = error.at(call, format!("this call deletes `{name}`"));
        }
        self.list.push(error);
    }

    /// Reports that the call at `span` gives its function the same object under two names, of
    /// which the function deletes one and then accesses the other.
    pub(super) fn aliased(&mut self, conflict: &Conflict, span: Span) {
        let name = self.name(conflict.object);
        let error = self.headline(conflict).at(span, format!("this call gives `{name}` two names"));
        let note = "a `var` parameter is another name for its argument";
        self.list.push(with_both_places(error, conflict).note(note));
    }

    /// Reports that `object` is declared in place of `replaced`, which has not been deleted.
    pub(super) fn redeclared_alive(&mut self, object: Object, replaced: Object) {
        let name = self.name(object);
        let declaration = |object: Object| object.binding().name(self.program).span;
        let message = format!("`{name}` is declared again, but has not been deleted");
        let error = Diagnostic::new(ErrorCode::REDECLARED_ALIVE, message)
            .at(declaration(object), "declared again here")
            .at(declaration(replaced), "this one is still alive")
            .help(format!("write `delete {name};` first, or choose another name"));
        self.list.push(error);
    }

    /// Reports that one `branch` accesses an object at `site`, and the `other` does not.
    pub(super) fn branches_differ(
        &mut self,
        object: Object,
        site: Site,
        branch: Span,
        other: Span,
    ) {
        let name = self.name(object);
        let message = format!("only one branch of this `if` {} `{name}`", verb(site));
        let mut error = Diagnostic::new(ErrorCode::BRANCHES_DIFFER, message);
        if let Some(call) = self.call_leading_to(object, site, |call| branch.contains(call)) {
            error = error.at(call, format!("this call {} `{name}`", verb(site)));
        }
        error = error
            .at(site.span, if site.is_delete { "deleted here" } else { "used here" })
            .at(other, "but not in this branch");
        self.list.push(if site.is_delete {
            error.help("delete it in both branches, or after the `if`")
        } else {
            error.note("`branches=same-actions` asks both branches to use the same variables")
        });
    }

    /// The error for a conflict, without its places.
    fn headline(&self, conflict: &Conflict) -> Diagnostic {
        let name = self.name(conflict.object);
        if conflict.accessed.is_delete {
            Diagnostic::new(ErrorCode::DELETED_TWICE, format!("`{name}` is deleted twice"))
        } else {
            let message = format!("`{name}` is used after it is deleted");
            Diagnostic::new(ErrorCode::USE_AFTER_DELETE, message)
        }
    }

    /// The latest call that accesses `object` at `site`, of those whose span `is_candidate`.
    fn call_leading_to(
        &self,
        object: Object,
        site: Site,
        is_candidate: impl Fn(Span) -> bool,
    ) -> Option<Span> {
        let will_be_shown = self.list.len() < DIAGNOSTICS_SHOWN;
        let searched = if will_be_shown { self.calls.len() } else { RECENT_CALLS };
        let has_site = |objects: &Objects| objects.get(object.key()) == Some(&site);
        let mut latest_first = self.calls.iter().rev().take(searched);
        let call = latest_first.find(|call| {
            is_candidate(call.span) && (has_site(&call.uses) || has_site(&call.deletes))
        })?;
        Some(call.span)
    }

    fn name(&self, object: Object) -> &'a str {
        self.program.spell(object.binding().name(self.program))
    }
}

fn verb(site: Site) -> &'static str {
    if site.is_delete { "deletes" } else { "uses" }
}

fn with_both_places(error: Diagnostic, conflict: &Conflict) -> Diagnostic {
    let Conflict { deleted, accessed, .. } = conflict;
    if accessed.is_delete {
        error.at(accessed.span, "deleted again here").at(deleted.span, "first deleted here")
    } else {
        error.at(accessed.span, "used here").at(deleted.span, "deleted here")
    }
}
