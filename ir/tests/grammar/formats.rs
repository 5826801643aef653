//! The dump, the text form and the JSON form, and what is said of a file that is wrong.

use slpc_ir::grammar::{Header, Language, Spans, Terms};
use slpc_ir::tree::Tree;
use slpc_ir::{Diagnostic, Representation, Source, Span, Stage};

use crate::toy::*;

#[test]
fn a_dump_tells_where_a_list_ends() {
    let inside = read("(program [] (block [(while (var a) (print (var b)))] (void)))");
    let after = read("(program [] (block [(while (var a)) (print (var b))] (void)))");
    assert_eq!(dump(&inside), "(program [] (block [(while a (print b))] (void)))");
    assert_eq!(dump(&after), "(program [] (block [(while a) (print b)] (void)))");
}

#[test]
fn a_long_dump_breaks_where_the_grammar_says_and_links_to_the_source() {
    let name = "a-name-that-is-long-enough-to-fill-most-of-a-line";
    let program = format!(
        "(program [] (let x (var {name}) (let y (int 1) (if (var x) (var {name}) (var {name})))))"
    );
    let expected = format!(
        "\
(program
  []
  (let ([x {name}])
  (let ([y 1])
    (if
      x
      {name}
      {name}))))"
    );
    let tree = read(&program);
    assert_eq!(dump(&tree), expected);

    let (dump, text) = (tree.dump(&Source::new("", "")), file(&program));
    let one = dump.regions().iter().find(|it| &dump.text()[it.text.clone()] == "1").unwrap();
    assert_eq!(&text[one.source.range()], "(int 1)");
}

#[test]
fn a_field_in_the_middle_of_a_line_keeps_its_column() {
    let name = "a-name-that-is-long-enough-to-fill-most-of-a-line";
    let program = format!("(program [] (let x (and (var {name}) (var {name})) (var x)))");
    let expected = format!(
        "\
(program
  []
  (let ([x (and
             {name}
             {name})])
    x))"
    );
    assert_eq!(dump(&read(&program)), expected);
}

const PROGRAM: &str = r#"(program [(def f [("a b" (integer))] _ (void))] (prim + (int 1)))"#;

const JSON: &str = r#"{"format": "slpc-ir", "version": 1, "dialect": "toy", "after": "parse", "grammar": "toy",
 "program": {"form": "program", "span": [34, 99],
  "defs": [
   {"form": "def", "span": [44, 80], "name": "f",
    "params": [["a b",
      {"form": "integer", "span": [59, 68]}]],
    "result": null,
    "body": {"form": "void", "span": [73, 79]}, "name_spans": [[49, 50], [0, 0]]}],
  "body": {"form": "prim", "span": [82, 98], "op": "+",
   "args": [
    {"form": "int", "span": [90, 97], "value": 1}]}}}
"#;

/// Stored files hold these two texts, so a change to either needs a new version.
#[test]
fn version_1_of_both_forms_is_written_and_read() {
    let terms = read(PROGRAM).terms().unwrap();
    assert_eq!(terms.to_text(&header()), file(PROGRAM));
    assert_eq!(terms.to_json(&header()), JSON);

    let source = Source::new("", file(PROGRAM));
    let read_back = Terms::from_json(Surface::GRAMMAR, JSON, Spans::Of(&source)).unwrap();
    assert_eq!(read_back.to_json(&header()), JSON);
    for text in [JSON, source.text()] {
        assert_eq!(Header::read(text), Some(Ok(header())));
    }
    assert_eq!(Header::read("{ print 1; }"), None);
}

