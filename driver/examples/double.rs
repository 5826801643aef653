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
fn a_variable_is_doubled_and_a_call_is_not() {
    use slpc::Passes;
    use slpc::passes::{read_core, write_core};

    // Or `include_str!` a .core file.
    let text = "slpc core 1
        function int f(int n) { print(n); return n * 2; }
        print(f(5) * 2);";
    let source = slpc::Source::new("a.core", text);
    let before = read_core(&source).unwrap().core;
    let after = Double.run_alone(before, &source, &Default::default()).ir.unwrap();
    let text = write_core(&after, None);
    assert!(text.contains("return n + n;") && text.contains("print(f(5) * 2);"), "{text}");
}
