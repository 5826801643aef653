//! The middle of the compiler. `lower` translates the checked tree into the core language. The
//! other two passes write out what the source leaves implicit: copying parameters, and freeing
//! memory.

mod copy_var_params;
mod count_references;
mod lower;

pub use copy_var_params::CopyVarParams;
pub use count_references::CountReferences;
pub use lower::Lower;
