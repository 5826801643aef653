//! Each pass with its dump, the links from that to the source, and what the pass changed.

use std::time::Duration;

use serde::Serialize;
use similar::{DiffTag, TextDiff};
use slpc_ir::assembly::Assembly;
use slpc_ir::code::Code;
use slpc_ir::{Dump, Stage as _};
use slpc_passes::{PassInfo, grammar_after};

use super::excerpt::Excerpt;
use super::figures::figures;
use super::subject::Subject;
use crate::draw::PageFigure;

/// How many links one dump has.
const MAX_LINKS: usize = 50_000;

/// After this long, the search for a short diff gives way to a longer one.
const DIFF_TIMEOUT: Duration = Duration::from_millis(200);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Stage {
    name: &'static str,
    summary: &'static str,
    details: &'static str,
    input: &'static str,
    output: &'static str,
    is_assembly: bool,
    outcome: Outcome,
    /// Left out where it is the same as the one before.
    dump: Option<LinkedDump>,
    /// If the dump before is alike: ranges of old lines, each with the new lines that replace it.
    changes: Option<Vec<[usize; 4]>>,
    figures: Vec<PageFigure>,
    /// What `slpc grammar` prints for the pass, if its IR has a grammar.
    grammar: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Outcome {
    Changed,
    Unchanged,
    /// It ran, but the program is too large to dump.
    NotDumped,
    Failed,
    NotRun,
}

#[derive(Serialize)]
struct LinkedDump {
    #[serde(flatten)]
    excerpt: Excerpt,
    /// A range of the dump, and the range of the source that it came from.
    links: Vec<[u32; 4]>,
}

pub(super) fn stages(subject: &Subject<'_>) -> Vec<Stage> {
    let compilation = subject.compilation;
    let dump_at = |index: usize| compilation.reports.get(index)?.dump.as_ref();
    let mut figures_left = figures(subject);
    let stage = |(index, pass): (usize, &PassInfo)| {
        let PassInfo { name, summary, details, input, output, .. } = *pass;
        let before = index.checked_sub(1).and_then(dump_at).filter(|_| pass.dumps_alike);
        let outcome = match dump_at(index) {
            Some(dump) if before.map(Dump::text) == Some(dump.text()) => Outcome::Unchanged,
            Some(_) => Outcome::Changed,
            None if index < compilation.reports.len() => Outcome::NotDumped,
            None if compilation.failed == Some(*pass) => Outcome::Failed,
            None => Outcome::NotRun,
        };
        let dump =
            dump_at(index).filter(|_| outcome == Outcome::Changed).map(|it| link(it, subject));
        let changes = before.zip(dump.as_ref());
        let changes = changes.map(|(old, new)| compare(&Excerpt::new(old.text()), &new.excerpt));
        let is_assembly = [Assembly::NAME, Code::NAME].contains(&output);
        let figures = figures_left.extract_if(.., |figure| figure.pass == name).collect();
        Stage {
            name,
            summary,
            details,
            input,
            output,
            is_assembly,
            outcome,
            dump,
            changes,
            figures,
            grammar: grammar_after(&compilation.route[..=index]),
        }
    };
    compilation.route.iter().enumerate().map(stage).collect()
}

fn link(dump: &Dump, subject: &Subject<'_>) -> LinkedDump {
    let excerpt = Excerpt::new(dump.text());
    let shown = dump.regions().iter().map_while(|it| Some((excerpt.range(it.text.clone())?, it)));
    let links = shown.filter_map(|([start, end], region)| {
        let [from, to] = subject.extent(region.source)?;
        (from < to).then_some([start, end, from, to])
    });
    LinkedDump { links: links.take(MAX_LINKS).collect(), excerpt }
}

fn compare(old: &Excerpt, new: &Excerpt) -> Vec<[usize; 4]> {
    let diff = TextDiff::configure().timeout(DIFF_TIMEOUT).diff_lines(&old.text, &new.text);
    let mut operations = diff.ops();
    // Two texts that were cut end at different places, which is no change.
    if (old.is_cut || new.is_cut) && operations.len() > 1 {
        operations = &operations[..operations.len() - 1];
    }
    let changes = operations.iter().map(|it| it.as_tag_tuple()).filter(|it| it.0 != DiffTag::Equal);
    changes.map(|(_, old, new)| [old.start, old.end, new.start, new.end]).collect()
}
