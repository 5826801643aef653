//! The parser's state: a cursor in the tokens, and the tree that is being built.

use la_arena::{Arena, ArenaMap};
use slpc_ir::ast::{Ast, Expr, ExprId, Name, Stmt, StmtId};
use slpc_ir::{Diagnostic, Dialect, List, Nodes, Rules, Span};

use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::kit::Parsed;
use crate::kit::cursor::Cursor;
use crate::kit::depth::{DepthLimits, Nesting};

pub(super) struct Parser<'s> {
    pub(super) ast: Ast,
    pub(super) text: &'s str,
    /// Four tokens of lookahead are needed to tell `f() {` from `f();`.
    pub(super) tokens: Cursor<Lexer<'s>, 4>,
    /// The height of the tree under each expression, to be checked against the limit.
    heights: ArenaMap<ExprId, u16>,
    /// The offset at which the innermost statement began.
    pub(super) statement_start: u32,
    /// The first offset at which the grammar needed a brace and found none.
    pub(super) brace_missed_at: Option<u32>,
    /// These are reported only if there is no error, so they are kept apart from the errors.
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'s> Parser<'s> {
    pub(super) fn new(text: &'s str, rules: Rules, most_errors: usize) -> Self {
        let lexer = Lexer::reporting(text, rules.dialect, most_errors);
        Parser {
            ast: empty_tree_for(text, rules),
            text,
            tokens: Cursor::with_limits(lexer, &DepthLimits::SOURCE, most_errors),
            heights: ArenaMap::new(),
            statement_start: 0,
            brace_missed_at: None,
            warnings: Vec::new(),
        }
    }

    /// Hands over the lexical and the syntax errors, in the order of the text.
    pub(super) fn take_errors(&mut self) -> Vec<Diagnostic> {
        let start_of = |error: &Diagnostic| error.span().map_or(0, |span| span.start);
        let mut errors = std::mem::take(&mut self.tokens.lexer.errors);
        // The lexer runs a few tokens ahead, so it may have read past where the parser gave up.
        if let Some(end) = self.tokens.gave_up_at() {
            errors.retain(|error| start_of(error) <= end);
        }
        errors.extend(self.tokens.take_diagnostics());
        errors.sort_by_key(start_of);
        errors
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.ast.rules.dialect
    }

    /// Whether this is one of the three FOOL dialects, which have classes and `let`.
    pub(super) fn is_fool(&self) -> bool {
        matches!(self.dialect(), Dialect::Fool17 | Dialect::Fool18 | Dialect::Lcmc)
    }

    /// The current token.
    pub(super) fn peek(&self) -> Token {
        self.tokens.peek()
    }

    /// The token that was taken last.
    pub(super) fn previous(&self) -> Token {
        self.tokens.previous()
    }

    /// The place of the current token.
    pub(super) fn here(&self) -> Span {
        self.tokens.here()
    }

    /// The text from `start` to the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        self.tokens.since(start)
    }

    pub(super) fn at(&self, kind: Kind) -> bool {
        self.tokens.at(kind)
    }

    /// Takes the current token.
    pub(super) fn advance(&mut self) -> Token {
        self.tokens.take()
    }

    /// Takes the current token if it is of this kind, and tells whether it was.
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        self.tokens.eat(kind)
    }

    /// Reports an error after which parsing goes on as usual.
    pub(super) fn report(&mut self, error: Diagnostic) {
        self.tokens.report(error);
    }

    /// The kinds of the current token and the two after it.
    pub(super) fn ahead(&self) -> [Kind; 3] {
        let [first, second, third, _] = self.tokens.ahead();
        [first.kind, second.kind, third.kind]
    }

    /// The kind of the token after the three that [`ahead`](Self::ahead) gives.
    pub(super) fn fourth_kind(&self) -> Kind {
        self.tokens.ahead()[3].kind
    }

    /// The place of the token after the current one.
    pub(super) fn next_span(&self) -> Span {
        self.tokens.ahead()[1].span
    }

    /// The kind of the token after the next `)`. It tells the malformed call `f(var x);` from a
    /// malformed declaration, so only error messages depend on it.
    pub(super) fn kind_after_parenthesis(&self) -> Option<Kind> {
        const MOST_TOKENS: usize = 200;
        let rest = &self.text[self.here().start as usize..];
        let kinds = Lexer::silent(rest, self.dialect()).map(|token| token.kind);
        kinds.take(MOST_TOKENS).skip_while(|&kind| kind != Kind::CloseParen).nth(1)
    }

    pub(super) fn slice(&self, span: Span) -> &'s str {
        &self.text[span.range()]
    }

    /// Whether the current token is the first on its line.
    pub(super) fn at_line_start(&self) -> bool {
        has_line_break_between(self.text, self.previous(), self.peek())
    }

    /// The column at which a span starts. Counting stops early, so that a very long line is cheap.
    pub(super) fn column(&self, span: Span) -> usize {
        const WIDEST: usize = 200;
        let before = self.text.as_bytes()[..span.start as usize].iter().rev();
        before.take(WIDEST).take_while(|&&byte| byte != b'\n').count()
    }

    /// Parses something that opens a scope, within the limit on nested scopes.
    pub(super) fn scope<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.nested(Nesting::Scope, rule)
    }

    /// Parses a recursive rule, within the limit on its kind of nesting.
    pub(super) fn nested<T>(
        &mut self,
        nesting: Nesting,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.tokens.enter(nesting)?;
        let parsed = rule(self);
        self.tokens.leave(nesting);
        parsed
    }

    /// The name that a token spells.
    pub(super) fn name_of(&mut self, token: Token) -> Name {
        let symbol = self.ast.names.intern(self.slice(token.span));
        Name { symbol, span: token.span }
    }

    /// Adds an expression that began at `start` and has just ended.
    pub(super) fn add_expr(&mut self, expr: Expr, start: Span) -> Parsed<ExprId> {
        let id = self.ast.exprs.alloc(expr, self.since(start));
        // Only a chain of binary operators can grow without recursion in the parser, so only
        // binary operators add to the height. `nested` limits everything else.
        let height = match expr {
            Expr::Int(_) | Expr::Name(_) => 0,
            Expr::Binary(_, left, right) => self.heights[left].max(self.heights[right]) + 1,
            _ => self.ast.operands(id).map(|operand| self.heights[operand]).max().unwrap_or(0),
        };
        self.heights.insert(id, height);
        self.tokens.check_height(usize::from(height))?;
        Ok(id)
    }

    /// Adds a statement that began at `start` and has just ended.
    pub(super) fn add_stmt(&mut self, stmt: Stmt, start: Span) -> StmtId {
        self.ast.stmts.alloc(stmt, self.since(start))
    }

    pub(super) fn add_stmt_list(&mut self, stmts: Vec<StmtId>) -> List<Stmt> {
        self.ast.stmts.list(stmts)
    }
}

pub(super) fn has_line_break_between(text: &str, first: Token, second: Token) -> bool {
    let gap = text.get(first.span.end as usize..second.span.start as usize);
    gap.is_some_and(|gap| gap.contains('\n'))
}

/// An empty tree with room for about as many nodes as `text` will need, which saves copying the
/// arenas as they grow.
fn empty_tree_for(text: &str, rules: Rules) -> Ast {
    let expressions = (text.len() / 2).min(1 << 22);
    let mut ast = Ast::new(rules);
    ast.exprs = Nodes::with_capacity(expressions);
    ast.stmts = Nodes::with_capacity(expressions / 4);
    ast.uses = Arena::with_capacity(expressions / 2);
    ast.vars = Arena::with_capacity(expressions / 8);
    ast
}
