//! Runs the passes of a route in order, and records what each of them did.

use std::sync::Arc;
use std::time::{Duration, Instant};

use slpc_ir::checked::Checked;
use slpc_ir::core::Core;
use slpc_ir::limits::{
    DIAGNOSTICS_COUNTED, FILE_BYTES, with_deep_stack, with_full_stack, with_stack_for,
};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Ir, Rules, Source};

use super::compilation::{Compilation, Report, Watch};
use super::evaluators::Evaluator;
use super::language::Origin;
use super::launcher::Launcher;
use super::options::Options;
use super::panics::{Panic, catch_panic};
use super::pass::Context;
use super::step::{PassInfo, PassOutput, Step};

/// The passes that one program goes through.
#[derive(Clone)]
pub(super) struct Route {
    pub(super) origin: Origin,
    pub(super) steps: Vec<Step>,
    /// The back end that the passes lead to, unless that is one of slpc's machines.
    pub(super) launcher: Option<Launcher>,
    pub(super) evaluators: Vec<Evaluator>,
    rules: Rules,
}

impl Route {
    pub(super) fn new(origin: Origin, steps: Vec<Step>, options: &Options) -> Route {
        let dialect = match origin {
            Origin::Dialect(dialect) => dialect,
            // Assembly has no dialect. The WTM is Simple's machine, so its rules stand in.
            Origin::Assembly(_) => Dialect::Simple,
            _ => Dialect::Other,
        };
        let rules = Rules::new(dialect, options.compat, &options.rules);
        Route { origin, steps, launcher: None, evaluators: Evaluator::standard(), rules }
    }

    /// The first part of the route, which decides whether the program is accepted.
    pub(super) fn checks(&self) -> Route {
        let is_check = |step: &&Step| !step.input.is::<Checked>() && !step.input.is::<Core>();
        let steps = self.steps.iter().take_while(is_check).cloned().collect();
        Route { steps, launcher: None, evaluators: Vec::new(), ..*self }
    }

    /// Compiles a text. A pass's diagnostics past `most_diagnostics` are dropped.
    pub(super) fn run(
        &self,
        source: &Source,
        options: &Options,
        watch: &Watch,
        most_diagnostics: usize,
    ) -> Compilation {
        let run = Run::new(self, source, options, watch, most_diagnostics);
        if source.text().len() > FILE_BYTES {
            return run.too_large();
        }
        with_stack_for(source.text(), || run.through(&self.steps, source.clone().into()))
    }

    /// Goes on from an IR that was made from `source`.
    pub(super) fn run_from(
        &self,
        ir: Ir,
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Compilation {
        let run = Run::new(self, source, options, watch, DIAGNOSTICS_COUNTED);
        with_deep_stack(|| run.through(&self.steps, ir))
    }
}

/// The state of one compilation while its passes run.
struct Run<'a> {
    source: &'a Source,
    options: &'a Options,
    watch: &'a Watch,
    rules: Rules,
    most_diagnostics: usize,
    outcome: Compilation,
}

impl<'a> Run<'a> {
    fn new(
        route: &Route,
        source: &'a Source,
        options: &'a Options,
        watch: &'a Watch,
        most_diagnostics: usize,
    ) -> Self {
        let mut outcome = Compilation::new(route.origin, &route.steps);
        outcome.launcher = route.launcher.clone();
        outcome.evaluators = route.evaluators.clone();
        Run { source, options, watch, rules: route.rules, most_diagnostics, outcome }
    }

    /// Runs the steps in order, up to the one that the watch stops after.
    fn through(mut self, steps: &[Step], input: Ir) -> Compilation {
        let mut ir = Some(input);
        for step in steps {
            let Some(input) = ir.take() else { break };
            ir = match self.outcome.rewritten {
                // The stack was sized for the original text, and the new one may nest deeper.
                Some(_) => with_full_stack(|| self.guarded_step(step, input)),
                None => self.guarded_step(step, input),
            };
            if self.watch.stop_after.as_deref() == Some(step.info.name) {
                break;
            }
        }
        self.outcome.ir = ir;
        let errors_first = |it: &Diagnostic| (!it.is_error(), it.span().map(|span| span.start));
        self.outcome.diagnostics.sort_by_key(errors_first);
        self.outcome
    }

