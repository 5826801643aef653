//! Works out the way that one program takes: its front end, the main line, and its back end.

use rustc_hash::FxHashSet;
use slpc_ir::assembly::Assembly;
use slpc_ir::core::Core;
use slpc_ir::grammar::Header;
use slpc_ir::{Diagnostic, Dialect, Source};

use super::back_end::BackEnd;
use super::front_end::FrontEnd;
use super::language::{Language, Origin};
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use super::run::Route;
use super::step::{IrType, PassInfo, Step, infos};
use super::{ir_files, readers};
use crate::core_text::written_after;

impl Pipeline {
    /// The passes that run on this language with these options, in order.
    pub fn passes_for(&self, language: Language, options: &Options) -> Vec<PassInfo> {
        let origin = match (language, options.front_end.as_deref()) {
            (Language::Source(Dialect::Other), Some(name)) => {
                self.front_end(name).map_or(Origin::Core, |it| Origin::FrontEnd(it.name()))
            }
            _ => language.into(),
        };
        let route = self.route(origin, &Source::new("", ""), options);
        route.map(|route| infos(&route.steps)).unwrap_or_default()
    }

    pub(super) fn route(
        &self,
        origin: Origin,
        source: &Source,
        options: &Options,
    ) -> Result<Route, UsageError> {
        let back_end = self.chosen_back_end(options);
        let options = &self.with_implied(options);
        let mut steps = self.possible_steps(origin, source, options)?;
        steps.retain(|Step { info, .. }| {
            let is_skipped = info.is_optional && options.skip.iter().any(|name| name == info.name);
            info.when.holds(options) && !is_skipped
        });
        self.check_stand_ins(&steps)?;
        let mut route = Route::new(origin, steps, options);
        route.evaluators = self.evaluators.clone();
        route.launcher = back_end.map(|it| it.launcher.clone());
        Ok(route)
    }

    /// The options, with those that their back end implies.
    pub(super) fn with_implied(&self, options: &Options) -> Options {
        let mut options = options.clone();
        options.optimise_more |= self.chosen_back_end(&options).is_some_and(|it| it.is_optimised);
        options.optimise |= options.optimise_more;
        options
    }

    fn chosen_back_end(&self, options: &Options) -> Option<&BackEnd> {
        self.back_end(options.back_end.as_deref()?)
    }

    /// The passes on a program's way, whether or not the options make them run.
    pub(super) fn possible_steps(
        &self,
        origin: Origin,
        source: &Source,
        options: &Options,
    ) -> Result<Vec<Step>, UsageError> {
        let back_end = self.chosen_back_end(options);
        let steps = match origin {
            _ if let Some(header) = ir_files::header(source) => {
                self.steps_for_ir_file(header, source, back_end)?
            }
            Origin::Assembly(machine) => {
                let assembly = IrType::of::<Assembly>();
                let reader = readers::assembly(self.first_pass_giving(assembly), machine);
                self.steps_from(&[reader], self.entry(assembly).unwrap_or(0), back_end)?
            }
            Origin::FrontEnd(name) => self.steps_between(self.front_end(name), back_end)?,
            Origin::Core => {
                self.steps_for_core(written_after(source.text()).as_deref(), back_end)?
            }
            _ => self.steps_between(None, back_end)?,
        };
        steps.ok_or_else(|| {
            let target = options.back_end.as_deref().unwrap_or_default();
            UsageError(format!(
                "{origin} cannot be compiled for {target}, which needs an earlier IR"
            ))
        })
    }

    fn steps_for_core(
        &self,
        after: Option<&str>,
        back_end: Option<&BackEnd>,
    ) -> Result<Option<Vec<Step>>, UsageError> {
        let (name, entry) = self.resume_point(after);
        self.steps_from(&[readers::core(name, &self.steps[..entry])], entry, back_end)
    }

