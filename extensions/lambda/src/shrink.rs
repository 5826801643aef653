//! `shrink`: marked → shrunk. `and`, `or` and `not` become `if`.
//!
//! ```text
//! (and a b)   →   (if a b #f)
//! (or a b)    →   (if a #t b)
//! (not a)     →   (if a #f #t)
//! ```
//!
//! Every later pass then has three forms fewer to think about.

use slpc_ir::grammar::{Builder, Ref, template};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::shrunk::Exp::{self, *};
use crate::grammars::{Marked, MarkedToShrunk, Shrunk};

/// Spells out the logical operators.
#[derive(Clone, Copy, Debug)]
pub struct Shrink;

impl Pass for Shrink {
    type Input = Tree<Marked>;
    type Output = Tree<Shrunk>;
    const NAME: &str = "shrink";
    const SUMMARY: &str = "and, or and not become if";
    const DETAILS: &str = "The second operand of `and` and `or` runs only if the first does not \
        decide, which is just what a branch of an `if` does. So these forms can go, and no later \
        pass needs to know them.";

    fn run(&self, program: Tree<Marked>, _: &mut Context<'_>) -> Tree<Shrunk> {
        Shrink.translate(&program)
    }
}

impl MarkedToShrunk for Shrink {
    fn after_and(
        &mut self,
        out: &mut Builder<Shrunk>,
        left: Ref<Exp>,
        right: Ref<Exp>,
    ) -> Ref<Exp> {
        template!(out, If(left, right, Bool(false)))
    }

    fn after_or(&mut self, out: &mut Builder<Shrunk>, left: Ref<Exp>, right: Ref<Exp>) -> Ref<Exp> {
        template!(out, If(left, Bool(true), right))
    }

    fn after_not(&mut self, out: &mut Builder<Shrunk>, operand: Ref<Exp>) -> Ref<Exp> {
        template!(out, If(operand, Bool(false), Bool(true)))
    }
}
