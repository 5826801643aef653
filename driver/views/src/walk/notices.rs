//! Errors and warnings, for the page to show in place.

use serde::Serialize;
use slpc_common::render::printable::readable;
use slpc_common::render::{Format, Style, messages};
use slpc_ir::Diagnostic;
use slpc_ir::limits::DIAGNOSTICS_SHOWN;

use super::subject::Subject;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Notice {
    is_error: bool,
    headline: String,
    /// Where the fault is, if that part of the source is shown.
    place: Option<[u32; 2]>,
    /// The whole message, as a terminal gets it.
    rendered: String,
}

/// The first diagnostics, and a last notice that counts the rest.
pub(super) fn notices(subject: &Subject<'_>, all: &[Diagnostic]) -> Vec<Notice> {
    let style = Style { format: Format::Human, colour: false };
    let notice = |(index, message): (usize, _)| {
        let diagnostic = all.get(index).filter(|_| index < DIAGNOSTICS_SHOWN);
        let headline = diagnostic.map(|it| format!("{}: {}", it.code, readable(&it.message)));
        // What a pass on text reports is about a text that is not the one shown.
        let placed = diagnostic.filter(|it| it.rewritten.is_some() == subject.is_rewritten());
        Notice {
            is_error: all.get(index).is_some_and(Diagnostic::is_error),
            headline: headline.unwrap_or_default(),
            place: placed
                .and_then(Diagnostic::span)
                .and_then(|it| subject.excerpt.range(it.range())),
            rendered: style.render(message),
        }
    };
    messages(subject.original, all).iter().enumerate().map(notice).collect()
}
