use slpc::ir::core::{Core, Expr};
use slpc::passes::Compilation;
use slpc::{Outcome, Pipeline, Settings, Source, Watch};

/// Declares a pass in one line.
macro_rules! pass {
    ($type:ident $name:literal: $input:ty => $output:ty, |$ir:pat_param, $cx:pat_param| $body:expr) => {
        pub(crate) struct $type;

        impl slpc::Pass for $type {
            type Input = $input;
            type Output = $output;
            const NAME: &str = $name;
            const SUMMARY: &str = "a pass in a test";

            fn run(&self, $ir: $input, $cx: &mut slpc::Context<'_>) -> $output {
                $body
            }
        }
    };
}

pub(crate) use pass;

pass!(Increment "increment": Core => Core, |core, _| increment(core));

/// Adds 1 to every number, which keeps core valid and is wrong.
pub(crate) fn increment(mut core: Core) -> Core {
    core.rewrite(|core, id| match core.exprs[id] {
        Expr::Int(n) => core.derive(id, Expr::Int(n + 1)),
        _ => id,
    });
    core
}

pub(crate) fn slp(text: &str) -> Source {
    Source::new("a.slp", text)
}

pub(crate) fn run(pipeline: &Pipeline, source: &Source) -> Outcome {
    slpc::run(pipeline, source, &Settings::default()).unwrap()
}

/// Compiles with every dump and every check.
pub(crate) fn inspect(pipeline: &Pipeline, source: &Source) -> Compilation {
    let mut watch = Watch::default();
    (watch.dump_all, watch.verify_each) = (true, true);
    pipeline.compile(source, &Default::default(), &watch).unwrap()
}

pub(crate) fn names(pipeline: &Pipeline) -> String {
    pipeline.passes().map(|pass| pass.name).collect::<Vec<_>>().join(" ")
}

pub(crate) fn refusal<T: std::fmt::Debug>(result: Result<T, slpc::UsageError>) -> String {
    result.unwrap_err().to_string()
}