    fn too_large(mut self) -> Compilation {
        let message = format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20);
        self.outcome.diagnostics.push(Diagnostic::new(ErrorCode::FILE_TOO_LARGE, message));
        self.outcome
    }

    /// Runs one pass, and blames it for a panic. That includes a panic while its result is verified
    /// or dumped, which a malformed result can cause.
    fn guarded_step(&mut self, step: &Step, input: Ir) -> Option<Ir> {
        catch_panic(|| self.step(step, input)).unwrap_or_else(|panic| {
            self.outcome.diagnostics.push(panicked(step.info, &panic));
            self.outcome.failed = Some(step.info);
            None
        })
    }

    /// Runs one pass. Gives its result if the pipeline may go on.
    fn step(&mut self, step: &Step, input: Ir) -> Option<Ir> {
        if let Ir::Ast(ast) = &input {
            // A front end that builds the shared tree chooses its rules.
            self.rules = ast.rules;
        }
        let mut cx = Context {
            source: self.outcome.source(self.source),
            options: self.options,
            rules: self.rules,
            diagnostics: Vec::new(),
            most_diagnostics: self.most_diagnostics,
        };
        let (output, time) = timed(|| (step.run)(input, &mut cx));
        let mut found = cx.diagnostics;
        if found.len() >= DIAGNOSTICS_COUNTED {
            found[0].notes.push(format!("counting stopped at {DIAGNOSTICS_COUNTED} diagnostics"));
        }
        let mut output = output.filter(|_| !found.iter().any(Diagnostic::is_error));
        if let Some(fault) = output.as_deref().and_then(|it| self.verify(step.info, it)) {
            found.push(fault);
            output = None;
        }
        found.iter_mut().for_each(|it| self.outcome.place(it));
        self.outcome.diagnostics.extend(found);
        let Some(output) = output else {
            self.outcome.failed = Some(step.info);
            return None;
        };
        let evaluator = self.outcome.evaluators.iter().rfind(|it| it.ir == step.output).cloned();
        Some(self.record(Report::new(step.info, time, evaluator), output))
    }

    /// Keeps what the watch asks for of a pass's output, and hands that output on.
    fn record(&mut self, mut report: Report, output: Box<dyn PassOutput>) -> Ir {
        let (watch, source) = (self.watch, self.outcome.source(self.source));
        let is_wanted = watch.dump_all || watch.dump_after.iter().any(|it| it == report.pass.name);
        report.size = watch.sizes.then(|| output.size());
        report.dump = is_wanted.then(|| output.dump(source));
        let ir = output.into_ir();
        report.ir = watch.keep_irs.then(|| ir.clone());
        if let Ir::Text(text) = &ir
            && text.text() != source.text()
        {
            self.outcome.rewritten = Some(Arc::new(Source::clone(text)));
        }
        self.outcome.reports.push(report);
        ir
    }

    /// Under `--verify-each`, the error for a pass whose output breaks an invariant.
    fn verify(&self, pass: PassInfo, output: &dyn PassOutput) -> Option<Diagnostic> {
        let fault = self.watch.verify_each.then(|| output.verify())?.err()?;
        let message = format!("the pass `{}` broke the {} IR: {fault}", pass.name, pass.output);
        let error = Diagnostic::new(ErrorCode::BROKEN_PASS, message);
        Some(error.note("this is a fault in the pass, not in the program"))
    }
}

/// Runs `work`, and says how long it took. WebAssembly has no clock, so there that is zero.
fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    if cfg!(target_family = "wasm") {
        return (work(), Duration::ZERO);
    }
    let start = Instant::now();
    let result = work();
    (result, start.elapsed())
}

fn panicked(pass: PassInfo, panic: &Panic) -> Diagnostic {
    Diagnostic::new(ErrorCode::BROKEN_PASS, format!("the pass `{}` {panic}", pass.name))
        .note("this is a fault in the pass, not in the program")
        .note("or an earlier pass has broken its IR, which `--verify-each` would tell")
        .help("`RUST_BACKTRACE=full` shows the calls that led there")
}
