//! `slpc grade`, with shell scripts in the part of the groups' compilers.

use std::os::unix::process::ExitStatusExt;

use crate::folder::{Folder, Ran, SLPC};

const EXAM: [(&str, &str); 6] = [
    ("exam/sums/plus.fool", "/* Rule: 1 < 2 & adds. */\nprint(1 + 2);\n/* expect: 3 */\n"),
    ("exam/sums/minus.fool", "/* Minus subtracts. */\nprint(5 - 1);\n/* expect: 4 */\n"),
    ("exam/names/unknown.fool", "let var x:int = 1; in print(y);\n/* expect-error: E02 */\n"),
    ("exam/contested/times.fool", "print(2 * 3);\n/* expect: 6 */\n"),
    ("exam/weights.toml", "[points]\nsums = 2\n'sums/plus.fool' = 5\n"),
    ("exam/notes.txt", "Good luck!"),
];

/// Adds a group whose compiler runs a command of its own, and is otherwise slpc.
fn add_group(folder: &Folder, name: &str, first: &str) {
    let script = format!("{first}\nexec '{SLPC}' --dialect lcmc prova.fool");
    folder.write(format!("{name}/compiler.sh"), script);
    let settings = "with = 'sh {dir}/compiler.sh'\ninput-name = 'prova.fool'\n";
    folder.write(format!("{name}/slpc.toml"), settings);
}

/// Takes `-` for `+`, and so prints 6 for `5 - 1`.
const ADDS: &str = "sed -i.old 's/ - / + /' prova.fool";

fn grade(folder: &Folder, groups: &str) -> Ran {
    folder.slpc(&format!("grade exam {groups} --dialect lcmc -o marks"))
}

