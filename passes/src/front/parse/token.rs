//! The tokens of all the dialects, and which words each reserves.

use logos::Logos;
use slpc_ir::{Dialect, Span};

use crate::kit::cursor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

impl cursor::Token for Token {
    type Terminal = Kind;

    const END: Token = Token { kind: Kind::End, span: Span { start: 0, end: 0 } };
    const OPEN_BRACE: Kind = Kind::OpenBrace;
    const CLOSE_BRACE: Kind = Kind::CloseBrace;

    fn terminal(self) -> Kind {
        self.kind
    }

    fn span(self) -> Span {
        self.span
    }
}

/// Defines `Kind`, its lexer and its helpers from the one table at the end of this file.
macro_rules! tokens {
    (keywords { $($keyword:ident $word:literal in $($dialect:ident)|+,)* }
     symbols { $($symbol:ident $text:literal,)* }) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
        // Text pasted from a PDF or a web page brings no-break and other typographic spaces.
        #[logos(skip r"[ \t\n\x0b\x0c\u{a0}\u{2000}-\u{200b}\u{202f}\u{205f}\u{3000}\u{feff}]+")]
        #[logos(skip(r"//[^\n]*", allow_greedy = true))]
        pub(super) enum Kind {
            $(#[token($word)] $keyword,)*
            $(#[token($text)] $symbol,)*
            #[regex("[A-Za-z][A-Za-z0-9]*")]
            Name,
            /// No dialect allows these. The lexer reports one, and passes it on as a `Name`.
            #[regex("([A-Za-z][A-Za-z0-9]*)?_[A-Za-z0-9_]*")]
            UnderscoredName,
            #[regex("[0-9]+")]
            Number,
            #[token("/*")]
            CommentStart,
            /// Something that the lexer has already reported.
            Error,
            End,
        }

        impl Kind {
            /// Whether the token is a keyword of other dialects only, and so a plain name here.
            pub(super) fn is_name_in(self, dialect: Dialect) -> bool {
                match self {
                    $(Kind::$keyword => !matches!(dialect, $(Dialect::$dialect)|+),)*
                    _ => false,
                }
            }

            /// How a message names the token.
            pub(super) fn describe(self) -> &'static str {
                match self {
                    $(Kind::$keyword => concat!("`", $word, "`"),)*
                    $(Kind::$symbol => concat!("`", $text, "`"),)*
                    Kind::Name | Kind::UnderscoredName => "a name",
                    Kind::Number => "a number",
                    Kind::CommentStart | Kind::Error | Kind::End => "the end of the file",
                }
            }
        }

        /// Whether the dialect reserves this word.
        pub(super) fn is_keyword(word: &str, dialect: Dialect) -> bool {
            match word {
                $($word => !Kind::$keyword.is_name_in(dialect),)*
                _ => false,
            }
        }
    };
}

/// Whether any dialect reserves this word.
pub(in crate::front) fn is_reserved(word: &str) -> bool {
    Dialect::ALL.iter().any(|&dialect| is_keyword(word, dialect))
}

tokens! {
    keywords {
        Bool "bool" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Class "class" in Fool17 | Fool18 | Lcmc,
        Delete "delete" in Simple,
        Else "else" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Extends "extends" in Fool18 | Lcmc,
        False "false" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Fun "fun" in Lcmc,
        If "if" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Implements "implements" in Fool17,
        In "in" in Fool17 | Fool18 | Lcmc,
        Int "int" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Let "let" in Fool17 | Fool18 | Lcmc,
        New "new" in Fool17 | Fool18 | Lcmc,
        Not "not" in Fool18,
        Null "null" in Fool18 | Lcmc,
        NullInCapitals "NULL" in Fool18,
        Print "print" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Return "return" in Slp | Fool18,
        Then "then" in Simple | Fool17 | Fool18 | Lcmc,
        This "this" in Fool17,
        True "true" in Simple | Slp | Fool17 | Fool18 | Lcmc,
        Var "var" in Simple | Slp | Lcmc,
        Void "void" in Slp | Fool17 | Fool18,
    }
    symbols {
        OpenParen "(", CloseParen ")", OpenBrace "{", CloseBrace "}",
        Comma ",", Semicolon ";", Colon ":", Dot ".", Assign "=",
        Plus "+", Minus "-", Star "*", Slash "/", Bang "!",
        Equal "==", NotEqual "!=", Less "<", LessEqual "<=", Greater ">", GreaterEqual ">=",
        AndAnd "&&", OrOr "||",
    }
}
