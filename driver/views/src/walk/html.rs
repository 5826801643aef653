//! Puts the page's files and its data together into one file.
//!
//! The scripts are modules, each listed after those that it imports. They become one script, so
//! their top-level names must all differ.

use serde::Serialize;
use slpc_common::failure::Failure;

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        concat!($(include_str!(concat!("page/", $name))),*)
    };
}

const TEMPLATE: &str = files!["index.html"];

const STYLES: &str = files![
    "theme.css",
    "layout.css",
    "text/listing.css",
    "stages/stages.css",
    "run/run.css",
    "run/memory.css",
];

const SCRIPTS: &str = files![
    "dom.js",
    "text/tokens.js",
    "text/notices.js",
    "text/listing.js",
    "text/changes.js",
    "text/source.js",
    "stages/links.js",
    "stages/linked.js",
    "stages/descent.js",
    "stages/pipeline.js",
    "stages/figures.js",
    "stages/zoom.js",
    "stages/result.js",
    "stages/view.js",
    "run/tape.js",
    "run/state.js",
    "run/reach.js",
    "run/motions.js",
    "run/writes.js",
    "run/ending.js",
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

const EDITOR_STYLES: &str = files!["editor/editor.css"];

const EDITOR_SCRIPTS: &str = files![
    "editor/protocol.js",
    "editor/draft.js",
    "editor/indentation.js",
    "editor/field.js",
    "editor/choices.js",
    "editor/programs.js",
    "editor/banner.js",
    "editor/outcome.js",
    "editor/workbench.js",
    "editor/actions.js",
];

const SERVED_SCRIPTS: &str = files!["served/server.js", "served/disk.js", "served/start.js"];

const PLAYGROUND_SCRIPTS: &str = files![
    "playground/compiler.js",
    "playground/link.js",
    "playground/shelf.js",
    "playground/address.js",
    "playground/start.js",
];

/// The page that has its data inside it, and makes no request.
pub(super) fn offline(walk: &impl Serialize) -> Result<String, Failure> {
    fill(TEMPLATE, "", &[files!["offline.js"]], walk)
}

/// The page with an editor, which may talk to the server that it came from.
pub fn served(setup: &impl Serialize) -> Result<String, Failure> {
    let template = with_editor().replacen("connect-src 'none'", "connect-src 'self'", 1);
    fill(&template, EDITOR_STYLES, &[EDITOR_SCRIPTS, SERVED_SCRIPTS], setup)
}

/// The page with an editor and a compiler, which makes no request. The compiler is a WebAssembly
/// module, in zlib's format and that in base 64.
pub fn playground(compiler: &str, examples: &impl Serialize) -> Result<String, Failure> {
    let inert = |id, text| format!("<script id=\"{id}\" type=\"text/plain\">{text}</script>");
    let worker = inert("worker-script", files!["playground/worker.js"]);
    let template = with_editor()
        .replacen("script-src", "worker-src blob:; script-src 'wasm-unsafe-eval'", 1)
        .replacen("<title>slpc walk</title>", "<title>slpc playground</title>", 1)
        .replacen("<b>walk</b>", "<b>playground</b>", 1)
        .replacen("<!-- compiler -->", &format!("{worker}\n{}", inert("compiler", compiler)), 1);
    fill(&template, EDITOR_STYLES, &[EDITOR_SCRIPTS, PLAYGROUND_SCRIPTS], examples)
}

fn with_editor() -> String {
    let template = TEMPLATE.replacen("<!-- actions -->", files!["editor/actions.html"], 1);
    template.replacen("<!-- toolbar -->", files!["editor/toolbar.html"], 1)
}

fn fill(
    template: &str,
    more_styles: &str,
    more_scripts: &[&str],
    data: &impl Serialize,
) -> Result<String, Failure> {
    // Without a `<`, no text can end the element that holds it, or open a comment there.
    let json = serde_json::to_string(data).map_err(Failure::usage)?.replace('<', "\\u003c");
    let scripts = [SCRIPTS].into_iter().chain(more_scripts.iter().copied());
    let lines = scripts.flat_map(|script| script.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    // The data goes in last, so that nothing in it is taken for a placeholder.
    Ok(template
        .replacen("/* styles */", &[STYLES, more_styles].concat(), 1)
        .replacen("/* script */", &script, 1)
        .replacen("/* data */", &json, 1))
}
