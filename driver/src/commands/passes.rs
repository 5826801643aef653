//! `slpc passes`: the pipeline as a table.

use slpc_passes::PassInfo;

use crate::cli::session::Session;
use crate::failure::Failure;
use crate::files::output::print;

pub(super) fn run(session: &Session) -> Result<(), Failure> {
    let passes: Vec<_> = session.pipeline.passes().collect();
    let width = |column: fn(&PassInfo) -> &str| {
        passes.iter().map(|pass| column(pass).len()).max().unwrap_or(0)
    };
    let (names, inputs) = (width(|pass| pass.name), width(|pass| pass.input));
    let outputs = width(|pass| pass.output);
    let rows = passes.iter().map(|PassInfo { name, summary, input, output, when, .. }| {
        let condition = when.condition().map(|it| format!(" ({it})")).unwrap_or_default();
        format!("{name:<names$}  {input:>inputs$} → {output:<outputs$}  {summary}{condition}\n")
    });
    print(&rows.collect::<String>())
}
