//! Parsing into a grammar, whose nodes have typed ids.

use slpc_ir::Span;
use slpc_ir::grammar::{Language, NonterminalType, Ref};

use super::parser::{Parsed, Parser};

impl<L: Language> Parser<'_, L> {
    /// Adds a form that began at `start` and has just ended.
    pub fn form<T: NonterminalType<Language = L>>(
        &mut self,
        start: Span,
        form: T,
    ) -> Parsed<Ref<T>> {
        self.node(start, form.into()).map(Ref::from_id)
    }
}
