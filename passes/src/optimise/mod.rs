//! The optimisations: the passes that run only with `-O` or `-O2`.
//!
//! None of them changes what a program prints or which error stops it. They may change how much
//! memory and how many steps it needs, and a backtrace does not list the calls that became jumps.

mod borrow_params;
mod branch_conditions;
mod cancel_counts;
mod declaration_order;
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
