//! How long the programs in `benches/programs` run, beside their twins in Lua and C.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{SLPC, command, fastest};
use crate::{Outcome, Table};

pub(crate) fn on_the_wtm() -> Outcome<Table> {
    table(3, ["plain", "`-O`", "`-O2`", "lua5.4"], [(0, 3), (1, 3), (2, 3)], |program| {
        let (slpc, twin) = (|flags| command(SLPC, flags, program), program.with_extension("lua"));
        Ok([slpc(&[]), slpc(&["-O"]), slpc(&["-O2"]), command("lua5.4", &[], twin)])
    })
}

/// slpc's time includes compiling, and gcc's does not.
pub(crate) fn natively() -> Outcome<Table> {
    let folder = tempfile::tempdir()?;
    let built = folder.path().join("twin");
    table(11, ["native", "luajit", "`gcc -O2`"], [(0, 1), (0, 2)], |program| {
        let mut gcc = command("gcc", &["-O2"], program.with_extension("c"));
        if !gcc.arg("-o").arg(&built).status()?.success() {
            return Err(format!("{gcc:?} failed").into());
        }
        let luajit = command("luajit", &[], program.with_extension("lua"));
        Ok([command(SLPC, &["--target", "native"], program), luajit, Command::new(&built)])
    })
}

/// A row for each program: the time of each command, and then the ratios of these pairs of them.
fn table<const N: usize, const RATIOS: usize>(
    rounds: usize,
    columns: [&str; N],
    ratios: [(usize, usize); RATIOS],
    commands: impl Fn(&Path) -> Outcome<[Command; N]>,
) -> Outcome<Table> {
    let titles = ratios.map(|(a, b)| format!("{} ÷ {}", columns[a], columns[b]));
    let mut table = vec![
        format!("| Program | {} | {} |", columns.join(" | "), titles.join(" | ")),
        format!("|---|{}", "--:|".repeat(N + RATIOS)),
    ];
    let (programs, mut products) = (programs()?, [1.0_f64; RATIOS]);
    for program in &programs {
        let (costs, text) =
            (fastest(rounds, commands(program)?)?, std::fs::read_to_string(program)?);
        let expected = || text.lines().filter_map(|line| line.strip_prefix("// expect: "));
        if let Some(wrong) = costs.iter().find(|cost| !cost.output.lines().eq(expected())) {
            return Err(
                format!("{} or a twin printed {:?}", program.display(), wrong.output).into()
            );
        }
        let ratios = ratios.map(|(a, b)| costs[a].seconds / costs[b].seconds);
        products.iter_mut().zip(ratios).for_each(|(product, ratio)| *product *= ratio);
        let times = costs.map(|cost| format!("{:.0} ms", cost.seconds * 1e3)).join(" | ");
        let name = program.file_name().unwrap_or_default().display();
        table.push(format!(
            "| {name} | {times} | {} |",
            ratios.map(|it| format!("{it:.2}")).join(" | ")
        ));
    }
    let means = products.map(|it| format!("**{:.2}**", it.powf(1.0 / programs.len() as f64)));
    table.push(format!("| geometric mean |{} {} |", " |".repeat(N), means.join(" | ")));
    Ok(table)
}

fn programs() -> Outcome<Vec<PathBuf>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
    let mut paths = folder.read_dir()?.map(|it| Ok(it?.path())).collect::<Outcome<Vec<_>>>()?;
    paths.retain(|path| {
        path.extension().is_some_and(|it| it != "lua" && it != "c")
            && path.with_extension("lua").exists()
    });
    paths.sort();
    Ok(paths)
}
