//! What the text tells of its machine where the name does not: two share the extension `.asm`.

use std::cmp::Ordering;

use slpc_ir::machine::{InstructionTable, slpvm, svm, wtm};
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

/// Whether a text's first line of code is assembly. That of a valid source program never is.
pub(crate) fn begins_like_assembly(source: &Source) -> bool {
    let code = source.text().lines().filter_map(|line| line.split("//").next()?.split('#').next());
    let Some(line) = code.map(str::trim).find(|line| !line.is_empty() && !line.starts_with(';'))
    else {
        return false;
    };
    let (word, rest) = line.split_at(
        line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len()),
    );
    let mut forms =
        [wtm::Instr::FORMS, svm::Instr::FORMS, slpvm::Instr::FORMS].into_iter().flatten();
    match rest.trim_start().chars().next() {
        _ if word.is_empty() => false,
        Some('$' | ':') => true,
        // A FOOL program can begin with these two.
        _ if matches!(word, "print" | "new") => false,
        Some('(' | '=') => false,
        _ => word == "label" || forms.any(|form| form.mnemonic == word),
    }
}
