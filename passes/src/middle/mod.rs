//! From the checked tree to a core program that says everything the machine must do.

mod copy_var_params;
mod count_references;
mod lower;

pub use copy_var_params::CopyVarParams;
pub use count_references::CountReferences;
pub use lower::Lower;
