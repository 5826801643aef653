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

use self::errors::Warnings;
use self::machine::{begins_like_assembly, has_marks_of_lcmc, machine_of_asm_file, other_edition};

/// Reads `source` as assembly for `target`. Gives it with its warnings, or gives all its errors.
pub(crate) fn assemble(
    source: &Source,
    target: Target,
) -> Result<(Assembly, Warnings), Vec<Diagnostic>> {
    let text = source.text();
    let assembled = match target {
        Target::Svm | Target::Lcmcvm => parser::parse(text, target)
            .map(|(listing, warnings)| (Assembly::Svm(listing), warnings)),
        Target::Slpvm => parser::parse(text, target)
            .map(|(listing, warnings)| (Assembly::Slpvm(listing), warnings)),
        _ => parser::parse(text, Target::Wtm)
            .map(|(listing, warnings)| (Assembly::Wtm(listing), warnings)),
    };
    // For code of a machine that slpc lacks, one error says more than one on each line would.
    assembled.map_err(|errors| other_edition(text).map_or(errors, |error| vec![error]))
}

/// The machine that a file is for, or `None` if the file is not assembly. `extension` is not that of
/// a source language. Where several machines fit the file, `asked` chooses among them.
pub(crate) fn machine_of(
    source: &Source,
    extension: &str,
    asked: Option<Target>,
) -> Option<Target> {
    let machine = match (extension, asked) {
        ("wtm", _) => return Some(Target::Wtm),
        ("svm", Some(asked)) if asked.is_stack_machine() => return Some(asked),
        ("svm", _) => Target::Svm,
        ("asm", Some(asked)) if asked != Target::Wtm => return Some(asked),
        ("asm", _) => machine_of_asm_file(source),
        _ if !begins_like_assembly(source) => return None,
        (_, Some(asked)) => return Some(asked),
        _ => best_fitting_machine(source),
    };
    // On another machine `stm` may be a label, and `/*` may stand inside a comment. So these marks
    // count only if that machine rejects the text.
    let is_for_lcmc = has_marks_of_lcmc(source.text()) && assemble(source, machine).is_err();
    Some(if is_for_lcmc { Target::Lcmcvm } else { machine })
}

/// The machine whose assembler finds the fewest errors in a text.
fn best_fitting_machine(source: &Source) -> Target {
    let errors =
        |&machine: &Target| assemble(source, machine).map_or_else(|errors| errors.len(), |_| 0);
    [Target::Wtm, Target::Svm, Target::Slpvm].into_iter().min_by_key(errors).unwrap_or(Target::Wtm)
}
