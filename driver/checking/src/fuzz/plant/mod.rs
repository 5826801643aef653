//! Plants one error in a correct program, to see whether a compiler catches it.
//!
//! A kind of error proposes mutations of the program freely. slpc's own front end then picks one
//! that gives exactly the error that was meant, and no other.

mod classes;
mod flow;
mod host;
mod kind;
mod names;
mod overrides;
mod tokens;
mod types;

use fastrand::Rng;
use slpc_ir::Dialect;

pub(super) use self::kind::ErrorKind;
pub(super) use self::tokens::change_one_token;

/// The kinds of error that a dialect may have, in the order in which to try them.
pub(super) fn kinds(dialect: Dialect, rng: &mut Rng) -> Vec<&'static ErrorKind> {
    let mut kinds: Vec<_> = names::KINDS.iter().chain(types::KINDS).collect();
    match dialect {
        Dialect::Simple | Dialect::Slp => kinds.extend(flow::KINDS),
        _ => kinds.extend(classes::KINDS.iter().chain(overrides::KINDS)),
    }
    rng.shuffle(&mut kinds);
    // An error that only one check can catch says more than one that needs two, so it goes first.
    kinds.sort_by_key(|kind| kind.name.contains(' '));
    kinds
}
