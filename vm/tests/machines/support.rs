use slpc_ir::Source;
use slpc_ir::code::Code;
use slpc_passes::{Options, Pipeline, Watch};
use slpc_vm::{Config, Machine, RunError, TrapKind};

/// Compiles or assembles `text`, as a file with this extension.
pub(crate) fn build_with(extension: &str, text: &str, options: &Options) -> (Source, Code) {
    let source = Source::new(format!("test.{extension}"), text);
    let compilation = Pipeline::standard().compile(&source, options, &Watch::default()).unwrap();
    assert!(compilation.is_accepted(), "{:?}", compilation.diagnostics);
    (source, compilation.into_ir().unwrap())
}

pub(crate) fn build(extension: &str, text: &str) -> Code {
    build_with(extension, text, &Options::default()).1
}

pub(crate) fn memory(bytes: u64) -> Config {
    let mut config = Config::default();
    config.memory_bytes = bytes;
    config
}

/// What a run prints, on one line, and its run-time error.
pub(crate) fn outcome(code: &Code, config: &Config) -> (String, Option<TrapKind>) {
    let mut output = Vec::new();
    let trap = match slpc_vm::run(code, config, &mut output, &mut std::io::sink()) {
        Ok(()) => None,
        Err(RunError::Trap(trap)) => Some(trap.kind()),
        Err(other) => panic!("{other}"),
    };
    (String::from_utf8(output).unwrap().trim_end().replace('\n', " "), trap)
}

/// Steps until the run is over.
pub(crate) fn finished(mut machine: Machine<'_>) -> Machine<'_> {
    while !machine.step().is_over() {}
    machine
}
