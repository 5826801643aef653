//! Finds out by trial what language a file is in.

use std::cmp::Reverse;

use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::{Diagnostic, Dialect, Source};

use super::compilation::{Compilation, Watch};
use super::language::Origin;
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use super::run::Route;

/// Read in the wrong dialect, every line is an error. A trial need not find them all.
const DIAGNOSTICS_IN_A_TRIAL: usize = 200;

impl Pipeline {
    /// Compiles in the first language that accepts the program, or else in the one that gets furthest.
    pub(super) fn detect(
        &self,
        routes: &[Route],
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Result<Compilation, UsageError> {
        // A run that stops early or dumps must know its dialect first; any other is its own trial.
        let route = if watch.stop_after.is_none() && !watch.dump_all && watch.dump_after.is_empty()
        {
            let trial = |route: &Route| route.run(source, options, watch, DIAGNOSTICS_IN_A_TRIAL);
            let (route, best) = self.best_trial(routes, source, trial);
            if best.is_accepted() && best.diagnostics.len() < DIAGNOSTICS_IN_A_TRIAL {
                return Ok(best);
            }
            reconsider(routes, (route, best), source, options)
        } else {
            self.identify(routes, source, options)
        };
        self.check_watch(route, source, options, watch)?;
        let mut outcome = route.run(source, options, watch, DIAGNOSTICS_COUNTED);
        if let (false, [first, ..]) = (outcome.is_accepted(), &mut outcome.diagnostics[..])
            && first.span().is_some()
        {
            first.notes.push(format!(
                "read as {}, the dialect that got furthest; `--dialect` chooses another",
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
        let best = self.best_trial(routes, source, |route| check(route, source, options));
        reconsider(routes, best, source, options)
    }

    fn best_trial<'r>(
        &self,
        routes: &'r [Route],
        source: &Source,
        trial: impl Fn(&Route) -> Compilation,
    ) -> (&'r Route, Compilation) {
        let rank = |(route, outcome): &(&Route, Compilation)| {
            let evidence = match route.origin {
                Origin::FrontEnd(name) if !outcome.is_accepted() => {
                    self.front_end(name).map_or(0, |it| 2 * it.evidence(source) - 1)
                }
                _ => 0,
            };
            (outcome.is_accepted(), evidence, progress(outcome))
        };
        routes[1..].iter().fold((&routes[0], trial(&routes[0])), |best, route| {
            if best.1.is_accepted() {
                best
            } else {
                std::cmp::max_by_key((route, trial(route)), best, rank)
            }
        })
    }

    /// Fails if the program is sound, but in a dialect that the target ruled out.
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
        let (route, trial) = self.best_trial(&routes, source, |it| check(it, source, &anywhere));
        if trial.is_accepted() && matches!(route.origin, Origin::Dialect(_) | Origin::FrontEnd(_)) {
            let mut chosen = options.clone();
            chosen.choose_dialect(&route.origin.to_string());
            self.origins(source, &chosen)?;
        }
        Ok(())
    }
}

fn check(route: &Route, source: &Source, options: &Options) -> Compilation {
    route.checks().run(source, options, &Watch::default(), DIAGNOSTICS_IN_A_TRIAL)
}

/// Prefers the dialect in which the text lacks only its outer braces. Without them that dialect
/// gets nowhere, while FOOL may stumble on for a token or two.
fn reconsider<'r>(
    routes: &'r [Route],
    (route, outcome): (&'r Route, Compilation),
    source: &Source,
    options: &Options,
) -> &'r Route {
    if !outcome.is_unparsed() {
        return route;
    }
    let braced = Source::new(source.name(), format!("{{{}\n}}", source.text()));
    let has_braces =
        |it: &&Route| matches!(it.origin, Origin::Dialect(Dialect::Slp | Dialect::Simple));
    let parses = |it: &&Route| !check(it, &braced, options).is_unparsed();
    routes.iter().filter(has_braces).find(parses).unwrap_or(route)
}

/// How far a compilation got: to the later pass, then to the later place, then with fewer errors.
fn progress(compilation: &Compilation) -> impl Ord + use<> {
    let place = compilation.diagnostics.first().and_then(Diagnostic::span).map(|span| span.start);
    (compilation.reports.len(), place, Reverse(compilation.diagnostics.len()))
}
