//! The passes that run with `-O`. None changes what a program prints or how it fails, except that
//! it may need less memory and fewer steps, and an error does not list calls that became jumps.

mod borrow_params;
mod branch_conditions;
mod cancel_counts;
mod devirtualise;
mod direct_globals;
mod flatten_blocks;
mod fold_constants;
mod keep_operands;
mod peephole;
mod remove_dead_code;
mod tail_calls;
mod window;

pub use borrow_params::BorrowParams;
pub use branch_conditions::BranchConditions;
pub use cancel_counts::CancelCounts;
pub use devirtualise::Devirtualise;
pub use direct_globals::DirectGlobals;
pub use flatten_blocks::FlattenBlocks;
pub use fold_constants::FoldConstants;
pub use keep_operands::KeepOperands;
pub use peephole::Peephole;
pub use remove_dead_code::RemoveDeadCode;
pub use tail_calls::TailCalls;
