use slpc_ir::Target::{Lcmcvm, Slpvm, Svm, Wtm};
use slpc_ir::assembly::Assembly;
use slpc_ir::machine::{Instruction, slpvm, svm, wtm};
use slpc_ir::{Representation, Source, Target};

use super::{assemble, machine_of, machine_of_asm_file};
use slpc_ir::limits::DIAGNOSTICS_COUNTED;

/// The program as it prints again, on one line.
fn reprinted(target: Target, text: &str) -> String {
    let source = Source::new("test", text);
    let (assembly, _) = assemble(&source, target).unwrap();
    assembly.verify().unwrap();
    assembly.dump(&source).text().lines().map(str::trim).collect::<Vec<_>>().join(" | ")
}

/// Each error as its code, the text that it points at, its message and its help.
fn errors(target: Target, text: &str) -> Vec<String> {
    let source = Source::new("test", text);
    let errors = assemble(&source, target).unwrap_err().into_iter().map(|error| {
        let place = error.span().map_or("", |span| source.slice(span));
        format!("{} <{place}> {}; {}", error.code, error.message, error.help.unwrap_or_default())
    });
    errors.collect()
}

fn every_row_reads_back<I: Instruction>() {
    for form in I::FORMS.iter().filter(|it| !(it.mnemonic.is_empty() && it.operands == "n")) {
        let text = I::decode(form.number, [1, 2, 3]).unwrap().text(|_| "x").to_string();
        let label = format!("{}x:", I::LABEL_KEYWORD);
        assert_eq!(reprinted(I::TARGET, &format!("{text} {label}")), format!("{text} | {label}"));
    }
}

#[test]
fn every_instruction_of_every_machine_reads_back() {
    every_row_reads_back::<wtm::Instr>();
    every_row_reads_back::<svm::Instr>();
    every_row_reads_back::<slpvm::Instr>();
}

#[test]
fn layout_and_the_spelling_of_labels_are_free() {
    let text = "lw\u{a0}$a0\n-2147483648 ( $fp )// b\npop : b\npop pop";
    assert_eq!(reprinted(Wtm, text), "lw $a0 -2147483648($fp) | pop: | b pop | pop");
    let text = "jal label\nlabel label : label _f_1:halt";
    assert_eq!(reprinted(Slpvm, text), "jal label | label label: | label _f_1: | halt");
    assert_eq!(reprinted(Svm, "push add add: add t: t # x"), "push add | add: | add | t: | t");
}

#[test]
fn a_line_spans_its_instruction() {
    let source = Source::new("test", "x: lw $a0 1($fp) // why\n");
    let Ok((Assembly::Wtm(listing), _)) = assemble(&source, Wtm) else { panic!("rejected") };
    let texts: Vec<_> = listing.lines.iter().map(|line| source.slice(line.span)).collect();
    assert_eq!(texts, ["x:", "lw $a0 1($fp)"]);
}

#[test]
fn each_mistake_gets_one_error() {
    let text = "psuh $a0\nli $t9 2147483648\nagain: b agian\nb\nprint a0\nadd $a0, $a0, $t1\n\
        pop $a0\nli $a0 −1\nli $a0 0x10\nlw $a0 1($fp\nfinish\nb finish # pop\nagain:";
    let expected = [
        "E0501 <psuh> the WTM has no instruction `psuh`; did you mean `push`?",
        "E0502 <$t9> the WTM has no register `$t9`; its registers are $a0, $t1, $fp, $al, $sp, $ra",
        "E0505 <2147483648> the number `2147483648` does not fit in 32 bits; numbers run from -2147483648 to 2147483647",
        "E0503 <agian> the label `agian` is never defined; did you mean `again`?",
        "E0506 <b> `b` lacks a label; write `b LABEL`",
        "E0506 <a0> `print` needs a register here, not `a0`; a register starts with `$`: write `$a0`",
        "E0506 <,> `add` needs a register here, not `,`; write `add $REG $REG $REG`, without commas",
        "E0506 <$a0> expected an instruction or a label, not `$a0`; the instruction before it has all its operands already",
        "E0106 <−1> `−` (U+2212) is a minus sign; write `-`; ",
        "E0506 <0x10> `0x10` is not a number; numbers are written in decimal",
        "E0506 <lw $a0 1($fp> `lw` lacks `)`; write `lw $REG NUMBER($REG)`",
        "E0501 <finish> the WTM has no instruction `finish`; a label is defined as `name:`",
        "E0506 <# pop> expected an instruction or a label, not `# pop`; a comment starts with `//`",
        "E0504 <again> the label `again` is defined twice; rename one of them",
    ];
    assert_eq!(errors(Wtm, text), expected);
}

#[test]
fn a_bare_word_on_the_svm_is_a_misspelt_mnemonic_or_label() {
    let expected = [
        "E0501 <psh> the SVM has no instruction `psh`; did you mean `push`?",
        "E0501 <PRINT> the SVM has no instruction `PRINT`; did you mean `print`?",
        "E0506 <push> `push` lacks a number or a label; write `push NUMBER` or `push LABEL`",
        "E0503 <method2> the label `method2` is never defined; did you mean `method1`?",
        "E0506 <7> expected an instruction or a label, not `7`; the instruction before it has all its operands already",
    ];
    assert_eq!(errors(Svm, "psh 1\nPRINT\npush\nmethod1:\nmethod2\nhalt 7"), expected);
}

