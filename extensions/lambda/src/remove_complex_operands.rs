//! `remove-complex-operands`: lifted → flat. Every operand becomes a name or a constant.
//!
//! ```text
//! (call f (+ x 1) 2 (g))   →   (let ([tmp.1 (+ x 1)] [tmp.2 (g)]) (call f tmp.1 2 tmp.2))
//! ```
//!
//! The `let` now spells out the order of evaluation. That matters here, since this language runs
//! arguments from left to right and core runs them from right to left.

use rustc_hash::FxHashSet;
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref, match_nested, template};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::flat::Atom::{self, *};
use crate::grammars::flat::Binding;
use crate::grammars::flat::Exp::{self, *};
use crate::grammars::{Flat, Lifted, LiftedToFlat, Op, lifted};

/// Gives a temporary variable to each operand that takes work to compute.
#[derive(Clone, Copy, Debug)]
pub struct RemoveComplexOperands;

impl Pass for RemoveComplexOperands {
    type Input = Tree<Lifted>;
    type Output = Tree<Flat>;
    const NAME: &str = "remove-complex-operands";
    const SUMMARY: &str = "every operand becomes a name or a constant";
    const DETAILS: &str = "Each operand that takes work is computed into a temporary variable first, \
        from left to right. An operation then only reads variables and constants, and the order in \
        which it reads them no longer matters.";

    fn run(&self, program: Tree<Lifted>, _: &mut Context<'_>) -> Tree<Flat> {
        let mut flattener = Flattener::default();
        for exp in program.all::<lifted::Exp>() {
            if let lifted::Exp::Set(name, _) = program[exp] {
                flattener.assigned.insert(name.symbol);
            }
        }
        flattener.translate(&program)
    }
}

#[derive(Default)]
struct Flattener {
    assigned: FxHashSet<Symbol>,
}

impl LiftedToFlat for Flattener {
    fn after_prim(&mut self, out: &mut Builder<Flat>, op: Op, operands: Vec<Ref<Exp>>) -> Ref<Exp> {
        self.with_atoms(out, operands, |atoms| Prim(op, atoms))
    }

    fn after_call(
        &mut self,
        out: &mut Builder<Flat>,
        name: Name,
        arguments: Vec<Ref<Exp>>,
    ) -> Ref<Exp> {
        self.with_atoms(out, arguments, |atoms| Call(name, atoms))
    }

    fn after_apply(
        &mut self,
        out: &mut Builder<Flat>,
        function: Ref<Exp>,
        arguments: Vec<Ref<Exp>>,
    ) -> Ref<Exp> {
        let operands = template!(out, [function, ..arguments]);
        self.with_atoms(out, operands, |atoms| Apply(atoms[0], atoms[1..].to_vec()))
    }

    // Constants and variables move to the nonterminal `Atom`.

    fn after_int(&mut self, out: &mut Builder<Flat>, value: i32) -> Ref<Exp> {
        template!(out, Atomic(Int(value)))
    }

    fn after_bool(&mut self, out: &mut Builder<Flat>, value: bool) -> Ref<Exp> {
        template!(out, Atomic(Bool(value)))
    }

    fn after_void(&mut self, out: &mut Builder<Flat>) -> Ref<Exp> {
        template!(out, Atomic(Void))
    }

    fn after_var(&mut self, out: &mut Builder<Flat>, name: Name) -> Ref<Exp> {
        template!(out, Atomic(Var(name)))
    }

    /// A closure's fields never change, so it does not matter when one is read.
    fn after_closure_ref(
        &mut self,
        out: &mut Builder<Flat>,
        closure: Name,
        name: Name,
    ) -> Ref<Exp> {
        template!(out, Atomic(ClosureRef(closure, name)))
    }
}

impl Flattener {
    /// The operation that `make` builds from an atom for each operand, inside a `let` of the
    /// temporaries that this takes.
    fn with_atoms(
        &self,
        out: &mut Builder<Flat>,
        operands: Vec<Ref<Exp>>,
        make: impl FnOnce(Vec<Ref<Atom>>) -> Exp,
    ) -> Ref<Exp> {
        let last_complex = operands.iter().rposition(|&it| !matches!(out[it], Atomic(_)));
        let (mut bindings, mut atoms) = (Vec::new(), Vec::new());
        for (place, value) in operands.into_iter().enumerate() {
            // In `(+ x (begin (set! x 40) x))` the first `x` must be read before the `set!` runs.
            let may_change = |name: Name| {
                self.assigned.contains(&name.symbol)
                    && last_complex.is_some_and(|last| place < last)
            };
            atoms.push(match_nested!(
                out,
                match value {
                    Atomic(Var(name)) if may_change(name) => temporary(out, value, &mut bindings),
                    Atomic(atom) => atom,
                    _ => temporary(out, value, &mut bindings),
                }
            ));
        }
        let operation = out.add(make(atoms));
        if bindings.is_empty() { operation } else { out.add(Let(bindings, operation)) }
    }
}

/// Adds a binding of a new variable to `value`, and gives that variable.
fn temporary(
    out: &mut Builder<Flat>,
    value: Ref<Exp>,
    bindings: &mut Vec<Ref<Binding>>,
) -> Ref<Atom> {
    let span = out.span(value);
    let name = Name { span, ..out.fresh("tmp") };
    bindings.push(out.add_at(span, Binding { name, value }));
    out.add_at(span, Var(name))
}
