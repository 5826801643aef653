//! `slpc reduce`: finds out what goes wrong with a user's file, and cuts it down to a test.

use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use slpc_common::directives::{Directives, without_directives};
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::printable::one_line;
use slpc_common::settings::Settings;
use slpc_files::signature;
use slpc_ir::Source;
use slpc_passes::Pipeline;
use slpc_passes::kit::counted;

use super::keep_fault::{Progress, Reduction, reduce};
use crate::foreign::{Foreign, Signals};
use crate::progress;
use crate::trial::{CompilerUnderTest, Fault, Harness, Reference, TestProgram};

/// Where no progress bar can be drawn, a line of progress is written this often.
const PROGRESS_INTERVAL: Duration = Duration::from_secs(3);

/// A request to cut a file down.
pub struct Reduce<'a> {
    /// The file, with any directives.
    pub source: &'a Source,
    /// The pipeline that knows its language, and is tested unless `foreign` is given.
    pub pipeline: &'a Pipeline,
    /// The other compiler to test.
    pub foreign: Option<&'a Foreign>,
    /// The command line's settings, which win over the file's own.
    pub settings: &'a Settings,
}

/// A program that has been cut down.
pub struct Reduced {
    /// The small program and its directives.
    pub test: String,
    /// A last line for a file, by which slpc knows it again for as long as nobody edits it.
    pub signature: String,
}

impl Reduce<'_> {
    /// Cuts the file down, tells `say` how that goes, and hands the result to `save`.
    ///
    /// After Ctrl-C it saves the smallest program so far, and only then lets the signal end slpc.
    pub fn run(
        &self,
        say: &mut dyn FnMut(&Message<'_>),
        save: impl FnOnce(Reduced) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let cut_and_save = |is_interrupted: &dyn Fn() -> bool| {
            let (harness, program, fault) = self.prepare()?;
            save(cut(&harness, program, fault, is_interrupted, say)?)
        };
        if let Some(foreign) = self.foreign {
            let result = foreign.hold_signals(|| cut_and_save(&|| foreign.is_interrupted()));
            foreign.obey_signal();
            return result;
        }
        let signals = Signals::listen().map_err(Failure::usage)?;
        let result = signals.held(|| cut_and_save(&|| signals.have_come()));
        signals.obey();
        result
    }

    /// Reads the file, and finds the fault to keep. Without one, the program's own error is kept.
    fn prepare(&self) -> Result<(Harness<'_>, TestProgram, Option<Fault>), Failure> {
        let name = one_line(self.source.name());
        let directives = Directives::parse_for(self.source, self.pipeline)
            .map_err(|error| Failure::usage(format_args!("{name}, {error}")))?;
        let settings = directives.settings.clone().then(self.settings);
        let text = without_directives(self.source.text()).trim_end().to_owned() + "\n";
        let source = Source::new(self.source.name(), &text);
        let (reference, meaning) = Reference::of_source(&source, self.pipeline, &settings)?;
        let compiler = CompilerUnderTest::new(self.foreign, self.pipeline);
        let harness = Harness::new(reference, compiler, &settings)?;
        let program = TestProgram { text, meaning };

        let fault = harness.test(&program).map_err(Failure::usage)?;
        // Where the reference itself is a broken pipeline, its error is all that there is to keep.
        let fault = fault.filter(|_| !program.meaning.is_broken());
        let has_own_error = self.foreign.is_none() && program.meaning.errors().next().is_some();
        if fault.is_none() && !has_own_error {
            return Err(nothing_to_keep(&harness, &program, directives, &name));
        }
        Ok((harness, program, fault))
    }
}

