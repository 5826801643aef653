//! The evaluator for core. It knows nothing of frames, addresses or instructions, so it can judge
//! the back ends as well as the passes on core.

mod calls;
mod expressions;
mod memory;
mod state;
mod statements;
#[cfg(test)]
mod tests;

use slpc_ir::core::Core;

use self::state::Evaluator;
use super::outcome::Fault;
use super::runtime::Runtime;

pub(crate) fn run_core(program: &Core, runtime: &mut Runtime) -> Result<(), Fault> {
    let ending = Evaluator::new(program, runtime).statement(program.main);
    ending.map_err(|kind| runtime.fault(kind))?;
    Ok(())
}
