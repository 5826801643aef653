//! Core's JSON reads back as the program that was written, and damaged JSON makes nothing panic.

use fastrand::Rng;
use slpc::Watch;
use slpc::ir::core::{Core, write_core};
use slpc::ir::grammar::{Header, Spans, Terms};
use slpc::ir::{Dialect, Ir, Representation, Source, Stage};
use slpc_golden::check::{Checked, Reach, survives, verify};
use slpc_golden::{Case, generate};

use crate::sample::{assert_share, sample};

const PROGRAMS: u64 = 6;

#[test]
fn json_after_any_pass_reads_back_with_its_spans() {
    for &dialect in Dialect::ALL {
        let seen = sample(PROGRAMS, |rng| verify(&optimised(dialect, rng), reads_back));
        assert_share(&seen, 30, &format!("{dialect} programs are compared"), |&it| it);
    }
}

#[test]
fn damaged_json_is_refused_or_is_sound_core() {
    let seen = sample(15 * PROGRAMS, |rng| {
        let case = optimised(Dialect::ALL[rng.usize(..Dialect::ALL.len())], rng);
        let Some(core) = rng.choice(cores(&case)) else { return Ok(None) };
        let Ok(core) = read(&damaged(&json_of(&core), rng), &case.source()) else {
            return Ok(Some(Reach::Unread));
        };
        verify(&Case::of_file("core", write_core(&core, None)), survives).map(Some)
    });
    for reach in [Reach::Unread, Reach::Ran] {
        assert_share(&seen, 5, &format!("damaged texts are {reach:?}"), |it| *it == Some(reach));
    }
}

/// Gives whether there was anything to compare. Two dumps are equal only if their spans are.
fn reads_back(case: &Case) -> Checked<bool> {
    let (source, cores) = (case.source(), cores(case));
    for core in &cores {
        let json = json_of(core);
        let mut back = read(&json, &source)?;
        // The spans of the fields are in the debugger's table, which `--pass` carries over like this.
        back.copy_field_names(core);
        if back.dump(&source) != core.dump(&source)
            || write_core(&back, None) != write_core(core, None)
        {
            return Err(format!("JSON reads back as another program\n{json}"));
        }
    }
    Ok(!cores.is_empty())
}

fn optimised(dialect: Dialect, rng: &mut Rng) -> Case {
    let mut case = generate::program(dialect, rng).0;
    case.options.optimise_more = true;
    case
}

/// The core after the first pass on it, after inlining, and after the last.
fn cores(case: &Case) -> Vec<Core> {
    let mut watch = Watch::until("branch-conditions");
    watch.keep_irs = true;
    let compiled = slpc::pipeline().compile(&case.source(), &case.options, &watch);
    let mut reports = compiled.unwrap().reports;
    reports.retain(|it| ["lower", "inline-calls", "branch-conditions"].contains(&it.pass.name));
    reports.into_iter().filter_map(|it| it.ir).filter_map(|ir: Ir| Core::from_ir(ir)).collect()
}

fn json_of(core: &Core) -> String {
    core.terms().unwrap().to_json(&Header::new(Core::DIALECT, "lower"))
}

fn read(json: &str, source: &Source) -> Checked<Core> {
    let terms = Terms::from_json(Core::GRAMMAR.unwrap(), json, Spans::Of(source));
    let core = terms.and_then(|terms| Core::from_terms(&terms));
    core.map_err(|errors| format!("JSON is refused\n{errors:?}"))
}

/// Gives one field the value that the same key has elsewhere, so that the text stays JSON.
fn damaged(json: &str, rng: &mut Rng) -> String {
    let key =
        ["form", "name", "callee", "op", "type", "storage", "closed", "slot", "field", "result"];
    let key = format!("\"{}\": ", key[rng.usize(..key.len())]);
    let value_after = |(at, _)| {
        let start: usize = at + key.len();
        start..start + json[start..].find([',', '}']).unwrap()
    };
    let values: Vec<_> = json.match_indices(&key).map(value_after).collect();
    let (Some(victim), Some(donor)) = (rng.choice(&values), rng.choice(&values)) else {
        return json[..json.len() / 2].to_owned();
    };
    [&json[..victim.start], &json[donor.clone()], &json[victim.end..]].concat()
}
