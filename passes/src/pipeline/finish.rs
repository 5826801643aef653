//! Takes the IR after any pass to something that runs, so that a run can tell what that pass did.

use slpc_ir::{Ir, Source};

use super::compilation::{Compilation, Watch};
use super::language::Origin;
use super::options::Options;
use super::registry::Pipeline;
use super::run::Route;
use super::step::IrType;

impl Compilation {
    /// Finishes the program as it was after the first `done` passes, if their IRs
    /// [were kept](Watch::keep_irs). It trusts as few of the later passes as it can: an IR of one's
    /// own needs those that lead on from it, and a standard IR only slpc's own.
    pub fn finish_after(
        &self,
        done: usize,
        source: &Source,
        options: &Options,
        watch: &Watch,
    ) -> Option<Compilation> {
        let (ir, ir_type) = match done.checked_sub(1) {
            Some(last) => (self.reports.get(last)?.ir.clone()?, self.steps.0.get(last)?.output),
            None => (Ir::from(source.clone()), IrType::of::<Source>()),
        };
        let standard = Pipeline::standard();
        // Only the dialects' text means anything to slpc's own parser.
        let is_dialect = matches!(self.origin, Origin::Dialect(_));
        let entry = |ir: IrType| standard.entry(ir).filter(|&at| at > 0 || is_dialect);
        let rest = self.steps.0.get(done..)?;
        let ir_types = [ir_type].into_iter().chain(rest.iter().map(|step| step.output));
        let meeting = ir_types.enumerate().find_map(|(own, ir)| Some((own, entry(ir)?)));
        let (own, trusted) = match meeting {
            Some((own, entry)) => (&rest[..own], &standard.steps[entry..]),
            None => (rest, &[][..]),
        };

        // A stand-in is a suspect like any other pass, and the pass that it replaces is at hand.
        let own = own.iter().map(|step| step.replaced.as_deref().unwrap_or(step));
        let steps = own.chain(trusted).filter(|step| !step.info.is_optional);
        let mut shortest = Route::new(self.origin, steps.cloned().collect(), options);
        shortest.evaluators = self.evaluators.clone();
        shortest.launcher = self.launcher.clone().filter(|_| meeting.is_none());
        let rewritten = self.reports[..done].iter().rev().find_map(|report| match &report.ir {
            Some(Ir::Text(text)) => Some(&**text),
            _ => None,
        });
        Some(shortest.run_from(ir, rewritten.unwrap_or(source), options, watch))
    }
}
