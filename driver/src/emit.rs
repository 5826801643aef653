//! The IRs that have a file format which slpc reads back: core and assembly.

use slpc_common::failure::Failure;
use slpc_files::own;
use slpc_ir::assembly::Assembly;
use slpc_ir::core::{Core, write_core};
use slpc_ir::{Ir, Representation, Source, Stage, Target};
use slpc_passes::{PassInfo, read_core};

/// The extension of the file that holds a pass's result, if that can be read back.
pub(crate) fn extension(pass: &PassInfo, target: Target) -> Option<&'static str> {
    match pass.output {
        Core::NAME => Some("core"),
        Assembly::NAME => Some(target.extension()),
        _ => None,
    }
}

/// Why there is no file for this pass, and for which of the `others` there is.
pub(crate) fn refusal(pass: &PassInfo, others: &[PassInfo]) -> Failure {
    let PassInfo { name, output, .. } = pass;
    let writers = others.iter().filter(|it| extension(it, Target::Wtm).is_some());
    let writers: Vec<_> = writers.map(|it| it.name).collect();
    Failure::usage(format_args!(
        "`{name}` gives the {output} IR, and only core and assembly read back"
    ))
    .help(format_args!("`--dump-after={name}` shows it; these give files: {}", writers.join(", ")))
}

/// The file for the IR that the pass `after` gave.
pub(crate) fn text(ir: &Ir, source: &Source, after: &str) -> String {
    match ir {
        Ir::Core(core) => write_core(core, Some(after)),
        _ => ir.dump(source).text().to_owned(),
    }
}

/// Whether a text is such a file, as slpc wrote it.
pub(crate) fn is_own(text: &str) -> bool {
    let rewritten =
        || read_core(&Source::new("", text)).map(|it| write_core(&it.core, it.after.as_deref()));
    own::is_output(text) || own::is_listing(text) || rewritten().is_ok_and(|it| it == text)
}
