//! Finds the code that another compiler wrote and, for `--assembly`, runs it on slpc's own machine.

use std::path::Path;

use slpc_common::outcome::{Ending, capture};
use slpc_common::render::render;
use slpc_files::input::read_source;
use slpc_ir::{Dialect, Source, Target};
use slpc_passes::{Compilation, Language, Options, Pipeline, Watch};
use walkdir::WalkDir;

use super::answer::Answer;
use super::question::Question;

/// The assembly in the fresh folder after a run: the file that `--assembly` names or, without that
/// option, the first file besides the input that has a machine's extension.
pub(super) fn written_in(folder: &Path, name: Option<&Path>, input: &Path) -> Option<Source> {
    let is_assembly = |path: &Path| {
        let extension = path.extension().unwrap_or_default();
        Target::ALL.iter().any(|machine| extension == machine.extension() || extension == "asm")
    };
    let path = match name {
        Some(name) => folder.join(name),
        None => {
            let entries = WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
            let files = entries.filter(|it| it.file_type().is_file()).map(|it| it.into_path());
            files.filter(|path| is_assembly(path)).find(|path| *path != folder.join(input))?
        }
    };
    let code = read_source(&path).ok().filter(|code| !code.text().trim().is_empty())?;
    Some(Source::new(path.strip_prefix(folder).ok()?.to_string_lossy(), code.text()))
}

/// Replaces what the command itself printed by the run of its assembly, the file `name`.
///
/// Code that is there counts whatever the status, which may be that of the compiler's own machine.
pub(super) fn run(mut answer: Answer, name: &Path, question: &Question<'_>) -> Answer {
    if matches!(answer.fits, [] | [Ending::Rejected]) {
        return answer;
    }
    let name = name.display();
    let Some(file) = &answer.assembly else {
        answer.fits = answer.rejection_only();
        answer.description = format!("wrote no `{name}`, and {}", answer.description);
        return answer;
    };
    let Some((code, options)) = assemble(file, question) else {
        answer.fits = &[];
        answer.description = format!("wrote no assembly in `{name}`");
        return answer;
    };
    let mut settings = question.settings.clone();
    settings.options = options;
    let outcome = capture(code, file, &settings, question.room);
    let (fits, result): (&[Ending], _) = match outcome.ending {
        Ending::Finished => (&[Ending::Finished], "ran to its end"),
        Ending::Trapped => (&[Ending::Trapped], "met a run-time error"),
        Ending::Rejected => (&[], "cannot be assembled"),
        _ => (&[], "printed far more than expected"),
    };
    Answer {
        fits,
        description: format!("wrote code that {result}"),
        output: outcome.output,
        unmatched_output: String::new(),
        messages: render(file, &outcome.diagnostics),
        ..answer
    }
}

/// Assembles a file for the program's own machine if it fits that, and otherwise for the machine
/// that it does fit. Also gives the options that chose the machine.
fn assemble(file: &Source, question: &Question<'_>) -> Option<(Compilation, Options)> {
    let (pipeline, watch) = (Pipeline::standard(), Watch::default());
    let given = &question.settings.options;
    // Without this, lcmc's code could pass for the SVM's, whose `print` differs.
    let program = pipeline.compile(question.source, given, &watch);
    let is_lcmc = program.is_ok_and(|it| it.language == Language::Source(Dialect::Lcmc));
    let own_machine = given.target.or(is_lcmc.then_some(Target::Lcmcvm));
    let mut first_rejected = None;
    for target in [own_machine, None] {
        let mut options = Options::default();
        options.target = target;
        options.compat = given.compat;
        let code = pipeline.compile(file, &options, &watch).ok();
        match code.filter(|it| matches!(it.language, Language::Assembly(_))) {
            Some(code) if code.is_accepted() => return Some((code, options)),
            Some(code) if first_rejected.is_none() => first_rejected = Some((code, options)),
            _ => {}
        }
    }
    first_rejected
}
