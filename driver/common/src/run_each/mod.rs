//! `--run-each`: runs the program as it is after every pass, and names the first pass that changes
//! what it does. The verifier finds a pass that breaks its IR; this finds one that is merely wrong.

mod behaviour;

use slpc_ir::limits::with_deep_stack;
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, Dump, ErrorCode, Ir, Representation, Source};
use slpc_passes::{Compilation, Report, UsageError, Watch};

use self::behaviour::Behaviour;
use crate::settings::Settings;

/// How long the first run may take, unless `--max-steps` says otherwise. There is one for each pass.
const FIRST_STEPS: u64 = 100_000_000;

/// Once a run has ended, a later one gets so many times as long, to be sure that it never would.
const PATIENCE: u64 = 10;

/// Calls `compile`. Under `--run-each`, its result is rejected if a pass changed the program.
pub fn around(
    source: &Source,
    settings: &Settings,
    mut watch: Watch,
    compile: impl FnOnce(&Watch) -> Result<Compilation, UsageError>,
) -> Result<Compilation, UsageError> {
    // A broken IR cannot be run, and the verifier says more about it.
    watch.verify_each |= settings.run_each;
    watch.keep_irs |= settings.run_each;
    let mut compilation = compile(&watch)?;
    if settings.run_each && compilation.is_accepted() {
        let mut watcher = Watcher { compilation: &compilation, source, settings, last: None };
        let passes = compilation.reports.len();
        if let Some(error) = with_deep_stack(|| (0..=passes).find_map(|it| watcher.compare(it))) {
            compilation.diagnostics.insert(0, error);
            compilation.ir = None;
        }
    }
    Ok(compilation)
}

struct Watcher<'a> {
    compilation: &'a Compilation,
    source: &'a Source,
    settings: &'a Settings,
    last: Option<Run>,
}

struct Run {
    /// What was run. Most passes leave it as it was, and it need not run again.
    program: Dump,
    is_evaluated: bool,
    behaviour: Behaviour,
}

impl Watcher<'_> {
    /// Runs the program as it is after `done` passes. Gives the error if it now does something else.
    fn compare(&mut self, done: usize) -> Option<Diagnostic> {
        let run = self.run(done)?;
        let change = self.last.as_ref().and_then(|last| {
            let error = self.blame(done, last.is_evaluated && !run.is_evaluated)?;
            last.behaviour.difference(&run.behaviour).map(|[old, new]| {
                error
                    .note(format!("before it, the program {old}"))
                    .note(format!("after it, the program {new}"))
            })
        });
        self.last = Some(run);
        change
    }

    /// `None` if there is nothing new to run.
    fn run(&self, done: usize) -> Option<Run> {
        let Watcher { compilation, source, settings, last } = self;
        let mut watch = Watch::default();
        watch.keep_irs = true;
        let finished = compilation.finish_after(done, source, &settings.options, &watch)?;
        let program = finished.ir.as_ref()?.dump(source);
        let before = compilation.reports[..done].last();
        // The evaluator shares no code with the passes, so it is the better witness while it can be.
        let typed = before.into_iter().chain(&finished.reports).find_map(typed_tree);
        let is_same =
            |last: &Run| last.program == program && (typed.is_some() || !last.is_evaluated);
        if last.as_ref().is_some_and(is_same)
            || finished.launcher.as_ref().is_some_and(|it| !it.can_run())
        {
            return None;
        }
        let has_ended = last.as_ref().is_some_and(|last| last.behaviour.is_complete());
        let steps = settings.max_steps.unwrap_or(FIRST_STEPS);
        let steps = steps.saturating_mul(if has_ended { PATIENCE } else { 1 });
        let evaluated = typed.and_then(Behaviour::evaluated);
        let is_evaluated = evaluated.is_some();
        let behaviour =
            evaluated.unwrap_or_else(|| Behaviour::of(finished, source, settings, steps));
        Some(Run { program, is_evaluated, behaviour })
    }

    fn blame(&self, done: usize, was_evaluated: bool) -> Option<Diagnostic> {
        let reports = self.compilation.reports.get(done.checked_sub(1)?..)?;
        let name = reports[0].pass.name;
        let message = format!("the pass `{name}` changes what the program does");
        let mut error = Diagnostic::new(ErrorCode::CHANGED_MEANING, message);
        // An IR of one's own runs only by way of the passes that follow it.
        let is_own = |report: &&Report| matches!(report.ir, Some(Ir::Own(_)));
        let own = reports.iter().take_while(is_own).count();
        let needed = reports.iter().skip(1).take(own).filter(|it| !it.pass.is_optional);
        let needed: Vec<_> = needed.map(|report| format!("`{}`", report.pass.name)).collect();
        if !needed.is_empty() {
            error = error
                .note(format!("or else {}, which its result needs to run", needed.join(" or ")));
        } else if was_evaluated {
            error =
                error.note("or else one of slpc's own later passes, which its result needs to run");
        }
        Some(error.help(format!("`--dump-after={name} --diff` shows what it did")))
    }
}

fn typed_tree(report: &Report) -> Option<&Typed> {
    match report.ir.as_ref()? {
        Ir::Typed(typed) => Some(typed),
        Ir::Checked(checked) => Some(&checked.typed),
        _ => None,
    }
}
