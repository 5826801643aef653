//! `convert-assignments`: revealed → boxed. A shared variable becomes a vector of one element.
//!
//! ```text
//! (let ([n 0])                      (let ([n (vector 0)])
//!   (shared (n)                →      (vector-set! n 0 (+ (vector-ref n 0) 1)))
//!     (set! n (+ n 1))))
//! ```
//!
//! Such a vector is called a *box*. The variable that holds it is never assigned, so closures can
//! copy it freely, and all the copies lead to the one place on the heap where the value lives.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref, template};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::boxed::Exp::{self, *};
use crate::grammars::boxed::{Binding, Param, Type};
use crate::grammars::{Boxed, Op, Revealed, RevealedToBoxed, revealed};

/// Moves each variable that is both assigned and captured to the heap.
#[derive(Clone, Copy, Debug)]
pub struct ConvertAssignments;

impl Pass for ConvertAssignments {
    type Input = Tree<Revealed>;
    type Output = Tree<Boxed>;
    const NAME: &str = "convert-assignments";
    const SUMMARY: &str = "a shared variable becomes a vector of one element";
    const DETAILS: &str = "The value moves into a box on the heap. Reading the variable reads the box, \
        and `set!` stores into it. Closures will copy only the reference to the box, so they all see \
        each other's assignments, even after the variable's function has returned.";

    fn run(&self, program: Tree<Revealed>, _: &mut Context<'_>) -> Tree<Boxed> {
        let mut boxer = Boxer::default();
        for exp in program.all::<revealed::Exp>() {
            if let revealed::Exp::Shared(names, _) = &program[exp] {
                boxer.shared.extend(names.iter().map(|name| name.symbol));
            }
        }
        boxer.translate(&program)
    }
}

#[derive(Default)]
struct Boxer {
    shared: FxHashSet<Symbol>,
    /// For each shared parameter, the new one that takes the argument.
    arguments: FxHashMap<Symbol, Name>,
}

impl RevealedToBoxed for Boxer {
    fn after_var(&mut self, out: &mut Builder<Boxed>, name: Name) -> Ref<Exp> {
        if self.shared.contains(&name.symbol) {
            return template!(out, Prim(Op::VectorRef, [Var(name), Int(0)]));
        }
        template!(out, Var(name))
    }

    fn after_set(&mut self, out: &mut Builder<Boxed>, name: Name, value: Ref<Exp>) -> Ref<Exp> {
        if self.shared.contains(&name.symbol) {
            return template!(out, Prim(Op::VectorSet, [Var(name), Int(0), value]));
        }
        template!(out, Set(name, value))
    }

    fn after_binding(
        &mut self,
        out: &mut Builder<Boxed>,
        name: Name,
        value: Ref<Exp>,
    ) -> Ref<Binding> {
        if self.shared.contains(&name.symbol) {
            return template!(out, Binding { name, value: Prim(Op::Vector, [value]) });
        }
        template!(out, Binding { name, value })
    }

    /// A caller passes a plain value, so a shared parameter leaves its name to the box.
    fn after_param(
        &mut self,
        out: &mut Builder<Boxed>,
        name: Name,
        r#type: Ref<Type>,
    ) -> Ref<Param> {
        if self.shared.contains(&name.symbol) {
            let argument = Name { span: name.span, ..out.fresh_like(name.symbol) };
            self.arguments.insert(name.symbol, argument);
            return template!(out, Param { name: argument, r#type });
        }
        template!(out, Param { name, r#type })
    }

    /// The function then begins by putting each such argument in its box.
    fn after_shared(
        &mut self,
        out: &mut Builder<Boxed>,
        names: Vec<Name>,
        body: Ref<Exp>,
    ) -> Ref<Exp> {
        let mut boxes = Vec::new();
        for name in names {
            if let Some(&argument) = self.arguments.get(&name.symbol) {
                boxes.push(template!(
                    out,
                    Binding { name, value: Prim(Op::Vector, [Var(argument)]) }
                ));
            }
        }
        if boxes.is_empty() { body } else { template!(out, Let(boxes, body)) }
    }
}
