//! Parsing into a grammar, whose nodes have typed ids.

use slpc_ir::grammar::{Language, NonterminalType, Ref};
use slpc_ir::{BinaryOp, Span};

use super::cursor::Parsed;
use super::parser::Parser;

impl<L: Language> Parser<'_, L> {
    /// Adds a form that began at `start` and has just ended.
    pub fn form<T: NonterminalType<Language = L>>(
        &mut self,
        start: Span,
        form: T,
    ) -> Parsed<Ref<T>> {
        self.node(start, form.into()).map(Ref::from_id)
    }

    /// Does what [`operators`](Self::operators) does, for a nonterminal such as `Exp`.
    pub fn binary_forms<T: NonterminalType<Language = L>>(
        &mut self,
        levels: &[&[BinaryOp]],
        operand: fn(&mut Self) -> Parsed<Ref<T>>,
        join: fn(BinaryOp, Ref<T>, Ref<T>) -> T,
    ) -> Parsed<Ref<T>> {
        let mut left = self.nested(operand)?;
        while let Some((level, op)) = self.operator(levels) {
            self.advance();
            let right = self.binary_forms(&levels[level + 1..], operand, join)?;
            left = self.form(self.nodes.span(left.id()), join(op, left, right))?;
        }
        Ok(left)
    }
}
