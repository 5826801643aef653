//! `--report`: a row for each test, for a grade sheet, a script or a CI server.
//!
//! Names and reasons are other people's text, so each format keeps them from meaning anything.

use std::io;
use std::path::Path;

use csv::{QuoteStyle, WriterBuilder};
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use serde_json::{Value, json};
use slpc_common::render::printable::{one_line, printable};

use super::results::{Results, Tested, count};

const COLUMNS: [&str; 5] = ["name", "verdict", "reason", "time", "folder"];

/// The name of the JUnit document, and the mark of the JSON one.
const TOOL: &str = "slpc test";

/// How a report is written.
#[derive(Clone, Copy, Debug)]
pub enum ReportFormat {
    /// For a spreadsheet.
    Csv,
    /// For a script.
    Json,
    /// JUnit's XML, for a CI server.
    Junit,
}

impl ReportFormat {
    /// The format that a file's extension asks for.
    pub fn of(file: &Path) -> Option<ReportFormat> {
        match file.extension()?.to_ascii_lowercase().to_str()? {
            "csv" => Some(ReportFormat::Csv),
            "json" => Some(ReportFormat::Json),
            "xml" => Some(ReportFormat::Junit),
            _ => None,
        }
    }

    /// The text of the report.
    pub fn write(self, results: &Results) -> io::Result<String> {
        match self {
            ReportFormat::Csv => csv(results),
            ReportFormat::Json => Ok(format!("{:#}\n", json(results))),
            ReportFormat::Junit => junit(results),
        }
    }
}

fn verdict(test: &Tested) -> &'static str {
    if test.problem().is_some() { "failed" } else { "passed" }
}

/// A grade sheet is read without the summary, so a pass that proves nothing says so itself.
fn reason<'a>(test: &'a Tested, results: &'a Results) -> &'a str {
    test.problem().map(|problem| &problem.reason).or(results.doubt.as_ref()).map_or("", |it| it)
}

/// In seconds, to the millisecond.
fn time(tests: &[&Tested]) -> f64 {
    tests.iter().map(|it| it.time.as_millis()).sum::<u128>() as f64 / 1000.0
}

/// The JSON report, which `--error-format json` also prints.
pub fn json(results: &Results) -> Value {
    let tests: Vec<_> = results.tests().collect();
    let rows = tests.iter().map(|&test| {
        json!({
            "name": test.path.to_string_lossy(),
            "verdict": verdict(test),
            "reason": reason(test, results),
            "time": time(&[test]),
            "folder": test.folder(),
            "detail": test.problem().map_or("", |problem| &problem.detail),
        })
    });
    let folders = results.by_folder().into_iter().map(|(name, tests)| {
        let (passed, failed) = count(&tests);
        json!({ "folder": name, "passed": passed, "failed": failed })
    });
    let warnings = results.files.iter().flat_map(|it| &it.warnings).chain(&results.doubt);
    let (passed, failed) = count(&tests);
    json!({
        "tool": TOOL,
        "passed": passed,
        "failed": failed,
        "folders": Value::from_iter(folders),
        "tests": Value::from_iter(rows),
        "warnings": Value::from_iter(warnings.cloned()),
    })
}

fn csv(results: &Results) -> io::Result<String> {
    let header = COLUMNS.join(",") + "\n";
    let mut rows = WriterBuilder::new().quote_style(QuoteStyle::NonNumeric).from_writer(Vec::new());
    for test in results.tests() {
        let (name, time) = (test.path.to_string_lossy(), format!("{:.3}", time(&[test])));
        rows.write_record(
            [&name, verdict(test), reason(test, results), &time, &test.folder()].map(cell),
        )?;
    }
    let rows = rows.into_inner().map_err(|error| error.into_error())?;
    // Without a byte-order mark, Excel reads UTF-8 as the system's code page.
    let mark = if rows.is_ascii() { "" } else { "\u{feff}" };
    Ok(format!("{mark}{header}{}", String::from_utf8_lossy(&rows)))
}

/// An apostrophe tells a spreadsheet that what looks like a formula is text.
pub(crate) fn cell(text: &str) -> String {
    let text = one_line(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

fn junit(results: &Results) -> io::Result<String> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let all: Vec<_> = results.tests().collect();
    junit_group(&mut xml, "testsuites", TOOL, &all, |xml| {
        results.by_folder().iter().try_for_each(|(folder, tests)| {
            junit_group(xml, "testsuite", folder, tests, |xml| {
                tests.iter().try_for_each(|test| junit_case(xml, test))
            })
        })
    })?;
    Ok(String::from_utf8_lossy(&xml.into_inner()).into_owned() + "\n")
}

type Xml = Writer<Vec<u8>>;

fn junit_group(
    xml: &mut Xml,
    tag: &str,
    name: &str,
    tests: &[&Tested],
    content: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<()> {
    let group = (xml.create_element(tag))
        .with_attribute(("name", &*in_xml(&one_line(name))))
        .with_attribute(("tests", &*tests.len().to_string()))
        .with_attribute(("failures", &*count(tests).1.to_string()))
        .with_attribute(("time", &*time(tests).to_string()));
    group.write_inner_content(content).map(drop)
}

fn junit_case(xml: &mut Xml, test: &Tested) -> io::Result<()> {
    let case = (xml.create_element("testcase"))
        .with_attribute(("name", &*in_xml(&one_line(&test.path.to_string_lossy()))))
        .with_attribute(("classname", &*in_xml(&one_line(&test.folder()))))
        .with_attribute(("time", &*time(&[test]).to_string()));
    let Some(problem) = test.problem() else { return case.write_empty().map(drop) };
    let failure = |xml: &mut Xml| {
        let failure = xml.create_element("failure");
        let failure = failure.with_attribute(("message", &*in_xml(&problem.reason)));
        failure.write_text_content(BytesText::new(&in_xml(&problem.detail))).map(drop)
    };
    case.write_inner_content(failure).map(drop)
}

/// XML has no way at all to write control characters, nor these two.
fn in_xml(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
