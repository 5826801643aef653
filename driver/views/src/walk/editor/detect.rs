//! Tells whether a text is still in the language that its name says.
//!
//! In the editor, people type a program of their own over `fib.slp`, in whatever language their
//! course has. But a slip in `fib.slp` itself must not be explained in terms of another language.

use slpc_ir::{Diagnostic, Source, Stage};
use slpc_passes::{Options, Pipeline, Watch};

/// How well a text reads in some language. Later is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Reading {
    /// The options do not fit the language.
    Refused,
    /// There is a syntax error at this offset.
    StopsAt(u32),
    Parsed,
    Accepted,
}

/// The source as it is, unless the text reads better when the name has no extension to go by.
pub(super) fn under_fitting_name(source: Source, pipeline: &Pipeline, options: &Options) -> Source {
    let Some((stem, _)) = source.name().split_once('.') else { return source };
    let by_name = read(&source, pipeline, options);
    if by_name == Reading::Accepted {
        return source;
    }
    let unnamed = Source::new(stem, source.text());
    // The options may rule out the name's language. Errors in another one would then mislead.
    let to_beat = if by_name == Reading::Refused { Reading::Parsed } else { by_name };
    if read(&unnamed, pipeline, options) > to_beat { unnamed } else { source }
}

fn read(source: &Source, pipeline: &Pipeline, options: &Options) -> Reading {
    let Ok(compilation) = pipeline.compile(source, options, &Watch::default()) else {
        return Reading::Refused;
    };
    match compilation.failed {
        None => Reading::Accepted,
        Some(pass) if pass.input != Source::NAME => Reading::Parsed,
        Some(_) => {
            let first = compilation.diagnostics.first().and_then(Diagnostic::span);
            Reading::StopsAt(first.map_or(0, |span| span.start))
        }
    }
}
