//! The IRs that have a file format which slpc reads back: core and assembly.

use slpc_common::failure::Failure;
use slpc_files::Kind;
use slpc_ir::assembly::Assembly;
use slpc_ir::core::{Core, write_core};
use slpc_ir::{Ir, Representation, Source, Stage, Target};
use slpc_passes::PassInfo;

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

/// The kind of file that [`text`] gives.
pub(crate) fn kind(ir: &Ir) -> Kind {
    if matches!(ir, Ir::Assembly(_)) { Kind::LISTING } else { Kind::IR }
}
