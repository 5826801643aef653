//! The evaluator for the typed tree of slpc's own dialects, under every rule.

mod calls;
mod expressions;
mod state;
mod statements;
#[cfg(test)]
mod tests;

use slpc_ir::typed::Typed;

use self::state::Evaluator;
use super::outcome::Fault;
use super::runtime::Runtime;

pub(crate) fn run_typed(program: &Typed, runtime: &mut Runtime) -> Result<(), Fault> {
    Evaluator::new(program, runtime).block(program.body)?;
    Ok(())
}
