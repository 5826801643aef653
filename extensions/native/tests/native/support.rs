//! Runs a text natively, or on the WTM.

use std::io::{self, Write};
use std::time::Duration;

use slpc_ir::code::Code;
use slpc_ir::{Diagnostic, Source};
use slpc_passes::{Compilation, Execution, Options, RunResult, Watch};
use slpc_vm::{Config, RunError};

pub(crate) struct Program {
    pub(crate) source: Source,
    pub(crate) memory_bytes: u64,
    pub(crate) time_limit: Option<Duration>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) output: String,
    pub(crate) error: Option<Diagnostic>,
}

impl Run {
    pub(crate) fn message(&self) -> &str {
        self.error.as_ref().map_or("", |error| &error.message)
    }
}

impl Program {
    pub(crate) fn new(extension: &str, text: impl Into<String>) -> Program {
        let source = Source::new(format!("case.{extension}"), text);
        Program { source, memory_bytes: Config::default().memory_bytes, time_limit: None }
    }

    pub(crate) fn compile(&self, target: &str) -> Compilation {
        self.compile_with(target, Watch::default())
    }

    pub(crate) fn compile_with(&self, target: &str, mut watch: Watch) -> Compilation {
        let mut options = Options::default();
        options.choose_target(target);
        (options.optimise, watch.verify_each) = (true, true);
        slpc::pipeline().compile(&self.source, &options, &watch).unwrap()
    }

    pub(crate) fn run_into(&self, output: &mut dyn Write) -> RunResult {
        let Compilation { launcher, ir, diagnostics, .. } = self.compile("native");
        let mut execution = Execution::new(&self.source, output, self.memory_bytes);
        execution.time_limit = self.time_limit;
        let ir = ir.unwrap_or_else(|| panic!("{diagnostics:#?}"));
        launcher.unwrap().run(ir, &mut execution).unwrap()
    }

    pub(crate) fn run(&self) -> Run {
        let mut output = Vec::new();
        let error = self.run_into(&mut output).unwrap();
        Run { output: String::from_utf8(output).unwrap(), error }
    }

    /// Runs it natively, and requires the output and the error of the WTM under `-O`.
    #[track_caller]
    pub(crate) fn run_like_the_wtm(&self) -> Run {
        let (mut output, mut config) = (Vec::new(), Config::default());
        config.memory_bytes = self.memory_bytes;
        let code: Code = self.compile("wtm").into_ir().expect("an accepted program");
        let error = match slpc_vm::run(&code, &config, &mut output, &mut io::sink()) {
            Err(RunError::Trap(trap)) => Some(trap.diagnostic(&self.source)),
            other => other.map(|()| None).unwrap(),
        };
        let run = self.run();
        assert_eq!(run, Run { output: String::from_utf8(output).unwrap(), error });
        run
    }
}
