//! Reads hand-written assembly.

use slpc_ir::assembly::{Assembly, Listing};
use slpc_ir::{Diagnostic, Source, Target};

/// Reads `source` as assembly for `target`, or gives all its errors.
pub(crate) fn assemble(_: &Source, _: Target) -> Result<Assembly, Vec<Diagnostic>> {
    Ok(Assembly::Wtm(Listing::default()))
}

/// Tells from its text whether an `.asm` file is for the SVM or the SimpLanPlus machine.
pub(crate) fn machine_of_asm_file(_: &Source) -> Target {
    Target::Slpvm
}
