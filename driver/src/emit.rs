//! The IRs that have a file format which slpc reads back: core, assembly, and any that has a
//! grammar.

use std::collections::HashMap;

use clap::ValueEnum;
use slpc_common::failure::Failure;
use slpc_files::Kind;
use slpc_ir::assembly::Assembly;
use slpc_ir::core::{Core, write_core};
use slpc_ir::grammar::{Grammar, Header, Spans, Terms, Value};
use slpc_ir::{Ir, Representation, Source, Span, Stage, Target};
use slpc_passes::{Compilation, Origin, PassInfo};

/// How an IR is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
}

impl Format {
    /// The format that a file is in.
    pub(crate) fn of(source: &Source) -> Format {
        if Header::is_json(source.text()) { Format::Json } else { Format::Text }
    }
}

/// The extension of the file that holds a pass's result, if that can be read back.
pub(crate) fn extension(pass: &PassInfo, format: Format, target: Target) -> Option<&'static str> {
    match (pass.output, format) {
        (Core::NAME, Format::Text) => Some("core"),
        (Assembly::NAME, Format::Text) => Some(target.extension()),
        _ => pass.output_grammar.map(|_| "ir"),
    }
}

/// Why there is no file for this pass, and for which of the `others` there is.
pub(crate) fn refusal(pass: &PassInfo, format: Format, others: &[PassInfo]) -> Failure {
    let PassInfo { name, output, .. } = pass;
    let writers = others.iter().filter(|it| extension(it, format, Target::Wtm).is_some());
    let writers: Vec<_> = writers.map(|it| it.name).collect();
    let reason = match format {
        Format::Text => "only core and assembly read back, and the IRs that have a grammar",
        Format::Json => "only core and the other IRs that have a grammar have a JSON form",
    };
    Failure::usage(format_args!("`{name}` gives the {output} IR, and {reason}")).help(format_args!(
        "`--dump-after={name}` shows it; these give files: {}",
        writers.join(", ")
    ))
}

/// The file for the IR that the pass `after` gave in this compilation.
pub(crate) fn text(
    ir: &Ir,
    source: &Source,
    compilation: &Compilation,
    after: &str,
    format: Format,
) -> String {
    let dialect = match (ir, compilation.origin) {
        (Ir::Core(core), _) if format == Format::Text => return write_core(core, Some(after)),
        (Ir::Own(_), Origin::FrontEnd(name)) => name,
        _ => Core::DIALECT,
    };
    let header = Header::new(dialect, after);
    match (ir.terms(), format) {
        (Some(terms), Format::Text) => terms.to_text(&header),
        (Some(mut terms), Format::Json) => {
            if let Some(grammar) = compilation.route.first().and_then(|it| it.output_grammar)
                && Header::is_json(source.text())
            {
                restore_spans(&mut terms, grammar, source.text());
            }
            terms.to_json(&header)
        }
        (None, _) => ir.dump(source).text().to_owned(),
    }
}

/// The kind of file that [`text`] gives.
pub(crate) fn kind(ir: &Ir) -> Kind {
    if matches!(ir, Ir::Assembly(_)) { Kind::LISTING } else { Kind::IR }
}

/// Gives each node the span that `json`, the file that it was read from, has for it.
///
/// While such a file is compiled, spans point into the file itself, so that errors can show it. With
/// the source's spans back in the result, `slpc opt` can be a step of a `--pass` command.
fn restore_spans(terms: &mut Terms, grammar: &'static Grammar, json: &str) {
    let read = |spans| Terms::from_json(grammar, json, spans);
    let (Ok(in_file), Ok(written)) = (read(Spans::InThisText), read(Spans::AsWritten)) else {
        return;
    };
    let in_source: HashMap<Span, Span> = in_file
        .nodes
        .iter()
        .map(|(id, _)| (in_file.nodes.span(id), written.nodes.span(id)))
        .collect();
    let whole_program = written.nodes.span(written.root);

    let ids: Vec<_> = terms.nodes.iter().map(|(id, _)| id).collect();
    for id in ids {
        let span = in_source.get(&terms.nodes.span(id)).copied().unwrap_or(whole_program);
        terms.nodes.set_span(id, span);
        terms.nodes[id].fields.iter_mut().for_each(forget_name_spans);
    }
}

/// A name without a span of its own takes its node's.
fn forget_name_spans(value: &mut Value) {
    match value {
        Value::Name(name) => name.span = Span::default(),
        Value::List(items) | Value::Tuple(items) => items.iter_mut().for_each(forget_name_spans),
        _ => {}
    }
}
