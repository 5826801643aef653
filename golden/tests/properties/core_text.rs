//! Core text reads back as the program that was written, and any pass can be run on it.

use fastrand::Rng;
use slpc::ir::core::{Core, write_core};
use slpc::ir::{Dialect, Stage};
use slpc::passes::read_core;
use slpc::{Ending, Options, Settings, Source, Watch};
use slpc_golden::check::{Checked, Reach, survives, verify};
use slpc_golden::{Case, generate, mutate};

use crate::sample::{assert_share, sample};

const PROGRAMS: u64 = 12;
const STEPS: u64 = 200_000;

#[test]
fn text_after_any_pass_is_written_again_as_it_was_and_runs_the_same() {
    for &dialect in Dialect::ALL {
        let seen = sample(PROGRAMS, |rng| verify(&optimised(dialect, rng), reads_back));
        assert_share(&seen, 40, &format!("{dialect} programs are compared"), |&it| it);
    }
}

#[test]
fn passes_in_any_order_keep_the_meaning() {
    for &dialect in Dialect::ALL {
        let seen = sample(3 * PROGRAMS, |rng| {
            let (case, seed) = (optimised(dialect, rng), rng.u64(..));
            verify(&case, |case| bears_any_order(case, &mut Rng::with_seed(seed)))
        });
        assert_share(&seen, 40, &format!("{dialect} programs are compared"), |&it| it);
    }
}

#[test]
fn damaged_text_survives() {
    let seen = sample(20 * PROGRAMS, |rng| {
        let [text, donor] = [(); 2].map(|()| any_text(rng));
        let mut case = core_file(mutate(&text, &donor, rng));
        case.options.optimise_more = rng.bool();
        verify(&case, survives)
    });
    for reach in [Reach::Unread, Reach::Ran] {
        assert_share(&seen, 5, &format!("core texts are {reach:?}"), |it| *it == reach);
    }
}

/// Gives whether there was anything to compare.
fn reads_back(case: &Case) -> Checked<bool> {
    let Some(meaning) = behaviour(case) else { return Ok(false) };
    for text in texts(case) {
        let read = read_core(&Source::new("case.core", text.as_str()));
        let read = read.map_err(|errors| format!("text is refused\n{errors:?}\n{text}"))?;
        let again = write_core(&read.core, read.after.as_deref());
        if again != text {
            return Err(format!("text is written otherwise\n{text}\n{again}"));
        }
        behaves(&text, &meaning)?;
    }
    Ok(true)
}

fn bears_any_order(case: &Case, rng: &mut Rng) -> Checked<bool> {
    let Some(meaning) = behaviour(case) else { return Ok(false) };
    let pipeline = slpc::pipeline();
    let on_core = pipeline.passes().filter(|it| [it.input, it.output] == [Core::NAME; 2]);
    let names: Vec<_> = on_core.map(|pass| pass.name).collect();
    let order: Vec<_> = (0..rng.usize(1..7)).map(|_| names[rng.usize(..names.len())]).collect();
    let text = rng.choice(texts(case)).ok_or("no pass gives core")?;
    let (source, mut watch) = (Source::new("case.core", text), Watch::default());
    watch.verify_each = true;
    let applied = pipeline.apply(&source, &order, &Options::default(), &watch);
    let applied = applied.map_err(|error| error.to_string())?;
    let (after, errors) = (applied.reports[0].pass.name, applied.diagnostics.clone());
    let context = format!("{order:?} after {after}");
    let core = applied.into_ir().ok_or(format!("a pass breaks core\n{context}: {errors:?}"))?;
    let result = behaves(&write_core(&core, Some(after)), &meaning);
    result.map(|()| true).map_err(|failure| format!("{failure}\n{context}"))
}

/// What a program prints, and the message of its error.
type Behaviour = (String, Option<String>);

/// `None` if it is rejected, or runs out of something.
fn behaviour(case: &Case) -> Option<Behaviour> {
    let mut settings = Settings::default();
    (settings.options, settings.max_steps) = (case.options.clone(), Some(STEPS));
    settings.memory_bytes = Some(1 << 20);
    let outcome = slpc::run(&slpc::pipeline(), &case.source(), &settings).ok()?;
    let error = outcome.diagnostics.into_iter().find(|it| it.is_error()).map(|it| it.message);
    let is_cut = |error: &String| error.contains("limit") || error.contains("out of memory");
    let output = outcome.output.trim_end_matches("Halted.\n").to_owned();
    (outcome.ending != Ending::Rejected && !error.iter().any(is_cut)).then_some((output, error))
}

fn behaves(text: &str, meaning: &Behaviour) -> Checked<()> {
    for optimise_more in [false, true] {
        let mut file = core_file(text.to_owned());
        file.options.optimise_more = optimise_more;
        if !file.compile(Watch::default()).is_accepted() {
            return Err(format!("text does not compile\n{file}"));
        }
        if let Some(found) = behaviour(&file).filter(|found| found != meaning) {
            return Err(format!("text runs otherwise\n{found:?}, not {meaning:?}\n{file}"));
        }
    }
    Ok(())
}

/// The text after each pass that gives core.
fn texts(case: &Case) -> Vec<String> {
    let mut watch = Watch::default();
    watch.keep_irs = true;
    let reports = case.compile(watch).reports.into_iter();
    reports.filter_map(|it| Some(write_core(&Core::from_ir(it.ir?)?, Some(it.pass.name)))).collect()
}

fn optimised(dialect: Dialect, rng: &mut Rng) -> Case {
    let mut case = generate::program(dialect, rng).0;
    case.options.optimise_more = true;
    case
}

fn any_text(rng: &mut Rng) -> String {
    loop {
        let case = optimised(Dialect::ALL[rng.usize(..Dialect::ALL.len())], rng);
        if let Some(text) = rng.choice(texts(&case)) {
            return text;
        }
    }
}

fn core_file(text: String) -> Case {
    Case { extension: "core".to_owned(), text, options: Options::default() }
}
