//! Reads a project's `slpc.toml`, and writes options as lines that can be pasted into it.

use std::io;
use std::path::Path;

use slpc_common::failure::cannot;
use slpc_files::input::{ReadError, read_source};
use toml_edit::{Document, Item, Table, Value};

use super::error::SetupError;
use crate::foreign::options::{CompilerOptions, parse_name, parse_pattern, parse_seconds};

pub(crate) const SETTINGS_FILE: &str = "slpc.toml";

/// The version of the file's format. A file that names none has this one.
const VERSION: &str = "1";

const KEYS: &str = "with, main-class, antlr, input-name, output-pattern, error-pattern, assembly, \
                    timeout, jobs, filter, report and version";

/// The options in the `slpc.toml` of a folder, or none if it has no such file.
pub(super) fn read(folder: &Path) -> Result<CompilerOptions, SetupError> {
    let path = folder.join(SETTINGS_FILE);
    let mut options = CompilerOptions::default();
    for (key, value) in read_table(&path)?.iter() {
        if let Err(reason) = set(&mut options, key, value, folder) {
            return Err(SetupError::new(format_args!("`{key}` in `{}`: {reason}", path.display())));
        }
    }
    Ok(options)
}

/// Reads a TOML file. One that does not exist counts as empty.
pub(crate) fn read_table(path: &Path) -> Result<Table, SetupError> {
    let file = match read_source(path) {
        Ok(file) => file,
        Err(ReadError::Io(error)) if error.kind() == io::ErrorKind::NotFound => {
            return Ok(Table::new());
        }
        Err(ReadError::Io(error)) => return Err(SetupError::new(cannot("read", path, &error))),
        Err(ReadError::Refused(diagnostic)) => return Err(SetupError::new(diagnostic.message)),
    };
    Document::parse(file.text()).map(Document::into_table).map_err(|error| {
        let start = error.span().map_or(0, |span| span.start);
        let line = 1 + file.text().bytes().take(start).filter(|&byte| byte == b'\n').count();
        let reason = format!("`{}`, line {line}: {}", path.display(), error.message());
        SetupError::new(reason).help("in TOML, a text with backslashes goes in 'single quotes'")
    })
}

fn set(
    options: &mut CompilerOptions,
    key: &str,
    value: &Item,
    folder: &Path,
) -> Result<(), String> {
    let text = match value.as_value() {
        Some(Value::String(text)) => text.value().clone(),
        Some(Value::Integer(number)) => number.value().to_string(),
        Some(Value::Float(number)) => number.value().to_string(),
        _ => return Err("expected a text in quotation marks, or a number".to_owned()),
    };
    // A relative path starts at the project's folder, with or without `{dir}`.
    let path = || match text.strip_prefix("{dir}") {
        Some(rest) => folder.join(rest.trim_start_matches(['/', '\\'])),
        None => folder.join(&text),
    };
    let pattern = || parse_pattern(&text).map_err(|error| error.to_string());
    match key {
        "with" => options.with = Some(text),
        "main-class" => options.main_class = Some(text),
        "antlr" => options.antlr = Some(path()),
        "input-name" => options.input_name = Some(parse_name(&text)?),
        "output-pattern" => options.output_pattern = Some(pattern()?),
        "error-pattern" => options.error_pattern = Some(pattern()?),
        "assembly" => options.assembly = Some(parse_name(&text)?),
        "timeout" => options.timeout = Some(parse_seconds(&text)?),
        "jobs" => options.jobs = Some(text.parse().or(Err("expected a whole number above 0"))?),
        "filter" => options.filter = Some(text),
        "report" => options.report = Some(path()),
        "version" if text == VERSION => {}
        "version" => return Err(format!("this slpc reads only version {VERSION}")),
        _ => return Err(format!("there is no such key; the keys are {KEYS}")),
    }
    Ok(())
}

/// A line for each option that says how the compiler is started, or how its answers are read.
pub(super) fn write(options: &CompilerOptions) -> String {
    let values = [
        ("with", options.with.clone()),
        ("main-class", options.main_class.clone()),
        ("input-name", options.input_name.as_ref().map(|name| name.display().to_string())),
        ("output-pattern", options.output_pattern.as_ref().map(ToString::to_string)),
        ("assembly", options.assembly.as_ref().map(|name| name.display().to_string())),
        ("error-pattern", options.error_pattern.as_ref().map(ToString::to_string)),
    ];
    let mut lines = String::new();
    for (key, value) in values {
        if let Some(value) = value {
            lines += &format!("{key} = {}\n", quoted(&value));
        }
    }
    lines
}

/// Single quotes keep a pattern's backslashes as they are. TOML's other strings are like JSON's.
fn quoted(text: &str) -> String {
    if text.contains(|c: char| c == '\'' || c.is_control()) {
        serde_json::Value::from(text).to_string()
    } else {
        format!("'{text}'")
    }
}
