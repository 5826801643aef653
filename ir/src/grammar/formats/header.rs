//! What a file says of itself before its program: the format's version, and how far compiling has
//! got.

use super::json::{self, Json, Kind, quoted};
use super::tokens::{Tokens, is_word};
use crate::limits::with_stack_for;
use crate::{Diagnostic, ErrorCode, Span};

/// The version of the text form and of the JSON form that this slpc writes.
pub const FORMAT_VERSION: u32 = 1;

/// The first word of the text form, and the `"format"` of the JSON form.
pub(super) const FORMAT: &str = "slpc-ir";

/// Says which pass of which language gave the IR in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The language, as `--dialect` names it.
    pub dialect: String,
    /// The pass.
    pub after: String,
}

impl Header {
    /// The header for what the pass `after` gives.
    pub fn new(dialect: impl Into<String>, after: impl Into<String>) -> Header {
        Header { dialect: dialect.into(), after: after.into() }
    }

    /// The header of a file in either form, or `None` if the text starts like neither.
    pub fn read(text: &str) -> Option<Result<Header, Diagnostic>> {
        if Header::is_json(text) {
            let keys = ["version", "dialect", "after"];
            let read = || Header::from_json(&json::parse_until(text, &keys)?);
            return Some(with_stack_for(text, read));
        }
        let mut tokens = Tokens::new(text);
        (tokens.peek() == FORMAT).then(|| Header::from_tokens(&mut tokens))
    }

    /// Whether a text starts as the JSON form does: with an object and its first key.
    pub fn is_json(text: &str) -> bool {
        text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
    }

    /// The error for a text that should be in one of the two forms, and has no header.
    pub fn missing(span: Span) -> Diagnostic {
        let message = "an IR must say which version of its format it is in";
        Diagnostic::new(ErrorCode::CORE_VERSION, message).at(span, "").help(format!(
            "text starts with `{FORMAT} {FORMAT_VERSION} dialect NAME after PASS`, \
             and JSON is an object with `\"version\": {FORMAT_VERSION}`"
        ))
    }

    pub(super) fn to_text(&self) -> String {
        let word = |text: &str| if is_word(text) { text.to_owned() } else { quoted(text) };
        let (dialect, after) = (word(&self.dialect), word(&self.after));
        format!("{FORMAT} {FORMAT_VERSION} dialect {dialect} after {after}\n")
    }

    /// `header = "slpc-ir" NUMBER "dialect" WORD "after" WORD`
    pub(super) fn from_tokens(tokens: &mut Tokens<'_>) -> Result<Header, Diagnostic> {
        if !tokens.eat(FORMAT) {
            return Err(Header::missing(tokens.here()));
        }
        let version = tokens.peek();
        check_version(version, tokens.here())?;
        tokens.eat(version);
        let mut word_after = |keyword: &str, wanted: &str| {
            tokens.expect(keyword)?;
            let (word, _) = tokens.atom()?.ok_or_else(|| tokens.expected(wanted))?;
            Ok::<_, Diagnostic>(word.into_owned())
        };
        let dialect = word_after("dialect", "the name of a language")?;
        Ok(Header { dialect, after: word_after("after", "the name of a pass")? })
    }

    fn from_json(document: &Json<'_>) -> Result<Header, Diagnostic> {
        check_json_version(document)?;
        let text_of = |key: &str| {
            document.get(key).and_then(Json::as_str).ok_or_else(|| {
                let message = format!("the document needs a string under the key \"{key}\"");
                Diagnostic::new(ErrorCode::MALFORMED_CORE, message).at(document.start(), "")
            })
        };
        Ok(Header::new(text_of("dialect")?, text_of("after")?))
    }
}

pub(super) fn check_json_version(document: &Json<'_>) -> Result<(), Diagnostic> {
    match document.get("version") {
        Some(Json { kind: Kind::Number(version), span }) => check_version(version, *span),
        _ if document.get("form").is_some() => {
            let message = "this is a node alone, without the document around it";
            let help = "put it under the key \"program\" of the document that was read";
            Err(Diagnostic::new(ErrorCode::CORE_VERSION, message)
                .at(document.start(), "")
                .help(help))
        }
        _ => Err(Header::missing(document.start())),
    }
}

fn check_version(version: &str, span: Span) -> Result<(), Diagnostic> {
    match version.parse::<u64>() {
        Ok(version) if version == u64::from(FORMAT_VERSION) => Ok(()),
        Ok(_) => {
            let message = "this version of the format is not one that this slpc reads";
            let help = format!("it reads version {FORMAT_VERSION}; a later one needs a later slpc");
            Err(Diagnostic::new(ErrorCode::CORE_VERSION, message).at(span, "").help(help))
        }
        Err(_) => Err(Header::missing(span)),
    }
}
