//! The parser that a new language uses: a token cursor, and the tree that is being built.

use std::fmt;

use la_arena::ArenaMap;
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::tree::{Id, Node, Tree};
use slpc_ir::{Diagnostic, List, Names, Nodes, Source, Span, id_of};

use super::cursor::{Cursor, Failed, Parsed};
use super::depth::{DepthLimits, Nesting};
use super::errors::{empty_program, text_after_the_end};
use super::lexer::{END, Lexer, Lexicon, STRAY, Token};
use crate::pipeline::pass::Context;

/// Here the program, its functions and its statements are nodes of the same tree as its
/// expressions. These extra levels let an expression inside them still be `TREE_DEPTH` deep.
const EXTRA_LEVELS: usize = 8;

const LIMITS: DepthLimits = DepthLimits {
    height: TREE_DEPTH + EXTRA_LEVELS,
    // A leaf has height 0, but parsing it is one more level of recursion.
    recursion: TREE_DEPTH + EXTRA_LEVELS + 1,
    ..DepthLimits::SOURCE
};

pub(super) type Tokens<'s> = Cursor<Lexer<'s>, 3>;

/// Reads tokens into a tree of `N`, by recursive descent. Write each grammar rule as a function
/// that takes the parser.
///
/// A token's kind is its own text, such as `"while"` or `"<="`, or one of [`NAME`](super::NAME),
/// [`NUMBER`](super::NUMBER) and [`END`].
pub struct Parser<'s, N> {
    /// The nodes so far.
    pub nodes: Nodes<N>,
    pub(super) names: Names,
    pub(super) tokens: Tokens<'s>,
    /// The first token of the innermost [item](Parser::item).
    pub(super) item_start: Token,
    /// The height of the tree under each node, to be checked against the limit.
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
        let mut parser = Parser::new(Lexer::new(lexicon, source.text()), cx.most_diagnostics);
        let root =
            if parser.at(END) { Err(parser.fail(empty_program())) } else { program(&mut parser) };
        if root.is_ok() && !parser.at(END) {
            parser.fail(text_after_the_end(parser.here(), parser.previous_span()));
        }
        let diagnostics = parser.tokens.take_diagnostics();
        for diagnostic in diagnostics.into_iter().chain(parser.tokens.lexer.unclosed_comment) {
            cx.report(diagnostic);
        }
        // After an error the pipeline drops the tree, so any root will do.
        Tree::new(parser.names, parser.nodes, root.unwrap_or(id_of(0)))
    }

    fn new(lexer: Lexer<'s>, most_diagnostics: usize) -> Self {
        let tokens = Cursor::with_limits(lexer, &LIMITS, most_diagnostics);
        Parser {
            nodes: Nodes::default(),
            names: Names::default(),
            item_start: tokens.peek(),
            tokens,
            heights: ArenaMap::new(),
        }
    }

    /// The kinds of the current token and the two after it.
    pub fn ahead(&self) -> [&'static str; 3] {
        self.tokens.ahead().map(|token| token.kind)
    }

    /// Whether the current token is of this kind.
    pub fn at(&self, kind: &str) -> bool {
        self.tokens.peek().kind == kind
    }

    /// The place of the current token.
    pub fn here(&self) -> Span {
        self.tokens.here()
    }

    /// The text from `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        self.tokens.since(start)
    }

    /// Takes the current token, and gives its place.
    pub fn advance(&mut self) -> Span {
        self.tokens.take().span
    }

    /// Takes the current token if it is of this kind, and tells whether it was.
    pub fn eat(&mut self, kind: &str) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Adds a node that began at `start` and has just ended.
    pub fn node(&mut self, start: Span, node: N) -> Parsed<Id<N>> {
        let id = self.nodes.alloc(node, self.since(start));
        let mut height = 0;
        self.nodes.each_child(id, |child| {
            if let Some(&child_height) = self.heights.get(child) {
                height = height.max(child_height + 1);
            }
        });
        self.tokens.check_height(usize::from(height))?;
        self.heights.insert(id, height);
        Ok(id)
    }

    /// Adds a list of nodes.
    pub fn list(&mut self, items: impl IntoIterator<Item = Id<N>>) -> List<N> {
        self.nodes.list(items)
    }

    /// Parses a recursive rule, within the limit on depth. [`item`](Self::item) and
    /// [`operators`](Self::operators) do this already.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.one_level_deeper(Nesting::Expression, rule)
    }

    /// Parses something that opens a scope, within the limit on nested scopes.
    pub fn scope<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.one_level_deeper(Nesting::Scope, rule)
    }

    fn one_level_deeper<T>(
        &mut self,
        nesting: Nesting,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.tokens.enter(nesting)?;
        let parsed = rule(self);
        self.tokens.leave(nesting);
        parsed
    }

    /// Reports a warning, or an error after which parsing goes on as usual.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.tokens.report(diagnostic);
    }

    /// Reports a syntax error at the current token, unless it only follows from an earlier one.
    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        if self.at(STRAY) {
            // Taking a stray character reports it, which says more than `error` does.
            self.advance();
            self.tokens.ignore_errors_here();
            return Failed;
        }
        self.tokens.fail(self.foreign_keyword().unwrap_or(error))
    }

    /// The error for another language's keyword, if one stands near the current token. The lexer
    /// took it for a name, which is probably why the grammar failed.
    fn foreign_keyword(&self) -> Option<Diagnostic> {
        let nearby = [self.item_start, self.tokens.previous(), self.tokens.peek()];
        nearby.iter().find_map(|token| {
            let error = self.lexicon().foreign_token_error(self.slice(token.span))?;
            Some(error.at(token.span, ""))
        })
    }

    /// Whether the innermost item begins with another language's keyword, such as `for`.
    pub(super) fn item_is_foreign(&self) -> bool {
        self.lexicon().foreign_token_error(self.slice(self.item_start.span)).is_some()
    }

    pub(super) fn previous_span(&self) -> Span {
        self.tokens.previous().span
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        &self.tokens.lexer.lexicon
    }

    pub(super) fn slice(&self, span: Span) -> &'s str {
        &self.tokens.lexer.text[span.range()]
    }
}

impl<N> fmt::Debug for Parser<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("ahead", self.tokens.ahead()).finish_non_exhaustive()
    }
}
