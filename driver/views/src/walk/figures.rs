//! The figures of `slpc draw`, with their spans in the UTF-16 units that a script counts.

use super::excerpt::Excerpt;
use super::subject::Subject;
use crate::draw::{PageFigure, Program, for_page};

/// How a part that stands for some source begins. A `<` in a figure's text is escaped.
const LINKED_PART: &str = "<g data-span=\"";

pub(super) fn figures(subject: &Subject<'_>) -> Vec<PageFigure> {
    let Subject { pipeline, settings, compilation, original, ref excerpt, .. } = *subject;
    let mut figures = for_page(&Program { pipeline, source: original, settings, compilation });
    for svg in figures.iter_mut().filter_map(|figure| figure.svg.as_mut()) {
        *svg = with_utf16_spans(svg, excerpt);
    }
    figures
}

/// Turns each span from bytes into UTF-16 units. One that is beyond the excerpt is dropped.
fn with_utf16_spans(svg: &str, source: &Excerpt) -> String {
    let units = |span: &str| {
        let (start, end) = span.split_once(' ')?;
        source.range(start.parse().ok()?..end.parse().ok()?)
    };
    let mut parts = svg.split(LINKED_PART);
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (span, rest) in parts.filter_map(|part| part.split_once('"')) {
        text += &units(span)
            .map_or("<g".to_owned(), |[from, to]| format!("{LINKED_PART}{from} {to}\""));
        text += rest;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_are_counted_as_a_script_does() {
        let svg = r#"<svg><g data-span="4 5">x</g><g data-span="70 71">y</g></svg>"#;
        let expected = r#"<svg><g data-span="2 3">x</g><g>y</g></svg>"#;
        assert_eq!(with_utf16_spans(svg, &Excerpt::new("🐢x")), expected);
    }
}
