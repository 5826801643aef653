//! The evaluator says what a program means. The checks and the generated code must bear that out.

use slpc::Watch;
use slpc::ir::code::Code;
use slpc::ir::typed::Typed;
use slpc::ir::{ErrorCode, Target};
use slpc::passes::Language;
use slpc::passes::evaluate::{Evaluation, FaultKind, evaluate};
use slpc::vm::{Machine, TrapKind};

use super::failure::{Checked, first_error};
use super::machines::{Run, config, run, step_through};
use super::native::agrees_natively;
use crate::case::Case;

const EVALUATOR_STEPS: u64 = 10_000;

/// Far more than a run of [`EVALUATOR_STEPS`] can need.
const MACHINE_STEPS: u64 = 1_000 * EVALUATOR_STEPS;
const MEMORY_BYTES: u64 = 1 << 20;

/// What the compiler and the evaluator made of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// The first error, if it was rejected.
    pub error: Option<ErrorCode>,
    /// What stopped the evaluator, which also runs a rejected program if its types are right.
    pub fault: Option<FaultKind>,
    /// Whether it ran as native code, and was compared with the WTM.
    pub was_compared_natively: bool,
}

/// An accepted program never touches a deleted object, an unset variable or a value of the wrong type.
pub fn is_safe_if_accepted(case: &Case) -> Checked<Verdict> {
    judge(case).map(|(verdict, _)| verdict)
}

/// No check of syntax, names or types rejects a generated program.
pub fn is_well_formed(case: &Case) -> Checked<()> {
    match first_error(&case.compile(Watch::until("check-construction")))? {
        Some(error) => Err(format!("a well-formed program gets {}: {}", error.code, error.message)),
        None => Ok(()),
    }
}

/// An accepted program is safe. On every machine, plain, with `-O` and with `-O2`:
///
/// - it prints what the evaluator does, and ends in the same way;
/// - so does its assembly text, read back in;
/// - so does a run in very little memory, until that is full;
/// - its reference counts are exact.
///
/// As native code it then does [what it does on the WTM](agrees_natively).
pub fn agrees_everywhere(case: &Case) -> Checked<Verdict> {
    let (mut verdict, meaning) = judge(case)?;
    if let Some((Language::Source(dialect), meaning)) = meaning {
        for variant in case.variants(dialect) {
            let (target, flag) = (variant.options.target(), variant.level());
            agrees(&variant, &meaning)
                .map_err(|failure| format!("with --target {target}{flag}, {failure}"))?;
        }
        verdict.was_compared_natively = agrees_natively(case)?;
    }
    Ok(verdict)
}

/// Also gives the language and the right run of a program that is accepted, and ends in time.
pub(super) fn judge(case: &Case) -> Checked<(Verdict, Option<(Language, Run)>)> {
    let checked = case.compile(Watch::until("effects"));
    let (language, error) = (checked.language, first_error(&checked)?.map(|error| error.code));
    let Some(typed) = case.compile(Watch::until("typecheck")).into_ir::<Typed>() else {
        return Ok((Verdict { error, fault: None, was_compared_natively: false }, None));
    };
    let Evaluation { output, fault, .. } = evaluate(&typed, EVALUATOR_STEPS);
    let verdict =
        Verdict { error, fault: fault.map(|fault| fault.kind), was_compared_natively: false };
    let trap = match verdict.fault {
        _ if error.is_some() => return Ok((verdict, None)),
        Some(FaultKind::StepLimit | FaultKind::DepthLimit) => return Ok((verdict, None)),
        None => None,
        Some(FaultKind::DivisionByZero) => Some(TrapKind::DivisionByZero),
        Some(FaultKind::Null) => Some(TrapKind::Null),
        Some(kind) => {
            let place = fault.map(|fault| case.source().slice(fault.span).to_owned());
            return Err(format!("an accepted program meets the fault {kind:?}\nat {place:?}"));
        }
    };
    Ok((verdict, Some((language, Run { output, trap }))))
}

fn agrees(case: &Case, meaning: &Run) -> Checked<()> {
    let (code, roomy) = (code_of(case)?, config(MEMORY_BYTES, MACHINE_STEPS));
    same("the machine", &run(&code, &roomy), meaning)?;
    let built = code_of(&case.built().ok_or("there is no assembly")?)?;
    same("the assembly text", &run(&built, &roomy), meaning)?;
    // Stacks meet heaps here, and cycles are collected in the middle of anything.
    for bytes in [300, 600, 1200] {
        let cramped = run(&code, &config(bytes, MACHINE_STEPS));
        let is_full = matches!(cramped.trap, Some(TrapKind::StackFull | TrapKind::HeapFull));
        if !(is_full && meaning.output.starts_with(&cramped.output)) {
            same(&format!("a run with --memory {bytes}"), &cramped, meaning)?;
        }
    }
    if case.options.target() == Target::Wtm { counts_exactly(&code, meaning) } else { Ok(()) }
}

/// No object is used after it is freed, and none but garbage cycles is left at the end.
pub(super) fn counts_exactly(code: &Code, meaning: &Run) -> Checked<()> {
    let machine = Machine::new(code, &config(MEMORY_BYTES, MACHINE_STEPS));
    let mut machine = machine.map_err(|error| error.to_string())?.with_heap_checks();
    same("a run with heap checks", &step_through(&mut machine), meaning)?;
    match &machine.reachable_objects()[..] {
        leaked @ [_, ..] if meaning.trap.is_none() => Err(format!("objects leak\n{leaked:?}")),
        _ => Ok(()),
    }
}

pub(super) fn code_of(case: &Case) -> Checked<Code> {
    let compilation = case.compile(Watch::default());
    if let Some(error) = first_error(&compilation)? {
        return Err(format!("the .{} file is rejected\n{}", case.extension, error.message));
    }
    compilation.into_ir().ok_or_else(|| "there is no code".to_owned())
}

fn same(what: &str, found: &Run, meaning: &Run) -> Checked<()> {
    if found == meaning {
        return Ok(());
    }
    Err(format!("{what} differs from the evaluator\n   found {found:?}\nexpected {meaning:?}"))
}
