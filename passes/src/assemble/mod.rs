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

pub(crate) use machine::{begins_like_assembly, machine_of_asm_file};
use slpc_ir::assembly::Assembly;
use slpc_ir::{Diagnostic, Source, Target};

/// Reads `source` as assembly for `target`, or gives all its errors.
pub(crate) fn assemble(source: &Source, target: Target) -> Result<Assembly, Vec<Diagnostic>> {
    match target {
        Target::Svm => parser::parse(source.text()).map(Assembly::Svm),
        Target::Slpvm => parser::parse(source.text()).map(Assembly::Slpvm),
        _ => parser::parse(source.text()).map(Assembly::Wtm),
    }
}

/// The machine whose assembler has the least to say against a text.
pub(crate) fn best_fitting_machine(source: &Source) -> Target {
    let errors =
        |&machine: &Target| assemble(source, machine).map_or_else(|errors| errors.len(), |_| 0);
    Target::ALL.iter().copied().min_by_key(errors).unwrap_or(Target::Wtm)
}
