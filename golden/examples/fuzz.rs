//! A mutation fuzzer for the parsers, the assemblers and all that follows them.
//!
//! `fuzz SECONDS [SEED [FILE…]]` damages generated programs, their assembly and the given files,
//! and prints each kind of failure once.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use fastrand::Rng;
use slpc::ir::Dialect;
use slpc_golden::check::{Reach, survives, verify};
use slpc_golden::{Case, generate, mutate};

/// A case that takes longer is a hang. This leaves time to shrink a failure.
const HANG: Duration = Duration::from_secs(40);

/// Each starting point is damaged this often. Damage that still runs is sometimes built upon.
const ROUNDS: usize = 20;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    let seconds = args.first().ok_or("usage: fuzz SECONDS [SEED [FILE…]]")?.parse()?;
    let mut rng = Rng::with_seed(args.get(1).map_or(Ok(0), |seed| seed.parse())?);
    let files =
        args.iter().skip(2).map(|path| read(Path::new(path))).collect::<Result<Vec<_>, _>>()?;
    let (started, cases) = channel();
    std::thread::spawn(|| watch_for_hangs(cases));

    let (start, mut failures) = (Instant::now(), BTreeSet::new());
    let mut counts = BTreeMap::<(String, Reach), u64>::new();
    while start.elapsed().as_secs() < seconds {
        let (mut base, donor) =
            (starting_point(&files, &mut rng), starting_point(&files, &mut rng));
        for _ in 0..ROUNDS {
            let case = Case { text: mutate(&base.text, &donor.text, &mut rng), ..base.clone() };
            started.send(case.clone())?;
            match verify(&case, survives) {
                Ok(reach) => {
                    *counts.entry((language(&case), reach)).or_default() += 1;
                    base = if reach == Reach::Ran && rng.bool() { case } else { base };
                }
                Err(failure) => {
                    if failures.insert(failure.lines().next().map(str::to_owned)) {
                        println!("{failure}\n");
                    }
                    break;
                }
            }
        }
    }
    for ((language, reach), count) in &counts {
        println!("{language:12} {:9} {count:9}", format!("{reach:?}"));
    }
    let (passed, time) = (counts.values().sum::<u64>(), start.elapsed().as_secs());
    println!("{passed} cases passed in {time} s; kinds of failure: {}", failures.len());
    Ok(if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn read(path: &Path) -> Result<Case, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let extension = path.extension().unwrap_or_default().to_string_lossy().into_owned();
    let text = String::from_utf8_lossy(&bytes).into_owned();
    Ok(Case { extension, text, options: slpc::Options::default() })
}

fn starting_point(files: &[Case], rng: &mut Rng) -> Case {
    if let Some(file) = rng.choice(files).filter(|_| rng.bool()) {
        return file.clone();
    }
    let dialect = Dialect::ALL[rng.usize(..Dialect::ALL.len())];
    let mut variants = generate::program(dialect, rng).0.variants(dialect);
    let program = variants.swap_remove(rng.usize(..variants.len()));
    if rng.bool() { program.built().unwrap_or(program) } else { program }
}

fn language(case: &Case) -> String {
    case.options.dialect.map_or(format!(".{}", case.extension), |dialect| dialect.to_string())
}

fn watch_for_hangs(cases: Receiver<Case>) {
    let Ok(mut current) = cases.recv() else { return };
    loop {
        match cases.recv_timeout(HANG) {
            Ok(next) => current = next,
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                println!("a hang\n\n{current}");
                std::process::exit(1);
            }
        }
    }
}
