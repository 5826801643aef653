//! The stamp of cached assembly: one line of printable ASCII.
//!
//! ```text
//! slpc-cache CHECKSUM {"format":1,"key":{…},"dialect":"slp","warnings":[…]}
//! ```
//!
//! The checksum covers the JSON and the assembly. That much is the same in every format, so that
//! any release can tell that slpc wrote a file, and replace it.

use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use slpc_ir::{Diagnostic, Dialect, Span};

use crate::render::json::ascii;

const SIGNATURE: &str = "slpc-cache ";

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
        let json = ascii(&json!(self));
        format!("{SIGNATURE}{} {json}\n", checksum(&[&json, assembly]))
    }

    pub(super) fn dialect(&self) -> Option<Dialect> {
        self.dialect.parse().ok()
    }

    pub(super) fn warnings(&self) -> Option<Vec<Diagnostic>> {
        self.warnings.iter().map(Warning::diagnostic).collect()
    }
}

/// The JSON of a stamp's line, if the line vouches for `assembly`.
pub(super) fn unseal<'a>(line: &'a str, assembly: &str) -> Option<&'a str> {
    let (sum, json) = line.trim().strip_prefix(SIGNATURE)?.split_once(' ')?;
    (sum == checksum(&[json, assembly])).then_some(json)
}

/// Whether a text is a stamp, or what is left of one.
pub(super) fn could_be_stamp(text: &str) -> bool {
    text.starts_with(SIGNATURE) || SIGNATURE.starts_with(text)
}

pub(super) fn checksum(parts: &[&str]) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part);
        hasher.update("\n");
    }
    format!("{:x}", hasher.finalize())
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
