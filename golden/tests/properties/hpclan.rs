//! HPCLan has no generator, so its own test programs are damaged instead.

use std::fs;
use std::path::Path;

use slpc::Settings;
use slpc_golden::check::{Checked, Reach, survives, verify};
use slpc_golden::{Case, mutate};

use crate::sample::{assert_share, sample};

const TEXTS: u64 = 300;

#[test]
fn damaged_programs_survive_and_no_pass_changes_what_they_do() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs/hpclan");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let texts: Vec<_> = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let seen = sample(TEXTS, |rng| {
        let [text, donor] = [(); 2].map(|()| &texts[rng.usize(..texts.len())]);
        let case = Case::of_file("hpc", mutate(text, donor, rng));
        verify(&case, |case| keeps_its_meaning(case).and_then(|()| survives(case)))
    });
    for reach in [Reach::Unread, Reach::Rejected, Reach::Ran] {
        assert_share(&seen, 5, &format!("hpclan texts are {reach:?}"), |it| *it == reach);
    }
}

fn keeps_its_meaning(case: &Case) -> Checked<()> {
    let mut settings = Settings::default();
    (settings.run_each, settings.options.optimise_more) = (true, true);
    (settings.max_steps, settings.memory_bytes) = (Some(5_000), Some(1 << 16));
    let outcome = slpc::run(&slpc::pipeline(), &case.source(), &settings);
    let diagnostics = outcome.map_err(|error| error.to_string())?.diagnostics;
    match diagnostics.iter().find(|it| it.message.starts_with("the pass")) {
        Some(error) => Err(format!("{}\n{:?}", error.message, error.notes)),
        None => Ok(()),
    }
}