#[test]
fn a_badly_defined_label_still_counts() {
    let help = "a label is defined as `label name:`";
    let expected = [
        format!("E0506 <f:> this is not how the label `f` is defined; {help}"),
        format!("E0506 <label g> this is not how the label `g` is defined; {help}"),
    ];
    assert_eq!(errors(Slpvm, "f:\nlabel g\njal f jal g"), expected);
    assert_eq!(errors(Wtm, "ﬁne: b fine").len(), 1);
}

#[test]
fn a_label_defined_twice_shows_both_places() {
    let errors = assemble(&Source::new("test", "x: x: halt"), Wtm).unwrap_err();
    let starts: Vec<_> = errors[0].remarks.iter().map(|remark| remark.span.start).collect();
    assert_eq!(starts, [3, 0]);
}

#[test]
fn files_that_are_not_programs() {
    assert_eq!(errors(Wtm, "// none\nx:"), ["E0110 <> the file holds no instructions; "]);
    assert!(errors(Wtm, "\u{1b}[2J")[0].contains("not `\\u{1b}`"));
    let words: String = (0..DIAGNOSTICS_COUNTED + 5).map(|it| format!("what{it}\n")).collect();
    assert_eq!(errors(Wtm, &words).len(), DIAGNOSTICS_COUNTED);
}

#[test]
fn any_four_tokens_give_a_sound_program_or_errors() {
    let tokens = ["b", "push", "label", "jal", "x", "x:", ":", "$a0", "1", "\n", "−", "é", "#"];
    let mut accepted = 0;
    for target in [Wtm, Svm, Slpvm, Lcmcvm] {
        for number in 0..tokens.len().pow(4) {
            let pick = |place| tokens[number / tokens.len().pow(place) % tokens.len()];
            if let Ok((assembly, _)) =
                assemble(&Source::new("t", [0, 1, 2, 3].map(pick).join(" ")), target)
            {
                assert_eq!(assembly.verify(), Ok(()), "{:?}", [0, 1, 2, 3].map(pick));
                accepted += 1;
            }
        }
    }
    assert!(accepted > 100);
}

#[test]
fn the_code_of_an_asm_file_tells_its_machine() {
    let machine = |name, text| machine_of_asm_file(&Source::new(name, text));
    assert_eq!(machine("a.asm", "# costs $5; label x:\npush 1 print"), Svm);
    assert_eq!(machine("a.fool.asm", "; push 1 # lfp\n; add\nli $a0 1"), Slpvm);
    assert_eq!(machine("a.asm", "push 1\npush $a0\nadd"), Svm);
    assert_eq!(machine("a.asm", "jal add\nlabel add :"), Slpvm);
    assert_eq!(machine("a.asm", "halt # done"), Svm);
    assert_eq!(machine("a.fool.asm", "halt"), Svm);
    assert_eq!(machine("a.asm", "halt"), Slpvm);
}

#[test]
fn an_unknown_mnemonic_is_reported_once_and_is_not_taken_for_a_label() {
    let errors = assemble(&Source::new("test", "duplicate\npop\n".repeat(88)), Svm).unwrap_err();
    let [error] = &errors[..] else { panic!("{} errors", errors.len()) };
    assert_eq!(error.message, "the SVM has no instruction `duplicate`");
    assert_eq!(
        (&error.notes[..], &error.help),
        (&["it is used 88 times in all".into()][..], &None)
    );
}

#[test]
fn the_lcmc_machine_has_its_own_comments_and_mnemonics() {
    assert_eq!(reprinted(Lcmcvm, "/* a\n/* */push/**/1 stm ltm"), "push 1 | stm | ltm");
    let expected = [
        "E0506 <# a> expected an instruction or a label, not `# a`; write a comment as `/* … */`",
        "E0501 <srv> the LCMCVM has no instruction `srv`; write `stm`; `srv` is its name on `--target svm`",
        "E0501 <cp> the LCMCVM has no instruction `cp`; only `--target svm` has it",
        "E0506 <a_b> the LCMCVM takes no `_` in a label; use only letters and digits",
        "E0506 </*> this comment is never closed; end it with `*/`",
    ];
    assert_eq!(errors(Lcmcvm, "# a\nsrv\ncp\na_b: halt /* b\nwhat"), expected);
}

#[test]
fn only_what_no_other_machine_accepts_goes_to_the_lcmc_machine() {
    let machine = |extension, text| machine_of(&Source::new("a", text), extension, None);
    for extension in ["asm", "svm", "txt"] {
        assert_eq!(machine(extension, "push 1 stm"), Some(Lcmcvm));
        assert_eq!(machine(extension, "/* costs $5; # */ push 1 print"), Some(Lcmcvm));
        assert_eq!(machine(extension, "push 1 print"), Some(Svm));
        assert_eq!(machine(extension, "b stm stm: push 1 # /* */"), Some(Svm));
        assert_eq!(machine(extension, "push 1\nsrv\nlrv /* a slip */"), Some(Svm));
    }
    assert_eq!(machine("txt", "class A; print(1);"), None);
    assert_eq!(machine("txt", "class 2 ref 1"), Some(Wtm));
    assert_eq!(machine("asm", "li $a0 1 /* a slip */"), Some(Slpvm));
    assert_eq!(machine("txt", "/* /* */ push 1 */ { print 1; }"), None);
}

#[test]
fn the_code_of_simplan_gets_one_error() {
    for target in [Wtm, Svm, Slpvm] {
        let expected = "E0507 <pushr FP> this is code for SimpLan's register machine, \
            which slpc does not implement; ";
        assert_eq!(errors(target, "move SP FP\npushr FP\nstorei A0 1\nhalt"), [expected]);
    }
}
