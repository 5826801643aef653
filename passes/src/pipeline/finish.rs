//! Takes the IR after any pass to something that runs, so that a run can tell what that pass did.

use slpc_ir::{Ir, Source};

use super::compilation::{Compilation, Watch};
use super::language::Origin;
use super::options::Options;
use super::registry::Pipeline;
use super::run::Route;
use super::step::Step;

impl Pipeline {
    /// Finishes the program as it was after the first `done` passes of a compilation that
    /// [kept its IRs](Watch::keep_irs), using as few of this pipeline's later passes as it can: an
    /// IR of one's own needs those that lead on from it, and a standard IR only slpc's own.
    pub fn finish_after(
        &self,
        compilation: &Compilation,
        done: usize,
        source: &Source,
        options: &Options,
    ) -> Option<Compilation> {
        let ir = match done.checked_sub(1) {
            Some(last) => compilation.reports.get(last)?.ir.clone()?,
            None => Ir::from(source.clone()),
        };
        let route = self.route(compilation.origin, source, options).ok()?;
        let standard = Pipeline::standard();
        let rest = route.steps.get(done..)?;
        // Only the dialects' text means anything to slpc's own parser.
        let is_dialect = matches!(route.origin, Origin::Dialect(_));
        let entry = |step: &Step| standard.entry(step.input).filter(|&at| at > 0 || is_dialect);
        let own = rest.iter().take_while(|step| entry(step).is_none()).count();
        let trusted = rest.get(own).and_then(entry).map(|entry| &standard.steps[entry..]);

        let steps = rest[..own].iter().chain(trusted.unwrap_or_default());
        let steps = steps.filter(|step| !step.info.is_optional).cloned().collect();
        let mut shortest = Route::new(route.origin, steps, options);
        shortest.launcher = route.launcher.filter(|_| trusted.is_none());
        let rewritten = compilation.reports[..done].iter().rev().find_map(|it| match &it.ir {
            Some(Ir::Text(text)) => Some(&**text),
            _ => None,
        });
        Some(shortest.run_from(ir, rewritten.unwrap_or(source), options, &Watch::default()))
    }
}
