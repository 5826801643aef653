//! Puts the page's files and its data together into one file.

use serde::Serialize;
use slpc_common::failure::Failure;

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        concat!($(include_str!(concat!("page/", $name))),*)
    };
}

const STYLES: &str = files![
    "theme.css",
    "layout.css",
    "text/listing.css",
    "stages/stages.css",
    "run/run.css",
    "run/memory.css",
];

/// Modules, each after those that it imports. They become one, so their names must all differ.
const SCRIPTS: &str = files![
    "dom.js",
    "text/tokens.js",
    "text/notices.js",
    "text/listing.js",
    "text/source.js",
    "stages/links.js",
    "stages/pipeline.js",
    "stages/figures.js",
    "stages/result.js",
    "stages/view.js",
    "run/tape.js",
    "run/state.js",
    "run/reach.js",
    "run/motions.js",
    "run/addresses.js",
    "run/arrows.js",
    "run/arrays.js",
    "run/cells.js",
    "run/stack.js",
    "run/heap.js",
    "run/processor.js",
    "run/machine.js",
    "run/transport.js",
    "run/goal.js",
    "run/view.js",
    "page.js",
];

const EDITOR_SCRIPTS: &str = files![
    "editor/server.js",
    "editor/choices.js",
    "editor/field.js",
    "editor/disk.js",
    "editor/workbench.js",
    "editor/served.js",
];

/// The page that has its data inside it, and makes no request.
pub(super) fn offline(walk: &impl Serialize) -> Result<String, Failure> {
    fill(files!["index.html"], "", files!["offline.js"], walk)
}

/// The page with an editor, which may talk to the server that it came from.
pub fn served(setup: &impl Serialize) -> Result<String, Failure> {
    let template = files!["index.html"]
        .replacen("connect-src 'none'", "connect-src 'self'", 1)
        .replacen("<!-- toolbar -->", files!["editor/toolbar.html"], 1);
    fill(&template, files!["editor/editor.css"], EDITOR_SCRIPTS, setup)
}

fn fill(
    template: &str,
    more_styles: &str,
    more_scripts: &str,
    data: &impl Serialize,
) -> Result<String, Failure> {
    // Without a `<`, no text can end the element that holds it, or open a comment there.
    let json = serde_json::to_string(data).map_err(Failure::usage)?.replace('<', "\\u003c");
    let lines = [SCRIPTS, more_scripts].into_iter().flat_map(|it| it.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    // The data goes in last, so that nothing in it is taken for a placeholder.
    Ok(template
        .replacen("/* styles */", &[STYLES, more_styles].concat(), 1)
        .replacen("/* script */", &script, 1)
        .replacen("/* data */", &json, 1))
}
