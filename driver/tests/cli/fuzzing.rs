//! `slpc fuzz` and `slpc reduce` on slpc's own pipeline. Other compilers are in `tests/students`.

use crate::folder::{Folder, Ran};

#[test]
fn slpc_itself_gets_nothing_wrong() {
    let folder = Folder::with(&[]);
    for options in [
        "simple --compat",
        "slp --target slpvm",
        "fool17 --rule dispatch=dynamic",
        "fool18 --target native",
        "lcmc --target lcmcvm",
    ] {
        let ran = folder.slpc(&format!("fuzz --count 30 --seed 5 --dialect {options}"));
        ran.shows(0, "seed 5: 30 programs, 10 with a planted error; none went wrong\n");
        ran.says(0, "`--seed 5` repeats this run").says(0, "13 of 30 programs, 0 findings");
    }
    assert_eq!(folder.names(), [""; 0]);
}

#[test]
fn an_added_language_is_fuzzed_with_its_own_generator() {
    let folder = Folder::with(&[]);
    let ran = folder.slpc("fuzz --count 30 --seed 5 --dialect hpclan");
    ran.shows(0, "seed 5: 30 programs, 0 with a planted error; none went wrong\n");
}

#[test]
fn fuzz_refuses_what_it_cannot_do() {
    let folder = Folder::with(&[("notes", "mine")]);
    for (arguments, reason) in [
        ("", "name one of simple, slp, fool17, fool18, lcmc"),
        ("--dialect slp --target svm", "slp cannot be compiled for svm"),
        ("--dialect lcmc --rule logic=eager --with true", "not for lcmc"),
        ("--dialect slp -o notes/here", "`notes` is not a folder"),
        ("--dialect slp --count 0", "--count"),
        ("--dialect slp --with ./gone", "cannot run `./gone`"),
    ] {
        folder.slpc(&format!("fuzz {arguments}")).says(2, reason);
    }
    assert_eq!(folder.names(), ["notes"]);
}

#[cfg(unix)]
#[test]
fn a_finding_replaces_no_file_and_is_not_saved_twice() {
    let folder = Folder::with(&[("out/print.slp", "mine")]);
    for _ in 0..2 {
        folder.slpc("fuzz --dialect slp --with true -o out").shows(1, "FAIL out/print-2.slp");
    }
    assert_eq!(folder.read("out/print.slp"), "mine");
    assert_eq!(
        folder.read("out/print-2.slp"),
        "{ print 7; }\n// flags: --dialect slp\n// expect: 7\n"
    );
}

const TRAPPING: &str = "\
{
  int half(int n) { return n / 2; }
  int share(int sum, int heads) { print half(sum); return sum / (heads - 3); }
  int x = 10;
  print share(x, 2);
  if (x > 5) { print share(x, 3); }
}
";

#[test]
fn without_another_compiler_the_programs_own_error_is_kept() {
    let deep = format!("print({}1 / 0{});", "1 + (".repeat(3000), ")".repeat(3000));
    for (name, program, small) in [
        ("a.fool", &deep[..], "1 / 0;\n"),
        ("a.slp", TRAPPING, "{ print 10 / 0; }\n// flags: --dialect slp\n// expect-trap: division"),
        (
            "a.simple",
            "{ int a = 1; int b = 2; print a; delete b; print a + b; }",
            "{ int b = 2; delete b; print b; }\n// flags: --dialect simple\n// expect-error: E0401",
        ),
        (
            "a.hpc",
            "int n = 3;\nint a[2];\nif (n > 2) {\n  n = n + 1;\n  a[n] = n * n;\n}\nn;",
            "int n = 3;\nint a[2];\na[n] = 1;\n1;\n// flags: --dialect hpclan\n// expect-trap: index",
        ),
        ("a.wtm", "li $a0 7\nprint $a0\nli $t1 0\ndiv $a0 $a0 $t1\nhalt\n", "div $a0 $a0 $t1\n//"),
        ("b.slp", "{ int x = 1; print x; print (x + ; print 2; }", "{ print;\n//"),
    ] {
        let folder = Folder::with(&[(name, program)]);
        let ran = folder.slpc(&format!("reduce {name}"));
        assert!(ran.says(0, "cut from").stdout.starts_with(small), "{ran:#?}");
        folder.write(name, &ran.stdout);
        folder.slpc("test .").prints("1 passed, 0 failed\n");
    }
}

#[test]
fn reduce_replaces_only_its_own_unedited_result() {
    let folder = Folder::with(&[("a.slp", TRAPPING), ("fine.slp", "{ print 1; }")]);
    for _ in 0..2 {
        folder.slpc("reduce a.slp -o small.slp").says(0, "to 1 line");
    }
    folder.write("small.slp", folder.read("small.slp").replace('/', " / "));
    folder.slpc("reduce a.slp -o small.slp").says(2, "refusing to overwrite");
    folder.slpc("reduce a.slp -o a.slp").says(2, "refusing to overwrite the input");
    folder.slpc("reduce fine.slp").says(2, "nothing goes wrong with `fine.slp`");
    Ran::of(folder.command("reduce -").write_stdin(TRAPPING)).shows(0, "division by zero");
}

#[test]
fn a_file_that_fails_only_its_own_directives_is_not_called_right() {
    let folder = Folder::with(&[("a.slp", "{ print 1; }\n// expect: 2\n")]);
    let ran = folder.slpc("reduce a.slp");
    ran.says(2, "`a.slp` fails its own directives (the output differs)");
    ran.says(2, "the directives may be wrong");
}

#[cfg(unix)]
#[test]
fn an_interrupted_reduce_saves_the_smallest_program_so_far() {
    // This compiler prints nothing. At its third run, it sends slpc what Ctrl-C would.
    let compiler = "echo >> runs; [ $(wc -l < runs) -lt 3 ] || { kill -INT $PPID; sleep 9; }";
    let prints: String = (1..=9).map(|number| format!("  print {number};\n")).collect();
    let declarations: String = (1..=9).map(|number| format!("  int x{number} = 1;\n")).collect();
    let program = format!("{{\n{declarations}{prints}}}\n");
    let folder = Folder::with(&[("a.slp", &program), ("compiler", compiler)]);
    let mut command = folder.command("reduce a.slp -o small.slp");
    let output = command.args(["--with", "sh compiler"]).output().unwrap();
    assert_eq!(output.status.code(), None, "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"), "{output:?}");
    assert!(folder.read("small.slp").lines().count() < program.lines().count() + 9);
    folder.slpc("test small.slp").prints("1 passed, 0 failed\n");
}

#[cfg(unix)]
#[test]
fn a_compiler_that_cannot_find_its_input_is_blamed_for_nothing() {
    let folder = Folder::with(&[("a.slp", TRAPPING), ("compiler", "cat prova.slp")]);
    for command in ["fuzz --dialect slp", "reduce a.slp"] {
        let ran = Ran::of(folder.command(command).args(["--with", "sh compiler"]));
        assert_eq!(ran.says(2, "--input-name").stdout, "");
    }
    assert_eq!(folder.names(), ["a.slp", "compiler"]);
}