fn document(body: &str) -> String {
    format!(r#"{{"version": 1, "program": {{"form": "program", "defs": [], "body": {body}}}}}"#)
}

#[test]
fn a_node_without_a_span_takes_its_parents() {
    let json = document(r#"{"form": "not", "span": [2, 5], "operand": {"form": "void"}}"#);
    let source = Source::new("", "0123456789");
    let terms = Terms::from_json(Surface::GRAMMAR, &json, Spans::Of(&source)).unwrap();
    let spans: Vec<_> = terms.nodes.iter().map(|(id, _)| terms.nodes.span(id)).collect();
    assert_eq!(spans, [Span::new(2..5), Span::new(2..5), Span::new(0..10)]);
}

/// The first error as `code|the text that it points at|message`.
fn error_in(text: &str, read: Result<Terms, Vec<Diagnostic>>) -> String {
    let errors = read.and_then(|terms| Tree::<Surface>::from_terms(&terms)).unwrap_err();
    format!("{}|{}|{}", errors[0].code, &text[errors[0].span().unwrap().range()], errors[0].message)
}

#[test]
fn a_mistake_in_json_is_reported_at_its_place() {
    let source = Source::new("", "é");
    let error =
        |json: &str| error_in(json, Terms::from_json(Surface::GRAMMAR, json, Spans::Of(&source)));
    for (body, expected) in [
        (r#"{"form": "nod"}"#, r#"E0151|"nod"|the grammar toy has no form `nod`"#),
        (
            r#"{"form": "say"}"#,
            r#"E0151|"say"|`say` is a form of `Stmt`, but `Exp` is needed here"#,
        ),
        (r#"{"form": "not"}"#, r#"E0151|{|this `not` lacks its field "operand""#),
        (r#"{"form": "void", "x": 1}"#, r#"E0151|"x"|`void` has no field "x""#),
        (r#"{"form": "void", "form": "void"}"#, r#"E0151|"form"|the key "form" is there twice"#),
        ("{}", "E0151|{|expected a form of `Exp`, but found an object without a form"),
        ("7", r#"E0151|7|expected a form of `Exp` in "body" of `program`, but found `7`"#),
        (
            r#"{"form": "int", "value": 2147483648}"#,
            "E0151|2147483648|expected an integer from -2147483648 to 2147483647 \
             in \"value\" of `int`, but found `2147483648`",
        ),
        (
            r#"{"form": "prim", "op": "-", "args": []}"#,
            r#"E0151|"-"|expected one of `+`, `vector-ref` in "op" of `prim`, but found `"-"`"#,
        ),
        (
            r#"{"form": "void", "span": [0, 1]}"#,
            "E0151|[0, 1]|a span is `[start, end]`, within the source's 2 bytes",
        ),
        ("{'form': 'void'}", "E0101|'|expected a key in double quotes, but found `'`"),
        (r#"{"form": "\ud800"}"#, r"E0101|\|JSON has no such escape"),
    ] {
        assert_eq!(error(&document(body)), expected);
    }
    let later = "E0150|2|this version of the format is not one that this slpc reads";
    assert_eq!(error(r#"{"version": 2}"#), later);
    let bare = "E0150|{|this is a node alone, without the document around it";
    assert_eq!(error(r#"{"form": "program"}"#), bare);
    assert_eq!(error(&"[".repeat(100_000)), "E0004|[|the JSON nests more than 80000 deep");
}

#[test]
fn a_mistake_in_text_is_reported_at_its_place() {
    let error = |text: &str| error_in(text, Terms::from_text(Surface::GRAMMAR, text));
    let too_deep = "(not ".repeat(20_000);
    for (body, expected) in [
        ("(nod)", "E0151|nod|the grammar toy has no form `nod`"),
        ("(not)", "E0101|)|expected a form of `Exp`, but found `)`"),
        ("(void 1)", "E0101|1|expected `)`, but found `1`"),
        ("(bool yes)", "E0151|yes|expected `true` or `false`, but found `yes`"),
        ("(not (void)", "E0101|)|expected `)`, but found the end of the text"),
        ("(void)) x", "E0101|x|expected nothing more after the program, but found `x`"),
        ("(not (int 13))", "E0151|(int 13)|13 is unlucky"),
        (&too_deep, "E0004|not|the program nests more than 10016 deep"),
    ] {
        assert_eq!(error(&file(&format!("(program [] {body})"))), expected);
    }
    let no_version = "E0150|(|an IR must say which version of its format it is in";
    assert_eq!(error("(program [] (void))"), no_version);
}

#[test]
fn terms_of_one_grammar_are_refused_by_another() {
    let errors = Tree::<Shrunk>::from_terms(&read("(program [] (void))").terms().unwrap());
    assert_eq!(errors.unwrap_err()[0].message, "this is the toy IR, where shrunk is needed");
}

#[test]
fn a_renaming_must_be_one_to_one() {
    let terms = |body: &str| read(&format!("(program [] {body})")).terms().unwrap();
    let original = terms("(let x (int 1) (let y (int 2) (var x)))");
    assert!(original.equals_up_to_renaming(&terms("(let y (int 1) (let x (int 2) (var y)))")));
    for (other, first_difference) in [
        ("(let x (int 1) (let y (int 2) (var y)))", "y\n"),
        ("(let x (int 1) (let x (int 2) (var x)))", "(let ([x 2]) x)\n"),
        ("(let x (int 3) (let y (int 4) (var x)))", "3\n"),
    ] {
        let other = terms(other);
        let (_, there) = original.first_difference(&other).unwrap();
        assert_eq!(other.dump_node(there).text(), first_difference);
        assert!(!other.equals_up_to_renaming(&original));
    }
}
