//! What ten times the source costs. Each shape gets a line on standard error, and the table sums up.

use crate::analyses::CASES;
use crate::lambda_shapes::{NESTED, WIDE};
use crate::measure::{SLPC, command, fastest_with_status};
use crate::native_shapes::{CLEANUPS, NESTS};
use crate::shapes::{ALL, Case, Shape};
use crate::{Outcome, Table};

pub(crate) fn steps() -> Outcome<Table> {
    let natively = |shapes| with(shapes, &["--target", "native"]);
    Ok(vec![
        "| Command | Shapes | Lines | Median step | Largest step | Largest in memory |".to_owned(),
        "|---|--:|--:|--:|--:|--:|".to_owned(),
        row("`slpc`", 10_000, with(ALL, &["-m", "400M"]))?,
        row("`slpc -O2`", 10_000, with(ALL, &["-m", "400M", "-O2"]))?,
        row("`slpc --target native`", 1_000, natively(ALL))?,
        row("`slpc --target native`, long cleanups", 300, natively(CLEANUPS))?,
        row("`slpc --target native`, nested loops", 28, natively(NESTS))?,
        row("`slpc`, lambda", 10_000, with(WIDE, &["-m", "400M"]))?,
        row("`slpc -O2`, lambda", 10_000, with(WIDE, &["-m", "400M", "-O2"]))?,
        row("`slpc --target native`, lambda", 1_000, natively(WIDE))?,
        row("`slpc -O2`, nested lambdas", 19, with(NESTED, &["-O2"]))?,
        row("`slpc --target native`, nested lambdas", 19, natively(NESTED))?,
        row("`slpc check`, hard cases", 1_000, CASES.iter().copied())?,
    ])
}

/// Each shape with these arguments. It must be accepted, and run to its end.
fn with<'a>(shapes: &'a [Shape], flags: &'a [&'a str]) -> impl Iterator<Item = Case<'a>> {
    shapes.iter().map(move |shape| (shape, flags, 0))
}

/// Measures each case at `least` lines, and at ten and a hundred times that.
fn row<'a>(title: &str, least: usize, cases: impl Iterator<Item = Case<'a>>) -> Outcome<String> {
    let (mut times, mut memory) = (Vec::new(), 0.0_f64);
    for (shape, flags, status) in cases {
        let folder = tempfile::tempdir()?;
        let sized = |factor| Ok(command(SLPC, flags, shape.write(least * factor, folder.path())?));
        let [a, b, c]: [Outcome<_>; 3] = [1, 10, 100].map(sized);
        let costs = fastest_with_status(status, 2, [a?, b?, c?])?;
        for pair in costs.windows(2) {
            times.push(pair[1].seconds / pair[0].seconds);
            memory = memory.max(pair[1].megabytes / pair[0].megabytes);
        }
        let costs = costs.map(|it| format!("{:.0} ms, {:.0} MB", it.seconds * 1e3, it.megabytes));
        eprintln!("{title} on {} {}: {}", shape.dialect, shape.name, costs.join("; "));
    }
    times.sort_by(f64::total_cmp);
    let (shapes, median, largest) =
        (times.len() / 2, times[times.len() / 2], times[times.len() - 1]);
    let lines = format!("{least} to {}", 100 * least);
    Ok(format!("| {title} | {shapes} | {lines} | {median:.1} | {largest:.1} | {memory:.1} |"))
}
