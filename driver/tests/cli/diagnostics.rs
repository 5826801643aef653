//! How diagnostics are shown and logged.

use serde_json::{Value, json};
use slpc::Source;
use slpc::ir::{Diagnostic, ErrorCode, Span};

use crate::folder::{Folder, Ran, TRAP};

/// Renders an error that points at each of `places`.
fn render(text: &str, places: &[std::ops::Range<usize>]) -> String {
    let error = Diagnostic::new(ErrorCode::error(9000), "wrong");
    let error = places.iter().fold(error, |error, it| error.at(Span::new(it.clone()), "here"));
    slpc::render(&Source::new("a.slp", text), &[error])
}

#[test]
fn a_diagnostic_shows_every_place_with_its_notes() {
    let source = Source::new("a.simple", "{\n  delete x;\n  // then\n  print x;\n}\n");
    let error = Diagnostic::new(ErrorCode::USE_AFTER_DELETE, "`x` is gone")
        .at(Span::new(32..33), "used here")
        .at(Span::new(4..13), "deleted here")
        .note("a fact")
        .help("a fix");
    let expected = "\
error[E0401]: `x` is gone
  ┌─ a.simple:4:9
  │
2 │   delete x;
  │   --------- deleted here
3 │   // then
4 │   print x;
  │         ^ used here
  │
  = note: a fact
  = help: a fix

";
    assert_eq!(slpc::render(&source, &[error]), expected);
}

#[test]
fn a_diagnostic_without_a_place_still_names_its_file() {
    assert_eq!(render("", &[]), "error[E9000]: wrong\n = note: in a.slp\n");
}

#[test]
fn a_huge_line_is_cut_around_its_marks_and_keeps_its_column() {
    let text = format!("\n{0}FAULT{0}", "é".repeat(500_000));
    let shown = render(&text, &[1_000_001..1_000_006, 1..3]);
    assert!(shown.len() < 1000 && shown.contains("a.slp:2:500001"), "{shown}");
    let column = |of: &str| {
        let line = shown.lines().find(|line| line.contains(of)).unwrap();
        line[..line.find(of).unwrap()].chars().count()
    };
    assert_eq!(column("FAULT"), column("^^^^^ here"));
}

#[test]
fn a_mark_over_many_lines_shows_its_first() {
    let text = "line\n".repeat(100_000);
    let shown = render(&text, &[10..text.len(), 0..4]);
    assert!(shown.lines().count() < 12 && shown.contains("3 │ line\n  │ ^^^^ here"), "{shown}");
}

#[test]
fn any_span_is_drawn_without_raw_control_characters() {
    for text in ["", "\n", "é\n\n\x1b[2J\tx", "a\nb\nc\nd\ne\nf\ng\nh\n"] {
        for (start, end) in (0..20).flat_map(|start| (0..20).map(move |end| (start, end))) {
            let shown = render(text, &[start..end, 1..3]);
            assert!(shown.contains("here") && !shown.contains('\x1b'), "{start}..{end}: {shown}");
        }
    }
}

#[test]
fn after_a_hundred_diagnostics_the_rest_are_counted() {
    let folder = Folder::with(&[("a.wtm", &"li $zz 1\n".repeat(250))]);
    let ran = folder.slpc("a.wtm");
    assert_eq!(ran.stderr.matches("error[").count(), 100);
    assert!(ran.stderr.ends_with("note: 150 more errors not shown\n"), "{ran:?}");
}

#[test]
fn short_and_json_formats_give_one_line_each() {
    let folder = Folder::with(&[("a.wtm", "\n  fly\n")]);
    let short = folder.slpc("--error-format short a.wtm").stderr;
    assert!(short.starts_with("a.wtm:2:3: error[E0501]: ") && short.lines().count() == 1);

    let lines = folder.slpc("--error-format json check a.wtm gone.wtm").stderr;
    let objects: Vec<Value> = lines.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let [error, missing] = &objects[..] else { panic!("{lines}") };
    assert_eq!((&error["level"], &error["code"]["code"]), (&json!("error"), &json!("E0501")));
    let place = ["line_start", "column_start", "column_end"].map(|it| &error["spans"][0][it]);
    assert_eq!(place, [2, 3, 6]);
    assert_eq!(error["rendered"], folder.slpc("a.wtm").stderr);
    assert_eq!((&missing["level"], &missing["code"]), (&json!("error"), &Value::Null));
}

#[test]
fn colour_in_a_pipe_must_be_asked_for() {
    let folder = Folder::with(&[("a.wtm", "fly")]);
    assert!(!folder.slpc("a.wtm").stderr.contains('\x1b'));
    Ran::of(folder.command("--color always a.wtm").env("NO_COLOR", "1")).says(1, "\x1b[");
}

#[test]
fn the_log_holds_this_runs_diagnostics_without_colour() {
    let folder = Folder::with(&[("trap.wtm", TRAP), ("ok.wtm", "halt")]);
    folder.slpc("--color always --log run.log trap.wtm").says(3, "\x1b[");
    assert_eq!(folder.read("run.log"), folder.slpc("trap.wtm").stderr);
    folder.slpc("--log run.log ok.wtm").prints("");
    assert_eq!(folder.read("run.log"), "");
    folder.slpc("--log no/such.log ok.wtm").says(2, "cannot write `no/such.log`");
}

#[test]
fn the_log_never_replaces_a_program() {
    let folder = Folder::with(&[("a.txt", "{ print 1; }"), ("b.slp", "{ print 2; }")]);
    folder.slpc("--log ./a.txt check b.slp a.txt").says(2, "refusing to overwrite");
    folder.slpc("--log b.slp errors.log").says(2, "refusing to write the log");
    assert_eq!([folder.read("a.txt"), folder.read("b.slp")], ["{ print 1; }", "{ print 2; }"]);
}

#[test]
fn a_run_time_error_in_assembly_lists_the_calls_too() {
    let text = "print $a0\njal f\nhalt\nf: push $ra\njal g\ng: div $a0 $a0 $a0\n";
    let ran = Folder::with(&[("a.wtm", text)]).slpc("a.wtm");
    ran.says(3, "in `g`, at line 6")
        .says(3, "called from `f`, at line 5")
        .says(3, "the program, at line 2");
    assert_eq!(ran.stdout, "0\n");
}

#[test]
fn an_error_in_an_inlined_call_lists_the_same_calls() {
    let text = "{\nint ratio(int a, int b) { return a / b; }\n\
        int go(int k) { return ratio(6, k) + go(k - 1); }\nprint go(1); }";
    let folder = Folder::with(&[("a.slp", text)]);
    folder.slpc("a.slp -O2 --dump-after=inline-calls").shows(0, "inline");
    let plain = folder.slpc("a.slp");
    plain.says(3, "in `ratio`, at line 2");
    for options in ["-O2", "-O2 --target slpvm"] {
        assert_eq!(folder.slpc(&format!("a.slp {options}")), plain);
    }
}
