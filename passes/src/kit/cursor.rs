//! The token cursor, on which every parser in slpc is built.
//!
//! A recursive-descent parser has one function for each rule of its grammar. The cursor does the
//! four jobs that those functions need whatever the grammar is:
//!
//! - **Lookahead.** It holds the next few tokens, and hands them out one at a time.
//! - **Failure.** It collects the errors, and drops those that only follow from an earlier one.
//! - **Depth.** It counts how deeply the text nests, and gives up at the limit.
//! - **Recovery.** After an error it skips to a token where parsing can resume ("panic mode").

use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::{Diagnostic, Span};

use super::depth::{DepthLimits, Nesting};

/// An error has been reported, and the rule that met it gives up.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Failed;

/// What a grammar rule gives.
pub type Parsed<T> = Result<T, Failed>;

/// What the cursor needs to know about a token.
pub(crate) trait Token: Copy {
    /// What the grammar tells tokens apart by: a kind, or simply their text.
    type Terminal: Copy + PartialEq;

    /// A token that marks the end of the text. Its span is empty.
    const END: Self;
    /// The terminal `{`.
    const OPEN_BRACE: Self::Terminal;
    /// The terminal `}`.
    const CLOSE_BRACE: Self::Terminal;

    fn terminal(self) -> Self::Terminal;

    fn span(self) -> Span;
}

/// Where the cursor gets its tokens from.
pub(crate) trait Lexer {
    type Token: Token;

    /// Reads one more token. At the end of the text, every call gives an end token.
    fn next_token(&mut self) -> Self::Token;

    /// Jumps to the end of the text.
    fn skip_to_end(&mut self);

    /// Whether a lexical error, such as a comment that is never closed, has cut the text short.
    fn has_stopped_early(&self) -> bool {
        false
    }

    /// The error to report when the parser takes this token, if it is not one of the language's.
    fn error_in(&self, _token: Self::Token) -> Option<Diagnostic> {
        None
    }
}

type Terminal<L> = <<L as Lexer>::Token as Token>::Terminal;

/// What [`Cursor::synchronise`] does with the current token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recovery {
    /// Skip it and go on skipping.
    Skip,
    /// Stop here, because it begins the next statement or ends the enclosing block.
    ResumeHere,
    /// Skip it and stop, because it ends the broken statement.
    ResumeAfter,
}

/// A position in the tokens of `L`, from which `LOOKAHEAD` tokens can be seen.
pub(crate) struct Cursor<L: Lexer, const LOOKAHEAD: usize> {
    pub(crate) lexer: L,
    /// The tokens that have been read but not yet taken. The first is the current token.
    ahead: [L::Token; LOOKAHEAD],
    /// The token that was taken last.
    previous: L::Token,
    /// How many `{` have been taken and not yet closed.
    open_braces: usize,

    diagnostics: Vec<Diagnostic>,
    most_diagnostics: usize,
    /// Where the last syntax error was found. Another at or before this offset only follows from
    /// it.
    last_error_at: Option<u32>,
    /// The offset of the error that made the parser give up.
    gave_up_at: Option<u32>,

    limits: &'static DepthLimits,
    /// The current depth for each kind of [`Nesting`].
    depths: [usize; Nesting::KINDS],
}

/// Lookahead.
impl<L: Lexer, const LOOKAHEAD: usize> Cursor<L, LOOKAHEAD> {
    /// A cursor at the first token, with the limits for a source program.
    pub(crate) fn new(lexer: L) -> Self {
        Self::with_limits(lexer, &DepthLimits::SOURCE, DIAGNOSTICS_COUNTED)
    }

    /// A cursor at the first token, which gives up at `limits` or after `most_diagnostics`.
    pub(crate) fn with_limits(
        mut lexer: L,
        limits: &'static DepthLimits,
        most_diagnostics: usize,
    ) -> Self {
        Cursor {
            ahead: std::array::from_fn(|_| lexer.next_token()),
            lexer,
            previous: L::Token::END,
            open_braces: 0,
            diagnostics: Vec::new(),
            most_diagnostics,
            last_error_at: None,
            gave_up_at: None,
            limits,
            depths: [0; Nesting::KINDS],
        }
    }

