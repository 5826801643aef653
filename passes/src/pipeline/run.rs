//! Takes a program through each pass, noting what the pass did.

use std::time::Instant;

use slpc_ir::assembly::Assembly;
use slpc_ir::limits::{DIAGNOSTICS_COUNTED, FILE_BYTES, with_deep_stack};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Ir, Representation, Rules, Source, Stage, Target};

use super::compilation::{Compilation, Report, Watch};
use super::language::Language;
use super::options::Options;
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

impl Pipeline {
    /// Takes a source through the pipeline as a program in this language.
    pub(super) fn run(
        &self,
        language: Language,
        source: &Source,
        options: &Options,
        watch: &Watch,
        most_diagnostics: usize,
    ) -> Compilation {
        with_deep_stack(|| {
            Run::new(language, source, options, watch, most_diagnostics).through(self)
        })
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
