//! The programs that the editor offers.

use slpc_passes::Pipeline;

use super::file::Document;

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("examples/", $name)))),*]
    };
}

const EXAMPLES: &[(&str, &str)] = examples![
    "fib.slp",
    "swap.slp",
    "nested.simple",
    "ring.fool",
    "animals.fool",
    "list.fool",
    "sort.hpc",
    "countdown.wtm",
];

/// Those in a language that the pipeline has. The editor opens with the first.
pub(super) fn examples(pipeline: &Pipeline) -> Vec<Document> {
    let known = EXAMPLES.iter().filter(|(name, _)| pipeline.knows_extension(name));
    known
        .map(|&(name, text)| Document { name: name.into(), text: text.replace('\r', "") })
        .collect()
}
