//! Cuts down a user's file: finds out what goes wrong with it, and gives the result as a test.

use slpc_common::directives::write::marks_of;
use slpc_common::directives::{Directives, without_directives};
use slpc_common::failure::Failure;
use slpc_common::render::printable::one_line;
use slpc_common::settings::Settings;
use slpc_files::signature;
use slpc_ir::Source;
use slpc_passes::Pipeline;
use slpc_passes::kit::counted;

use super::reduce;
use crate::progress;
use crate::trial::{Reference, Sample, Subject, Trial};

pub struct Reduced {
    /// The small program and its directives.
    pub test: String,
    /// A last line for a file, by which slpc knows it again for as long as nobody edits it.
    pub signature: String,
    pub notes: Vec<String>,
}

pub fn reduce_file(
    source: &Source,
    pipeline: &Pipeline,
    subject: Subject<'_>,
    common: &Settings,
) -> Result<Reduced, Failure> {
    let name = one_line(source.name());
    let directives = Directives::parse_for(source, pipeline)
        .map_err(|it| Failure::usage(format_args!("{name}, {it}")))?;
    let settings = directives.settings.then(common);
    let text = without_directives(source.text()).trim_end().to_owned() + "\n";
    let (reference, meaning) =
        Reference::of_source(&Source::new(source.name(), &text), pipeline, &settings)?;
    let (trial, sample) = (Trial::new(reference, subject, &settings)?, Sample { text, meaning });

    let fault = trial.examine(&sample).map_err(Failure::usage)?;
    // Where the reference itself is a broken pipeline, its error is all that there is to keep.
    let fault = fault.filter(|_| !sample.meaning.is_broken());
    match (subject, &fault, sample.meaning.errors().next()) {
        (_, Some(_), _) | (Subject::Own(_), _, Some(_)) => {}
        (Subject::Own(_), ..) => {
            return Err(Failure::usage(format_args!("nothing goes wrong with `{name}`"))
                .help("to cut down what another compiler gets wrong, name it with `--with`"));
        }
        _ => return Err(Failure::usage(format_args!("the command gets `{name}` right"))),
    }
    let mut notes = Vec::from_iter(
        sample
            .meaning
            .open
            .filter(|_| fault.is_some())
            .map(|open| format!("the original {open}, on which correct compilers may differ")),
    );
    let before = sample.text.lines().count();
    let bar = progress::bar("cutting", before, true);
    let reduced = reduce(&trial, sample, fault, &|lines| bar.set_position(lines as u64));
    bar.finish_and_clear();
    let (small, fault) = reduced.map_err(Failure::usage)?;
    let (after, runs) = (counted(small.text.lines().count(), "line"), counted(trial.runs(), "run"));
    notes.push(match subject {
        Subject::Foreign(_) => format!("cut from {before} to {after}, in {runs} of the command"),
        Subject::Own(_) => format!("cut from {before} to {after}"),
    });

    let test = trial.as_test(&small, fault.as_ref().map(|fault| &fault.settings));
    let (open, close) = marks_of(trial.reference.language());
    let signature = format!("{open} {}{close}\n", signature::of_reduced(&test));
    notes.extend(fault.map(|fault| format!("what goes wrong: {}", fault.headline())));
    Ok(Reduced { test, signature, notes })
}
