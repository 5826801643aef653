//! `slpc passes`: the pipeline as a table, and below it each added language and target.

use slpc_common::failure::Failure;
use slpc_files::output::print;
use slpc_passes::PassInfo;

use crate::cli::session::Session;

pub(super) fn run(session: &Session) -> Result<(), Failure> {
    let pipeline = &session.pipeline;
    let mut text = table(&pipeline.passes().collect::<Vec<_>>());
    for front_end in pipeline.front_ends() {
        text += &format!("\n--dialect {}\n{}", front_end.name(), table(&front_end.passes()));
    }
    for back_end in pipeline.back_ends() {
        text +=
            &format!("\n--target {}\n{}", back_end.launcher().name(), table(&back_end.passes()));
    }
    print(&text)
}

fn table(passes: &[PassInfo]) -> String {
    let width = |column: fn(&PassInfo) -> &str| {
        passes.iter().map(|pass| column(pass).len()).max().unwrap_or(0)
    };
    let (names, inputs) = (width(|pass| pass.name), width(|pass| pass.input));
    let outputs = width(|pass| pass.output);
    let rows = passes.iter().map(|PassInfo { name, summary, input, output, when, .. }| {
        let condition = when.condition().map(|it| format!(" ({it})")).unwrap_or_default();
        format!("{name:<names$}  {input:>inputs$} → {output:<outputs$}  {summary}{condition}\n")
    });
    rows.collect()
}