    /// The current token, which is the next to be taken.
    pub(crate) fn peek(&self) -> L::Token {
        self.ahead[0]
    }

    /// The current token and those after it.
    pub(crate) fn ahead(&self) -> &[L::Token; LOOKAHEAD] {
        &self.ahead
    }

    /// The token that was taken last.
    pub(crate) fn previous(&self) -> L::Token {
        self.previous
    }

    /// The place of the current token.
    pub(crate) fn here(&self) -> Span {
        self.peek().span()
    }

    /// The text from `start` to the last token taken.
    pub(crate) fn since(&self, start: Span) -> Span {
        start.to(self.previous.span())
    }

    /// Whether the current token is this terminal.
    pub(crate) fn at(&self, terminal: Terminal<L>) -> bool {
        self.peek().terminal() == terminal
    }

    pub(crate) fn at_end(&self) -> bool {
        self.at(L::Token::END.terminal())
    }

    /// How many `{` have been taken and not yet closed.
    pub(crate) fn open_braces(&self) -> usize {
        self.open_braces
    }

    /// Takes the current token.
    pub(crate) fn take(&mut self) -> L::Token {
        let token = self.ahead[0];
        self.previous = token;
        self.ahead.copy_within(1.., 0);
        self.ahead[LOOKAHEAD - 1] = self.lexer.next_token();
        if token.terminal() == L::Token::OPEN_BRACE {
            self.open_braces += 1;
        } else if token.terminal() == L::Token::CLOSE_BRACE {
            self.open_braces = self.open_braces.saturating_sub(1);
        } else if let Some(error) = self.lexer.error_in(token) {
            self.report(error);
        }
        token
    }

    /// Takes the current token if it is this terminal, and tells whether it was.
    pub(crate) fn eat(&mut self, terminal: Terminal<L>) -> bool {
        let is_there = self.at(terminal);
        if is_there {
            self.take();
        }
        is_there
    }
}

/// Backtracking, for a grammar that sometimes needs to see further than `LOOKAHEAD` tokens.
impl<L: Lexer + Clone, const LOOKAHEAD: usize> Cursor<L, LOOKAHEAD> {
    /// A second cursor at the same position. Moving it does not move this one.
    pub(crate) fn fork(&self) -> Self {
        Cursor { lexer: self.lexer.clone(), diagnostics: Vec::new(), ..*self }
    }

    /// Moves, forwards or back, to the position of a [`fork`](Self::fork).
    pub(crate) fn move_to(&mut self, fork: &Self) {
        if !self.has_given_up() {
            self.lexer = fork.lexer.clone();
            self.ahead = fork.ahead;
            self.previous = fork.previous;
            self.open_braces = fork.open_braces;
        }
    }
}

