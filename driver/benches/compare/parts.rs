//! How long slpc takes to start and to compile, for the WTM.

use slpc::Pipeline;

use crate::Outcome;
use crate::measure::{SLPC, command, fastest};
use crate::shapes::{ALL, MIXED, MIXED_TWIN};

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];

/// A program of one line.
pub(crate) fn start_up() -> Outcome {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("one.slp");
    std::fs::write(&program, "{ print 1; }")?;
    let [slpc, lua] = fastest(500, [command(SLPC, &[], &program), command("lua5.4", &["-e"], "")])?;
    println!("| slpc | `lua5.4 -e ''` | Ratio | slpc's memory |\n|--:|--:|--:|--:|");
    let (ours, theirs) = (slpc.seconds * 1e3, lua.seconds * 1e3);
    println!("| {ours:.2} ms | {theirs:.2} ms | {:.2} | {:.1} MB |", ours / theirs, slpc.megabytes);
    Ok(())
}

/// Compiling and running 100,000 lines that do little, against only parsing their Lua twin.
pub(crate) fn compile_time() -> Outcome {
    let folder = tempfile::tempdir()?;
    let (program, twin) =
        (MIXED.write(SIZES[1], folder.path())?, MIXED_TWIN.write(SIZES[1], folder.path())?);
    let [slpc, lua] =
        fastest(20, [command(SLPC, &[], &program), command("luac5.4", &["-p"], &twin)])?;
    println!("| slpc | `luac5.4 -p` | Ratio | slpc's memory |\n|--:|--:|--:|--:|");
    let (ours, theirs) = (slpc.seconds * 1e3, lua.seconds * 1e3);
    println!("| {ours:.0} ms | {theirs:.0} ms | {:.2} | {:.0} MB |", ours / theirs, slpc.megabytes);
    Ok(())
}

/// Every shape at three sizes, and what each tenfold step costs.
pub(crate) fn growth() -> Outcome {
    println!(
        "| Shape | 10,000 lines | 100,000 | 1,000,000 | Time steps | Memory steps | Time steps, `-O` |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for shape in ALL {
        let folder = tempfile::tempdir()?;
        let programs = SIZES
            .iter()
            .map(|&lines| shape.write(lines, folder.path()))
            .collect::<Result<Vec<_>, _>>()?;
        let measure =
            |flags| fastest(3, [0, 1, 2].map(|size| command(SLPC, flags, &programs[size])));
        let (plain, optimised) = (measure(&["-m", "400M"])?, measure(&["-m", "400M", "-O"])?);
        let steps = |[a, b, c]: [f64; 3]| format!("{:.1}, {:.1}", b / a, c / b);
        let times @ [a, b, c] = plain.each_ref().map(|cost| cost.seconds * 1e3);
        let (memory, optimised) =
            (steps(plain.map(|cost| cost.megabytes)), steps(optimised.map(|cost| cost.seconds)));
        println!(
            "| {} {} | {a:.0} ms | {b:.0} ms | {c:.0} ms | {} | {memory} | {optimised} |",
            shape.dialect,
            shape.name,
            steps(times)
        );
    }
    Ok(())
}

/// Each pass on the mixed program under `-O`, as `--time-passes` reports it.
pub(crate) fn pass_times() -> Outcome {
    let (folder, mut reports) = (tempfile::tempdir()?, Vec::new());
    for lines in SIZES {
        let program = MIXED.write(lines, folder.path())?;
        reports.push(String::from_utf8(
            command(SLPC, &["-O", "--time-passes"], program).output()?.stderr,
        )?);
    }
    println!("| Pass | 10,000 lines | 100,000 | 1,000,000 |\n|---|--:|--:|--:|");
    for name in Pipeline::standard().passes().map(|pass| pass.name).chain(["total"]) {
        let millis = |report: &String| {
            let row = report.lines().find_map(|row| row.strip_prefix(name)?.strip_prefix(' '))?;
            Some(format!("{:.1} ms", row.split_whitespace().next()?.parse::<f64>().ok()?))
        };
        let cells: Option<Vec<_>> = reports.iter().map(millis).collect();
        println!("| {name} | {} |", cells.ok_or("a pass is missing from the report")?.join(" | "));
    }
    Ok(())
}
