//! The tests that ship with slpc, which `slpc suite` writes out.
//!
//! Each language's tests are in one file of `suites/`. A line `=== TOPIC/NAME` starts a test, and
//! the test's first comment states its rule. A test whose result depends on a choice that compilers
//! make differently has the topic `contested`.

use std::fs;
use std::path::Path;

use indexmap::IndexSet;
use slpc_common::failure::Failure;
use slpc_files::{Destination, Kind};

use crate::weights::{WEIGHTS_FILE, default_file};

const TEST: Kind = Kind::new("a test of a suite").resembling(|text| text.contains(" Rule: "));

const SUITES: [(&str, &str); 7] = [
    ("simple", include_str!("../suites/simple.txt")),
    ("slp", include_str!("../suites/slp.txt")),
    ("fool17", include_str!("../suites/fool17.txt")),
    ("fool18", include_str!("../suites/fool18.txt")),
    ("lcmc", include_str!("../suites/lcmc.txt")),
    ("hpclan", include_str!("../suites/hpclan.txt")),
    ("lambda", include_str!("../suites/lambda.txt")),
];

/// The tests of one language.
#[derive(Debug)]
pub struct ShippedSuite {
    /// Each test's path, such as `names/static-scope.fool`, and its text.
    tests: Vec<(&'static str, String)>,
}

impl ShippedSuite {
    /// The languages that have a suite.
    pub fn dialects() -> impl Iterator<Item = &'static str> {
        SUITES.iter().map(|&(dialect, _)| dialect)
    }

    /// The suite of a language, if it has one.
    pub fn of(dialect: &str) -> Option<ShippedSuite> {
        let (_, file) = SUITES.iter().find(|&&(name, _)| name == dialect)?;
        let mut tests: Vec<(&str, String)> = Vec::new();
        for line in file.lines() {
            match (line.strip_prefix("=== "), tests.last_mut()) {
                (Some(path), _) => tests.push((path, String::new())),
                (None, Some((_, text))) if !line.is_empty() => text.extend([line, "\n"]),
                (None, _) => {}
            }
        }
        Some(ShippedSuite { tests })
    }

    /// How many tests it has.
    pub fn count(&self) -> usize {
        self.tests.len()
    }

    /// The folders that its tests are in.
    pub fn topics(&self) -> IndexSet<&'static str> {
        self.tests.iter().filter_map(|(path, _)| Some(path.split_once('/')?.0)).collect()
    }

    /// Writes the tests and their weights into a folder.
    pub fn write(&self, folder: &Path) -> Result<(), Failure> {
        let mut files: Vec<_> =
            self.tests.iter().map(|(path, text)| (folder.join(path), text)).collect();
        // The weights are there to be edited, so a second run leaves them as they are.
        let (weights_path, weights) = (folder.join(WEIGHTS_FILE), default_file(self.topics()));
        if !weights_path.exists() {
            files.push((weights_path, &weights));
        }
        // Every file is claimed before any is written, so a refusal leaves the folder as it was.
        let mut claimed = Vec::new();
        for (path, text) in files {
            claimed.push((Destination::claim_for(&path, TEST, text.as_bytes())?, text));
        }
        for topic in self.topics() {
            let path = folder.join(topic);
            fs::create_dir_all(&path)
                .map_err(|error| Failure::cannot("make the folder", &path, &error))?;
        }
        claimed.iter().try_for_each(|(file, text)| file.save(text))
    }
}
