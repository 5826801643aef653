//! An outside crate's `main` has the whole command line, for its own language and target too.
//!
//! `slpc::main` reads the process's arguments, so this test starts itself as that program.

#[allow(dead_code, reason = "its `main` is for the guide")]
#[path = "../examples/tally.rs"]
mod tally;

use std::process::{Command, ExitCode};
use std::{env, fs};

use slpc::ir::core::Core;
use slpc::ir::{ErrorCode, Representation};
use slpc::{BackEnd, Chain, Pipeline, UsageError};

const AS_COMMAND: &str = "SLPC_AS_OUTSIDE_COMMAND";

fn pipeline() -> Result<Pipeline, UsageError> {
    let report = BackEnd::new("report", Chain::<Core, Core>::new())
        .writes("report", |core, _| format!("a report\n{} nodes\n", core.size()));
    tally::pipeline()?.add_back_end(report)?.add_page(ErrorCode::error(9001), "# Mine\nAll mine.\n")
}

fn main() -> ExitCode {
    if env::var_os(AS_COMMAND).is_some() {
        return slpc::main(pipeline().unwrap());
    }
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("a.tally", "let x = 6;\nprint x * 7;\n// expect: 42\n");
    write("b.tally", "print 1;\n// expect: 1\n");
    write("loop.tally", "repeat 2 { print 1 + 0; }\n// expect: 1\n// expect: 1\n");
    write("mine.report", "a report\nof my own\n");
    write("old.report", include_str!("released/added-target/a.report"));
    write("old.report.stamp", include_str!("released/added-target/a.report.stamp"));
    for (arguments, status, shown) in [
        ("a.tally", 0, "42\n"),
        ("a.tally --verify-each --run-each -O2 --cache", 0, "42\n"),
        ("a.tally --dump-after=parse", 0, "(let x 6)"),
        ("grammar expand-repeat", 0, "\n- Stmt = (repeat count:Exp body:[Stmt])\n+ Stmt = (while"),
        (
            "loop.tally --dump-after=expand-repeat --diff",
            0,
            "\n-(program (repeat 2 (print (+ 1 0))))\n+",
        ),
        ("build loop.tally --emit-after=parse", 0, ""),
        ("loop.ir --verify-each", 0, "1\n1\n"),
        (
            "opt loop.ir --passes=expand-repeat,simplify",
            0,
            "slpc-ir 1 dialect tally after expand-repeat\n",
        ),
        ("opt loop.ir --passes=expand-repeat,simplify", 0, "(print (number 1))"),
        ("opt loop.ir --passes=expand-repeat,lower", 0, "slpc core 1\nafter lower;"),
        ("opt loop.ir --passes=lower", 2, "`lower` is loops → core, but the IR before it is tally"),
        ("build loop.ir --emit-after=simplify --format json -o loop.json", 0, ""),
        ("loop.json", 0, "1\n1\n"),
        ("opt loop.json --passes=simplify", 0, r#""dialect": "tally", "after": "simplify""#),
        ("a.tally --dump-after=typecheck", 2, "does not run on tally"),
        ("passes", 0, "--dialect tally\nparse           text → tally"),
        ("--help", 0, "lcmc, tally"),
        ("explain E9001", 0, "E9001: Mine\nAll mine.\n"),
        ("test .", 0, "3 passed"),
        ("walk a.tally -o -", 0, "names are bound, and the tree becomes core"),
        ("draw tree a.tally", 0, ">*<"),
        ("debug a.tally -b 2", 0, "print x * 7"),
        ("build a.tally --target report -o -", 0, "a report\n7 nodes\n"),
        ("build a.tally --target report", 0, ""),
        ("build b.tally --target report -o a.report", 0, ""),
        ("build a.tally --target report -o old.report", 0, ""),
        ("build a.tally --target report -o mine.report", 2, "refusing to overwrite"),
        ("a.tally --target report", 2, "runs no programs"),
        ("debug a.tally --target report", 2, "needs one of slpc's own machines"),
    ] {
        let mut command = Command::new(env::current_exe().unwrap());
        command.args(arguments.split(' ')).env(AS_COMMAND, "").current_dir(&folder);
        let ran = command.output().unwrap();
        let both = String::from_utf8([ran.stdout, ran.stderr].concat()).unwrap();
        assert!(ran.status.code() == Some(status) && both.contains(shown), "{arguments}:\n{both}");
    }
    assert!(folder.path().join("a.report").exists());
    ExitCode::SUCCESS
}
