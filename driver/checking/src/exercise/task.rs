//! The page that tells a student the task.

use slpc_common::failure::Failure;
use slpc_ir::core::Core;
use slpc_ir::grammar::Header;
use slpc_ir::{Ir, Representation, Source};
use slpc_passes::PassInfo;

use super::reference::Reference;

/// The first case, and what the reference makes of it.
pub(super) struct Example {
    pub(super) source: Source,
    pub(super) before: Printed,
    pub(super) after: Printed,
}

/// An IR for people, and for programs.
pub(super) struct Printed {
    dump: String,
    pub(super) json: String,
}

impl Example {
    pub(super) fn of(reference: &Reference<'_>) -> Result<Example, Failure> {
        let (name, text) = reference.exercise.cases[0];
        let source = reference.source(&format!("{}\n", text.trim_end()));
        let print = |ir: Option<&Ir>, after: &str| {
            let ir = ir?;
            let is_core = matches!(ir, Ir::Core(_));
            let dialect = if is_core { Core::DIALECT } else { reference.exercise.dialect };
            let json = ir.terms()?.to_json(&Header::new(dialect, after));
            Some(Printed { dump: ir.dump(&source).text().to_owned(), json })
        };
        let printed = reference.compile(reference.pipeline, &source).and_then(|compilation| {
            let before = print(reference.input(&compilation), reference.earlier_pass)?;
            Some((before, print(reference.output(&compilation), reference.pass.name)?))
        });
        let (before, after) = printed.ok_or_else(|| reference.unfit_case(name))?;
        Ok(Example { source, before, after })
    }
}

/// The page, in Markdown. The student edits the file `edited`, and runs it with `command`.
pub(super) fn page(
    reference: &Reference<'_>,
    example: &Example,
    edited: &str,
    command: &str,
) -> String {
    let exercise = reference.exercise;
    let (task, hints) = match exercise.task.find("## Hints") {
        Some(at) => exercise.task.split_at(at),
        None => (exercise.task, ""),
    };
    let reading = match exercise.reading {
        "" => String::new(),
        page => format!("For the background, read `{page}` in slpc's source repository.\n\n"),
    };
    let page = format!(
        include_str!("page.md"),
        pass = exercise.pass,
        dialect = exercise.dialect,
        task = task.trim_end(),
        reading = reading,
        edited = edited,
        command = command,
        file = example.source.name(),
        program = example.source.text(),
        before = example.before.dump,
        after = example.after.dump,
        primer = exercise.primer.trim_end(),
        grammars = grammars(reference.pass),
        hints = hints,
    );
    format!("{}\n", page.trim_end())
}

fn grammars(pass: PassInfo) -> String {
    let (Some(input), Some(output)) = (pass.input_grammar, pass.output_grammar) else {
        return String::new();
    };
    if input == output {
        return format!("Your pass reads and writes this grammar:\n\n```text\n{input}```");
    }
    let changes = output.changes_from(input);
    format!(
        "Your pass reads this grammar:\n\n```text\n{input}```\n\n\
         It must remove the forms marked `-`, and may make those marked `+`:\n\n```text\n{changes}```\n\n\
         So it writes this grammar:\n\n```text\n{output}```"
    )
}
