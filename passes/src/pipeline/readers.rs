//! A file that holds an IR is read in place of the pass that would have made it, and dumps under
//! that pass's name.

use slpc_ir::assembly::Assembly;
use slpc_ir::{Diagnostic, Source, Stage, Target};

use super::pass::When;
use super::step::{PassInfo, Step};
use crate::assemble::assemble;

pub(super) fn assembly(name: &'static str, machine: Target) -> Step {
    const DETAILS: &str = "The assembler reads the text into instructions and labels. It checks \
        that each instruction and register exists, and that each label is defined exactly once.";
    reader::<Assembly>(name, "read hand-written assembly", DETAILS, move |it| assemble(it, machine))
}

fn reader<T: Stage>(
    name: &'static str,
    summary: &'static str,
    details: &'static str,
    read: impl Fn(&Source) -> Result<T, Vec<Diagnostic>> + Send + Sync + 'static,
) -> Step {
    let (input, output, when) = (Source::NAME, T::NAME, When::Always);
    let info = PassInfo { name, summary, details, input, output, when, is_optional: false };
    Step::of::<T, Source, T>(info, move |source, cx| {
        read(&source).map_err(|errors| errors.into_iter().for_each(|it| cx.report(it))).ok()
    })
}
