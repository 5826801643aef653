//! Core text stands for the program that it was written from.

use fastrand::Rng;
use slpc::ir::Stage;
use slpc::ir::core::{Core, write_core};
use slpc::passes::evaluate::{FaultKind, evaluate_core};
use slpc::passes::read_core;
use slpc::vm::TrapKind;
use slpc::{Options, Source, Watch};

use super::agreement::{code_of, counts_exactly, judge};
use super::failure::Checked;
use super::machines::Run;
use crate::case::Case;

/// The text after each pass is written again as it was, and runs as the evaluator says. Gives
/// whether there was anything to compare.
pub fn reads_back(case: &Case) -> Checked<bool> {
    let Some((_, meaning)) = judge(case)?.1 else { return Ok(false) };
    for text in case.core_texts() {
        let read = read_core(&Source::new("case.core", text.as_str()));
        let read = read.map_err(|errors| format!("text is refused\n{errors:?}\n{text}"))?;
        let again = write_core(&read.core, read.after.as_deref());
        if again != text {
            return Err(format!("text is written otherwise\n{text}\n{again}"));
        }
        evaluates_as(&read.core, &meaning).map_err(|failure| format!("{failure}\n{text}"))?;
        means(text, &meaning)?;
    }
    Ok(true)
}

/// The same of the text that `slpc opt` makes, with random passes in a random order.
pub fn bears_any_order(case: &Case, rng: &mut Rng) -> Checked<bool> {
    let Some((_, meaning)) = judge(case)?.1 else { return Ok(false) };
    let pipeline = slpc::pipeline();
    let on_core = pipeline.passes().filter(|it| [it.input, it.output] == [Core::NAME; 2]);
    let names: Vec<_> = on_core.map(|pass| pass.name).collect();
    let order: Vec<_> = (0..rng.usize(1..7)).map(|_| names[rng.usize(..names.len())]).collect();
    let text = rng.choice(case.core_texts()).ok_or("no pass gives core")?;
    let (source, mut watch) = (Source::new("case.core", text), Watch::default());
    watch.verify_each = true;
    let applied = pipeline.apply(&source, &order, &Options::default(), &watch);
    let applied = applied.map_err(|error| error.to_string())?;
    let (after, errors) = (applied.route[0].name, applied.diagnostics.clone());
    let context = format!("{order:?} after {after}");
    let core = applied.into_ir().ok_or(format!("a pass breaks core\n{context}: {errors:?}"))?;
    let result = means(write_core(&core, Some(after)), &meaning);
    result.map(|()| true).map_err(|failure| format!("{failure}\n{context}"))
}

/// The evaluator for core agrees with the one for the typed tree.
fn evaluates_as(core: &Core, meaning: &Run) -> Checked<()> {
    let evaluation = evaluate_core(core, 1_000_000);
    let trap = match evaluation.fault.map(|fault| fault.kind) {
        None => None,
        Some(FaultKind::DivisionByZero) => Some(TrapKind::DivisionByZero),
        Some(FaultKind::Null) => Some(TrapKind::Null),
        Some(kind) => return Err(format!("the evaluator for core meets the fault {kind:?}")),
    };
    let found = Run { output: evaluation.output, trap };
    if found == *meaning {
        return Ok(());
    }
    Err(format!("the two evaluators differ\n   found {found:?}\nexpected {meaning:?}"))
}

fn means(text: String, meaning: &Run) -> Checked<()> {
    let mut file = Case::of_file("core", text);
    [false, true].into_iter().try_for_each(|optimise_more| {
        file.options.optimise_more = optimise_more;
        counts_exactly(&code_of(&file)?, meaning).map_err(|failure| format!("{failure}\n{file}"))
    })
}
