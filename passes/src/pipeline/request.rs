//! Refuses a request that cannot be met, whatever the program says.

use slpc_ir::{Dialect, Source, Target};

use super::compilation::Watch;
use super::language::Origin;
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use super::run::Route;

impl Pipeline {
    /// The names that `--dialect` takes.
    pub fn dialect_names(&self) -> Vec<&'static str> {
        let added = self.front_ends.iter().map(|it| it.name());
        Dialect::ALL.iter().map(|it| it.name()).chain(added).collect()
    }

    /// The names that `--target` takes.
    pub fn target_names(&self) -> Vec<&'static str> {
        let added = self.back_ends.iter().map(|it| it.launcher.name);
        Target::ALL.iter().map(|it| it.name()).chain(added).collect()
    }

    /// Fails if the options name a language, a target or a pass to skip that this pipeline lacks.
    pub fn check_options(&self, options: &Options) -> Result<(), UsageError> {
        let unknown = |kind: &str, name: &str, known: Vec<&str>| {
            let known = known.join(", ");
            Err(UsageError(format!("there is no {kind} `{name}`; the {kind}s are: {known}")))
        };
        if let Some(name) = options.front_end.as_deref().filter(|it| self.front_end(it).is_none()) {
            return unknown("dialect", name, self.dialect_names());
        }
        if let Some(name) = options.back_end.as_deref().filter(|it| self.back_end(it).is_none()) {
            return unknown("target", name, self.target_names());
        }
        for name in &options.skip {
            self.step_named(name)?;
            if !self.all_steps().any(|step| step.info.name == name && step.info.is_optional) {
                return Err(UsageError::needed(name));
            }
        }
        Ok(())
    }

    /// Fails, and says why, if the watch names a pass that is not on the route.
    pub(super) fn check_watch(
        &self,
        route: &Route,
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Result<(), UsageError> {
        let mut names = watch.dump_after.iter().chain(&watch.stop_after);
        let Some(name) = names.find(|&it| route.steps.iter().all(|step| step.info.name != it))
        else {
            return Ok(());
        };
        self.step_named(name)?;
        let possible = self.possible_steps(route.origin, source, options)?;
        let on_the_way = possible.iter().find(|step| step.info.name == name);
        let back_end =
            self.back_ends.iter().find(|it| it.passes().iter().any(|it| it.name == name));
        let reason = match (on_the_way.map(|step| step.info.when.condition()), back_end) {
            (Some(_), _) if options.skip.contains(name) => "is left out by `--skip`".to_owned(),
            (Some(Some(condition)), _) => format!("runs only with {condition}"),
            (_, Some(back_end)) => format!("runs only with --target {}", back_end.launcher.name),
            _ => format!("does not run on {}; {} do", describe(route), pass_names(route)),
        };
        Err(UsageError(format!("the pass `{name}` {reason}")))
    }
}

/// What the route compiles, as in "slp for native".
fn describe(route: &Route) -> String {
    match (route.origin, &route.launcher) {
        (Origin::Assembly(_), _) => "assembly".to_owned(),
        (origin, Some(launcher)) => format!("{origin} for {}", launcher.name),
        (origin, None) => origin.to_string(),
    }
}

/// The route's passes, as in "`a`, `b` and `c`".
fn pass_names(route: &Route) -> String {
    let mut names: Vec<_> = route.steps.iter().map(|it| format!("`{}`", it.info.name)).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
