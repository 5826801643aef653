//! `--pass NAME=CMD`: commands that take the place of passes.

use slpc_checking::PassCommand;
use slpc_common::failure::Failure;
use slpc_common::render::printable::printable;
use slpc_files::output::tell;
use slpc_passes::Pipeline;

use super::flags::Flags;

/// Puts each command that the flags name in the place of its pass.
pub(super) fn install(pipeline: &mut Pipeline, flags: &Flags) -> Result<(), Failure> {
    for (name, line) in &flags.pass {
        let command = PassCommand::new(line, "--pass", flags.pass_timeout)?;
        let pass = name.clone();
        *pipeline = pipeline.clone().stand_in(name, move |input| {
            let reply = command.run(input).map_err(|breakdown| breakdown.diagnostic(&pass))?;
            // These are the messages that a student prints to debug the pass.
            tell(&printable(&reply.messages));
            Ok(reply.json)
        })?;
    }
    Ok(())
}
