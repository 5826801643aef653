//! Two machines share the extension `.asm`.

use std::cmp::Ordering;

use slpc_ir::machine::{InstructionTable, svm};
use slpc_ir::{Source, Target};

/// Tells from its text whether an `.asm` file is for the SVM or the SimpLanPlus machine.
///
/// Every line has a vote, so that one mistake does not send the file to the wrong assembler.
pub(crate) fn machine_of_asm_file(source: &Source) -> Target {
    let lead_of_svm: i64 = source.text().lines().map(vote).sum();
    let first_comment = || source.text().chars().find(|c| matches!(c, '#' | ';'));
    let is_named_so = || source.name().to_ascii_lowercase().contains(".fool.");
    match lead_of_svm.cmp(&0) {
        Ordering::Greater => Target::Svm,
        Ordering::Equal if first_comment().map_or_else(is_named_so, |c| c == '#') => Target::Svm,
        _ => Target::Slpvm,
    }
}

/// 1 for the SVM, -1 for the SimpLanPlus machine, and 0 for a line that could be either's.
fn vote(line: &str) -> i64 {
    let code = line.split(['#', ';']).next().unwrap_or("");
    let mut words = code.split_whitespace();
    let first_two = (words.next(), words.next().filter(|word| !word.starts_with(':')));
    let is_svm = |word| word != "halt" && svm::Instr::FORMS.iter().any(|it| it.mnemonic == word);
    if code.contains('$') || matches!(first_two, (Some("label" | "jal"), Some(_))) {
        -1
    } else {
        i64::from(code.contains(':') || code.split_whitespace().any(is_svm))
    }
}
