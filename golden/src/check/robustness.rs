//! No text makes anything panic.

use slpc::ir::code::Code;
use slpc::passes::Origin;
use slpc::vm::{Extent, Machine};
use slpc::{Source, Watch};

use super::agreement::agrees_everywhere;
use super::failure::{Checked, first_error};
use super::machines::{config, run, step_through};
use super::native::is_harmless_natively;
use crate::case::Case;

const STEPS: u64 = 3_000;
const TRACED_STEPS: u64 = 200;
const MEMORY_BYTES: u64 = 40_000;

/// How far a text got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// The parser or the assembler rejected it.
    Unread,
    /// A later pass did.
    Rejected,
    /// It ran.
    Ran,
}

/// Any text goes through every pass, dump and diagnostic, and then a short run, without a panic.
/// If it is in a dialect and is accepted, it also [agrees everywhere](agrees_everywhere).
pub fn survives(case: &Case) -> Checked<Reach> {
    let (source, mut watch) = (case.source(), Watch::default());
    (watch.dump_all, watch.sizes) = (true, true);
    let compilation = case.compile(watch);
    let (origin, has_error) = (compilation.origin, first_error(&compilation)?.is_some());
    is_printable(&slpc::render(&source, &compilation.diagnostics))?;
    if has_error == compilation.is_accepted() {
        return Err("a program is rejected without an error, or accepted with one".to_owned());
    }
    let reach = if compilation.reports.is_empty() { Reach::Unread } else { Reach::Rejected };
    let Some(code) = compilation.into_ir() else { return Ok(reach) };
    runs(&code, &source)?;
    if let Origin::Dialect(dialect) = origin {
        let mut known = case.clone();
        known.options.dialect = Some(dialect);
        agrees_everywhere(&known)?;
    } else if case.extension == "core" {
        is_harmless_natively(case)?;
    }
    Ok(Reach::Ran)
}

/// Stepping gives what a run at full speed does, and tracing and inspecting work wherever it ends.
fn runs(code: &Code, source: &Source) -> Checked<()> {
    let mut traced = config(MEMORY_BYTES, TRACED_STEPS);
    (traced.trace, traced.trace_heap) = (true, true);
    run(code, &traced);
    let config = config(MEMORY_BYTES, STEPS);
    let mut machine = Machine::new(code, &config).map_err(|error| error.to_string())?;
    let (stepped, fast) = (step_through(&mut machine), run(code, &config));
    if stepped != fast {
        return Err(format!("stepping and running differ\nstepped {stepped:?}\n    ran {fast:?}"));
    }
    machine.snapshot(Extent::default());
    let error = machine.trap().map(|trap| trap.diagnostic(source));
    is_printable(&slpc::render(source, error.as_slice()))
}

fn is_printable(rendered: &str) -> Checked<()> {
    match rendered.chars().find(|&c| c.is_control() && c != '\n') {
        Some(control) => Err(format!("a diagnostic holds a control character\n{control:?}")),
        None => Ok(()),
    }
}
