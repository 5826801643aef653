//! Core and assembly as files: `build --emit-after`, `slpc FILE.core`, `opt` and `--run-each`.

use crate::folder::{Folder, Ran};

const SUM: &str = "{ int twice(int n) { return n + n; } print twice(20 + 1); }";

fn folder() -> Folder {
    Folder::with(&[("a.slp", SUM)])
}

fn piped(folder: &Folder, arguments: &str, input: &str) -> Ran {
    Ran::of(folder.command(arguments).write_stdin(input))
}

#[test]
fn core_is_written_beside_the_source_and_runs_from_there_or_from_a_pipe() {
    let folder = folder();
    for _ in 0..2 {
        folder.slpc("build --emit-after=lower a.slp").prints("");
    }
    let text = folder.read("a.core");
    assert!(text.starts_with("slpc core 1\nafter lower;\n"), "{text}");
    for flags in ["", "-O2 --verify-each", "--target slpvm", "--target native", "--dialect slp"] {
        folder.slpc(&format!("a.core {flags}")).prints("42\n");
        piped(&folder, &format!("- {flags}"), &text).prints("42\n");
    }
}

#[test]
fn compiling_goes_on_after_the_pass_that_the_text_names() {
    let folder = folder();
    let is_folded = |after: &str| {
        let text = format!("slpc core 1\nafter {after};\nprint(1 + 2);");
        !piped(&folder, "build -O - -o -", &text).stdout.contains("add")
    };
    assert_eq!(["lower", "fold-constants", "mine"].map(is_folded), [true, false, true]);
}

#[test]
fn a_hand_written_file_is_not_replaced() {
    let folder = folder();
    folder.write("a.core", "slpc core 1\n// mine\nprint(1);\n");
    folder.slpc("build --emit-after=lower a.slp").says(2, "refusing to overwrite");
    folder.slpc("a.slp --log a.core").says(2, "a program's name");
    folder.slpc("a.core").prints("1\n");
}

#[test]
fn only_core_and_assembly_can_be_emitted() {
    let folder = folder();
    folder.slpc("build --emit-after=layout a.slp").says(2, "these give files: lower,");
    folder.slpc("build --emit-after=peephole a.slp").says(2, "runs only with -O");
    folder.slpc("build --emit-after=lowr a.slp").says(2, "there is no pass `lowr`");
    assert_eq!(folder.names(), ["a.slp"]);
}

#[test]
fn opt_runs_just_the_named_passes_in_their_order() {
    let folder = Folder::with(&[("a.core", "slpc core 1\nif 1 < 2 { print(1 + 2); }")]);
    let program = |passes: &str| {
        let text = folder.slpc(&format!("opt --passes={passes} a.core")).stdout;
        text.split_once("\n\n").unwrap().1.to_owned()
    };
    assert_eq!(program("remove-dead-code,fold-constants"), "if 1 {\n  print(3);\n}\n");
    assert_eq!(program("fold-constants,remove-dead-code"), "print(3);\n");
}

#[test]
fn opt_names_the_order_that_two_passes_need() {
    let text = "slpc core 1 record R(int a);
        function void f(int *p, object o) copies back { }
        int x = 1; f(&x, null);";
    let folder = Folder::with(&[("a.core", text)]);
    let ran = folder.slpc("opt --passes=count-references,copy-var-params a.core");
    ran.says(1, "`copy-var-params` must run before `count-references`");
    folder.slpc("opt --passes=copy-var-params,count-references a.core").shows(0, "release(o);");
}

#[test]
fn any_name_becomes_a_label_that_the_assembler_takes() {
    let text = "slpc core 1 record `A.B`(); record AB(); record _();
        function int f_1(int x) { return x; }
        function int f1(int x) { return x + 1; }
        function int _2(int x) { return x + 2; }
        new `A.B`(); new AB(); new _(); print(f_1(1) + f1(10) + _2(100));";
    let folder = Folder::with(&[("a.core", text)]);
    for (target, file) in [("lcmcvm", "a.asm"), ("svm", "a.svm"), ("wtm", "a.wtm")] {
        folder.slpc(&format!("build --target {target} a.core -o {file}")).prints("");
        folder.slpc(&format!("--target {target} {file}")).prints("114\n");
    }
}

#[test]
fn opt_runs_passes_on_assembly() {
    let folder = folder();
    folder.slpc("build --emit-after=asm a.slp").prints("");
    folder.slpc("opt --passes=keep-operands,peephole a.wtm -o b.wtm").prints("");
    assert!(
        folder.read("b.wtm").matches("push").count() < folder.read("a.wtm").matches("push").count()
    );
    folder.slpc("b.wtm").prints("42\n");
}

#[test]
fn opt_refuses_what_does_not_fit() {
    let files = [("a.slp", SUM), ("a.core", "slpc core 1\nprint(1);"), ("a.svm", "halt")];
    let folder = Folder::with(&files);
    folder.slpc("opt --passes=fold-constants a.slp").says(2, "not on a source program");
    folder.slpc("opt --passes=peephole a.core").says(2, "not core → core");
    folder.slpc("opt --passes=peephole a.svm").says(2, "does not apply to svm assembly");
}

#[test]
fn run_each_prints_the_output_once_and_counts_only_the_passes_that_it_checked() {
    let ran = folder().slpc("--run-each a.slp");
    assert_eq!((ran.status, ran.stdout.as_str()), (0, "42\n"));
    assert_eq!(
        ran.stderr,
        "note: none of the 13 passes that were checked changes what the program does\n\
         note: passes not checked, since the program cannot run without them: parse, resolve, \
         typecheck\n"
    );
}

#[test]
fn run_each_says_what_a_long_program_leaves_unchecked() {
    let folder = Folder::with(&[("a.core", "slpc core 1\nwhile 1 { }")]);
    let ran = folder.slpc("build --run-each -O --max-steps 100 a.core -o -");
    for note in [
        "none of the 11 passes that were checked changes",
        "a run met a limit, so only its output until then was compared",
        "the machine needs them: lower, copy-var-params, count-references, layout, asm, link",
    ] {
        assert!(ran.stderr.contains(note), "{ran:?}");
    }
}