    /// A file with a wrong header gets a first step that reports it, like any syntax error.
    fn steps_for_ir_file(
        &self,
        header: Result<Header, Diagnostic>,
        source: &Source,
        back_end: Option<&BackEnd>,
    ) -> Result<Option<Vec<Step>>, UsageError> {
        let refused = |error| {
            let (_, entry) = self.resume_point(None);
            self.steps_from(&[readers::refusal(error)], entry, back_end)
        };
        let header = match header {
            Ok(header) => header,
            Err(error) => return refused(error),
        };
        let front_end = self.front_end(&header.dialect);
        if front_end.is_none() && header.dialect != Core::DIALECT {
            let mut known = vec![Core::DIALECT];
            known.extend(self.front_ends.iter().map(FrontEnd::name));
            return refused(ir_files::unknown_dialect(&known, &header, source));
        }
        let Some(steps) = self.steps_between(front_end, back_end)? else { return Ok(None) };
        let writer = steps.iter().find(|step| step.info.name == header.after);
        if writer.map_or(front_end.is_none(), |writer| writer.output.is::<Core>()) {
            return self.steps_for_core(Some(&header.after), back_end);
        }
        match ir_files::resume(&steps, &header) {
            Some(steps) => Ok(Some(steps)),
            None => refused(ir_files::unknown_writer(&steps, &header, source)),
        }
    }

    /// The pass that core text stands in for, and the place of the next on the main line. Text from
    /// a pass that is not there starts at the beginning, which at worst optimises it twice.
    fn resume_point(&self, after: Option<&str>) -> (&'static str, usize) {
        let core = IrType::of::<Core>();
        let is_writer = |step: &Step| step.output == core && Some(step.info.name) == after;
        match self.steps.iter().position(is_writer) {
            Some(writer) => (self.steps[writer].info.name, writer + 1),
            None => (self.first_pass_giving(core), self.entry(core).unwrap_or(0)),
        }
    }

    /// `None` if the back end leaves the main line before the front end has joined it.
    pub(super) fn steps_between(
        &self,
        front_end: Option<&FrontEnd>,
        back_end: Option<&BackEnd>,
    ) -> Result<Option<Vec<Step>>, UsageError> {
        let Some(front_end) = front_end else { return self.steps_from(&[], 0, back_end) };
        let entry = self.entry(front_end.output);
        let entry =
            entry.ok_or_else(|| not_standard(front_end.name(), "end in", front_end.output))?;
        self.steps_from(&front_end.steps, entry, back_end)
    }

    fn steps_from(
        &self,
        first: &[Step],
        entry: usize,
        back_end: Option<&BackEnd>,
    ) -> Result<Option<Vec<Step>>, UsageError> {
        let (exit, last) = match back_end {
            Some(BackEnd { launcher, input, steps, .. }) => {
                let exit = self.exit(*input);
                (exit.ok_or_else(|| not_standard(launcher.name, "start from", *input))?, &steps[..])
            }
            None => (self.steps.len(), &[][..]),
        };
        Ok(self.steps.get(entry..exit).map(|shared| [first, shared, last].concat()))
    }

    /// The name of the pass that first makes an IR. A file of that IR is read under this name.
    pub(super) fn first_pass_giving(&self, ir: IrType) -> &'static str {
        self.steps.iter().find(|step| step.output == ir).map_or(ir.name, |step| step.info.name)
    }

    pub(super) fn step_named(&self, name: &str) -> Result<&Step, UsageError> {
        self.all_steps().find(|step| step.info.name == name).ok_or_else(|| {
            let mut seen = FxHashSet::default();
            let names = self.all_steps().map(|step| step.info.name);
            let known = names.filter(|&name| seen.insert(name)).collect::<Vec<_>>().join(", ");
            UsageError(format!("there is no pass `{name}`; the passes are: {known}"))
        })
    }
}

fn not_standard(name: &str, verb: &str, ir: IrType) -> UsageError {
    UsageError(format!("{name} must {verb} a standard IR, such as core; `{}` is not one", ir.name))
}
