//! A parser's state: where it is in the tokens, and the tree so far.

use std::fmt;

use la_arena::ArenaMap;
use slpc_ir::limits::{SCOPE_DEPTH, TREE_DEPTH};
use slpc_ir::tree::{Id, Node, Tree};
use slpc_ir::{Diagnostic, List, Names, Nodes, Source, Span, id_of};

use super::errors::{empty_program, scopes_too_deep, text_after_the_end, tree_too_deep};
use super::lexer::{END, Lexer, Lexicon, STRAY, Token};
use crate::pipeline::pass::Context;

/// An error has been reported, and the rule that met it gives up.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Failed;

/// What a grammar rule gives.
pub type Parsed<T> = Result<T, Failed>;

/// Reads tokens into a tree of `N`. Write each grammar rule as a function that takes one.
///
/// A token's kind is its own text, such as `"while"` or `"<="`, or one of [`NAME`](super::NAME),
/// [`NUMBER`](super::NUMBER) and [`END`].
pub struct Parser<'s, N> {
    /// The nodes so far.
    pub nodes: Nodes<N>,
    pub(super) names: Names,
    pub(super) lexer: Lexer<'s>,
    pub(super) ahead: [Token; 3],
    pub(super) previous: Token,
    /// The first token of the innermost [item](Parser::item).
    pub(super) item_start: Token,
    /// How many `{` are open.
    pub(super) braces: usize,
    /// A syntax error at or before this place only follows from an earlier one.
    pub(super) quiet_until: Option<u32>,
    pub(super) has_given_up: bool,
    diagnostics: Vec<Diagnostic>,
    most_diagnostics: usize,
    depth: usize,
    scopes: usize,
    /// A chain that groups to the left is deep without any recursion.
    heights: ArenaMap<Id<N>, u16>,
}

impl<'s, N: Node> Parser<'s, N> {
    /// Reads a whole source by the rule `program`, and reports its errors. This is all that a
    /// `parse` pass has to do.
    pub fn read(
        lexicon: Lexicon,
        source: &'s Source,
        cx: &mut Context<'_>,
        program: impl FnOnce(&mut Self) -> Parsed<Id<N>>,
    ) -> Tree<N> {
        let mut p = Parser::new(Lexer::new(lexicon, source.text()), cx.most_diagnostics);
        let root = if p.at(END) { Err(p.fail(empty_program())) } else { program(&mut p) };
        if root.is_ok() && !p.at(END) {
            p.fail(text_after_the_end(p.here(), p.previous.span));
        }
        p.diagnostics.into_iter().chain(p.lexer.open_comment).for_each(|it| cx.report(it));
        // After an error the tree is dropped, so any root will do.
        Tree::new(p.names, p.nodes, root.unwrap_or(id_of(0)))
    }

    fn new(mut lexer: Lexer<'s>, most_diagnostics: usize) -> Self {
        let ahead: [Token; 3] = std::array::from_fn(|_| lexer.next());
        let (nodes, names, braces, quiet_until, has_given_up) = Default::default();
        let (diagnostics, depth, scopes, heights) = Default::default();
        let (previous, item_start) = (Token { kind: END, span: Span::default() }, ahead[0]);
        Parser {
            nodes,
            names,
            lexer,
            ahead,
            previous,
            item_start,
            braces,
            quiet_until,
            has_given_up,
            diagnostics,
            most_diagnostics,
            depth,
            scopes,
            heights,
        }
    }

    /// The kinds of the current token and the two after it.
    pub fn ahead(&self) -> [&'static str; 3] {
        self.ahead.map(|token| token.kind)
    }

    /// Whether the current token is of this kind.
    pub fn at(&self, kind: &str) -> bool {
        self.ahead[0].kind == kind
    }

    /// The place of the current token.
    pub fn here(&self) -> Span {
        self.ahead[0].span
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous.span)
    }

    /// Takes the current token, and gives its place.
    pub fn advance(&mut self) -> Span {
        self.previous = self.ahead[0];
        self.ahead = [self.ahead[1], self.ahead[2], self.lexer.next()];
        match self.previous.kind {
            "{" => self.braces += 1,
            "}" => self.braces = self.braces.saturating_sub(1),
            STRAY => self.report(self.lexer.explain(self.previous.span)),
            _ => {}
        }
        self.previous.span
    }

    /// Takes the current token if it is of this kind.
    pub fn eat(&mut self, kind: &str) -> bool {
        self.at(kind).then(|| self.advance()).is_some()
    }

    /// Adds a node that began at `start` and has just ended.
    pub fn node(&mut self, start: Span, node: N) -> Parsed<Id<N>> {
        let (id, mut height) = (self.nodes.alloc(node, self.since(start)), 0);
        let heights = &self.heights;
        self.nodes
            .each_child(id, |child| height = height.max(heights.get(child).map_or(0, |it| it + 1)));
        // The levels that a program, a function and a statement add are not the writer's fault.
        if usize::from(height) > TREE_DEPTH + 8 {
            return Err(self.give_up(tree_too_deep(self.previous.span)));
        }
        self.heights.insert(id, height);
        Ok(id)
    }

    /// Adds a list of nodes.
    pub fn list(&mut self, items: impl IntoIterator<Item = Id<N>>) -> List<N> {
        self.nodes.list(items)
    }

    /// Parses a rule that can lead back to itself, within the limit on depth. [`item`](Self::item)
    /// and [`operators`](Self::operators) do this already.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > TREE_DEPTH + 8 {
            return Err(self.give_up(tree_too_deep(self.previous.span)));
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    /// Parses something that opens a scope, within the limit on those.
    pub fn scope<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.scopes == SCOPE_DEPTH {
            return Err(self.give_up(scopes_too_deep(self.here())));
        }
        self.scopes += 1;
        let parsed = rule(self);
        self.scopes -= 1;
        parsed
    }

    /// Reports a warning, or an error after which parsing goes on as usual.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() + 1 < self.most_diagnostics {
            self.diagnostics.push(diagnostic);
        } else if diagnostic.is_error() {
            self.give_up(diagnostic);
        }
    }

    /// Reports a syntax error at the current token, unless it only follows from another.
    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        let here = self.here().start;
        let is_cut_short = self.at(END) && self.lexer.open_comment.is_some();
        if self.at(STRAY) {
            self.advance();
        } else if !is_cut_short && self.quiet_until.is_none_or(|until| here > until) {
            self.report(self.foreign_word().unwrap_or(error));
        }
        self.quiet_until = Some(self.here().start);
        Failed
    }

    /// A word near the error that is a name to the grammar, but a keyword to its writer.
    fn foreign_word(&self) -> Option<Diagnostic> {
        [self.item_start, self.previous, self.ahead[0]].iter().find_map(|token| {
            let error = self.lexer.lexicon.foreign(self.slice(token.span))?;
            Some(error.at(token.span, ""))
        })
    }

    /// Reports an error after which the rest of the file cannot be read sensibly.
    fn give_up(&mut self, error: Diagnostic) -> Failed {
        if !std::mem::replace(&mut self.has_given_up, true) {
            self.diagnostics.push(error);
        }
        self.lexer.stop();
        self.ahead = std::array::from_fn(|_| self.lexer.next());
        self.quiet_until = Some(u32::MAX);
        Failed
    }

    pub(super) fn slice(&self, span: Span) -> &'s str {
        &self.lexer.text[span.range()]
    }
}

impl<N> fmt::Debug for Parser<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("ahead", &self.ahead).finish_non_exhaustive()
    }
}
