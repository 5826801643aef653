//! `effects`: well-typed → marked. Finds the variables that are both assigned and captured.
//!
//! ```text
//! (let ([n 0])                                  (let ([n 0])
//!   (lambda: () : Void (set! n (+ n 1))))   →     (shared (n)
//!                                                   (lambda: () : Void (set! n (+ n 1)))))
//! ```
//!
//! A variable is *captured* if a `lambda:` inside its scope uses it. A closure will hold a copy of
//! each such variable, and a copy is as good as the original unless one of them is assigned.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref, template};
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::{Id, Tree};
use slpc_passes::{Context, Pass};

use crate::grammars::marked::Exp::{self, *};
use crate::grammars::marked::{Binding, Definition, Param, Type};
use crate::grammars::{FoundType, Marked, Typed, TypedToMarked, typed};

/// Marks the variables that closures must share.
#[derive(Clone, Copy, Debug)]
pub struct Effects;

impl Pass for Effects {
    type Input = Tree<Typed>;
    type Output = Tree<Marked>;
    const NAME: &str = "effects";
    const SUMMARY: &str = "the variables that are both assigned and captured are found";
    const DETAILS: &str = "A closure keeps copies of the variables that it uses. That goes unnoticed \
        unless such a variable is also assigned, for then all who see it must see the change. Each of \
        those is listed as `shared`, where its scope begins.";

    fn run(&self, program: Tree<Typed>, _: &mut Context<'_>) -> Tree<Marked> {
        let mut uses = Uses::default();
        with_deep_stack(|| uses.find(&program, program.root, 0));
        uses.translate(&program)
    }
}

#[derive(Default)]
struct Uses {
    /// How many lambdas are around the declaration of each variable.
    depths: FxHashMap<Symbol, usize>,
    assigned: FxHashSet<Symbol>,
    captured: FxHashSet<Symbol>,
}

impl Uses {
    /// Notes the uses in a node, which has `depth` lambdas around it.
    fn find(&mut self, program: &Tree<Typed>, node: Id<Typed>, mut depth: usize) {
        match program[node] {
            Typed::Exp(typed::Exp::Lambda(..)) => depth += 1,
            Typed::Param(typed::Param { name, .. })
            | Typed::Binding(typed::Binding { name, .. }) => {
                self.depths.insert(name.symbol, depth);
            }
            Typed::Exp(typed::Exp::Var(name)) => self.note_use(name, depth),
            Typed::Exp(typed::Exp::Set(name, _)) => {
                self.assigned.insert(name.symbol);
                self.note_use(name, depth);
            }
            _ => {}
        }
        program.nodes.each_child(node, |child| self.find(program, child, depth));
    }

    fn note_use(&mut self, name: Name, depth: usize) {
        if self.depths[&name.symbol] < depth {
            self.captured.insert(name.symbol);
        }
    }

    /// The body of a scope, inside a `Shared` if any of the scope's variables needs one.
    fn mark(&self, out: &mut Builder<Marked>, mut names: Vec<Name>, body: Ref<Exp>) -> Ref<Exp> {
        names.retain(|it| self.assigned.contains(&it.symbol) && self.captured.contains(&it.symbol));
        if names.is_empty() { body } else { out.add(Shared(names, body)) }
    }
}

impl TypedToMarked for Uses {
    fn after_let(
        &mut self,
        out: &mut Builder<Marked>,
        bindings: Vec<Ref<Binding>>,
        body: Ref<Exp>,
    ) -> Ref<Exp> {
        let names = bindings.iter().map(|&binding| out[binding].name).collect();
        template!(out, Let(bindings, self.mark(out, names, body)))
    }

    fn after_lambda(
        &mut self,
        out: &mut Builder<Marked>,
        params: Vec<Ref<Param>>,
        result: Ref<Type>,
        body: Ref<Exp>,
    ) -> Ref<Exp> {
        let names = params.iter().map(|&param| out[param].name).collect();
        template!(out, Lambda(params, result, self.mark(out, names, body)))
    }

    fn after_definition(
        &mut self,
        out: &mut Builder<Marked>,
        name: Name,
        params: Vec<Ref<Param>>,
        result: Ref<Type>,
        body: Ref<Exp>,
    ) -> Ref<Definition> {
        let names = params.iter().map(|&param| out[param].name).collect();
        template!(out, Definition { name, params, result, body: self.mark(out, names, body) })
    }

    /// The types of bindings are dropped, so that a pass can make a variable without knowing its type.
    fn after_binding(
        &mut self,
        out: &mut Builder<Marked>,
        name: Name,
        _: FoundType,
        value: Ref<Exp>,
    ) -> Ref<Binding> {
        out.add(Binding { name, value })
    }
}
