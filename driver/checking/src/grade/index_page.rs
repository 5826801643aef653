//! `index.html`: the teacher's view of all the groups.

use slpc_passes::kit::counted;

use super::exam::{Exam, Test};
use super::html::{document, escape, percent_encoded, points_cell, preformatted, sentence};
use super::sheet::{Sheet, Status, Tally, Verdict};

pub(super) fn page(exam: &Exam, sheets: &[Sheet]) -> String {
    let introduction = format!(
        "<p>{}, {}, {}. A group's name leads to the page to hand out to it. \
         The same figures are in <a href=\"grades.csv\">grades.csv</a>.</p>\n",
        counted(sheets.len(), "group"),
        counted(exam.tests.len(), "test"),
        counted(exam.maximum() as usize, "point"),
    );
    let parts =
        [introduction, totals(exam, sheets), suspects(exam, sheets), every_test(exam, sheets)];
    document("Marks", &parts.concat())
}

/// A row for each group, and a column for each topic.
fn totals(exam: &Exam, sheets: &[Sheet]) -> String {
    let topics = exam.topics();
    let mut html =
        "<div class=\"wide\"><table>\n<thead><tr><th>Group</th><th>Total</th><th>%</th>".to_owned();
    for topic in &topics {
        html += &format!("<th>{}</th>", escape(topic));
    }
    html +=
        &format!("</tr>\n<tr class=\"soft\"><th>Maximum</th><td>{}</td><td></td>", exam.maximum());
    for topic in &topics {
        html += &format!("<td>{}</td>", exam.maximum_in(topic));
    }
    html += "</tr></thead>\n";
    for sheet in sheets {
        let shown = |number: Option<u64>| number.map(|it| it.to_string()).unwrap_or_default();
        let (points, percent) = (shown(sheet.points(exam)), shown(sheet.percent(exam)));
        html += &format!("<tr><th>{}</th><td><b>{points}</b></td><td>{percent}</td>", link(sheet));
        if let Status::Marked = sheet.status {
            for topic in &topics {
                html += &points_cell(sheet.points_in(exam, topic), exam.maximum_in(topic));
            }
        } else {
            let (columns, remark) = (topics.len(), sentence(sheet.remark()));
            html += &format!("<td class=\"remark\" colspan=\"{columns}\">{remark}</td>");
        }
        html += "</tr>\n";
    }
    html + "</table></div>\n"
}

/// The tests that nearly all groups fail, with their programs. Those worth nothing are left out.
fn suspects(exam: &Exam, sheets: &[Sheet]) -> String {
    let mut list = String::new();
    for (index, test) in exam.tests.iter().enumerate() {
        let tally = Tally::of(index, sheets);
        if tally.is_suspect() && test.weight > 0 {
            list += &format!(
                "<details><summary><code>{}</code>: {} of {} fail. {}</summary>\n{}</details>\n",
                escape(&test.name),
                tally.failed,
                tally.groups,
                escape(&test.rule),
                preformatted(test.case.source.text()),
            );
        }
    }
    if list.is_empty() {
        return list;
    }
    format!(
        "<h2>Tests that nearly all fail</h2>\n<p>The test may be wrong, or the course may have \
         taught otherwise. To leave one out, give it 0 points in the suite's \
         <code>weights.toml</code>.</p>\n{list}"
    )
}

/// A column for each group, and a row for each topic and each test.
fn every_test(exam: &Exam, sheets: &[Sheet]) -> String {
    let mut html = "<h2>Every test</h2>\n<table class=\"tests\">\n\
                    <thead><tr><th>Test</th><th>Weight</th><th>Failed by</th>"
        .to_owned();
    for sheet in sheets {
        html += &format!("<th class=\"upright\"><span>{}</span></th>", link(sheet));
    }
    html += "</tr></thead>\n";
    for topic in exam.topics() {
        let maximum = exam.maximum_in(topic);
        html += &sum_row(topic, maximum, sheets.iter().map(|it| it.points_in(exam, topic)));
        for (index, test) in exam.tests.iter().enumerate().filter(|(_, it)| it.topic == topic) {
            html += &test_row(index, test, sheets);
        }
    }
    html += &sum_row("Total", exam.maximum(), sheets.iter().map(|sheet| sheet.points(exam)));
    html + "</table>\n"
}

fn sum_row(title: &str, maximum: u64, points: impl Iterator<Item = Option<u64>>) -> String {
    let cells: String = points.map(|points| points_cell(points, maximum)).collect();
    let title = escape(title);
    format!("<tr class=\"sum\"><th>{title}</th><td>{maximum}</td><td></td>{cells}</tr>\n")
}

/// `index` is the test's position in the exam.
fn test_row(index: usize, test: &Test, sheets: &[Sheet]) -> String {
    let tally = Tally::of(index, sheets);
    let flag = if tally.is_suspect() { " <b class=\"flag\">nearly all fail</b>" } else { "" };
    let mut html = format!(
        "<tr><th><code>{}</code>{flag}<small>{}</small></th><td>{}</td><td>{}</td>",
        escape(&test.name),
        escape(&test.rule),
        test.weight,
        tally.failed,
    );
    for sheet in sheets {
        html += &match &sheet.verdicts[index] {
            Verdict::NotRun => "<td class=\"soft\" title=\"not run\">–</td>".to_owned(),
            Verdict::Passed => "<td class=\"passed\" title=\"passed\">✓</td>".to_owned(),
            Verdict::Failed(_) if matches!(sheet.status, Status::Unfinished) => {
                "<td class=\"bad\" title=\"failed\">✗</td>".to_owned()
            }
            Verdict::Failed(mistake) => format!(
                "<td class=\"bad\" title=\"{}\"><a href=\"{}.html#test-{index}\">✗</a></td>",
                escape(&mistake.reason),
                percent_encoded(&sheet.name),
            ),
        };
    }
    html + "</tr>\n"
}

/// The group's name, as a link to its page if this run has written one.
fn link(sheet: &Sheet) -> String {
    let name = escape(&sheet.name);
    match sheet.status {
        Status::Unfinished => name,
        _ => format!("<a href=\"{}.html\">{name}</a>", percent_encoded(&sheet.name)),
    }
}
