//! The reader's state, and the small things that it reads everywhere.

use std::str::FromStr;

use slpc_ir::core::{Core, Expr, ExprId, RESERVED_WORDS};
use slpc_ir::limits::{CORE_DEPTH, DIAGNOSTICS_COUNTED, FRAME_DEPTH, SCOPE_DEPTH};
use slpc_ir::{Diagnostic, ErrorCode, Names, Span, key_of};

use super::lexer::{Kind, Lexer, Tokens, unquoted};
use super::names::{Name, Scopes};
use crate::kit::Parsed;
use crate::kit::depth::{DepthLimits, Nesting};
use crate::kit::errors::number_too_large;

const LIMITS: DepthLimits = DepthLimits {
    scopes: FRAME_DEPTH,
    recursion: CORE_DEPTH,
    height: CORE_DEPTH,
    scopes_too_deep: |span| {
        let message = format!("functions and blocks nest more than {SCOPE_DEPTH} deep");
        Diagnostic::new(ErrorCode::SCOPES_TOO_DEEP, message).at(span, "this one is past the limit")
    },
    tree_too_deep: |span| {
        let message = format!("the program nests more than {CORE_DEPTH} deep");
        Diagnostic::new(ErrorCode::TREE_TOO_DEEP, message).at(span, "the limit is passed here")
    },
};

pub(super) struct Parser<'a> {
    pub(super) tokens: Tokens<'a>,
    pub(super) core: Core,
    pub(super) scopes: Scopes,
    /// Whether the current body has had a `return` or a `repeat`.
    pub(super) has_left: bool,
    /// The height of the tree under each node, to be checked against the limit.
    heights: Vec<u32>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let core = Core::new(Names::default(), Span::new(0..text.trim_end().len()), text.len() / 4);
        Parser {
            tokens: Tokens::with_limits(Lexer::new(text), &LIMITS, DIAGNOSTICS_COUNTED),
            scopes: Scopes::default(),
            has_left: false,
            heights: vec![0; core.exprs.count()],
            core,
        }
    }

    /// Makes a node of all the text from `start` to the last token taken.
    pub(super) fn node(&mut self, expr: Expr, start: Span) -> Parsed<ExprId> {
        let id = self.core.exprs.alloc(expr, self.tokens.since(start));
        let body = match expr {
            Expr::Define(function) => Some(self.core.functions[function].body),
            _ => None,
        };
        let children = self.core.children(id).chain(body);
        let height = children.map(|child| self.heights[key_of(child) as usize] + 1).max();
        let height = height.unwrap_or(0);
        self.heights.push(height);
        self.tokens.check_height(height as usize)?;
        Ok(id)
    }

    /// Parses a recursive rule, within the limit on depth.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.one_level_deeper(Nesting::Expression, parse)
    }

    /// Parses something that has a frame of its own, within the limit on nested frames.
    pub(super) fn framed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.one_level_deeper(Nesting::Scope, parse)
    }

    fn one_level_deeper<T>(
        &mut self,
        nesting: Nesting,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.tokens.enter(nesting)?;
        let parsed = parse(self);
        self.tokens.leave(nesting);
        parsed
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

    pub(super) fn expect(&mut self, text: &'a str) -> Parsed<()> {
        if self.tokens.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub(super) fn is_at_name(&self) -> bool {
        let token = self.tokens.peek();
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
            let mut ahead = tokens.fork();
            while ahead.eat(".") && ahead.peek().kind == Kind::Word {
                name.extend([".", ahead.take().text]);
                tokens.move_to(&ahead);
            }
        })
    }

    fn name_with(&mut self, more: impl FnOnce(&mut Tokens<'a>, &mut String)) -> Parsed<Name> {
        let start = self.tokens.here();
        let mut text = self.spelling()?;
        more(&mut self.tokens, &mut text);
        let tag = if self.tokens.eat("#") { self.number("")? } else { 1 };
        let symbol = self.core.names.intern(&text);
        Ok(Name { symbol, tag, is_home: false, span: self.tokens.since(start) })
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
        if self.tokens.peek().kind != Kind::Number {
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
