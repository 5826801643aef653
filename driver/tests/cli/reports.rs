//! What `slpc test` writes for tools: `--report` and `--error-format`.

use quick_xml::Reader;
use quick_xml::events::Event;
use serde_json::Value;

use crate::folder::{Folder, Ran};

/// A name that a spreadsheet would run, and that needs quoting in each format.
const ODD: &str = "=1+2,&amp;'é.slp";

fn graded(report: &str) -> (Folder, Ran) {
    let folder = Folder::with(&[
        (ODD, "{ print 1; }\n// expect: <\"\u{1b}\u{ffff}]]>"),
        ("01/b.slp", "{ print 1; }\n// expect: 1"),
    ]);
    // The second run replaces the report of the first.
    let [_, ran] = [(); 2].map(|()| folder.slpc(&format!("test {ODD} 01 {report}")));
    assert_eq!(ran.status, 1, "{ran:#?}");
    (folder, ran)
}

#[test]
fn in_a_sheet_no_cell_is_a_formula() {
    let text = graded("--report r.csv").0.read("r.csv");
    let text = text.strip_prefix('\u{feff}').unwrap();
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    assert_eq!(reader.headers().unwrap(), vec!["name", "verdict", "reason", "time", "folder"]);
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    let [failed, passed] = &rows[..] else { panic!("{text}") };
    assert_eq!([&failed[0], &failed[1]], [&format!("'{ODD}"), "failed"]);
    assert!(failed[2].starts_with("the output differs") && failed[3].parse::<f64>().is_ok());
    assert_eq!([&passed[1], &passed[2], &passed[4].replace('\\', "/")], ["passed", "", "01/"]);
}

#[test]
fn json_has_the_names_as_they_are() {
    let report: Value = serde_json::from_str(&graded("--report r.json").0.read("r.json")).unwrap();
    let test = &report["tests"][0];
    assert_eq!([&test["name"], &test["verdict"]], [ODD, "failed"]);
    assert!(test["time"].is_f64() && test["detail"].as_str().unwrap().contains("\n+1\n"));
    assert_eq!([&report["passed"], &report["failed"], &report["folders"][1]["passed"]], [1; 3]);
}

#[test]
fn junit_is_well_formed_whatever_was_printed() {
    let text = graded("--report r.XML").0.read("r.XML");
    assert!(!text.contains(['\u{1b}', '\u{ffff}']) && !text.contains("]]>"), "{text}");
    let (mut reader, mut tags) = (Reader::from_str(&text), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => tags.push(tag),
            Event::Eof => break,
            _ => {}
        }
    }
    let names: Vec<_> = tags.iter().map(|it| str::from_utf8(it.name().0).unwrap()).collect();
    assert_eq!(names, ["testsuites", "testsuite", "testcase", "failure", "testsuite", "testcase"]);
    let value = |at: usize, key| tags[at].try_get_attribute(key).unwrap().unwrap();
    assert_eq!(value(2, "name").unescape_value().unwrap(), ODD);
    assert_eq!([&*value(0, "tests").value, &*value(0, "failures").value], [b"2", b"1"]);
}

#[test]
fn a_report_replaces_nothing_but_a_report() {
    let sheet = "name,verdict,reason,time,folder,mark\n";
    let files =
        [("a.slp", "{ }\n// expect-nothing"), ("marks.csv", sheet), ("pom.xml", "<project/>")];
    let folder = Folder::with(&files);
    folder.slpc("test . --report marks.csv").says(2, "refusing to overwrite");
    folder.slpc("test . --report pom.xml").says(2, "refusing to overwrite");
    folder.slpc("test . --report a.slp").says(2, "end its name in .csv");
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn failures_follow_the_error_format() {
    let ran = graded("--error-format json").1;
    let [report, error] =
        [&ran.stdout, &ran.stderr].map(|it| serde_json::from_str::<Value>(it).unwrap());
    assert_eq!([&report["tests"][0]["name"], &error["level"]], [ODD, "error"]);
    assert_eq!(error["children"][0]["message"], format!("in {ODD}"));
    let ran = graded("--error-format short").1;
    ran.shows(1, "\n1 passed, 1 failed\n").says(1, &format!("{ODD}: error: the output differs"));
}
