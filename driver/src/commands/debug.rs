//! `slpc debug FILE [-b LINE,...]`: the memory inspector.

use std::io;
use std::path::PathBuf;

use clap::Args;
use slpc_common::failure::Failure;
use slpc_files::is_stream;
use slpc_ir::Ir;
use slpc_passes::Watch;
use slpc_views::debugger::debug;

use crate::cli::session::Session;
use crate::terminal::Terminal;

#[derive(Args, Debug)]
pub(super) struct Debug {
    /// A source or assembly file
    pub(super) file: PathBuf,
    /// Set breakpoints, and run to the first
    #[arg(short, long = "break", value_name = "LINE", value_delimiter = ',')]
    breakpoints: Vec<usize>,
}

impl Debug {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("debug")?;
        session.require_own_machine("`debug`")?;
        if is_stream(&self.file) {
            let failure = Failure::usage("`debug` reads its commands from standard input");
            return Err(failure.help("put the program in a file"));
        }
        let source = session.read_program(&self.file)?;
        let compilation = session.compile(&source, Watch::default())?;
        let Some(Ir::Code(code)) = &compilation.ir else { return Err(Failure::Rejected) };
        let terminal = Terminal::new(&mut session.reporter, session.flags.colours(io::stdout()));
        let source = compilation.source(&source);
        debug(&terminal, source, compilation.language, code, &session.settings, &self.breakpoints)
    }
}
