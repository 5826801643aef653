//! How long slpc takes to start and to compile, for this computer's processor.

use crate::Outcome;
use crate::measure::{SLPC, command, fastest};
use crate::shapes::ALL;

const NATIVE: [&str; 2] = ["--target", "native"];
const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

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

pub(crate) fn start_up() -> Outcome {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("ten.slp");
    std::fs::write(&program, TEN_LINES)?;
    let [slpc, lua] =
        fastest(500, [command(SLPC, &NATIVE, &program), command("lua5.4", &["-e"], "")])?;
    println!("| native | `lua5.4 -e ''` | Ratio | slpc's memory |\n|--:|--:|--:|--:|");
    let (ours, theirs) = (slpc.seconds * 1e3, lua.seconds * 1e3);
    println!("| {ours:.2} ms | {theirs:.2} ms | {:.2} | {:.1} MB |", ours / theirs, slpc.megabytes);
    Ok(())
}

/// Every shape at three sizes, and what each tenfold step costs.
pub(crate) fn growth() -> Outcome {
    println!("| Shape | 1,000 lines | 10,000 | 100,000 | Time steps |\n|---|--:|--:|--:|--:|");
    for shape in ALL {
        let folder = tempfile::tempdir()?;
        let programs = SIZES.iter().map(|&lines| shape.write(lines, folder.path()));
        let programs = programs.collect::<Result<Vec<_>, _>>()?;
        let costs = fastest(2, [0, 1, 2].map(|size| command(SLPC, &NATIVE, &programs[size])))?;
        let [a, b, c] = costs.map(|cost| cost.seconds * 1e3);
        let (name, steps) = (shape.name, format!("{:.1}, {:.1}", b / a, c / b));
        println!("| {} {name} | {a:.0} ms | {b:.0} ms | {c:.0} ms | {steps} |", shape.dialect);
    }
    Ok(())
}
