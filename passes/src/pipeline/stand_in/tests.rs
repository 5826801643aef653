use slpc_ir::core::Core;
use slpc_ir::limits::CORE_DEPTH;
use slpc_ir::{Diagnostic, ErrorCode, Representation, Source};

use crate::evaluate::evaluate_core;
use crate::{Compilation, Options, Pipeline, Watch};

const PROGRAM: &str = "{ int x = 2; { int x = 3; print x; } print x; }";

/// Compiles up to a `fold-constants` that replaces some text of the JSON.
fn edited(source: &Source, old: &'static str, new: &'static str) -> Compilation {
    let pipeline = Pipeline::standard().stand_in("fold-constants", move |json| {
        assert!(json.contains(old), "{json}");
        Ok(json.replacen(old, new, 1))
    });
    pipeline.unwrap().compile(source, &Options::default(), &Watch::until("fold-constants")).unwrap()
}

/// The error's message, and the line of the output that it points at.
fn complaint(old: &'static str, new: &'static str) -> (String, String) {
    let Diagnostic { code, message, remarks, rewritten, .. } =
        edited(&Source::new("a.slp", PROGRAM), old, new).diagnostics.remove(0);
    assert_eq!(code, ErrorCode::BROKEN_PASS);
    let output = rewritten.unwrap();
    let line = output.line_span(output.line_of(remarks[0].span)).unwrap();
    let cause = message.strip_prefix("in the output of the pass `fold-constants`, ").unwrap();
    (cause.to_owned(), output.slice(line).to_owned())
}

#[test]
fn an_unchanged_program_keeps_its_names_and_spans() {
    let source = Source::new("a.slp", PROGRAM);
    let lowered =
        Pipeline::standard().compile(&source, &Options::default(), &Watch::until("lower"));
    let read_back = edited(&source, "\"x#2\"", "\"x#2\"").ir.unwrap();
    assert_eq!(read_back.dump(&source), lowered.unwrap().ir.unwrap().dump(&source));
}

#[test]
fn a_name_means_the_nearest_declaration() {
    let pipeline =
        Pipeline::standard().stand_in("fold-constants", |json| Ok(json.replace("x#2", "x")));
    let (source, watch) = (Source::new("a.slp", PROGRAM), Watch::until("fold-constants"));
    let compiled = pipeline.unwrap().compile(&source, &Options::default(), &watch).unwrap();
    assert_eq!(evaluate_core(&compiled.into_ir::<Core>().unwrap(), 100).output, "3\n2\n");
}

#[test]
fn an_error_points_into_the_output() {
    let (cause, line) = complaint("\"name\": \"x#2\"}", "\"name\": \"y\"}");
    assert_eq!(cause, "there is no variable `y` here");
    assert!(line.contains("\"name\": \"y\""), "{line}");

    let (cause, line) = complaint("\"type\": \"int\"", "\"type\": \"object\"");
    assert_eq!(cause, "`int` stands where `object` is needed");
    assert!(line.contains("\"value\": 2"), "{line}");

    let (cause, _) = complaint("\"length\": null", "\"length\": 3");
    assert_eq!(cause, "only an array has a length");
}

#[test]
fn the_deepest_core_goes_through() {
    let text = format!("slpc core 1 print(1{});", " + 1".repeat(CORE_DEPTH - 10));
    assert!(edited(&Source::new("a.core", text), "print", "print").is_accepted());
}

#[test]
fn a_pass_without_json_is_refused() {
    let refusal = Pipeline::standard().stand_in("layout", |json| Ok(json.to_owned())).unwrap_err();
    assert!(refusal.to_string().ends_with("the framed IR has no JSON form"), "{refusal}");
}
