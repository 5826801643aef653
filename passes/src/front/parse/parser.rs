//! The parser's state: where it is in the tokens, and the tree so far.

use la_arena::{Arena, ArenaMap};
use slpc_ir::ast::{Ast, ExprId, Name, Stmt, StmtId};
use slpc_ir::{Diagnostic, Dialect, List, Nodes, Rules, Span};

use super::lexer::Lexer;
use super::token::{Kind, Token};

/// An error has been reported, and the rule that met it gives up.
pub(super) struct Failed;

pub(super) type Parsed<T> = Result<T, Failed>;

pub(super) struct Parser<'s> {
    pub(super) ast: Ast,
    pub(super) text: &'s str,
    lexer: Lexer<'s>,
    /// The current token and the three after it.
    ahead: [Token; 4],
    pub(super) previous: Token,
    /// Where the innermost statement began.
    pub(super) statement_start: u32,
    /// How many `{` are open.
    pub(super) braces: usize,
    /// The first place where a brace may have been forgotten.
    pub(super) brace_wanted_at: Option<u32>,
    pub(super) depths: Depths,
    /// A syntax error at or before this place only follows from an earlier one.
    pub(super) quiet_until: Option<u32>,
    /// Kept apart from the errors, of which too many end the reading.
    pub(super) warnings: Vec<Diagnostic>,
}

/// How deep the parser is, to be held against the limits.
#[derive(Default)]
pub(super) struct Depths {
    pub(super) scopes: usize,
    pub(super) statements: usize,
    pub(super) operands: usize,
    /// The height of each expression: a chain that groups to the left is deep without recursion.
    pub(super) heights: ArenaMap<ExprId, u16>,
}

impl<'s> Parser<'s> {
    pub(super) fn new(text: &'s str, rules: Rules, most_errors: usize) -> Self {
        let mut lexer = Lexer::new(text, rules.dialect);
        lexer.most_errors = Some(most_errors);
        // Guessing the size saves copying the arenas as they grow.
        let (mut ast, guess) = (Ast::new(rules), (text.len() / 2).min(1 << 22));
        (ast.exprs, ast.stmts) = (Nodes::with_capacity(guess), Nodes::with_capacity(guess / 4));
        ast.uses = Arena::with_capacity(guess / 2);
        ast.vars = Arena::with_capacity(guess / 8);
        Parser {
            ast,
            text,
            ahead: std::array::from_fn(|_| lexer.next()),
            lexer,
            previous: Token { kind: Kind::End, span: Span::default() },
            statement_start: 0,
            braces: 0,
            brace_wanted_at: None,
            depths: Depths::default(),
            quiet_until: None,
            warnings: Vec::new(),
        }
    }

    pub(super) fn finish(self) -> (Ast, Vec<Diagnostic>) {
        let (mut errors, stop) = (self.lexer.errors, self.lexer.stopped_at.unwrap_or(u32::MAX));
        errors.retain(|error| error.span().is_none_or(|span| span.start <= stop));
        (self.ast, errors)
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.ast.rules.dialect
    }

    pub(super) fn token(&self) -> Token {
        self.ahead[0]
    }

    /// The kinds of the current token and the two after it.
    pub(super) fn ahead(&self) -> [Kind; 3] {
        [self.ahead[0].kind, self.ahead[1].kind, self.ahead[2].kind]
    }

    /// The kind of the token after those, which tells `f() {` from `f();`.
    pub(super) fn fourth(&self) -> Kind {
        self.ahead[3].kind
    }

    /// The place of the token after the current one.
    pub(super) fn second_span(&self) -> Span {
        self.ahead[1].span
    }

    /// The kind of the token after the next `)`, which tells a declaration from a call.
    pub(super) fn after_parenthesis(&self) -> Option<Kind> {
        const FURTHEST: usize = 200;
        let mut lexer = Lexer::new(&self.text[self.token().span.start as usize..], self.dialect());
        let kinds = std::iter::repeat_with(|| lexer.next().kind).take(FURTHEST);
        kinds.skip_while(|&kind| kind != Kind::CloseParen).nth(1)
    }

    pub(super) fn at(&self, kind: Kind) -> bool {
        self.token().kind == kind
    }

    pub(super) fn advance(&mut self) -> Token {
        self.previous = self.ahead[0];
        self.ahead = [self.ahead[1], self.ahead[2], self.ahead[3], self.lexer.next()];
        match self.previous.kind {
            Kind::OpenBrace => self.braces += 1,
            Kind::CloseBrace => self.braces = self.braces.saturating_sub(1),
            _ => {}
        }
        self.previous
    }

    /// Takes the current token if it is of this kind.
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        self.at(kind) && self.advance().kind == kind
    }

    pub(super) fn slice(&self, span: Span) -> &'s str {
        &self.text[span.range()]
    }

    /// From `start` to the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.previous.span)
    }

    /// Whether the current token is the first on its line.
    pub(super) fn at_line_start(&self) -> bool {
        self.text
            .get(self.previous.span.end as usize..self.token().span.start as usize)
            .is_some_and(|gap| gap.contains('\n'))
    }

    /// How far into its line a place is. Past any likely indentation, all count the same.
    pub(super) fn column(&self, span: Span) -> usize {
        const WIDEST: usize = 200;
        let before = self.text.as_bytes()[..span.start as usize].iter().rev();
        before.take(WIDEST).take_while(|&&byte| byte != b'\n').count()
    }

    pub(super) fn name_of(&mut self, token: Token) -> Name {
        Name { symbol: self.ast.names.intern(&self.text[token.span.range()]), span: token.span }
    }

    /// Adds a statement that began at `start` and has just ended.
    pub(super) fn stmt(&mut self, stmt: Stmt, start: Span) -> StmtId {
        self.ast.stmts.alloc(stmt, self.since(start))
    }

    pub(super) fn stmts(&mut self, stmts: Vec<StmtId>) -> List<Stmt> {
        self.ast.stmts.list(stmts)
    }

    pub(super) fn report(&mut self, error: Diagnostic) {
        self.lexer.report(error);
    }

    /// Whether the reading has been given up, and the tokens before that place are used.
    pub(super) fn has_stopped(&self) -> bool {
        self.lexer.stopped_at.is_some() && self.at(Kind::End)
    }

    /// Reports an error after which the rest of the file cannot be read sensibly.
    pub(super) fn give_up(&mut self, error: Diagnostic) -> Failed {
        self.lexer.stop(error);
        self.ahead = std::array::from_fn(|_| self.lexer.next());
        Failed
    }
}
