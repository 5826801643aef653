//! The passes from core to machine code, in the order in which they run.

mod build_ssa;
mod emit_native;
mod find_escapes;
mod replace_branches;
mod simplify_ssa;

pub use build_ssa::BuildSsa;
pub use emit_native::EmitNative;
pub use find_escapes::FindEscapes;
pub use replace_branches::ReplaceBranches;
pub use simplify_ssa::SimplifySsa;
