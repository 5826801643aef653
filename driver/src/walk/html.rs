//! Puts the page's files and its data together into one file.

use serde::Serialize;

use crate::failure::Failure;

const TEMPLATE: &str = include_str!("page/index.html");

const STYLES: &[&str] = &[
    include_str!("page/theme.css"),
    include_str!("page/layout.css"),
    include_str!("page/listing.css"),
    include_str!("page/stages.css"),
    include_str!("page/run.css"),
    include_str!("page/memory.css"),
];

/// Modules, each after those that it imports. They become one, so their names must all differ.
const SCRIPTS: &[&str] = &[
    include_str!("page/data.js"),
    include_str!("page/dom.js"),
    include_str!("page/tokens.js"),
    include_str!("page/listing.js"),
    include_str!("page/links.js"),
    include_str!("page/pipeline.js"),
    include_str!("page/stages.js"),
    include_str!("page/arrows.js"),
    include_str!("page/memory.js"),
    include_str!("page/processor.js"),
    include_str!("page/transport.js"),
    include_str!("page/run.js"),
    include_str!("page/main.js"),
];

pub(super) fn wrap(data: &impl Serialize) -> Result<String, Failure> {
    // Without a `<`, no text can end the element that holds it, or open a comment there.
    let json = serde_json::to_string(data).map_err(Failure::usage)?.replace('<', "\\u003c");
    let lines = SCRIPTS.iter().flat_map(|script| script.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    // The data goes in last, so that nothing in it is taken for a placeholder.
    Ok(TEMPLATE
        .replacen("/* styles */", &STYLES.concat(), 1)
        .replacen("/* script */", &script, 1)
        .replacen("/* data */", &json, 1))
}