/// Failure.
impl<L: Lexer, const LOOKAHEAD: usize> Cursor<L, LOOKAHEAD> {
    /// Reports a warning, or an error after which parsing goes on as usual.
    #[cold]
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        if self.has_given_up() {
            return;
        }
        // The last free place is kept for an error, so that warnings cannot crowd it out.
        if self.diagnostics.len() + 1 < self.most_diagnostics {
            self.diagnostics.push(diagnostic);
        } else if diagnostic.is_error() {
            self.give_up(diagnostic);
        }
    }

    /// Reports a syntax error at the current token, unless it only follows from an earlier one.
    #[cold]
    pub(crate) fn fail(&mut self, error: Diagnostic) -> Failed {
        if !self.is_follow_on_error() {
            self.report(error);
        }
        self.ignore_errors_here();
        Failed
    }

    /// Whether a syntax error at the current token would only be the result of an earlier error.
    pub(crate) fn is_follow_on_error(&self) -> bool {
        let is_cut_short = self.at_end() && self.lexer.has_stopped_early();
        let has_not_moved = self.last_error_at.is_some_and(|last| self.here().start <= last);
        self.has_given_up() || is_cut_short || has_not_moved
    }

    /// Makes [`fail`](Self::fail) silent until the current token has been taken.
    pub(crate) fn ignore_errors_here(&mut self) {
        self.last_error_at = Some(self.here().start);
    }

    /// The offset of the token at which the last syntax error was found.
    pub(crate) fn last_error_at(&self) -> Option<u32> {
        self.last_error_at
    }

    /// Reports an error after which the rest of the text cannot be read sensibly, and jumps to
    /// the end. If the lexer has already given up, its error is the only one.
    #[cold]
    pub(crate) fn give_up(&mut self, error: Diagnostic) -> Failed {
        if !self.has_given_up() && !self.lexer.has_stopped_early() {
            self.gave_up_at = Some(error.span().map_or(0, |span| span.start));
            self.diagnostics.push(error);
        }
        self.lexer.skip_to_end();
        self.ahead = std::array::from_fn(|_| self.lexer.next_token());
        Failed
    }

    pub(crate) fn has_given_up(&self) -> bool {
        self.gave_up_at.is_some()
    }

    /// The offset of the error that made the parser give up, if one did.
    pub(crate) fn gave_up_at(&self) -> Option<u32> {
        self.gave_up_at
    }

    /// How many diagnostics have been reported.
    pub(crate) fn reported(&self) -> usize {
        self.diagnostics.len()
    }

    /// Hands over the diagnostics, in the order in which they were reported.
    pub(crate) fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.diagnostics)
    }
}

/// Depth.
impl<L: Lexer, const LOOKAHEAD: usize> Cursor<L, LOOKAHEAD> {
    /// Goes one level deeper, or gives up if that passes the limit. A successful call must be
    /// paired with [`leave`](Self::leave).
    #[inline]
    pub(crate) fn enter(&mut self, nesting: Nesting) -> Parsed<()> {
        if nesting == Nesting::Scope {
            if self.depth(nesting) == self.limits.scopes {
                return Err(self.give_up((self.limits.scopes_too_deep)(self.here())));
            }
        } else if self.depth(nesting) == self.limits.recursion {
            return Err(self.tree_too_deep());
        }
        self.depths[nesting as usize] += 1;
        Ok(())
    }

    /// Comes back from the level that [`enter`](Self::enter) went into.
    pub(crate) fn leave(&mut self, nesting: Nesting) {
        self.depths[nesting as usize] -= 1;
    }

    /// How many levels of this kind are open.
    pub(crate) fn depth(&self, nesting: Nesting) -> usize {
        self.depths[nesting as usize]
    }

    /// Gives up if the node that has just ended is the root of too tall a tree.
    pub(crate) fn check_height(&mut self, height: usize) -> Parsed<()> {
        if height > self.limits.height { Err(self.tree_too_deep()) } else { Ok(()) }
    }

    #[cold]
    fn tree_too_deep(&mut self) -> Failed {
        self.give_up((self.limits.tree_too_deep)(self.previous.span()))
    }
}

/// Recovery.
impl<L: Lexer, const LOOKAHEAD: usize> Cursor<L, LOOKAHEAD> {
    /// Skips tokens until `decide` finds one at which parsing can resume, or the text ends.
    /// Each grammar has its own synchronising tokens, such as `;` and `}`.
    pub(crate) fn synchronise(&mut self, mut decide: impl FnMut(&Self) -> Recovery) {
        while !self.at_end() {
            let decision = decide(self);
            if decision != Recovery::ResumeHere {
                self.take();
            }
            if decision != Recovery::Skip {
                return;
            }
        }
    }

    /// Takes one token if the cursor is still at `start`. A rule that fails without taking any
    /// token would otherwise be tried at the same place for ever.
    pub(crate) fn ensure_progress(&mut self, start: Span) {
        if self.here() == start {
            self.take();
        }
    }
}
