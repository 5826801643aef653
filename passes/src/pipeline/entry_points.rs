//! The functions that run a pipeline: on a whole program, or just some passes on a file of IR.

use slpc_ir::Source;
use slpc_ir::assembly::Assembly;
use slpc_ir::core::Core;
use slpc_ir::limits::DIAGNOSTICS_COUNTED;

use super::compilation::{Compilation, Watch};
use super::detect::suggest_language;
use super::ir_files::is_ir_file;
use super::language::Origin;
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use super::run::Route;
use super::step::{IrType, PassInfo, Step, infos};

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
        let routes = self.routes(source, options)?;
        let options = &self.with_implied(options);
        let mut outcome = match &routes[..] {
            [only] => {
                self.check_watch(only, source, options, watch)?;
                only.run(source, options, watch, DIAGNOSTICS_COUNTED)
            }
            _ => self.detect(&routes, source, options, watch)?,
        };
        if outcome.is_unparsed() {
            self.check_target(source, options)?;
            suggest_language(&mut outcome, &routes, source, options);
        }
        Ok(outcome)
    }

    /// The passes that [`compile`](Self::compile) would run on this source, in order. Where that
    /// depends on the source's language, it is found by trial.
    pub fn passes_on(
        &self,
        source: &Source,
        options: &Options,
    ) -> Result<Vec<PassInfo>, UsageError> {
        let routes = self.routes(source, options)?;
        let first = infos(&routes[0].steps);
        if routes.iter().all(|route| infos(&route.steps) == first) {
            return Ok(first);
        }
        Ok(infos(&self.identify(&routes, source, &self.with_implied(options)).steps))
    }

    /// Reads a file of core, assembly or another IR, and runs just the named passes on it, in that order.
    pub fn apply(
        &self,
        source: &Source,
        passes: &[impl AsRef<str>],
        options: &Options,
        watch: &Watch,
    ) -> Result<Compilation, UsageError> {
        let origin = self.origins(source, options)?[0];
        if !matches!(origin, Origin::Core | Origin::Assembly(_)) && !is_ir_file(source) {
            let message = "single passes run on a file of core or assembly, not on a source program; \
                `build --emit-after=PASS` writes one, or an `.ir` file";
            return Err(UsageError(message.to_owned()));
        }
        let mut steps = self.possible_steps(origin, source, options)?;
        steps.truncate(1);
        for name in passes {
            let ir = steps[steps.len() - 1].output;
            steps.push(self.step_to_apply(name.as_ref(), ir, origin)?.clone());
        }
        let route = Route::new(origin, steps, options);
        Ok(route.run(source, options, watch, DIAGNOSTICS_COUNTED))
    }

    /// The pass of this name that takes `ir`. Its result must be one that can be written to a file.
    fn step_to_apply(&self, name: &str, ir: IrType, origin: Origin) -> Result<&Step, UsageError> {
        let is_standard = ir.is::<Core>() || ir.is::<Assembly>();
        let can_be_written =
            |step: &Step| step.output == ir || !is_standard && step.info.output_grammar.is_some();
        let mut fitting = self.all_steps().filter(|step| step.input == ir && can_be_written(step));
        let Some(step) = fitting.find(|step| step.info.name == name) else {
            // Several languages may have a pass of this name, and the file's own is the one meant.
            let own_steps = self.front_end(&origin.to_string()).map_or(&[][..], |it| &it.steps);
            let own = own_steps.iter().find(|step| step.info.name == name);
            let PassInfo { input, output, .. } =
                own.map_or_else(|| self.step_named(name), Ok)?.info;
            let ir = ir.name;
            return Err(UsageError(match is_standard {
                true => format!("`{name}` is {input} → {output}, not {ir} → {ir}"),
                false if input == ir => {
                    format!("`{name}` gives {output}, which has no file format")
                }
                false => format!("`{name}` is {input} → {output}, but the IR before it is {ir}"),
            }));
        };
        if let Origin::Assembly(machine) = origin {
            let mut all = Options { target: Some(machine), ..Options::default() };
            (all.optimise, all.optimise_more) = (true, true);
            if !step.info.when.holds(&all) {
                return Err(UsageError(format!("`{name}` does not apply to {origin}")));
            }
        }
        Ok(step)
    }

    /// The route of each language that the source might be in. There is at least one.
    pub(super) fn routes(
        &self,
        source: &Source,
        options: &Options,
    ) -> Result<Vec<Route>, UsageError> {
        let origins = self.origins(source, options)?;
        let mut routes = origins.into_iter().map(|origin| self.route(origin, source, options));
        // A later guess that does not fit the target is simply not tried.
        let first = routes.next().transpose()?;
        Ok(first.into_iter().chain(routes.flatten()).collect())
    }
}
