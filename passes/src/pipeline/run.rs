//! Runs a pipeline: chooses the language, then takes the program through each pass.

use std::cmp::Reverse;
use std::time::Instant;

use slpc_ir::assembly::Assembly;
use slpc_ir::limits::{DIAGNOSTICS_COUNTED, FILE_BYTES, with_deep_stack};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Ir, Representation, Rules, Source, Stage, Target};

use super::compilation::{Compilation, Report, Watch};
use super::language::Language;
use super::options::{Options, UsageError};
use super::pass::{Context, When};
use super::steps::{PassInfo, Pipeline, Step};
use crate::assemble::assemble;

/// Hand-written assembly is read in place of the `asm` pass, and dumps under its name.
const ASSEMBLER: PassInfo = PassInfo {
    name: "asm",
    summary: "read hand-written assembly",
    details: "The assembler reads the text into instructions and labels. It checks that each \
        instruction and register exists, and that each label is defined exactly once.",
    input: Source::NAME,
    output: Assembly::NAME,
    when: When::Always,
};

/// The last pass that can reject a program, and so tell its dialect.
const LAST_CHECK: &str = "effects";

/// Read in the wrong dialect, every line is an error. A trial need not find them all.
const DIAGNOSTICS_IN_A_TRIAL: usize = 200;

impl Pipeline {
    /// Compiles a source program, or assembles an assembly file.
    ///
    /// A rejected program is an `Ok` with diagnostics; `Err` means that the request is wrong.
    pub fn compile(
        &self,
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Result<Compilation, UsageError> {
        let candidates = Language::candidates(source, options)?;
        self.check_request(candidates[0], options, watch)?;
        let run = |language, watch: &Watch, most_diagnostics| {
            with_deep_stack(|| {
                Run::new(language, source, options, watch, most_diagnostics).through(self)
            })
        };
        if let [only] = candidates[..] {
            return Ok(run(only, watch, DIAGNOSTICS_COUNTED));
        }
        // A run that stops early or dumps must know its dialect first; any other is its own trial.
        let is_own_trial =
            watch.stop_after.is_none() && !watch.dump_all && watch.dump_after.is_empty();
        let trial = if is_own_trial { watch } else { &Watch::until(LAST_CHECK) };
        let mut best = run(candidates[0], trial, DIAGNOSTICS_IN_A_TRIAL);
        for &language in &candidates[1..] {
            if !best.is_accepted() {
                best = std::cmp::max_by_key(
                    run(language, trial, DIAGNOSTICS_IN_A_TRIAL),
                    best,
                    progress,
                );
            }
        }
        if !is_own_trial || !best.is_accepted() || best.diagnostics.len() >= DIAGNOSTICS_IN_A_TRIAL
        {
            best = run(best.language, watch, DIAGNOSTICS_COUNTED);
        }
        if let (false, Language::Source(dialect), [first, ..]) =
            (best.is_accepted(), best.language, &mut best.diagnostics[..])
            && first.span().is_some()
        {
            first.notes.push(format!(
                "read as {dialect}, the dialect that got furthest; `--dialect` chooses another"
            ));
        }
        Ok(best)
    }

    /// The passes that run on this language with these options, in order.
    pub fn passes_for(&self, language: Language, options: &Options) -> Vec<PassInfo> {
        let first = matches!(language, Language::Assembly(_)).then_some(ASSEMBLER);
        first.into_iter().chain(self.steps_for(language, options).map(|step| step.info)).collect()
    }

    fn steps_for(&self, language: Language, options: &Options) -> impl Iterator<Item = &Step> {
        // Hand-written assembly enters at the last pass that takes assembly, which is `link`.
        let entry = match language {
            Language::Source(_) => None,
            Language::Assembly(_) => {
                self.steps.iter().rposition(|step| step.info.input == Assembly::NAME)
            }
        };
        self.steps[entry.unwrap_or(0)..].iter().filter(|step| step.info.when.holds(options))
    }

    fn check_request(
        &self,
        language: Language,
        options: &Options,
        watch: &Watch,
    ) -> Result<(), UsageError> {
        let running = self.passes_for(language, options);
        for name in watch.dump_after.iter().chain(&watch.stop_after) {
            if running.iter().all(|pass| pass.name != name) {
                let condition = self.steps[self.position(name)?].info.when.condition();
                return Err(UsageError(match (language, condition) {
                    (Language::Source(_), Some(it)) => {
                        format!("the pass `{name}` runs only with {it}")
                    }
                    _ => format!("the pass `{name}` does not run on assembly; `asm` and `link` do"),
                }));
            }
        }
        Ok(())
    }
}

/// How far a compilation got: to the later pass, then to the later place, then with fewer errors.
fn progress(compilation: &Compilation) -> impl Ord + use<> {
    let place = compilation.diagnostics.first().and_then(Diagnostic::span).map(|span| span.start);
    (
        compilation.is_accepted(),
        compilation.reports.len(),
        place,
        Reverse(compilation.diagnostics.len()),
    )
}

/// One trip through the pipeline, in one language.
struct Run<'a> {
    source: &'a Source,
    options: &'a Options,
    watch: &'a Watch,
    most_diagnostics: usize,
    outcome: Compilation,
}

