//! Files that hold an IR in the text form or the JSON form of its grammar.

use std::sync::Arc;

use slpc_ir::grammar::{Grammar, Header, Spans, Terms};
use slpc_ir::{Diagnostic, ErrorCode, Source, Span, Stage};

use super::language::extension;
use super::pass::{Context, When};
use super::step::{IrType, PassInfo, Step};

pub(super) const IR_EXTENSION: &str = "ir";

/// The header of a source, if the source is meant as such a file.
pub(super) fn header(source: &Source) -> Option<Result<Header, Diagnostic>> {
    let (text, extension) = (source.text(), extension(source.name()));
    let has_extension = [IR_EXTENSION, "json"].contains(&extension.as_str());
    match Header::read(text) {
        None if extension == IR_EXTENSION => Some(Err(Header::missing(Span::new(0..0)))),
        // A beginner's `{ "hello" }` starts like JSON, and should get its own language's error.
        Some(Err(_)) if !has_extension && !text.contains("slpc-ir") => None,
        header => header,
    }
}

/// Whether a source is meant as an IR in one of the two forms, whether or not it can be read.
pub fn is_ir_file(source: &Source) -> bool {
    header(source).is_some()
}

/// Reads a file in either form. The source that it was compiled from is not at hand, so its spans
/// are places in the file itself.
pub(super) fn read(grammar: &'static Grammar, source: &Source) -> Result<Terms, Vec<Diagnostic>> {
    if Header::is_json(source.text()) {
        Terms::from_json(grammar, source.text(), Spans::InThisText)
    } else {
        Terms::from_text(grammar, source.text())
    }
}

/// The way of a file that has this header, out of the way that its source would take: a reader, in
/// place of the passes up to the one that wrote the file, and then the rest.
pub(super) fn resume(steps: &[Step], header: &Header) -> Option<Vec<Step>> {
    let place = steps.iter().position(|step| step.info.name == header.after)?;
    let writer = &steps[place];
    let (grammar, from_terms) = (writer.info.output_grammar?, writer.from_terms);
    let info = PassInfo {
        summary: "read the IR that this pass gave",
        details: "The file is read into a tree, and checked against its grammar and its verifier. \
            Compiling goes on after the pass that its header names.",
        input: Source::NAME,
        input_grammar: None,
        dumps_alike: false,
        when: When::Always,
        is_optional: false,
        ..writer.info
    };
    let run = Arc::new(move |_, cx: &mut Context<'_>| {
        let read = read(grammar, cx.source).and_then(|terms| from_terms(&terms));
        read.map_err(|errors| errors.into_iter().for_each(|error| cx.report(error))).ok()
    });
    let reader =
        Step { info, input: IrType::of::<Source>(), run, replaced: None, ..writer.clone() };
    Some([&[reader], &steps[place + 1..]].concat())
}

/// The error for a header that names a pass which writes no such file, among the `steps` of its
/// language.
pub(super) fn unknown_writer(steps: &[Step], header: &Header, source: &Source) -> Diagnostic {
    let writers = steps.iter().filter(|step| step.info.output_grammar.is_some());
    let writers: Vec<_> = writers.map(|step| step.info.name).collect();
    let (dialect, after) = (&header.dialect, header.after.escape_debug());
    let message = format!("no pass of {dialect} called `{after}` gives an IR that reads back");
    in_header(source, &header.after, message).help(format!("these do: {}", writers.join(", ")))
}

/// The error for a header that names a language which the pipeline lacks.
pub(super) fn unknown_dialect(known: &[&str], header: &Header, source: &Source) -> Diagnostic {
    let message = format!("this slpc has no language `{}`", header.dialect.escape_debug());
    in_header(source, &header.dialect, message)
        .help(format!("it reads the IRs of {}", known.join(", ")))
}

fn in_header(source: &Source, word: &str, message: String) -> Diagnostic {
    let span = source.text().find(word).map_or(0..0, |start| start..start + word.len());
    Diagnostic::new(ErrorCode::MALFORMED_CORE, message).at(Span::new(span), "")
}
