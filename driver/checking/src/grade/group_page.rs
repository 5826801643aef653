//! `NAME.html`: the feedback for one group. It says nothing of any other group.

use slpc_passes::kit::counted;

use super::exam::{Exam, Test};
use super::html::{document, escape, points_cell, preformatted, sentence};
use super::sheet::{Mistake, Sheet, Status, Verdict};

pub(super) fn page(exam: &Exam, sheet: &Sheet) -> String {
    let points = sheet.points(exam).unwrap_or(0);
    let mut body = format!("<p class=\"total\"><b>{points}</b> of {} points</p>\n", exam.maximum());
    if let Status::Unusable { reason, detail } = &sheet.status {
        body += "<h2>The project could not be tested</h2>\n";
        body += &format!("<p>{}</p>\n{}", sentence(reason), preformatted(detail));
    } else {
        body += &topics(exam, sheet);
        body += &failures(exam, sheet);
    }
    if !sheet.setup.is_empty() {
        body += "<h2>How your compiler was run</h2>\n<p>These are the choices that \
                 <code>slpc test --compiler</code> makes for your project. An \
                 <code>slpc.toml</code> in its folder can change them.</p>\n";
        body += &preformatted(&sheet.setup);
    }
    document(&sheet.name, &body)
}

fn topics(exam: &Exam, sheet: &Sheet) -> String {
    let mut html = "<table>\n<thead><tr><th>Topic</th><th>Tests passed</th><th>Points</th>\
                    <th>Maximum</th></tr></thead>\n"
        .to_owned();
    for topic in exam.topics() {
        let verdicts = || sheet.results(exam).filter(|(test, _)| test.topic == topic);
        let passed = verdicts().filter(|(_, verdict)| matches!(verdict, Verdict::Passed)).count();
        let maximum = exam.maximum_in(topic);
        html += &format!(
            "<tr><th>{}</th><td>{passed} of {}</td>{}<td>{maximum}</td></tr>\n",
            escape(topic),
            verdicts().count(),
            points_cell(sheet.points_in(exam, topic), maximum),
        );
    }
    html + "</table>\n"
}

fn failures(exam: &Exam, sheet: &Sheet) -> String {
    let mut costly = String::new();
    let mut free = String::new();
    for (index, (test, verdict)) in sheet.results(exam).enumerate() {
        if let Verdict::Failed(mistake) = verdict {
            let list = if test.weight > 0 { &mut costly } else { &mut free };
            *list += &failure(index, test, mistake);
        }
    }
    let mut html = match costly.as_str() {
        "" => "<p>Your compiler passed every test that counts.</p>\n".to_owned(),
        list => format!("<h2>Failed tests</h2>\n{list}"),
    };
    if !free.is_empty() {
        html += &format!("<h2>Failed tests that cost no points</h2>\n{free}");
    }
    html
}

/// `index` is the test's position in the exam, by which the teacher's page links to it.
fn failure(index: usize, test: &Test, mistake: &Mistake) -> String {
    let title = escape(if test.rule.is_empty() { &test.name } else { &test.rule });
    format!(
        "<section id=\"test-{index}\">\n<h3>{title}</h3>\n\
         <p class=\"soft\"><code>{name}</code>, {points}</p>\n{program}\
         <div class=\"sides\">\n<div><h4>Expected</h4>\n{expected}</div>\n\
         <div><h4>Your compiler</h4>\n{actual}</div>\n</div>\n</section>\n",
        name = escape(&test.name),
        points = counted(test.weight as usize, "point"),
        program = preformatted(&test.program),
        expected = expected(test),
        actual = actual(mistake),
    )
}

fn expected(test: &Test) -> String {
    let directives = &test.case.directives;
    if !directives.errors.is_empty() {
        let text = "<p>The program is rejected. The message may be in any words.</p>\n";
        return text.to_owned() + &preformatted(&test.explanation);
    }
    let ending = match directives.traps.is_empty() {
        true => "The program is accepted, and runs to its end.",
        false => "The program is accepted, and stops at a run-time error.",
    };
    format!("<p>{ending}</p>\n{}", output(&directives.output))
}

fn actual(mistake: &Mistake) -> String {
    let mut html = format!("<p>{}</p>\n{}", escape(&mistake.ending), output(&mistake.output));
    if !mistake.messages.is_empty() {
        html += &format!("<p>Its last messages:</p>\n{}", preformatted(&mistake.messages));
    }
    html
}

fn output(text: &str) -> String {
    match preformatted(text) {
        block if block.is_empty() => "<p>No output.</p>\n".to_owned(),
        block => format!("<p>Output:</p>\n{block}"),
    }
}