impl<'a> Run<'a> {
    fn new(
        language: Language,
        source: &'a Source,
        options: &'a Options,
        watch: &'a Watch,
        most_diagnostics: usize,
    ) -> Self {
        let outcome = Compilation {
            language,
            diagnostics: Vec::new(),
            reports: Vec::new(),
            failed: None,
            ir: None,
        };
        Run { source, options, watch, most_diagnostics, outcome }
    }

    fn through(mut self, pipeline: &Pipeline) -> Compilation {
        let language = self.outcome.language;
        let (mut ir, dialect) = match language {
            _ if self.source.text().len() > FILE_BYTES => return self.too_large(),
            Language::Source(dialect) => (Some(self.source.clone().into()), dialect),
            // Assembly has no dialect. The WTM is Simple's machine, so its rules stand in.
            Language::Assembly(machine) => (self.assemble(machine), Dialect::Simple),
        };
        let rules = Rules::new(dialect, self.options.compat, &self.options.rules);
        for step in pipeline.steps_for(language, self.options) {
            let last = self.outcome.reports.last().map(|report| report.pass.name);
            if last.is_some() && last == self.watch.stop_after.as_deref() {
                break;
            }
            ir = ir.and_then(|input| self.step(step, input, rules));
        }
        self.outcome.ir = ir;
        self.outcome
            .diagnostics
            .sort_by_key(|it| (!it.is_error(), it.span().map(|span| span.start)));
        self.outcome
    }

    fn too_large(mut self) -> Compilation {
        let message = format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20);
        self.outcome.diagnostics.push(Diagnostic::new(ErrorCode::FILE_TOO_LARGE, message));
        self.outcome
    }

    fn assemble(&mut self, machine: Target) -> Option<Ir> {
        let start = Instant::now();
        match assemble(self.source, machine) {
            Ok(assembly) => self.record(ASSEMBLER, start, Some(assembly.into()), Vec::new()),
            Err(errors) => self.record(ASSEMBLER, start, None, errors),
        }
    }

    fn step(&mut self, step: &Step, input: Ir, rules: Rules) -> Option<Ir> {
        let mut cx = Context {
            source: self.source,
            options: self.options,
            rules,
            diagnostics: Vec::new(),
            most_diagnostics: self.most_diagnostics,
        };
        let start = Instant::now();
        let output = (step.run)(input, &mut cx);
        self.record(step.info, start, output, cx.diagnostics)
    }

    /// Notes what a pass did. Gives its result back if the pipeline may go on.
    fn record(
        &mut self,
        pass: PassInfo,
        start: Instant,
        output: Option<Ir>,
        mut found: Vec<Diagnostic>,
    ) -> Option<Ir> {
        let time = start.elapsed();
        let rejected = found.iter().any(Diagnostic::is_error);
        if found.len() >= DIAGNOSTICS_COUNTED {
            found[0].notes.push(format!("counting stopped at {DIAGNOSTICS_COUNTED} diagnostics"));
        }
        self.outcome.diagnostics.extend(found);
        let Some(ir) = output.filter(|ir| !rejected && self.is_sound(pass, ir)) else {
            self.outcome.failed = Some(pass);
            return None;
        };
        let wanted =
            self.watch.dump_all || self.watch.dump_after.iter().any(|name| name == pass.name);
        let (size, dump) =
            (self.watch.sizes.then(|| ir.size()), wanted.then(|| ir.dump(self.source)));
        self.outcome.reports.push(Report { pass, time, size, dump });
        Some(ir)
    }

    fn is_sound(&mut self, pass: PassInfo, ir: &Ir) -> bool {
        let Some(Err(fault)) = self.watch.verify_each.then(|| ir.verify()) else { return true };
        let message = format!("the pass `{}` broke the {} IR: {fault}", pass.name, pass.output);
        let error = Diagnostic::new(ErrorCode::BROKEN_PASS, message);
        self.outcome
            .diagnostics
            .push(error.note("this is a fault in the pass, not in the program"));
        false
    }
}
