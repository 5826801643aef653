//! The way into a pipeline: checks the request, and finds out by trial what language a file is in.

use std::cmp::Reverse;

use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::{Diagnostic, Dialect, Source};

use super::compilation::{Compilation, Watch};
use super::language::Language;
use super::options::{Options, UsageError};
use super::steps::Pipeline;

/// The first and the last pass that can reject a program, and so tell its dialect.
const FIRST_CHECK: &str = "parse";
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
        let outcome = match candidates[..] {
            [only] => self.run(only, source, options, watch, DIAGNOSTICS_COUNTED),
            _ => self.detect(&candidates, source, options, watch),
        };
        if outcome.failed.is_some_and(|pass| pass.name == FIRST_CHECK) {
            self.check_target(source, options)?;
        }
        Ok(outcome)
    }

    /// Compiles in the first language that accepts the program, or else in the one that gets furthest.
    fn detect(
        &self,
        candidates: &[Language],
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Compilation {
        // A run that stops early or dumps must know its dialect first; any other is its own trial.
        let is_own_trial =
            watch.stop_after.is_none() && !watch.dump_all && watch.dump_after.is_empty();
        let trial = if is_own_trial { watch } else { &Watch::until(LAST_CHECK) };
        let best = self.best_trial(candidates, source, options, trial);
        if is_own_trial && best.is_accepted() && best.diagnostics.len() < DIAGNOSTICS_IN_A_TRIAL {
            return best;
        }
        let unparsed = best.failed.is_some_and(|pass| pass.name == FIRST_CHECK);
        let language = unparsed
            .then(|| self.lacking_braces(candidates, source, options))
            .flatten()
            .unwrap_or(best.language);
        drop(best);
        let mut outcome = self.run(language, source, options, watch, DIAGNOSTICS_COUNTED);
        if let (false, Language::Source(dialect), [first, ..]) =
            (outcome.is_accepted(), language, &mut outcome.diagnostics[..])
            && first.span().is_some()
        {
            first.notes.push(format!(
                "read as {dialect}, the dialect that got furthest; `--dialect` chooses another"
            ));
        }
        outcome
    }

    fn best_trial(
        &self,
        candidates: &[Language],
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Compilation {
        let trial = |language| self.run(language, source, options, watch, DIAGNOSTICS_IN_A_TRIAL);
        candidates[1..].iter().fold(trial(candidates[0]), |best, &language| {
            if best.is_accepted() {
                best
            } else {
                std::cmp::max_by_key(trial(language), best, progress)
            }
        })
    }

    /// The dialect in which the text lacks only its outer braces. Without them that dialect gets
    /// nowhere, while FOOL may stumble on for a token or two.
    fn lacking_braces(
        &self,
        candidates: &[Language],
        source: &Source,
        options: &Options,
    ) -> Option<Language> {
        let (braced, watch) = (
            Source::new(source.name(), format!("{{{}\n}}", source.text())),
            Watch::until(FIRST_CHECK),
        );
        let mut with_braces = candidates
            .iter()
            .copied()
            .filter(|it| matches!(it, Language::Source(Dialect::Slp | Dialect::Simple)));
        with_braces.find(|&language| self.run(language, &braced, options, &watch, 1).is_accepted())
    }

    /// Fails if the program is sound, but in a dialect that the target ruled out.
    fn check_target(&self, source: &Source, options: &Options) -> Result<(), UsageError> {
        if options.target.is_none() || options.dialect.is_some() {
            return Ok(());
        }
        let anywhere = Options { target: None, ..options.clone() };
        let trial = self.best_trial(
            &Language::candidates(source, &anywhere)?,
            source,
            &anywhere,
            &Watch::until(LAST_CHECK),
        );
        if let (true, Language::Source(dialect)) = (trial.is_accepted(), trial.language) {
            Language::candidates(source, &Options { dialect: Some(dialect), ..options.clone() })?;
        }
        Ok(())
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
