//! `uncover-free`: boxed → with-free. Each `lambda:` lists its free variables.
//!
//! ```text
//! (lambda: ([m : Integer]) : Integer        (lambda: ([m : Integer]) : Integer (free n)
//!   (+ n m))                            →     (+ n m))
//! ```
//!
//! A variable is *free* in a `lambda:` if it is used inside and declared outside. An inner lambda's
//! list stands for all its uses, so each expression is looked at once however deep the lambdas nest.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref};
use slpc_ir::tree::{Id, Tree};
use slpc_passes::{Context, Pass};

use crate::grammars::with_free::Exp::{self, *};
use crate::grammars::with_free::{Binding, Param, Type};
use crate::grammars::{Boxed, BoxedToWithFree, WithFree};

/// Finds the variables that each closure will have to hold.
#[derive(Clone, Copy, Debug)]
pub struct UncoverFree;

impl Pass for UncoverFree {
    type Input = Tree<Boxed>;
    type Output = Tree<WithFree>;
    const NAME: &str = "uncover-free";
    const SUMMARY: &str = "each lambda lists its free variables";
    const DETAILS: &str = "A free variable is one that a `lambda:` uses but does not declare. What an \
        inner lambda needs from further out is free in the outer one too, since that must hand it on.";

    fn run(&self, program: Tree<Boxed>, _: &mut Context<'_>) -> Tree<WithFree> {
        UncoverFree.translate(&program)
    }
}

impl BoxedToWithFree for UncoverFree {
    fn after_lambda(
        &mut self,
        out: &mut Builder<WithFree>,
        params: Vec<Ref<Param>>,
        result: Ref<Type>,
        body: Ref<Exp>,
    ) -> Ref<Exp> {
        let mut variables = Variables::default();
        variables.declared.extend(params.iter().map(|&param| out[param].name.symbol));
        variables.find(out, body.id());
        out.add(Lambda(params, result, variables.free.into_values().collect(), body))
    }
}

/// What one `lambda:` declares and uses. Names are unique, so scopes do not matter.
#[derive(Default)]
struct Variables {
    declared: FxHashSet<Symbol>,
    /// In the order of their first uses.
    free: IndexMap<Symbol, Name>,
}

impl Variables {
    fn find(&mut self, program: &Tree<WithFree>, node: Id<WithFree>) {
        match &program[node] {
            WithFree::Exp(Lambda(_, _, free, _)) => {
                return free.iter().for_each(|&name| self.note_use(name));
            }
            WithFree::Exp(Var(name) | Set(name, _)) => self.note_use(*name),
            WithFree::Binding(Binding { name, .. }) => _ = self.declared.insert(name.symbol),
            _ => {}
        }
        program.nodes.each_child(node, |child| self.find(program, child));
    }

    fn note_use(&mut self, name: Name) {
        if !self.declared.contains(&name.symbol) {
            self.free.entry(name.symbol).or_insert(name);
        }
    }
}
