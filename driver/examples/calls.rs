//! slpc with one more IR: core with its call graph, on which a pass warns about recursion.

use std::process::ExitCode;

use slpc::ir::core::{CallGraph, Core, FunId};
use slpc::ir::{Diagnostic, Dump, ErrorCode, Representation};
use slpc::passes::Lower;
use slpc::{Chain, Context, Pass, Pipeline, Source, UsageError};

#[derive(Clone, Debug)]
struct Calls {
    core: Core,
    graph: CallGraph,
}

slpc::ir::stage!(Calls, "calls");

impl Representation for Calls {
    fn dump(&self, _: &Source) -> Dump {
        let (core, mut dump) = (&self.core, Dump::default());
        let name = |function: FunId| &core.names[core.functions[function].name];
        for caller in self.graph.reachable() {
            let callees: Vec<_> = self.graph.callees(Some(caller)).into_iter().map(name).collect();
            // The span links the line to the source on the walk page.
            dump.line(core.functions[caller].span, format!("{} calls {callees:?}", name(caller)));
        }
        dump
    }

    fn verify(&self) -> Result<(), String> {
        self.core.verify()
    }

    fn size(&self) -> usize {
        self.graph.reachable().len()
    }
}

struct FindCalls;

impl Pass for FindCalls {
    type Input = Core;
    type Output = Calls;
    const NAME: &str = "find-calls";
    const SUMMARY: &str = "each function gets the list of those that it calls";

    fn run(&self, core: Core, _: &mut Context<'_>) -> Calls {
        Calls { graph: CallGraph::of(&core), core }
    }
}

struct WarnRecursion;

impl Pass for WarnRecursion {
    type Input = Calls;
    type Output = Core;
    const NAME: &str = "warn-recursion";
    const SUMMARY: &str = "a function that leads back to itself gets a warning";

    fn run(&self, Calls { core, graph }: Calls, cx: &mut Context<'_>) -> Core {
        for function in graph.reachable().into_iter().filter(|&it| graph.is_recursive(it)) {
            let warning = Diagnostic::new(ErrorCode::warning(9001), "this function is recursive");
            cx.report(warning.at(core.functions[function].span, ""));
        }
        core
    }
}

fn pipeline() -> Result<Pipeline, UsageError> {
    Pipeline::standard().insert_after(Lower, Chain::new().then(FindCalls).then(WarnRecursion))
}

fn main() -> Result<ExitCode, UsageError> {
    Ok(slpc::main(pipeline()?))
}

#[test]
fn only_the_recursive_function_is_warned_of() -> Result<(), UsageError> {
    let text = "{ void f(int n) { if (n > 0) f(n - 1); } void g() { f(1); } g(); }";
    let (source, mut watch) = (Source::new("a.slp", text), slpc::Watch::default());
    watch.dump_all = true;
    let compiled = pipeline()?.compile(&source, &Default::default(), &watch)?;
    assert!(compiled.dump_after("find-calls").unwrap().text().contains(r#"g calls ["f"]"#));
    assert_eq!(compiled.diagnostics.len(), 1);
    Ok(())
}
