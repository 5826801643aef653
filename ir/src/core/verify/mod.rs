//! The invariants of the core language:
//!
//! - no form exists that a pass has ruled out;
//! - a body is a `Seq`, and its own variables are declared before any `Return` or `Repeat`;
//! - a statement never stands where a value is needed, and a declaration stands directly in a scope;
//! - an operand holds no `Define` or `Block`, and no `Return` or `Repeat` leaves it;
//! - each variable, function and block appears once, and is used only where it is in scope;
//! - a closed function uses nothing around it but other closed functions;
//! - every operand, argument and stored value is of the kind that is needed;
//! - a `Return` gives its function's result, and only a `void` function can end without one;
//! - a call has one argument for each parameter, and a dispatch names a method;
//! - `New` gives every field a value, and `Repeat` sets only its own function's parameters;
//! - only an address is dereferenced, only an array is indexed, and a field's object is a place;
//! - a tail call leaves a function that has a frame, for a callee that needs nothing in that frame;
//! - the methods are all closed, or all open and defined among the program's own statements;
//! - a value-result argument is a variable's address, and its parameter keeps that address;
//! - a record's fields and methods stand at their own positions, and no method of one is inlined;
//! - a field holds one value, and positions and slots are within the limit.
//!
//! The verifier does not know an object's class, how often it is retained, or how long an address
//! is kept. `docs/extending/core.md` says what becomes of core that gets those wrong.

mod calls;
mod kind;
mod records;
mod statements;
mod values;
mod verifier;

pub use self::verifier::Fault;
use self::verifier::{Verdict, Verifier};
use super::program::Core;
use crate::limits::with_deep_stack;

pub(super) fn program(core: &Core) -> Verdict {
    let mut verifier = Verifier::new(core);
    with_deep_stack(|| verifier.body(core.main, &[]))?;
    verifier.records()
}
