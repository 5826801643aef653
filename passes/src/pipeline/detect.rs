//! Finds out what language a file is in, where its name does not say.
//!
//! The file is compiled in each candidate language until one accepts it. If none does, its keywords
//! and shapes decide whose errors are shown.

use std::cmp::Reverse;

use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::{Diagnostic, Dialect, Source};

use super::compilation::{Compilation, Watch};
use super::language::Origin;
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use super::run::Route;
use crate::front::{Signs, other_edition};

/// Read in the wrong dialect, every line is an error. A trial need not find them all.
const DIAGNOSTICS_IN_A_TRIAL: usize = 200;

/// By how much the evidence must favour a dialect that was not tried before it is worth naming.
const CLEAR_LEAD: i32 = 5;

impl Pipeline {
    /// Compiles in the first language that accepts the program, or else in the likeliest.
    pub(super) fn detect(
        &self,
        routes: &[Route],
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Result<Compilation, UsageError> {
        // A compilation that stops early or dumps names passes, so it must know its route first.
        // Any other can simply be tried in each language, and the one that succeeds be kept.
        let route = if watch.stop_after.is_none() && !watch.dump_all && watch.dump_after.is_empty()
        {
            let trial = |route: &Route| route.run(source, options, watch, DIAGNOSTICS_IN_A_TRIAL);
            let (route, best) = self.best_trial(routes, source, trial);
            if best.is_accepted() && best.diagnostics.len() < DIAGNOSTICS_IN_A_TRIAL {
                return Ok(best);
            }
            route
        } else {
            self.identify(routes, source, options)
        };
        self.check_watch(route, source, options, watch)?;
        let mut outcome = route.run(source, options, watch, DIAGNOSTICS_COUNTED);
        if let (false, [first, ..]) = (outcome.is_accepted(), &mut outcome.diagnostics[..])
            && first.span().is_some()
        {
            first.notes.push(format!(
                "read as {}, the dialect that fits best; `--dialect` chooses another",
                route.origin
            ));
        }
        Ok(outcome)
    }

    /// The route of the language that the source is in. Only the passes that can reject it are run.
    pub(super) fn identify<'r>(
        &self,
        routes: &'r [Route],
        source: &Source,
        options: &Options,
    ) -> &'r Route {
        self.best_trial(routes, source, |route| run_checks(route, source, options)).0
    }

    /// The first route that accepts the program, or else the likeliest of those that reject it.
    fn best_trial<'r>(
        &self,
        routes: &'r [Route],
        source: &Source,
        trial: impl Fn(&Route) -> Compilation,
    ) -> (&'r Route, Compilation) {
        let mut rejected = Vec::new();
        for route in routes {
            let mut outcome = trial(route);
            if outcome.is_accepted() {
                return (route, outcome);
            }
            // A failed trial's dumps may be large, and nobody will see them.
            outcome.reports.iter_mut().for_each(|report| report.dump = None);
            rejected.push((route, outcome));
        }
        let signs = Signs::of(source.text());
        let rank = |(route, outcome): &(&Route, Compilation)| {
            // The least rank wins. An added language with no evidence of its own loses a tie.
            let against = match route.origin {
                Origin::Dialect(dialect) => (signs.against(dialect), false),
                Origin::FrontEnd(name) => {
                    let own_signs = self.front_end(name).map_or(0, |it| it.evidence(source));
                    (signs.against_outsider(own_signs), own_signs == 0)
                }
                _ => (0, false),
            };
            (outcome.is_unparsed(), against, Reverse(progress(outcome)))
        };
        rejected.into_iter().min_by_key(rank).expect("there is at least one route")
    }

    /// Fails if the program is valid, but in a dialect that the target ruled out.
    pub(super) fn check_target(
        &self,
        source: &Source,
        options: &Options,
    ) -> Result<(), UsageError> {
        if options.target.is_none() || options.dialect.is_some() {
            return Ok(());
        }
        let anywhere = Options { target: None, ..options.clone() };
        let routes = self.routes(source, &anywhere)?;
        let (route, trial) =
            self.best_trial(&routes, source, |it| run_checks(it, source, &anywhere));
        if trial.is_accepted() && matches!(route.origin, Origin::Dialect(_) | Origin::FrontEnd(_)) {
            let mut chosen = options.clone();
            chosen.choose_dialect(&route.origin.to_string());
            self.origins(source, &chosen)?;
        }
        Ok(())
    }
}

/// Runs only the passes that can reject a program.
fn run_checks(route: &Route, source: &Source, options: &Options) -> Compilation {
    route.checks().run(source, options, &Watch::default(), DIAGNOSTICS_IN_A_TRIAL)
}

/// For a text that did not parse: says so if it looks like a language that was not tried.
pub(super) fn suggest_language(
    outcome: &mut Compilation,
    routes: &[Route],
    source: &Source,
    options: &Options,
) {
    let tried = |dialect| routes.iter().any(|route| route.origin == Origin::Dialect(dialect));
    if !Dialect::ALL.iter().copied().any(tried) {
        return;
    }
    let has_rival = matches!(outcome.origin, Origin::FrontEnd(_));
    if let Some(error) = other_edition(source.text(), has_rival) {
        outcome.diagnostics = vec![error];
    } else if let (Origin::Dialect(read_as), None, [first, ..]) =
        (outcome.origin, options.dialect, &mut outcome.diagnostics[..])
    {
        let signs = Signs::of(source.text());
        let likeliest = Dialect::ALL.iter().copied().min_by_key(|&it| signs.against(it));
        let is_clear = |&it: &Dialect| signs.against(it) + CLEAR_LEAD <= signs.against(read_as);
        first.notes.extend(likeliest.filter(is_clear).map(|dialect| {
            format!("the text looks more like {dialect}, which `--dialect {dialect}` chooses")
        }));
    }
}

/// How far a compilation got: to the later pass, then to the later place, then with fewer errors.
fn progress(compilation: &Compilation) -> impl Ord + use<> {
    let place = compilation.diagnostics.first().and_then(Diagnostic::span).map(|span| span.start);
    (compilation.reports.len(), place, Reverse(compilation.diagnostics.len()))
}
