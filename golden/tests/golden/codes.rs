//! Every code is seen: in a snapshot, or on an input that is too large to keep in one.

use std::fs;

use slpc::ir::ErrorCode;
use slpc::ir::limits::{FILE_BYTES, SCOPE_DEPTH, TREE_DEPTH};
use slpc::testing::Suite;
use slpc::{Options, Pipeline, Source, Watch};

use crate::case::folder;
use crate::passes::pass_folders;
use crate::run_time_errors;
use crate::snapshot::snapshots;

/// The tests below and in `growth` show these, but for the last two, which need a pass that is wrong.
const WITHOUT_SNAPSHOT: [ErrorCode; 9] = [
    ErrorCode::FILE_TOO_LARGE,
    ErrorCode::NOT_TEXT,
    ErrorCode::SCOPES_TOO_DEEP,
    ErrorCode::TREE_TOO_DEEP,
    ErrorCode::TWO_MACHINES,
    ErrorCode::CODE_TOO_LONG,
    ErrorCode::TOO_COSTLY,
    ErrorCode::BROKEN_PASS,
    ErrorCode::CHANGED_MEANING,
];

#[test]
fn every_code_is_in_a_snapshot() {
    let mut folders = pass_folders();
    folders.push(folder(run_time_errors::FOLDER));
    let paths = folders.iter().flat_map(|folder| snapshots(folder));
    let text: String = paths.map(|path| fs::read_to_string(path).unwrap()).collect();
    let unseen: Vec<_> = ErrorCode::ALL
        .iter()
        .filter(|code| !WITHOUT_SNAPSHOT.contains(code) && !text.contains(&format!("[{code}]: ")))
        .map(ErrorCode::to_string)
        .collect();
    assert!(unseen.is_empty(), "no snapshot shows {}", unseen.join(", "));
}

#[test]
fn a_file_past_the_limit_is_refused() {
    assert_eq!(codes("big.slp", " ".repeat(FILE_BYTES + 1)), [ErrorCode::FILE_TOO_LARGE]);
}

#[test]
fn a_token_may_be_as_long_as_the_file() {
    let long = |piece: &str| piece.repeat(1 << 20);
    for text in [long(" "), format!("//{}\n", long("é")), format!("int {} = 1;", long("x"))] {
        assert!(!codes("long.slp", format!("{{ {text} }}")).iter().any(|code| code.is_error()));
    }
}

#[test]
fn a_binary_file_is_refused() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("picture.slp");
    fs::write(&path, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01").unwrap();
    let report = Suite::default().run(&Pipeline::standard(), &[path]).unwrap().to_string();
    assert!(report.contains("is a binary file, not text"), "{report}");
}

#[test]
fn scopes_nest_up_to_the_limit() {
    let nested = |depth| "{".repeat(depth) + &"}".repeat(depth);
    assert_eq!(codes("deep.simple", nested(SCOPE_DEPTH)), []);
    assert_eq!(codes("deep.simple", nested(SCOPE_DEPTH + 1)), [ErrorCode::SCOPES_TOO_DEEP]);
}

#[test]
fn trees_grow_up_to_the_limit() {
    let parentheses = |depth| format!("{{ print {}1{}; }}", "(".repeat(depth), ")".repeat(depth));
    let chain = |depth| format!("{{ print 1{}; }}", " + 1".repeat(depth));
    let classes = |depth| {
        let heirs = (0..depth).map(|it| format!("class C{} extends C{it} {{ }};", it + 1));
        format!("class C0 {{ }};{}", heirs.collect::<String>())
    };
    let shapes: [(&str, &dyn Fn(usize) -> String); 3] =
        [("parentheses.slp", &parentheses), ("chain.slp", &chain), ("classes.fool", &classes)];
    for (name, text) in shapes {
        assert_eq!(codes(name, text(TREE_DEPTH)), [], "{name}");
        assert_eq!(codes(name, text(TREE_DEPTH + 1)), [ErrorCode::TREE_TOO_DEEP], "{name}");
    }
}

#[test]
fn lcmc_code_fits_the_course_machine_up_to_its_limit() {
    let code = |words| "ltm ".repeat(words);
    assert_eq!(codes("long.asm", code(10_000)), []);
    assert_eq!(codes("long.asm", code(10_001)), [ErrorCode::CODE_TOO_LONG]);
}

#[test]
fn code_for_two_machines_is_warned_of_only_where_they_differ() {
    let difference = |name: &str, text: &str| {
        let source = Source::new(name, text);
        let outcome = slpc::run(&Pipeline::standard(), &source, &Default::default()).unwrap();
        let warning = outcome.diagnostics.iter().find(|it| it.code == ErrorCode::TWO_MACHINES);
        warning.map_or(String::new(), |it| it.notes[0].clone())
    };
    let twice = "push 7 push 1 print print halt";
    for (name, text, expected) in [
        (
            "a.fool.asm",
            twice,
            "after 1 line of output, the SVM prints 7 and the LCMC machine prints 1",
        ),
        ("a.asm", "push 5 push 9999 lw print", "the SVM prints 0 and the LCMC machine prints 5"),
        ("a.asm", "push 10000 lw", "the SVM halts and the LCMC machine stops with error E0604"),
        ("a.asm", "push 1 print halt", ""),
        ("a.asm", "pop", ""),
        ("a.asm", "push 7 cp push 1 print print", ""),
        ("a.asm", "push 7 push 1 print print # for the SVM", ""),
        ("a.svm", twice, ""),
    ] {
        assert_eq!(difference(name, text), expected, "{text}");
    }
}

fn codes(name: &str, text: String) -> Vec<ErrorCode> {
    let source = Source::new(name, text);
    let compiled = Pipeline::standard().compile(&source, &Options::default(), &Watch::default());
    compiled.unwrap().diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}
