//! The programs that the editor offers.

use serde::{Deserialize, Serialize};
use slpc_common::directives::Directives;
use slpc_common::settings::Settings;
use slpc_ir::Source;
use slpc_passes::Pipeline;

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("examples/", $name)))),*]
    };
}

/// The editor opens with the first.
const EXAMPLES: &[(&str, &str)] = examples![
    "fib.slp",
    "swap.slp",
    "inline.slp",
    "nested.simple",
    "ring.fool",
    "animals.fool",
    "list.fool",
    "sort.hpc",
    "counters.rkt",
    "countdown.wtm",
];

/// A program with the name of its file.
#[derive(Deserialize, Serialize)]
pub struct Document {
    /// Its extension chooses the language.
    pub name: String,
    /// The source.
    pub text: String,
}

/// The examples that slpc comes with.
pub fn own_examples() -> Vec<Document> {
    let document = |&(name, text): &(&str, &str)| Document {
        name: name.to_owned(),
        text: Source::new(name, text).text().to_owned(),
    };
    EXAMPLES.iter().map(document).collect()
}

impl Document {
    /// The `given` settings, and over them those of its own `// flags:` line.
    pub(super) fn settings(&self, pipeline: &Pipeline, given: &Settings) -> Settings {
        let directives = Directives::parse_for(&Source::new(&self.name, &self.text), pipeline);
        given.clone().then(&directives.unwrap_or_default().settings)
    }
}
