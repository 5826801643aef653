//! The shapes that most grammars have: operators, brackets, lists and statements.

use slpc_ir::BinaryOp;
use slpc_ir::tree::{Id, Node};

use super::lexer::END;
use super::parser::{Parsed, Parser};

impl<N: Node> Parser<'_, N> {
    /// `operand {operator operand}`. `levels` lists the operators from the loosest to the tightest,
    /// and all group to the left. `join` makes the node for one of them.
    pub fn operators(
        &mut self,
        levels: &[&[BinaryOp]],
        operand: fn(&mut Self) -> Parsed<Id<N>>,
        join: fn(BinaryOp, Id<N>, Id<N>) -> N,
    ) -> Parsed<Id<N>> {
        let first = self.nested(operand)?;
        self.operators_after(first, levels, operand, join)
    }

    /// The same, where the first operand has been read.
    pub fn operators_after(
        &mut self,
        mut left: Id<N>,
        levels: &[&[BinaryOp]],
        operand: fn(&mut Self) -> Parsed<Id<N>>,
        join: fn(BinaryOp, Id<N>, Id<N>) -> N,
    ) -> Parsed<Id<N>> {
        while let Some((level, op)) = self.operator(levels) {
            self.advance();
            // The right operand takes only tighter operators, which is what groups to the left.
            let right = self.operators(&levels[level + 1..], operand, join)?;
            left = self.node(self.nodes.span(left), join(op, left, right))?;
        }
        Ok(left)
    }

    pub(super) fn operator(&self, levels: &[&[BinaryOp]]) -> Option<(usize, BinaryOp)> {
        let find = |ops: &[BinaryOp]| ops.iter().copied().find(|op| self.at(op.symbol()));
        levels.iter().enumerate().find_map(|(level, ops)| Some((level, find(ops)?)))
    }

    /// `open inner close`, such as `"(" exp ")"`.
    pub fn between<T>(
        &mut self,
        open: &str,
        inner: impl FnOnce(&mut Self) -> Parsed<T>,
        close: &str,
    ) -> Parsed<T> {
        let (open, inner) = (self.expect(open)?, inner(self)?);
        self.close(open, close).map(|()| inner)
    }

    /// `"(" [item {"," item}] ")"`
    pub fn in_parentheses<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let items = |p: &mut Self| {
            let mut items = Vec::new();
            while if items.is_empty() { !p.at(")") } else { p.eat(",") } {
                items.push(item(p)?);
            }
            Ok(items)
        };
        self.between("(", items, ")")
    }

    /// `{item}`, up to the `}` that closes the present block or the end of the file.
    pub fn items<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Vec<T> {
        let mut items = Vec::new();
        while !self.at_end_of_block() {
            items.extend(self.item(&mut item));
        }
        items
    }

    /// Whether the present block, or the file, ends here.
    pub fn at_end_of_block(&self) -> bool {
        self.at(END) || self.at("}") && self.braces > 0
    }

    /// Parses one statement or declaration. After an error it skips to the next `;` or past the
    /// next block and gives `None`, so that one run reports every error.
    pub fn item<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let (first, braces) = (self.ahead[0], self.braces);
        let outer = std::mem::replace(&mut self.item_start, first);
        let parsed = self.nested(rule).ok();
        if parsed.is_none() {
            self.skip_item(braces);
            if self.ahead[0] == first {
                self.advance();
            }
            // What the skipping ran into is not a new error.
            if self.at_end_of_block() && !self.has_given_up {
                self.quiet_until = Some(self.here().start);
            }
        }
        self.item_start = outer;
        parsed
    }

    fn skip_item(&mut self, braces: usize) {
        // A foreign statement, such as `for (…; …; …) {`, may have semicolons in its head.
        let mut is_in_head = self.lexer.lexicon.foreign(self.slice(self.item_start.span)).is_some()
            && self.lexer.text[self.item_start.span.end as usize..].trim_start().starts_with('(');
        while !(self.at(END) || self.braces <= braces && self.at_end_of_block()) {
            let [kind, next, _] = self.ahead();
            self.advance();
            is_in_head &= kind != ")";
            let is_over = kind == "}" || kind == ";" && !is_in_head;
            if is_over && self.braces <= braces && next != "else" {
                _ = kind == "}" && self.eat(";");
                return;
            }
        }
    }
}
