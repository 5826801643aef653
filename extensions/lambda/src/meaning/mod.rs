//! What the programs of every grammar mean, and which of them are well formed.
//!
//! The grammars have most of their forms in common. So a program is first widened to the language
//! `Any`, which has all the forms, and the evaluator, the type checker and the verifier are each
//! written once, for that. None of them shares code with the passes that they judge.

mod evaluator;
pub(crate) mod operators;
mod scoping;
pub(crate) mod types;
pub(crate) mod typing;
mod widen;

use slpc_ir::grammar::Violation;
use slpc_ir::tree::Tree;

pub(crate) use self::evaluator::evaluate;
pub(crate) use self::widen::Widen;
use crate::grammars::{
    Any, Boxed, Closed, Flat, Invariants, Lifted, Marked, Resolved, Revealed, Shrunk, Typed,
    WithFree,
};

impl Invariants for Tree<Resolved> {
    fn check(&self) -> Result<(), Violation> {
        scoping::check(&Resolved::widen(self)).map(drop)
    }
}

impl Invariants for Tree<Typed> {
    fn check(&self) -> Result<(), Violation> {
        let program = Typed::widen(self);
        scoping::check(&program)?;
        check_types(&program)
    }
}

/// The languages from `effects` on, in which a variable that closures share must be marked.
trait AfterEffects: Widen {}

impl AfterEffects for Marked {}
impl AfterEffects for Shrunk {}
impl AfterEffects for Revealed {}
impl AfterEffects for Boxed {}
impl AfterEffects for WithFree {}
impl AfterEffects for Closed {}
impl AfterEffects for Lifted {}
impl AfterEffects for Flat {}

impl<L: AfterEffects> Invariants for Tree<L> {
    fn check(&self) -> Result<(), Violation> {
        let program = L::widen(self);
        if let Some(name) = scoping::check(&program)?.first() {
            let spelling = &program.names[name.symbol];
            let message = format!("`{spelling}` is both assigned and captured, but is not shared");
            return Err(Violation::at(name.span, message));
        }
        check_types(&program)
    }
}

fn check_types(program: &Tree<Any>) -> Result<(), Violation> {
    let mut first_error = None;
    typing::check(program, &mut |error| _ = first_error.get_or_insert(error));
    match first_error {
        Some(error) => Err(Violation::at(error.span().unwrap_or_default(), error.message)),
        None => Ok(()),
    }
}
