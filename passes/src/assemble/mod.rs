//! Reads hand-written assembly, for any machine, by following its table of instructions.
//!
//! The text is read twice: once for the labels, then for the instructions. Knowing every label
//! beforehand is what tells a label that is spelt like a mnemonic from a forgotten operand, and an
//! entry of an SVM dispatch table from a misspelt instruction.

mod errors;
mod labels;
mod lexer;
mod machine;
mod parser;
#[cfg(test)]
mod tests;

use slpc_ir::assembly::Assembly;
use slpc_ir::{Diagnostic, Source, Target};

use self::machine::{begins_like_assembly, machine_of_asm_file};

/// Reads `source` as assembly for `target`, or gives all its errors.
pub(crate) fn assemble(source: &Source, target: Target) -> Result<Assembly, Vec<Diagnostic>> {
    match target {
        Target::Svm => parser::parse(source.text()).map(Assembly::Svm),
        Target::Slpvm => parser::parse(source.text()).map(Assembly::Slpvm),
        _ => parser::parse(source.text()).map(Assembly::Wtm),
    }
}

/// The machine that a file is for, unless it is no assembly. `extension` is no language's, and
/// `asked` decides where that leaves a choice.
pub(crate) fn machine_of(
    source: &Source,
    extension: &str,
    asked: Option<Target>,
) -> Option<Target> {
    match extension {
        "wtm" => Some(Target::Wtm),
        "svm" => asked.filter(|it| it.is_stack_machine()).or(Some(Target::Svm)),
        "asm" => {
            asked.filter(|&it| it != Target::Wtm).or_else(|| Some(machine_of_asm_file(source)))
        }
        _ => begins_like_assembly(source)
            .then(|| asked.unwrap_or_else(|| best_fitting_machine(source))),
    }
}

/// The machine whose assembler has the least to say against a text.
fn best_fitting_machine(source: &Source) -> Target {
    let errors =
        |&machine: &Target| assemble(source, machine).map_or_else(|errors| errors.len(), |_| 0);
    Target::ALL.iter().copied().min_by_key(errors).unwrap_or(Target::Wtm)
}
