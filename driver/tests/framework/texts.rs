use slpc::ir::{Diagnostic, ErrorCode, Span};
use slpc::passes::Parse;
use slpc::{Pipeline, Source};

use crate::support::{pass, run, slp};

pass!(Expand "expand": Source => Source, |source, cx| {
    let at = source.text().find("TWO_LINES").unwrap();
    cx.report(Diagnostic::new(ErrorCode::warning(9000), "a macro").at(Span::new(at..at + 9), ""));
    Source::new(source.name(), source.text().replace("TWO_LINES", "print 1;\nprint 2;\n"))
});

fn shown(text: &str) -> String {
    let pipeline = Pipeline::standard().insert_before(Parse, Expand).unwrap();
    slpc::render(&slp(text), &run(&pipeline, &slp(text)).diagnostics)
}

#[test]
fn each_diagnostic_shows_the_text_that_it_is_about() {
    let shown = shown("{ TWO_LINES print y; }");
    assert!(shown.contains("a.slp:3:8\n  │\n3 │  print y; }\n  │        ^"), "{shown}");
    assert!(shown.contains("1 │ { TWO_LINES print y; }\n  │   ^^^^^^^^^"), "{shown}");
}

#[test]
fn so_does_a_run_time_error() {
    let shown = shown("{ TWO_LINES print 1 / 0; }");
    assert!(shown.contains("3 │  print 1 / 0; }\n  │        ^^^^^"), "{shown}");
}
