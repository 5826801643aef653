//! A map that flow analyses can copy at every branch and merge at every join.
//!
//! It is a persistent Patricia tree: a binary trie on the bits of the keys, whose copies share
//! their nodes. A copy costs nothing. An operation on two maps skips every subtree that they share,
//! so it costs only as much as they differ. That keeps many `if`s among many variables, or a long
//! chain of calls, from taking quadratic time.

mod combine;
mod map;
#[cfg(test)]
mod tests;

pub use combine::Combiner;
pub use map::IdMap;