/// Explains why a program that the compiler and the reference agree on cannot be cut down.
fn nothing_to_keep(
    harness: &Harness<'_>,
    program: &TestProgram,
    directives: Directives,
    name: &str,
) -> Failure {
    let unmet = match directives.expect_something() {
        true => harness.test_directives(program, directives),
        false => Ok(None),
    };
    match (unmet, harness.compiler) {
        (Err(error), _) => Failure::usage(error),
        (Ok(Some(fault)), _) => {
            let help = match &harness.reference.trusted_passes(&program.text)[..] {
                [] => "slpc's reference agrees with the compiler, so the directives may be wrong"
                    .into(),
                [.., last] => format!(
                    "if they are right, the fault is in `{last}` or a pass before it; with an \
                     evaluator for an earlier IR (`FrontEnd::with_evaluator`), `reduce` can keep it"
                ),
            };
            let problem = fault.headline();
            Failure::usage(format_args!(
                "`{name}` fails its own directives ({problem}), but nothing can tell what a \
                 smaller program should do"
            ))
            .help(help)
        }
        (Ok(None), CompilerUnderTest::Foreign(_)) => {
            Failure::usage(format_args!("the command gets `{name}` right"))
        }
        (Ok(None), CompilerUnderTest::Own(_)) => {
            Failure::usage(format_args!("nothing goes wrong with `{name}`"))
                .help("to cut down what another compiler gets wrong, name it with `--compiler`")
        }
    }
}

fn cut(
    harness: &Harness<'_>,
    program: TestProgram,
    fault: Option<Fault>,
    is_interrupted: &dyn Fn() -> bool,
    say: &mut dyn FnMut(&Message<'_>),
) -> Result<Reduced, Failure> {
    if let (Some(unspecified), Some(_)) = (program.meaning.unspecified, &fault) {
        say(&note(&format!("the original {unspecified}, on which correct compilers may differ")));
    }
    let lines_before = program.text.lines().count();
    let reduction = reduce_with_progress(harness, program, fault, is_interrupted, say)
        .map_err(Failure::usage)?;
    report(harness, &reduction, lines_before, say);

    let test = harness.as_test(&reduction.program, reduction.fault.as_ref());
    let (open, close) = harness.reference.comment_marks();
    let signature = format!("{open} {}{close}\n", signature::of_reduced(&test));
    Ok(Reduced { test, signature })
}

fn reduce_with_progress(
    harness: &Harness<'_>,
    program: TestProgram,
    fault: Option<Fault>,
    is_interrupted: &dyn Fn() -> bool,
    say: &mut dyn FnMut(&Message<'_>),
) -> io::Result<Reduction> {
    let bar = progress::bar("cutting", program.text.lines().count(), true);
    let mut last_note = Instant::now();
    let reduction = reduce(harness, program, fault, &mut |Progress { lines, cuts_tried }| {
        let status = format!("{} tried; Ctrl-C keeps the smallest", counted(cuts_tried, "cut"));
        if bar.is_hidden() && last_note.elapsed() >= PROGRESS_INTERVAL {
            last_note = Instant::now();
            say(&note(&format!("{} left, {status}", counted(lines, "line"))));
        }
        bar.set_position(lines as u64);
        bar.set_message(status);
        if is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    bar.finish_and_clear();
    reduction
}

fn report(
    harness: &Harness<'_>,
    reduction: &Reduction,
    lines_before: usize,
    say: &mut dyn FnMut(&Message<'_>),
) {
    let lines_after = counted(reduction.program.text.lines().count(), "line");
    let mut summary = format!("cut from {lines_before} to {lines_after}");
    if harness.compiler.foreign().is_some() {
        summary += &format!(", in {} of the command", counted(harness.runs(), "run"));
    }
    say(&note(&summary));
    if reduction.was_interrupted {
        say(&note(
            "interrupted; this is the smallest program so far, and `reduce` can go on from it",
        ));
    }
    if reduction.was_sampled {
        say(&note("the program is long and most cuts fail, so only a sample of them was tried"));
    }
    if let Some(fault) = &reduction.fault {
        say(&note(&format!("what goes wrong: {}", fault.headline())));
    }
    if let Some(passing) = &reduction.nearest_passing {
        say(&note("the nearest program that passes is").with_note(&passing.text));
    }
}

fn note(text: &str) -> Message<'static> {
    Message::bare(Level::Note, text)
}
