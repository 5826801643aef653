//! `grades.csv`: a row for each group, and a column for each topic and each test.

use std::io;

use csv::WriterBuilder;

use super::exam::Exam;
use super::sheet::{Sheet, Tally, Verdict};
use crate::report::cell;

const FIRST_COLUMNS: [&str; 4] = ["group", "total", "percent", "remark"];

/// Excel expects a comma between cells in English, and a semicolon in Italian. This first line
/// tells it which one the file has, in any language.
const SEPARATOR_LINE: &str = "sep=;\n";

/// Whether a text is such a table. A spreadsheet program that has saved it may have dropped the
/// first line, or changed the separator.
pub(super) fn is_spreadsheet(text: &str) -> bool {
    text.lines().take(2).any(|line| FIRST_COLUMNS.iter().all(|column| line.contains(column)))
}

/// All numbers are whole, since the decimal mark differs between languages too.
pub(super) fn csv(exam: &Exam, sheets: &[Sheet]) -> io::Result<String> {
    let mut rows = vec![header(exam)];
    rows.extend(sheets.iter().map(|sheet| group_row(exam, sheet)));
    rows.extend([maximum_row(exam), flag_row(exam, sheets)]);
    let mut writer = WriterBuilder::new().delimiter(b';').from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(|text| cell(text)))?;
    }
    let rows = writer.into_inner().map_err(|error| error.into_error())?;
    let byte_order_mark = if rows.is_ascii() { "" } else { "\u{feff}" };
    Ok(format!("{byte_order_mark}{SEPARATOR_LINE}{}", String::from_utf8_lossy(&rows)))
}

fn header(exam: &Exam) -> Vec<String> {
    let mut row = Vec::from(FIRST_COLUMNS.map(str::to_owned));
    // The slash keeps a spreadsheet from taking a folder's name for a number or a date.
    row.extend(exam.topics().iter().map(|topic| format!("{topic}/")));
    row.extend(exam.tests.iter().map(|test| test.name.clone()));
    row
}

/// A topic's cell has its points. A test's has 1 or 0, so that the teacher can weigh it anew.
fn group_row(exam: &Exam, sheet: &Sheet) -> Vec<String> {
    let number = |number: Option<u64>| number.map(|it| it.to_string()).unwrap_or_default();
    let mut row = vec![
        sheet.name.clone(),
        number(sheet.points(exam)),
        number(sheet.percent(exam)),
        sheet.remark().to_owned(),
    ];
    row.extend(exam.topics().iter().map(|topic| number(sheet.points_in(exam, topic))));
    row.extend(sheet.verdicts.iter().map(|verdict| match verdict {
        Verdict::Passed => number(Some(1)),
        Verdict::Failed(_) => number(Some(0)),
        Verdict::NotRun => number(None),
    }));
    row
}

fn maximum_row(exam: &Exam) -> Vec<String> {
    let mut row = vec!["(weight)".to_owned(), exam.maximum().to_string()];
    row.resize(FIRST_COLUMNS.len(), String::new());
    row.extend(exam.topics().iter().map(|topic| exam.maximum_in(topic).to_string()));
    row.extend(exam.tests.iter().map(|test| test.weight.to_string()));
    row
}

fn flag_row(exam: &Exam, sheets: &[Sheet]) -> Vec<String> {
    let mut row = vec!["(nearly all fail)".to_owned()];
    row.resize(FIRST_COLUMNS.len() + exam.topics().len(), String::new());
    for test in 0..exam.tests.len() {
        row.push(if Tally::of(test, sheets).is_suspect() { "yes" } else { "" }.to_owned());
    }
    row
}
