//! The assembly of every accepted program runs from its text, and keeps to its machine's manual.
//!
//! The lists of words here are written out apart from the compiler's tables, on purpose.

use slpc::ir::{Dialect, Target};
use slpc::{Options, Source, Watch};

use crate::case::{Case, programs_for};

const WTM: &str =
    "push top pop move add addi sub mult div csig sw lw li b beq bleq jal jr print halt";
const SVM: &str =
    "push pop add sub mult div lw sw b beq bleq js lra lrv lfp lhp sra srv sfp shp cfp print halt";
const SVM_2017: &str = "bgeq bl bg mall";
const SVM_2018: &str = "cp new jsmeth";
const LCMCVM: &str =
    "push pop add sub mult div sw lw b beq bleq js lra sra ltm stm lfp sfp cfp lhp shp print halt";
const SLPVM: &str = "push pop top li mov lw sw lb sb add sub mult div addi subi multi divi \
    lt lte gt gte eq neq and or not neg beq jal jr print halt";
const SLPVM_REGISTERS: &str = "$a0 $t1 $t2 $sp $fp $ra";

#[test]
fn the_dump_after_asm_runs_and_prints_the_same() {
    for &target in Target::ALL {
        for (_, case, text) in listings(target) {
            let mut saved = case.clone();
            saved.source = Source::new(format!("saved.{}", target.extension()), text);
            saved.settings.options = Options::default();
            saved.settings.options.compat = case.settings.options.compat;
            let (expected, found) = (case.run(), saved.run());
            // Under `--compat`, any WTM assembly ends with a word that only Simple sources print.
            let printed = |output: &str| output.trim_end_matches("Halted.\n").to_owned();
            assert_eq!(printed(&found.output), printed(&expected.output), "{case}");
            assert_eq!(found.ending, expected.ending, "{case}");
        }
    }
}

#[test]
fn a_program_without_objects_uses_only_the_twenty_instructions() {
    for (_, case, text) in listings(Target::Wtm) {
        if !case.source.text().contains("class") {
            for words in lines(&text, Some("//")).filter(|words| !words[0].ends_with(':')) {
                assert!(has(WTM, words[0]), "{case} uses `{}`", words[0]);
            }
        }
    }
}

#[test]
fn svm_code_keeps_to_the_year_of_its_dialect() {
    for (dialect, case, text) in listings(Target::Svm) {
        let is_2017 = dialect == Dialect::Fool17;
        let (extras, comment) = if is_2017 { (SVM_2017, Some("#")) } else { (SVM_2018, None) };
        let is_instruction = |word| has(SVM, word) || has(extras, word);
        let is_label = |word| is_name(word) && !is_instruction(word);
        let is_defined = |word| text.contains(&format!("\n{word}:"));
        for words in lines(&text, comment) {
            let is_allowed = match words[..] {
                [word] if is_instruction(word) => true,
                [word] => match word.strip_suffix(':') {
                    Some(label) => is_label(label),
                    None => !is_2017 && is_label(word) && is_defined(word),
                },
                [word, operand] => {
                    is_instruction(word) && (is_number(operand) || is_label(operand))
                }
                _ => false,
            };
            assert!(is_allowed, "{case} has the line {words:?}");
        }
    }
}

#[test]
fn lcmcvm_code_keeps_to_the_course_machine() {
    let is_label = |word: &str| is_name(word) && !has(LCMCVM, word);
    for (_, case, text) in listings(Target::Lcmcvm) {
        for line in text.lines().filter(|line| line.contains("/*")) {
            assert_eq!(line.find("*/"), Some(line.len() - 2), "{case} has the comment {line}");
        }
        for words in lines(&text, Some("/*")) {
            let is_allowed = match words[..] {
                [word] => has(LCMCVM, word) || word.strip_suffix(':').is_some_and(is_label),
                [word, operand] => has(LCMCVM, word) && (is_number(operand) || is_label(operand)),
                _ => false,
            };
            assert!(is_allowed, "{case} has the line {words:?}");
        }
    }
}

#[test]
fn slpvm_code_keeps_to_the_course_machine() {
    let is_label =
        |word: &str| is_name(&word.replace('_', "")) && !has(SLPVM, word) && word != "label";
    let is_operand = |word: &&str| match word.strip_suffix(')').and_then(|it| it.split_once('(')) {
        Some((offset, base)) => is_number(offset) && has(SLPVM_REGISTERS, base),
        None => has(SLPVM_REGISTERS, word) || is_number(word) || is_label(word),
    };
    for (_, case, text) in listings(Target::Slpvm) {
        for words in lines(&text, Some(";")) {
            let is_allowed = match words[..] {
                ["label", label] => label.strip_suffix(':').is_some_and(is_label),
                _ => has(SLPVM, words[0]) && words[1..].iter().all(is_operand),
            };
            assert!(is_allowed, "{case} has the line {words:?}");
        }
    }
}

/// Each program's assembly as `asm` leaves it, and with `-O` also as `link` gets it.
fn listings(target: Target) -> Vec<(Dialect, Case, String)> {
    let mut listings = Vec::new();
    for (dialect, program) in programs_for(target) {
        for case in program.variants(target) {
            let mut watch = Watch::default();
            watch.dump_all = true;
            let mut reports = case.compile(watch).reports;
            reports.retain(|report| report.pass.output == "assembly");
            reports.drain(1..reports.len().max(2) - 1);
            let texts = reports.into_iter().map(|report| report.dump.unwrap().text().to_owned());
            listings.extend(texts.map(|text| (dialect, case.clone(), text)));
        }
    }
    listings
}

/// The words of each line that has any before its comment.
fn lines<'a>(text: &'a str, comment: Option<&'a str>) -> impl Iterator<Item = Vec<&'a str>> {
    text.lines()
        .map(move |line| comment.and_then(|it| line.split_once(it)).map_or(line, |(code, _)| code))
        .map(|code| code.split_whitespace().collect::<Vec<_>>())
        .filter(|words| !words.is_empty())
}

fn has(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|it| it == word)
}

fn is_number(word: &str) -> bool {
    word.parse::<i32>().is_ok()
}

/// A letter, then letters and digits: what every course assembler takes as a label.
fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric())
}
