//! Tells a file's machine from its text, since three machines share the extension `.asm`.

use std::cmp::Ordering;

use slpc_ir::machine::{InstructionSet, InstructionTable, svm};
use slpc_ir::{Diagnostic, ErrorCode, Source, Target};

use super::labels::is_mnemonic;
use super::lexer::{Kind, Lexer, Token};
use crate::kit::cursor::Lexer as _;

/// Tells from its text whether an `.asm` file is for the SVM or the SimpLanPlus machine.
///
/// Every line has a vote, so that one mistake does not send the file to the wrong assembler.
pub(crate) fn machine_of_asm_file(source: &Source) -> Target {
    let votes_for_svm: i64 = source.text().lines().map(vote).sum();
    let first_comment = || source.text().chars().find(|c| matches!(c, '#' | ';'));
    let is_named_after_fool = || source.name().to_ascii_lowercase().contains(".fool.");
    // A tie is settled by the kind of comment, and without any comment by the file's name.
    match votes_for_svm.cmp(&0) {
        Ordering::Greater => Target::Svm,
        Ordering::Equal if first_comment().map_or_else(is_named_after_fool, |c| c == '#') => {
            Target::Svm
        }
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

/// Whether a text looks like code for the LCMC machine. It does if it has more of that machine's own
/// instructions (`ltm`, `stm`) than of other machines', or a `/* … */` comment and none of those others.
pub(crate) fn has_marks_of_lcmc(text: &str) -> bool {
    if !["ltm", "stm", "/*"].iter().any(|mark| text.contains(mark)) {
        return false;
    }
    let [lcmc, svm] = [Target::Lcmcvm, Target::Svm].map(InstructionSet::of);
    let (mut own, mut foreign) = (0, 0);
    for token in tokens(text, lcmc) {
        match (is_mnemonic(lcmc, token.text), is_mnemonic(svm, token.text)) {
            (true, false) => own += 1,
            (false, true) => foreign += 1,
            _ => foreign += usize::from(token.kind == Kind::Register),
        }
    }
    let has_comment = || tokens(text, svm).any(|token| token.text.starts_with(lcmc.comment));
    own > foreign || foreign == 0 && has_comment()
}

/// The error for the code of SimpLan's machine, which names its registers without a `$`.
pub(super) fn other_edition(text: &str) -> Option<Diagnostic> {
    const MNEMONICS: [&str; 6] = ["storei", "pushr", "popr", "store", "load", "rsub"];
    const REGISTERS: [&str; 7] = ["A0", "T1", "T2", "SP", "FP", "AL", "RA"];
    let words = || tokens(text, InstructionSet::of(Target::Wtm));
    let mut pairs = words().zip(words().skip(1));
    let (mnemonic, register) =
        pairs.find(|(it, next)| MNEMONICS.contains(&it.text) && REGISTERS.contains(&next.text))?;
    let message = "this is code for SimpLan's register machine, which slpc does not implement";
    let error = Diagnostic::new(ErrorCode::OTHER_MACHINE, message)
        .at(mnemonic.span.to(register.span), "only that machine has this instruction");
    Some(error.note("slpc runs the assembly of the wtm, the svm, the slpvm and the lcmcvm"))
}

fn tokens(text: &str, set: InstructionSet) -> impl Iterator<Item = Token<'_>> {
    let mut lexer = Lexer::new(text, set);
    std::iter::repeat_with(move || lexer.next_token()).take_while(|token| token.kind != Kind::End)
}

/// Whether a text's first line of code is assembly. That of a valid source program never is.
pub(crate) fn begins_like_assembly(source: &Source) -> bool {
    let code = after_block_comments(source.text())
        .lines()
        .filter_map(|line| line.split("//").next()?.split('#').next());
    let Some(line) = code.map(str::trim).find(|line| !line.is_empty() && !line.starts_with(';'))
    else {
        return false;
    };
    let (word, rest) = line.split_at(
        line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len()),
    );
    let is_known = |&machine: &Target| is_mnemonic(InstructionSet::of(machine), word);
    match rest.trim_start().chars().next() {
        _ if word.is_empty() => false,
        Some('$' | ':') => true,
        // A FOOL program can begin with these three.
        next if word == "class" => next.is_some_and(|c| c.is_ascii_digit()),
        _ if matches!(word, "print" | "new") => false,
        Some('(' | '=') => false,
        _ => matches!(word, "label" | "pushr" | "storei") || Target::ALL.iter().any(is_known),
    }
}

/// The text after its leading `/* … */` comments. A comment with another opening inside it is not
/// skipped, since comments nest in some source languages and not in assembly.
fn after_block_comments(mut text: &str) -> &str {
    while let Some((comment, after)) =
        text.trim_start().strip_prefix("/*").and_then(|rest| rest.split_once("*/"))
        && !comment.contains("/*")
        && !comment.ends_with('/')
    {
        text = after;
    }
    text
}
