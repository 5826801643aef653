//! The checked program: the typed tree, and what the `effects` pass found out about it.

use std::ops::Deref;

use super::behaviour::Behaviours;
use crate::Span;
use crate::resolved::Binding;
use crate::typed::Typed;

/// A typed tree that has passed every check. It dereferences to the typed tree.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The typed tree.
    pub typed: Typed,
    /// What `effects` learnt.
    pub effects: Effects,
}

/// What `effects` learns, which depends on the rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Effects {
    /// Behavioural types, where objects can be deleted.
    Behaviours(Behaviours),
    /// The states of each variable and function, in order of declaration, where a variable can
    /// lack a value.
    States(Vec<(Binding, History)>),
    /// Neither can happen.
    None,
}

/// How a symbol went from declared to initialised to used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct History {
    /// Where it first gets a value, on some path.
    pub initialised: Option<Span>,
    /// Where it is first used.
    pub used: Option<Span>,
    /// Whether some path reaches the end of its scope without giving it a value.
    pub may_stay_unset: bool,
}

impl Deref for Checked {
    type Target = Typed;

    fn deref(&self) -> &Typed {
        &self.typed
    }
}
