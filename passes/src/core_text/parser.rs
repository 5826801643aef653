//! The reader's state, and the small things that it reads everywhere.

use std::str::FromStr;

use slpc_ir::core::{Core, Expr, ExprId, RESERVED_WORDS};
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::{Diagnostic, ErrorCode, Names, Span, key_of};

use super::lexer::{Kind, Tokens, unquoted};
use super::names::{Name, Scopes};
use crate::kit::errors::number_too_large;

/// How deep a tree may be. One level of a source can become two of core, and inlining adds some.
pub(super) const CORE_DEPTH: usize = 2 * TREE_DEPTH + 2_000;

/// The error has been reported.
pub(super) struct Failed;

pub(super) type Parsed<T> = Result<T, Failed>;

pub(super) struct Parser<'a> {
    pub(super) tokens: Tokens<'a>,
    pub(super) core: Core,
    pub(super) scopes: Scopes,
    pub(super) errors: Vec<Diagnostic>,
    /// Whether the current body has had a `return` or a `repeat`.
    pub(super) has_left: bool,
    /// How many functions and blocks are open.
    pub(super) frames: usize,
    depth: usize,
    /// How deep the tree under each node is. An operator chain grows one without any recursion.
    heights: Vec<u32>,
    pub(super) has_given_up: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let core = Core::new(Names::default(), Span::new(0..text.trim_end().len()), text.len() / 4);
        let (heights, tokens) = (vec![0; core.exprs.count()], Tokens::new(text));
        let (scopes, errors, has_left, frames, depth, has_given_up) = Default::default();
        Parser { tokens, core, scopes, errors, has_left, frames, depth, heights, has_given_up }
    }

    /// Makes a node of all the text from `start` to the last token taken.
    pub(super) fn node(&mut self, expr: Expr, start: Span) -> Parsed<ExprId> {
        let id = self.core.exprs.alloc(expr, start.to(self.tokens.previous));
        let body =
            if let Expr::Define(it) = expr { Some(self.core.functions[it].body) } else { None };
        let below = self.core.children(id).chain(body).map(|it| self.heights[key_of(it) as usize]);
        let height = below.max().map_or(0, |below| below + 1);
        self.heights.push(height);
        if height as usize > CORE_DEPTH { Err(self.too_deep()) } else { Ok(id) }
    }

    /// Parses something that can hold another of its kind.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == CORE_DEPTH {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// `"(" [item {"," item}] ")"`
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        self.expect("(")?;
        while !self.tokens.eat(")") {
            if !items.is_empty() && !self.tokens.eat(",") {
                return Err(self.unexpected("`,` or `)`"));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.tokens.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub(super) fn is_at_name(&self) -> bool {
        let token = self.tokens.next;
        token.kind == Kind::Quoted
            || token.kind == Kind::Word && !RESERVED_WORDS.contains(&token.text)
    }

    /// `name = (WORD | QUOTED) ["#" NUMBER]`
    pub(super) fn name(&mut self) -> Parsed<Name> {
        self.name_with(|_, _| {})
    }

    /// A function's name may have dots, as in `List.sum`.
    pub(super) fn function_name(&mut self) -> Parsed<Name> {
        self.name_with(|tokens, name| {
            let mut ahead = *tokens;
            while ahead.eat(".") && ahead.next.kind == Kind::Word {
                name.extend([".", ahead.take().text]);
                *tokens = ahead;
            }
        })
    }

    fn name_with(&mut self, more: impl FnOnce(&mut Tokens<'a>, &mut String)) -> Parsed<Name> {
        let start = self.tokens.next.span;
        let mut text = self.spelling()?;
        more(&mut self.tokens, &mut text);
        let tag = if self.tokens.eat("#") { self.number("")? } else { 1 };
        let (symbol, span) = (self.core.names.intern(&text), start.to(self.tokens.previous));
        Ok(Name { symbol, tag, is_home: false, span })
    }

    pub(super) fn spelling(&mut self) -> Parsed<String> {
        if !self.is_at_name() {
            return Err(self.unexpected("a name"));
        }
        let token = self.tokens.take();
        let text =
            if token.kind == Kind::Word { Some(token.text.into()) } else { unquoted(token.text) };
        text.ok_or_else(|| {
            let message = "this name lacks its closing backquote, or has a bad escape";
            let error =
                Diagnostic::new(ErrorCode::UNEXPECTED_CHARACTER, message).at(token.span, "");
            self.fail(error.help(r"write a backquote as \u{60}, and a backslash as \u{5c}"))
        })
    }

    /// A number, with this sign before it.
    pub(super) fn number<N: FromStr>(&mut self, sign: &str) -> Parsed<N> {
        if self.tokens.next.kind != Kind::Number {
            return Err(self.unexpected("a number"));
        }
        let token = self.tokens.take();
        format!("{sign}{}", token.text).parse().map_err(|_| self.fail(number_too_large(token.span)))
    }

    /// Passes the keyword or sign that the caller has seen.
    pub(super) fn skip(&mut self) -> &mut Self {
        self.tokens.take();
        self
    }
}
