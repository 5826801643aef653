//! How long slpc takes to start, and to compile a long program.

use crate::measure::{Cost, SLPC, command, fastest};
use crate::shapes::{MIXED, MIXED_TWIN};
use crate::{Outcome, Table};

const LINES: usize = 100_000;

/// Two functions, one of them recursive, so that there is something to inline.
const TEN_LINES: &str = "{
  int square(int n) {
    return n * n;
  }
  int sum(int n) {
    if (n == 0) return 0;
    return square(n) + sum(n - 1);
  }
  print sum(10);
}";

pub(crate) fn start_up() -> Outcome<Table> {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("ten.slp");
    std::fs::write(&program, TEN_LINES)?;
    let [wtm, native] = ["wtm", "native"].map(|it| command(SLPC, &["--target", it], &program));
    let [wtm, native, lua] = fastest(500, [wtm, native, command("lua5.4", &["-e"], "")])?;
    Ok(beside("`lua5.4 -e ''`", &lua, 2, [("wtm", wtm), ("native", native)]))
}

/// Compiling and running lines that do little, against only parsing their Lua twin.
pub(crate) fn compile_time() -> Outcome<Table> {
    let folder = tempfile::tempdir()?;
    let (program, twin) =
        (MIXED.write(LINES, folder.path())?, MIXED_TWIN.write(LINES, folder.path())?);
    let [wtm, native] = ["wtm", "native"].map(|it| command(SLPC, &["--target", it], &program));
    let [wtm, lua] = fastest(20, [wtm, command("luac5.4", &["-p"], &twin)])?;
    let [native] = fastest(3, [native])?;
    Ok(beside("`luac5.4 -p`", &lua, 0, [("wtm", wtm), ("native", native)]))
}

fn beside(name: &str, lua: &Cost, digits: usize, targets: [(&str, Cost); 2]) -> Table {
    let heading = format!("| Target | slpc | {name} | Ratio | slpc's memory |");
    let rows = targets.map(|(target, Cost { seconds, megabytes, .. })| {
        let (ours, theirs) = (seconds * 1e3, lua.seconds * 1e3);
        let times = format!("{ours:.digits$} ms | {theirs:.digits$} ms");
        format!("| {target} | {times} | {:.2} | {megabytes:.0} MB |", ours / theirs)
    });
    [heading, "|---|--:|--:|--:|--:|".to_owned()].into_iter().chain(rows).collect()
}
