//! Takes the IR after any pass to something that runs, so that a run can tell what that pass did.

use slpc_ir::{Ir, Source};

use super::compilation::{Compilation, Watch};
use super::language::Origin;
use super::options::Options;
use super::registry::Pipeline;
use super::run::Route;
use super::step::{IrType, Step};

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
        let shortest = self.shortest_route(ir_type, self.steps.0.get(done..)?, options);
        let rewritten = self.reports[..done].iter().rev().find_map(|report| match &report.ir {
            Some(Ir::Text(text)) => Some(&**text),
            _ => None,
        });
        Some(shortest.run_from(ir, rewritten.unwrap_or(source), options, watch))
    }

    /// Follows the `later` passes only until the IR is a standard one, and slpc's own from there.
    fn shortest_route(&self, mut ir: IrType, later: &[Step], options: &Options) -> Route {
        let standard = Pipeline::standard();
        // slpc's own parser reads only the text of its own dialects.
        let is_dialect = matches!(self.origin, Origin::Dialect(_));
        let entry_of = |ir: IrType| standard.entry(ir).filter(|&at| at > 0 || is_dialect);

        let mut steps = Vec::new();
        for step in later {
            if entry_of(ir).is_some() {
                break;
            }
            // A stand-in is less to be trusted than the pass that it replaces.
            steps.push(step.replaced.as_deref().unwrap_or(step).clone());
            ir = step.output;
        }
        let launcher = match entry_of(ir) {
            Some(entry) => {
                steps.extend_from_slice(&standard.steps[entry..]);
                None
            }
            None => self.launcher.clone(),
        };
        steps.retain(|step| !step.info.is_optional);

        let mut route = Route::new(self.origin, steps, options);
        route.evaluators = self.evaluators.clone();
        route.launcher = launcher;
        route
    }
}
