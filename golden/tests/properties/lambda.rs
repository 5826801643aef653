//! A lambda program means the same in every IR, in both written forms of each, and on the machines.

use fastrand::Rng;
use slpc::ir::Representation;
use slpc::ir::code::Code;
use slpc::ir::grammar::{Header, Spans, Terms};
use slpc::passes::{Compilation, FrontEnd, Report};
use slpc::vm::{Machine, Status};
use slpc::{Settings, Watch};
use slpc_golden::check::{Checked, Reach, agrees_natively, survives, verify};
use slpc_golden::{Case, mutate};

use crate::sample::{assert_share, sample};

const EVALUATOR_STEPS: u64 = 5_000;

/// The passes from `parse` to `remove-complex-operands`.
const OWN_GRAMMARS: usize = 11;

#[test]
fn every_ir_and_every_machine_agree() {
    let seen = sample(40, |rng| {
        let case = generated(rng);
        let has_ended = verify(&case, means_the_same_everywhere)?;
        let lowered = compile(&case, Watch::until("lower"))?;
        let dumps = lowered.reports.iter().filter_map(|report| report.dump.as_ref());
        Ok((has_ended, dumps.map(|dump| dump.text()).collect::<String>()))
    });
    assert_share(&seen, 90, "lambda programs end", |(has_ended, _)| *has_ended);
    for (percent, form) in [
        (20, "(shared"),
        (40, "(closure-ref"),
        (10, "(get-global"),
        (5, "(set-global!"),
        (10, "(while"),
        (15, "(and"),
        (5, "tail dispatch"),
        (10, "tail f"),
    ] {
        assert_share(&seen, percent, &format!("have `{form}`"), |(_, dumps)| dumps.contains(form));
    }
}

#[test]
fn every_ir_reads_back_from_both_forms_and_runs_alike() {
    let seen = sample(4, |rng| verify(&generated(rng), reads_back));
    assert_share(&seen, 80, "are run from their files", |has_ended| *has_ended);
}

#[test]
fn damaged_source_survives() {
    let seen = sample(150, |rng| {
        let text = mutate(&generated(rng).text, &generated(rng).text, rng);
        verify(&Case::of_file("rkt", text), survives)
    });
    for reach in [Reach::Unread, Reach::Rejected, Reach::Ran] {
        assert_share(&seen, 3, &format!("lambda texts are {reach:?}"), |it| *it == reach);
    }
}

fn generated(rng: &mut Rng) -> Case {
    let pipeline = slpc::pipeline();
    let lambda = pipeline.front_ends().iter().find(|it| it.name() == "lambda").unwrap();
    let text = lambda.generate(rng.u64(..), rng.usize(1..=FrontEnd::FULL_SIZE)).unwrap();
    Case::of_file("rkt", text)
}

/// Keeps, dumps and verifies every IR. The program must be accepted.
fn compile(case: &Case, mut watch: Watch) -> Checked<Compilation> {
    (watch.keep_irs, watch.verify_each, watch.dump_all) = (true, true, watch.stop_after.is_some());
    let compilation = slpc::pipeline().compile(&case.source(), &case.options, &watch).unwrap();
    match compilation.diagnostics.first() {
        Some(error) => Err(format!("a well-typed program gets {}\n{}", error.code, error.message)),
        None => Ok(compilation),
    }
}

/// What the program prints after `parse`, unless it takes too long.
fn meaning(compilation: &Compilation) -> Checked<Option<String>> {
    let evaluation = compilation.reports[0].evaluate(EVALUATOR_STEPS).ok_or("no evaluator")?;
    match evaluation.fault {
        None => Ok(Some(evaluation.output)),
        Some(fault) if fault.kind.is_inconclusive() => Ok(None),
        Some(fault) => Err(format!("an accepted program meets the fault {:?}", fault.kind)),
    }
}

/// Gives whether the program ends soon enough to be compared.
fn means_the_same_everywhere(case: &Case) -> Checked<bool> {
    let plain = compile(case, Watch::default())?;
    let Some(expected) = meaning(&plain)? else { return Ok(false) };
    // The pass after lambda's own gives core.
    for report in &plain.reports[..=OWN_GRAMMARS] {
        let found = report.evaluate(100 * EVALUATOR_STEPS).map(|it| it.output);
        if found.as_ref() != Some(&expected) {
            return Err(format!(
                "`{}` changes the meaning\n{found:?}, not {expected}",
                report.pass.name
            ));
        }
    }
    for level in 0..3 {
        let mut case = case.clone();
        (case.options.optimise, case.options.optimise_more) = (level > 0, level > 1);
        let found = step_through(compile(&case, Watch::default())?)?;
        if found != expected {
            return Err(format!("the WTM differs at level {level}\n{found}, not {expected}"));
        }
    }
    agrees_natively(case)
}

/// Runs the code, in which no object may leak or be used once it is freed. At every instruction, even
/// half-way through a tail call, the stack must show exactly the calls that are active.
fn step_through(compilation: Compilation) -> Checked<String> {
    let config = Settings::default().config(compilation.language);
    let code: Code = compilation.into_ir().ok_or("there is no code")?;
    let mut machine = Machine::new(&code, &config).unwrap().with_heap_checks();
    while !machine.step().is_over() {
        if machine.steps() < 2_000 && machine.calls().count() != machine.call_depth() + 1 {
            return Err(format!("the active calls are lost\nat address {}", machine.pc()));
        }
    }
    if machine.status() != Status::Halted || !machine.reachable_objects().is_empty() {
        return Err(format!("the counts are wrong\n{:?}", machine.status()));
    }
    Ok(machine.output().to_owned())
}

fn own_irs(compilation: &Compilation) -> Vec<(Header, Terms)> {
    let written = |report: &Report| {
        (Header::new("lambda", report.pass.name), report.ir.as_ref().unwrap().terms().unwrap())
    };
    compilation.reports[..OWN_GRAMMARS].iter().map(written).collect()
}

fn reads_back(case: &Case) -> Checked<bool> {
    let compilation = compile(case, Watch::default())?;
    let Some(expected) = meaning(&compilation)? else { return Ok(false) };
    for (header, terms) in own_irs(&compilation) {
        let (text, json) = (terms.to_text(&header), terms.to_json(&header));
        let from_text = Terms::from_text(terms.grammar, &text);
        let from_json = Terms::from_json(terms.grammar, &json, Spans::InThisText);
        for (read, file) in [(from_text, &text), (from_json, &json)] {
            let read = read.map_err(|errors| format!("an IR is refused\n{errors:?}\n{file}"))?;
            if read.to_text(&header) != text {
                return Err(format!("an IR reads back as another\n{file}"));
            }
            let source = Case::of_file("ir", file.clone()).source();
            let outcome = slpc::run(&slpc::pipeline(), &source, &Settings::default()).unwrap();
            if outcome.output != expected {
                return Err(format!("an IR runs otherwise\n{:?}\n{file}", outcome.diagnostics));
            }
        }
    }
    Ok(true)
}
