//! `--compiler DIR`, on projects whose `slpc.toml` names a shell script. `java.rs` has those that
//! slpc builds.

use crate::folder::{Folder, Ran, SLPC};

const TESTS: [(&str, &str); 3] = [
    ("tests/sum.fool", "print(1 + 2);\n/* flags: --dialect lcmc */\n/* expect: 3 */\n"),
    ("tests/name.fool", "print(y);\n/* flags: --dialect lcmc */\n/* expect-error: E02 */\n"),
    ("tests/zero.fool", "print(1 / 0);\n/* flags: --dialect lcmc */\n/* expect-trap: zero */\n"),
];

/// A correct compiler with the manners of the course's template. It reads a file of its own
/// choosing, prints banners, and ends with status 0 even after errors. `run` runs the program.
fn template(run: &str) -> String {
    format!(
        "cat in/bank.fool >/dev/null || exit 1
        slpc() {{ '{SLPC}' --dialect lcmc --target lcmcvm \"$@\" in/bank.fool 2>/dev/null; }}
        echo Generating AST.
        if ! slpc check; then echo You had a total of 1 front-end errors.; exit 0; fi
        echo You had a total of 0 front-end errors.
        {run}"
    )
}

fn project(script: &str, settings: &str) -> Folder {
    let folder = Folder::with(&TESTS);
    folder.write("mine/compiler.sh", script);
    folder.write("mine/slpc.toml", format!("with = 'sh {{dir}}/compiler.sh'\n{settings}"));
    folder
}

fn test(folder: &Folder, options: &str) -> Ran {
    folder.slpc(&format!("test tests --compiler mine --dialect lcmc {options}"))
}

#[test]
fn the_input_and_the_patterns_are_worked_out_and_can_be_pasted() {
    let folder = project(&template("slpc run >out || exit 1; sed 's/^/Result: /' out"), "");
    let ran = test(&folder, "");
    let choices = [
        "input-name = 'in/bank.fool'",
        r"output-pattern = '^Result: (-?\d+)$'",
        r"error-pattern = '^You had (a total of |\d+ lexical errors and )?[1-9]'",
    ];
    for choice in choices {
        ran.shows(0, "3 passed, 0 failed").says(0, choice);
    }
    // Without `--dialect`, nothing but the name's extension is left to go by.
    folder.write(
        "mine/slpc.toml",
        format!("with = 'sh {{dir}}/compiler.sh'\n{}", choices.join("\n")),
    );
    folder.slpc("test tests --compiler mine").shows(0, "3 passed, 0 failed");
}

#[test]
fn the_code_runs_on_slpcs_machine_if_the_compilers_own_shows_nothing() {
    let folder =
        project(&template("slpc build -o in/bank.fool.asm; echo No display >&2; exit 1"), "");
    test(&folder, "").shows(0, "3 passed, 0 failed").says(0, "assembly = 'in/bank.fool.asm'");
}

#[test]
fn a_bug_in_addition_does_not_hide_where_the_output_is() {
    let run = "grep -q + in/bank.fool && exit 1; slpc run >out || exit 1; sed 's/^/= /' out";
    let ran = test(&project(&template(run), ""), "");
    ran.shows(1, "2 passed, 1 failed").says(1, r"output-pattern = '^= (-?\d+)$'");
}

#[test]
fn a_compiler_that_needs_no_pattern_gets_none() {
    let folder = project(&format!("exec '{SLPC}' --dialect lcmc \"$1\""), "");
    let ran = test(&folder, "");
    assert!(!ran.shows(0, "3 passed, 0 failed").stderr.contains("pattern"), "{ran:#?}");
}

#[test]
fn the_command_line_wins_over_the_file() {
    let settings = "output-pattern = '^never$'\nfilter = 'sum'\nreport = '{dir}/../r.csv'";
    let folder = project(&template("slpc run"), settings);
    test(&folder, "").shows(1, "0 passed, 1 failed").says(1, "does not print the value of");
    test(&folder, r"--output-pattern ^\d+$").shows(0, "1 passed, 0 failed");
    assert!(folder.read("r.csv").contains(r#"sum.fool","passed""#));
}

#[test]
fn only_the_compiler_option_reads_the_file() {
    let folder = Folder::with(&[TESTS[0], ("slpc.toml", "with = 'false'")]);
    folder.slpc("test tests").prints("1 passed, 0 failed\n");
    folder.slpc("test tests --compiler .").shows(1, "0 passed, 1 failed");
}

#[test]
fn a_wrong_file_is_explained() {
    for (settings, complaint) in [
        ("input_name = 'a.fool'", "`input_name` in `mine/slpc.toml`: there is no such key"),
        ("input-name = '../a.fool'", "with no `..`"),
        (r#"output-pattern = "\d""#, "`mine/slpc.toml`, line 2: "),
        ("error-pattern = '('", "`error-pattern` in `mine/slpc.toml`: "),
        ("timeout = true", "expected a text in quotation marks, or a number"),
        ("version = 2", "reads only version 1"),
    ] {
        test(&project("true", settings), "").says(2, complaint);
    }
}

#[test]
fn what_a_project_lacks_is_named() {
    let folder = Folder::with(&TESTS);
    test(&folder, "").says(2, "cannot read `mine`");
    folder.write("mine/README.md", "");
    test(&folder, "").says(2, "no Java class with a `main` method");
    folder.write("mine/Main.java", "class Main { public static void main(String[] args) { } }");
    let mut command = folder.command("test tests --compiler mine");
    Ran::of(command.env("PATH", "").env_remove("JAVA_HOME")).says(2, "`javac` cannot be found");
}
