//! `--assembly`: runs the code that another compiler wrote on slpc's own machine.

use std::path::Path;

use slpc_common::outcome::{Ending, capture};
use slpc_common::render::render;
use slpc_files::input::read_source;
use slpc_ir::{Dialect, Source, Target};
use slpc_passes::{Compilation, Language, Options, Pipeline, Watch};

use super::Question;
use super::answer::Answer;

/// Puts the run of the file `name` in the place of what the command itself printed.
///
/// Code that is there counts whatever the status, which may be that of the compiler's own machine.
pub(super) fn run(answer: Answer, folder: &Path, name: &Path, question: &Question<'_>) -> Answer {
    if matches!(answer.fits, [] | [Ending::Rejected]) {
        return answer;
    }
    let shown = name.display();
    let file = read_source(&folder.join(name)).ok().filter(|it| !it.text().trim().is_empty());
    let Some(file) = file.map(|file| Source::new(name.to_string_lossy(), file.text())) else {
        let may_be_rejected = answer.fits.contains(&Ending::Rejected);
        let fits: &[Ending] = if may_be_rejected { &[Ending::Rejected] } else { &[] };
        return Answer { fits, deed: format!("wrote no `{shown}`, and {}", answer.deed), ..answer };
    };
    let mut settings = question.settings.clone();
    let Some(code) = assemble(&file, question, &mut settings.options) else {
        return Answer { fits: &[], deed: format!("wrote no assembly in `{shown}`"), ..answer };
    };
    let outcome = capture(code, &file, &settings, question.room);
    let (fits, deed): (&[Ending], _) = match outcome.ending {
        Ending::Finished => (&[Ending::Finished], "ran to its end"),
        Ending::Trapped => (&[Ending::Trapped], "met a run-time error"),
        Ending::Rejected => (&[], "cannot be assembled"),
        _ => (&[], "printed far more than expected"),
    };
    let (deed, messages) = (format!("wrote code that {deed}"), render(&file, &outcome.diagnostics));
    Answer { fits, deed, output: outcome.output, messages }
}

/// For the program's own machine if the file fits it, and otherwise for the one that it does fit.
fn assemble(file: &Source, question: &Question<'_>, options: &mut Options) -> Option<Compilation> {
    let (pipeline, watch) = (Pipeline::standard(), Watch::default());
    // Without this, lcmc's code could pass for the SVM's, whose `print` differs.
    let is_lcmc = (pipeline.compile(question.source, options, &watch))
        .is_ok_and(|it| it.language == Language::Source(Dialect::Lcmc));
    let (likely, compat) = (options.target.or(is_lcmc.then_some(Target::Lcmcvm)), options.compat);
    let mut rejected = None;
    for target in [likely, None] {
        *options = Options::default();
        (options.target, options.compat) = (target, compat);
        let code = pipeline.compile(file, options, &watch).ok();
        match code.filter(|it| matches!(it.language, Language::Assembly(_))) {
            Some(code) if code.is_accepted() => return Some(code),
            code => rejected = rejected.or(code),
        }
    }
    rejected
}
