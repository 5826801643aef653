//! The passes that run with `-O` or `-O2`. None changes what a program prints or how it fails. But
//! the memory and steps that it needs may differ, and an error does not list calls that became jumps.

mod borrow_params;
mod branch_conditions;
mod cancel_counts;
mod devirtualise;
mod direct_globals;
mod flatten_blocks;
mod fold_constants;
mod inline_calls;
mod keep_operands;
mod peel_base_cases;
mod peephole;
mod propagate_constants;
mod remove_dead_code;
mod remove_leftovers;
mod tail_calls;
mod visibility;
mod window;

pub use borrow_params::BorrowParams;
pub use branch_conditions::BranchConditions;
pub use cancel_counts::CancelCounts;
pub use devirtualise::Devirtualise;
pub use direct_globals::DirectGlobals;
pub use flatten_blocks::FlattenBlocks;
pub use fold_constants::FoldConstants;
pub use inline_calls::InlineCalls;
pub use keep_operands::KeepOperands;
pub use peel_base_cases::PeelBaseCases;
pub use peephole::Peephole;
pub use propagate_constants::PropagateConstants;
pub use remove_dead_code::RemoveDeadCode;
pub use remove_leftovers::RemoveLeftovers;
pub use tail_calls::TailCalls;
