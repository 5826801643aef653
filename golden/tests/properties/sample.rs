//! Runs a property on many seeded cases, and checks that the cases were worth running.

use fastrand::Rng;
use slpc::ir::limits::with_deep_stack;
use slpc_golden::check::Checked;

/// What `check` sees in `count` cases, times `SLPC_SCALE`. Fails at the first that fails.
pub(crate) fn sample<T>(count: u64, check: impl Fn(&mut Rng) -> Checked<T>) -> Vec<T> {
    let mut seeds = Rng::with_seed(setting("SLPC_SEED", 0));
    let one = |index| {
        check(&mut seeds.fork()).unwrap_or_else(|failure| panic!("case {index}: {failure}"))
    };
    with_deep_stack(|| (0..count * setting("SLPC_SCALE", 1)).map(one).collect())
}

fn setting(name: &str, default: u64) -> u64 {
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} must be a number"));
    std::env::var(name).map_or(default, parse)
}

/// Requires that at least `percent` in a hundred of `seen` are `what`.
#[track_caller]
pub(crate) fn assert_share<T>(seen: &[T], percent: usize, what: &str, is: impl Fn(&T) -> bool) {
    let (count, total) = (seen.iter().filter(|it| is(it)).count(), seen.len());
    println!("{count:7} of {total:7} {what}");
    assert!(count > 0 && count * 100 >= total * percent, "only {count} of {total} {what}");
}