#[test]
fn the_table_has_weights_totals_and_a_row_for_each_group_whatever_it_does() {
    let folder = Folder::with(&EXAM);
    add_group(&folder, "right", "");
    add_group(&folder, "=wrong", ADDS);
    add_group(&folder, "rejects", "exit 1");
    add_group(&folder, "hangs", "exit 124");
    folder.write("empty/README.md", "");
    let ran = grade(&folder, "hangs empty right =wrong rejects exam");
    ran.shows(0, "right: 8 of 8 points\n=wrong: 6 of 8 points\n").says(0, "grading right (3 of 5)");
    let no_value = "the compiler does not print the value of `print(2 * 2109);`: it";
    let expected = format!(
        "sep=;
group;total;percent;remark;names/;sums/;contested/;names/unknown.fool;sums/minus.fool;sums/plus.fool;contested/times.fool
hangs;0;0;\"{no_value} ran out of time (status 124, which `timeout` gives)\";0;0;0;;;;
empty;0;0;\"the project has no Java class with a `main` method; for any other compiler, put `with = \"\"COMMAND\"\"` in its slpc.toml\";0;0;0;;;;
right;8;100;;1;7;0;1;1;1;1
'=wrong;6;75;;1;5;0;1;0;1;1
rejects;0;0;\"{no_value} ended with status 1\";0;0;0;;;;
(weight);8;;;1;7;0;1;2;5;0
(nearly all fail);;;;;;;;;;
"
    );
    assert_eq!(folder.read("marks/grades.csv"), expected);
    assert!(folder.read("marks/empty.html").contains("The project has no Java class"));
    assert!(folder.read("marks/index.html").contains(r#"<a href="%3Dwrong.html">=wrong</a>"#));
}

#[test]
fn a_groups_page_explains_each_failure_and_names_no_other_group() {
    let folder = Folder::with(&EXAM);
    add_group(
        &folder,
        "ada",
        "grep -q 'print(y)' prova.fool && exit 0\ngrep -q '1 + 2' prova.fool && echo '<b>'",
    );
    add_group(&folder, "bob", "");
    grade(&folder, "ada bob").shows(0, "ada: 2 of 8 points");
    let page = folder.read("marks/ada.html");
    for part in [
        "<b>2</b> of 8 points",
        "<h3>1 &lt; 2 &amp; adds.</h3>",
        "print(1 + 2);</pre>",
        "<h4>Expected</h4>\n<p>The program is accepted, and runs to its end.</p>\n<p>Output:</p>\n<pre>3</pre>",
        "<pre>&lt;b&gt;\n3</pre>",
        "<h3>names/unknown.fool</h3>",
        "error[E0201]",
    ] {
        assert!(page.contains(part), "{part} is not in {page}");
    }
    assert!(!page.contains("bob") && !page.contains("Minus subtracts"));
    assert!(folder.read("marks/bob.html").contains("passed every test that counts"));
}

#[test]
fn a_test_that_nearly_all_fail_is_flagged() {
    let folder = Folder::with(&EXAM);
    ["a", "b", "c"].iter().for_each(|name| add_group(&folder, name, ADDS));
    add_group(&folder, "d", "");
    grade(&folder, "a b c d --filter sums").shows(0, "nearly all groups lose the points of 1 test");
    assert!(folder.read("marks/grades.csv").ends_with("(nearly all fail);;;;;yes;\n"));
    let flagged = "<code>sums/minus.fool</code>: 3 of 4 fail. Minus subtracts.";
    assert!(folder.read("marks/index.html").contains(flagged));
}

#[test]
fn an_interrupted_run_keeps_the_marks_that_it_has() {
    let folder = Folder::with(&EXAM);
    add_group(&folder, "first", "");
    add_group(&folder, "second", "grep -q '5 - 1' prova.fool && kill -TERM $PPID && sleep 20");
    add_group(&folder, "third", "");
    let mut command =
        folder.command("grade exam first second third --dialect lcmc --jobs 1 -o marks");
    assert_eq!(command.output().unwrap().status.signal(), Some(15));
    let table = folder.read("marks/grades.csv");
    let rows: Vec<_> = table.lines().skip(2).take(3).collect();
    let expected = [
        "first;8;100;;1;7;0;1;1;1;1",
        "second;;;not marked: grading was interrupted;;;;1;;;",
        "third;;;not marked: grading was interrupted;;;;;;;",
    ];
    assert_eq!(rows, expected);
    assert!(folder.path("marks/first.html").exists() && !folder.path("marks/second.html").exists());
}

#[test]
fn a_second_run_replaces_its_own_files_and_keeps_those_that_were_edited() {
    let folder = Folder::with(&EXAM);
    add_group(&folder, "ada", ADDS);
    grade(&folder, "ada --filter minus").shows(0, "ada: 0 of 2 points");
    add_group(&folder, "ada", "");
    grade(&folder, "ada --filter minus").shows(0, "ada: 2 of 2 points");
    for name in ["marks/grades.csv", "marks/ada.html", "marks/index.html"] {
        let written = folder.read(name);
        let edited = written.replacen("ada", "Ada Lovelace", 1);
        folder.write(name, &edited);
        grade(&folder, "ada --filter minus").says(0, "may have been edited, and is kept");
        assert_eq!((folder.read(name), folder.read(&format!("{name}.bak"))), (written, edited));
    }
    folder.write("marks/index.html", "<p>Welcome to the course.");
    grade(&folder, "ada").says(2, "refusing to overwrite");
}

#[test]
fn a_faulty_exam_is_refused_before_anything_is_written() {
    for (name, text, complaint) in [
        ("exam/weights.toml", "[points]\nsum = 2", "the suite has no folder or test `sum`"),
        ("exam/weights.toml", "[points]\nsums = 0.5", "must be a whole number"),
        ("exam/weights.toml", "sums = 2", "`sums` must be in the table `[points]`"),
        ("exam/sums/bare.fool", "print(1);", "bare.fool`: nothing to check"),
    ] {
        let folder = Folder::with(&EXAM);
        add_group(&folder, "ada", "");
        folder.write(name, text);
        grade(&folder, "ada").says(2, complaint);
        assert_eq!(folder.names(), ["ada", "exam"]);
    }
    grade(&Folder::with(&EXAM), "nobody").says(2, "cannot read `nobody`");
}
