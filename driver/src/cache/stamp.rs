//! The stamp of cached assembly: what shaped it, and what compiling it said.
//!
//! ```text
//! {"format":1,"key":{…},"dialect":"slp","warnings":[…]}
//! ```

use serde::{Deserialize, Serialize};
use serde_json::json;
use slpc_common::render::json::ascii;
use slpc_files::seal;
use slpc_ir::{Diagnostic, Dialect, Span};

/// The version of the JSON's fields. A stamp with another is stale.
const FORMAT: u32 = 1;

#[derive(Debug, Deserialize, Serialize)]
pub(super) struct Stamp {
    format: u32,
    pub(super) key: Key,
    dialect: String,
    warnings: Vec<Warning>,
}

/// All that shapes the assembly. The first three are checksums.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(super) struct Key {
    pub(super) source: String,
    pub(super) options: String,
    pub(super) passes: String,
    pub(super) compiler: String,
}

#[derive(Debug, Deserialize, Serialize)]
struct Warning {
    code: String,
    message: String,
    remarks: Vec<(u32, u32, String)>,
    notes: Vec<String>,
    help: Option<String>,
}

impl Stamp {
    pub(super) fn new(key: Key, dialect: Dialect, warnings: &[Diagnostic]) -> Stamp {
        let warnings = warnings.iter().map(Warning::new).collect();
        Stamp { format: FORMAT, key, dialect: dialect.to_string(), warnings }
    }

    pub(super) fn parse(json: &str) -> Option<Stamp> {
        serde_json::from_str(json).ok().filter(|stamp: &Stamp| stamp.format == FORMAT)
    }

    /// The line that vouches for `assembly`, with its line break.
    pub(super) fn seal(&self, assembly: &str) -> String {
        seal::line(&ascii(&json!(self)), assembly)
    }

    pub(super) fn dialect(&self) -> Option<Dialect> {
        (self.dialect == Dialect::Other.name())
            .then_some(Dialect::Other)
            .or(self.dialect.parse().ok())
    }

    pub(super) fn warnings(&self) -> Option<Vec<Diagnostic>> {
        self.warnings.iter().map(Warning::diagnostic).collect()
    }
}

impl Warning {
    fn new(diagnostic: &Diagnostic) -> Warning {
        let Diagnostic { code, message, remarks, notes, help, .. } = diagnostic.clone();
        let remarks = remarks.into_iter().map(|it| (it.span.start, it.span.end, it.text));
        Warning { code: code.to_string(), message, remarks: remarks.collect(), notes, help }
    }

    fn diagnostic(&self) -> Option<Diagnostic> {
        let mut diagnostic = Diagnostic::new(self.code.parse().ok()?, &self.message);
        for &(start, end, ref text) in &self.remarks {
            diagnostic = diagnostic.at(Span { start, end }, text);
        }
        (diagnostic.notes, diagnostic.help) = (self.notes.clone(), self.help.clone());
        Some(diagnostic)
    }
}
