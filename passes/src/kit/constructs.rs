//! Ready-made rules for what most grammars have: operators, brackets, lists and statements.

use slpc_ir::BinaryOp;
use slpc_ir::tree::{Id, Node};

use super::cursor::{Parsed, Recovery};
use super::parser::{Parser, Tokens};

impl<N: Node> Parser<'_, N> {
    /// Parses `operand {operator operand}` by precedence climbing. `levels` lists the operators
    /// from the lowest precedence to the highest, and all are left-associative. `join` makes the
    /// node for an operator and its two operands.
    pub fn operators(
        &mut self,
        levels: &[&[BinaryOp]],
        operand: fn(&mut Self) -> Parsed<Id<N>>,
        join: fn(BinaryOp, Id<N>, Id<N>) -> N,
    ) -> Parsed<Id<N>> {
        let first = self.nested(operand)?;
        self.operators_after(first, levels, operand, join)
    }

    /// Like [`operators`](Self::operators), where the first operand has already been read.
    pub fn operators_after(
        &mut self,
        mut left: Id<N>,
        levels: &[&[BinaryOp]],
        operand: fn(&mut Self) -> Parsed<Id<N>>,
        join: fn(BinaryOp, Id<N>, Id<N>) -> N,
    ) -> Parsed<Id<N>> {
        while let Some((level, op)) = self.operator(levels) {
            self.advance();
            // The right operand may hold only operators of higher precedence. The next one of this
            // level is left to this loop, which makes `a - b - c` mean `(a - b) - c`.
            let right = self.operators(&levels[level + 1..], operand, join)?;
            left = self.node(self.nodes.span(left), join(op, left, right))?;
        }
        Ok(left)
    }

    /// The operator that the current token is, and its position in `levels`.
    pub(super) fn operator(&self, levels: &[&[BinaryOp]]) -> Option<(usize, BinaryOp)> {
        for (level, operators) in levels.iter().enumerate() {
            if let Some(&op) = operators.iter().find(|op| self.at(op.symbol())) {
                return Some((level, op));
            }
        }
        None
    }

    /// Parses `open inner close`, such as `"(" exp ")"`.
    pub fn between<T>(
        &mut self,
        open: &str,
        inner: impl FnOnce(&mut Self) -> Parsed<T>,
        close: &str,
    ) -> Parsed<T> {
        let opening = self.expect(open)?;
        let inner = inner(self)?;
        self.close(opening, close)?;
        Ok(inner)
    }

    /// Parses `"(" [item {"," item}] ")"`
    pub fn in_parentheses<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let items = |p: &mut Self| {
            let mut items = Vec::new();
            if !p.at(")") {
                items.push(item(p)?);
                while p.eat(",") {
                    items.push(item(p)?);
                }
            }
            Ok(items)
        };
        self.between("(", items, ")")
    }

    /// Parses `{item}`, up to the `}` that closes the current block or the end of the file.
    pub fn items<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Vec<T> {
        let mut items = Vec::new();
        while !self.at_end_of_block() {
            items.extend(self.item(&mut item));
        }
        items
    }

    /// Whether the current block, or the file, ends here.
    pub fn at_end_of_block(&self) -> bool {
        at_end_of_block(&self.tokens)
    }

    /// Parses one statement or declaration. After an error it skips to the next `;` or past the
    /// next block and gives `None`, so that one run reports every error.
    pub fn item<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let open_braces = self.tokens.open_braces();
        let outer_start = std::mem::replace(&mut self.item_start, self.tokens.peek());
        let parsed = self.nested(rule).ok();
        if parsed.is_none() {
            self.skip_rest_of_item(open_braces);
            self.tokens.ensure_progress(self.item_start.span);
            // The skipping may have run into the end of the block, which is not a new error.
            if self.at_end_of_block() {
                self.tokens.ignore_errors_here();
            }
        }
        self.item_start = outer_start;
        parsed
    }

    /// Skips to the end of a broken item, which began when `outer_braces` braces were open.
    fn skip_rest_of_item(&mut self, outer_braces: usize) {
        // The semicolons in the header of a foreign `for (…; …; …)` do not end the item.
        let after_first_token = &self.tokens.lexer.text[self.item_start.span.end as usize..];
        let mut is_in_header =
            self.item_is_foreign() && after_first_token.trim_start().starts_with('(');
        self.tokens.synchronise(|tokens| {
            // How many of the item's own blocks are open.
            let inner_braces = tokens.open_braces().saturating_sub(outer_braces);
            if inner_braces == 0 && at_end_of_block(tokens) {
                return Recovery::ResumeHere;
            }
            let [current, next, _] = tokens.ahead().map(|token| token.kind);
            if current == ")" {
                is_in_header = false;
            }
            let ends_item = match current {
                ";" => inner_braces == 0 && !is_in_header,
                "}" => inner_braces <= 1,
                _ => false,
            };
            if ends_item && next != "else" { Recovery::ResumeAfter } else { Recovery::Skip }
        });
        // A `;` after the item's last block belongs to the item.
        if self.tokens.previous().kind == "}" {
            self.eat(";");
        }
    }
}

/// A `}` with no `{` to close ends nothing: it is a syntax error in the next item.
fn at_end_of_block(tokens: &Tokens<'_>) -> bool {
    tokens.at_end() || (tokens.at("}") && tokens.open_braces() > 0)
}
