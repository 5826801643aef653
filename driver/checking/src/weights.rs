//! A suite's `weights.toml`, which says how many points each test is worth.

use std::collections::BTreeMap;
use std::path::Path;

use slpc_common::failure::Failure;

use crate::foreign::project::read_table;

pub(crate) const WEIGHTS_FILE: &str = "weights.toml";

/// The folder for rules on which compilers differ. Its tests are worth nothing by default.
pub(crate) const CONTESTED: &str = "contested";

/// The version of the file's format. A file that names none has this one.
const VERSION: i64 = 1;

/// Points by the path of a folder or a test inside the suite, with `/` between its parts.
#[derive(Debug, Default)]
pub(crate) struct Weights(BTreeMap<String, u64>);

impl Weights {
    /// Reads the weights of a suite, which need not have any.
    pub(crate) fn read(suite: &Path) -> Result<Weights, Failure> {
        let path = suite.join(WEIGHTS_FILE);
        let wrong = |reason: String| Failure::usage(format_args!("`{}`: {reason}", path.display()));
        let mut weights = Weights::default();
        for (key, item) in read_table(&path).map_err(|error| Failure::usage(error.reason))?.iter() {
            match (key, item.as_table_like()) {
                ("version", _) if item.as_integer() == Some(VERSION) => {}
                ("version", _) => {
                    return Err(wrong(format!("this slpc reads only version {VERSION}")));
                }
                ("points", Some(table)) => {
                    for (name, points) in table.iter() {
                        let points = points.as_integer().and_then(|it| u32::try_from(it).ok());
                        weights.add(suite, name, points).map_err(wrong)?;
                    }
                }
                _ => return Err(wrong(format!("`{key}` must be in the table `[points]`"))),
            }
        }
        Ok(weights)
    }

    fn add(&mut self, suite: &Path, name: &str, points: Option<u32>) -> Result<(), String> {
        // A fraction would need a decimal mark, which differs between spreadsheets' languages.
        let points =
            points.ok_or(format!("the points of `{name}` must be a whole number from 0"))?;
        // A misspelt name would otherwise change every group's mark in silence.
        if !suite.join(name).exists() {
            return Err(format!("the suite has no folder or test `{name}`"));
        }
        self.0.insert(name.trim_end_matches('/').to_owned(), points.into());
        Ok(())
    }

    /// The points of a test: its own, or else those of the nearest folder around it that has any.
    pub(crate) fn of(&self, test: &str) -> u64 {
        let mut path = test;
        loop {
            if let Some(&points) = self.0.get(path) {
                return points;
            }
            match path.rsplit_once('/') {
                Some((_, CONTESTED)) => return 0,
                Some((folder, _)) => path = folder,
                None => return default_points(path),
            }
        }
    }
}

fn default_points(topic: &str) -> u64 {
    if topic == CONTESTED { 0 } else { 1 }
}

/// A file that gives each topic its default, for the teacher to edit.
pub(crate) fn default_file<'a>(topics: impl IntoIterator<Item = &'a str>) -> String {
    let mut file = format!(
        "# The points that `slpc grade` gives for each test of a folder. A single test can have its\n\
         # own line, such as \"names/my-test.fool\" = 5.\n\
         version = {VERSION}\n\n[points]\n"
    );
    for topic in topics {
        file += &format!("{topic} = {}\n", default_points(topic));
    }
    file
}
