//! Verifies that the callee of a tail call or of a dispatch will find all that it needs.

use super::verifier::{Verdict, Verifier, fault, require};
use crate::Span;
use crate::core::program::{Cleanup, Expr, ExprId, FunId};
use crate::frame::Storage;

impl Verifier<'_> {
    /// The caller's frame is gone when the callee starts, so nothing may lead back into it.
    pub(super) fn tail_call(&self, call: ExprId, span: Span) -> Verdict {
        let core = self.core;
        let Some(caller) = self.here.function else {
            return fault(span, "the program itself makes a tail call");
        };
        require!(!self.here.is_in_operand, span, "a tail call leaves a `do` or an `inline`");
        let (Expr::Call(callee, _) | Expr::Dispatch(callee, _), _) = self.node(call)? else {
            return fault(span, "`tail` stands before something that is no call");
        };
        let (name, function) = (self.name(callee), &core.functions[callee]);
        require!(
            function.is_closed || self.hosts.get(callee) != Some(&caller),
            span,
            "a tail call leaves the function whose variables `{name}` sees"
        );
        require!(
            function.params.iter().all(|&it| core.vars[it].variable.storage == Storage::Value),
            span,
            "a tail call passes an address to `{name}`"
        );
        let caller = &core.functions[caller];
        let copies_back = caller.copies_back
            || caller.cleanup.iter().any(|step| matches!(step, Cleanup::CopyBack(..)));
        require!(!copies_back, span, "a function that copies back makes a tail call");
        Ok(())
    }

    /// A dispatch gives an open method the program's frame as its access link, and no other.
    pub(super) fn defined_method(&mut self, method: FunId, span: Span) -> Verdict {
        require!(
            self.core.functions[method].is_closed || self.top_level.contains(&method),
            span,
            "the method `{}` is not closed",
            self.name(method)
        );
        self.agrees_with_other_methods(method, span)
    }

    pub(super) fn dispatched_method(&mut self, method: FunId, span: Span) -> Verdict {
        require!(
            self.core.functions[method].is_closed || self.here.closed.is_none(),
            span,
            "a closed function dispatches `{}`, which is open",
            self.name(method)
        );
        self.agrees_with_other_methods(method, span)
    }

    /// A dispatch cannot know which method it will run, so all must want the same access link.
    fn agrees_with_other_methods(&mut self, method: FunId, span: Span) -> Verdict {
        let first = *self.first_method.get_or_insert(method);
        require!(
            self.core.functions[method].is_closed == self.core.functions[first].is_closed,
            span,
            "of the methods `{}` and `{}`, one is closed and the other is open",
            self.name(first),
            self.name(method)
        );
        Ok(())
    }
}
