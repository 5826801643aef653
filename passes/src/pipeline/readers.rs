//! A file that holds an IR is read in place of the pass that would have made it, and dumps under
//! that pass's name.

use slpc_ir::assembly::Assembly;
use slpc_ir::core::Core;
use slpc_ir::{Diagnostic, Source, Stage, Target};

use super::ir_files;
use super::pass::{Context, When};
use super::registry::Pipeline;
use super::step::{PassInfo, Step};
use crate::assembly_text::assemble;
use crate::core_text::read_core;

pub(super) fn assembly(name: &'static str, machine: Target) -> Step {
    const DETAILS: &str = "The assembler reads the text into instructions and labels. It checks \
        that each instruction and register exists, and that each label is defined exactly once.";
    reader::<Assembly>(name, "read hand-written assembly", DETAILS, move |source, cx| {
        let (assembly, warnings) = reported(assemble(source, machine), cx)?;
        warnings.into_iter().for_each(|warning| cx.report(warning));
        Some(assembly)
    })
}

/// `passed` holds the passes that the text says it has been through.
pub(super) fn core(name: &'static str, passed: &[Step]) -> Step {
    const DETAILS: &str = "The text is read into core, and checked as the result of any pass would \
        be. Compiling goes on after the pass that its header names.";
    // An edit may have brought back work for these. Where there is none, they change nothing.
    let mut needed = Pipeline::standard().steps;
    needed.retain(|step| {
        let is_passed = passed.iter().any(|it| it.pass_type == step.pass_type);
        is_passed && !step.info.is_optional && step.input.is::<Core>()
    });
    reader::<Core>(name, "read core text", DETAILS, move |source, cx| {
        let read = match Core::GRAMMAR.filter(|_| ir_files::is_ir_file(source)) {
            Some(grammar) => ir_files::read(grammar, source).and_then(|it| Core::from_terms(&it)),
            None => read_core(source).map(|file| file.core),
        };
        let read = reported(read, cx)?.into();
        Core::from_ir(needed.iter().try_fold(read, |ir, it| Some((it.run)(ir, cx)?.into_ir()))?)
    })
}

/// Stands for the reader of a file whose header is wrong, so that nothing else is known of it.
pub(super) fn refusal(error: Diagnostic) -> Step {
    const SUMMARY: &str = "read the header of an IR";
    reader::<Core>("parse", SUMMARY, SUMMARY, move |_, cx| reported(Err(vec![error.clone()]), cx))
}

fn reader<T: Stage>(
    name: &'static str,
    summary: &'static str,
    details: &'static str,
    read: impl Fn(&Source, &mut Context<'_>) -> Option<T> + Send + Sync + 'static,
) -> Step {
    let (input, output, when) = (Source::NAME, T::NAME, When::Always);
    let info = PassInfo {
        name,
        summary,
        details,
        input,
        output,
        when,
        is_optional: false,
        input_grammar: None,
        output_grammar: T::GRAMMAR,
        adds: &[],
        removes: &[],
        dumps_alike: false,
    };
    Step::of::<T, Source, T>(info, move |source, cx| read(&source, cx))
}

fn reported<T>(read: Result<T, Vec<Diagnostic>>, cx: &mut Context<'_>) -> Option<T> {
    read.map_err(|errors| errors.into_iter().for_each(|it| cx.report(it))).ok()
}
