//! slpc with one more pass, which rewrites `x * 2` as `x + x`.

use std::process::ExitCode;

use slpc::ir::BinaryOp::{Add, Mul};
use slpc::ir::core::{Core, Expr};
use slpc::passes::Lower;
use slpc::{Context, Pass, Pipeline, UsageError};

struct Double;

impl Pass for Double {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "double";
    const SUMMARY: &str = "x * 2 becomes x + x";

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(|core, id| match core.exprs[id] {
            // `x` will run twice, so it must not call or print.
            Expr::Binary(Mul, x, two) if core.exprs[two] == Expr::Int(2) && core.is_pure(x) => {
                core.derive(id, Expr::Binary(Add, x, x))
            }
            _ => id,
        });
        core
    }
}

fn pipeline() -> Result<Pipeline, UsageError> {
    Pipeline::standard().insert_after(Lower, Double)
}

fn main() -> Result<ExitCode, UsageError> {
    Ok(slpc::main(pipeline()?))
}

#[test]
fn a_variable_is_doubled_and_a_call_is_not() -> Result<(), UsageError> {
    let text = "{ int f(int n) { print n; return n * 2; } print f(5) * 2; }";
    let (source, mut watch) = (slpc::Source::new("a.slp", text), slpc::Watch::default());
    (watch.dump_all, watch.verify_each) = (true, true);
    let compiled = pipeline()?.compile(&source, &Default::default(), &watch)?;
    let dump = compiled.dump_after("double").map_or("", |dump| dump.text());
    assert!(dump.contains("return n + n") && dump.contains("print(f(5) * 2)"), "{dump}");
    assert_eq!(slpc::run(&pipeline()?, &source, &Default::default())?.output, "5\n20\n");
    Ok(())
}
