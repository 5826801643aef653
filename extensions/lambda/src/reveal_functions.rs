//! `reveal-functions`: shrunk → revealed. A call of a definition goes straight to it.
//!
//! ```text
//! ((fun-ref twice) (fun-ref inc) 5)   →   (global inc (lambda: ([n : Integer]) : Integer (call inc n)))
//!                                         (call twice (get-global inc) 5)
//! ```
//!
//! Most definitions are only ever called, and need no closure. One that is used as a value, or is
//! assigned, gets a global variable that holds a `lambda:` which calls it. From here on, every
//! function value comes from a `lambda:`.

use rustc_hash::FxHashSet;
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref, match_nested, template};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::revealed::Exp::{self, *};
use crate::grammars::revealed::{Definition, Global, Param, Program};
use crate::grammars::{Revealed, Shrunk, ShrunkToRevealed, shrunk};

/// Tells the calls of definitions from the calls of function values.
#[derive(Clone, Copy, Debug)]
pub struct RevealFunctions;

impl Pass for RevealFunctions {
    type Input = Tree<Shrunk>;
    type Output = Tree<Revealed>;
    const NAME: &str = "reveal-functions";
    const SUMMARY: &str = "a call of a definition goes straight to it";
    const DETAILS: &str = "Where a definition is called by its name, and nothing assigns that name, \
        it is known which code runs. Any other use needs the function as a value, so a global \
        variable holds a `lambda:` that calls it.";

    fn run(&self, program: Tree<Shrunk>, _: &mut Context<'_>) -> Tree<Revealed> {
        let mut revealer = Revealer::default();
        for exp in program.all::<shrunk::Exp>() {
            if let shrunk::Exp::SetFun(name, _) = program[exp] {
                revealer.assigned.insert(name.symbol);
            }
        }
        revealer.translate(&program)
    }
}

#[derive(Default)]
struct Revealer {
    /// The definitions that a `set!` may replace.
    assigned: FxHashSet<Symbol>,
    /// The definitions that have been met as values.
    needs_global: FxHashSet<Symbol>,
}

impl ShrunkToRevealed for Revealer {
    fn before_apply(
        &mut self,
        input: &Tree<Shrunk>,
        out: &mut Builder<Revealed>,
        function: Ref<shrunk::Exp>,
        arguments: Vec<Ref<shrunk::Exp>>,
    ) -> Ref<Exp> {
        let arguments = arguments.into_iter().map(|it| self.visit_exp(input, out, it)).collect();
        match_nested!(
            input,
            match function {
                shrunk::Exp::FunRef(name) if !self.assigned.contains(&name.symbol) => {
                    template!(out, Call(name, arguments))
                }
                _ => template!(out, Apply(self.visit_exp(input, out, function), arguments)),
            }
        )
    }

    fn after_fun_ref(&mut self, out: &mut Builder<Revealed>, name: Name) -> Ref<Exp> {
        self.needs_global.insert(name.symbol);
        out.add(GetGlobal(name))
    }

    fn after_set_fun(
        &mut self,
        out: &mut Builder<Revealed>,
        name: Name,
        value: Ref<Exp>,
    ) -> Ref<Exp> {
        self.needs_global.insert(name.symbol);
        out.add(SetGlobal(name, value))
    }

    fn after_program(
        &mut self,
        out: &mut Builder<Revealed>,
        definitions: Vec<Ref<Definition>>,
        body: Ref<Exp>,
    ) -> Ref<Program> {
        let mut globals = Vec::new();
        for &definition in &definitions {
            if self.needs_global.contains(&out[definition].name.symbol) {
                globals.push(global_for(out, definition));
            }
        }
        out.add(Program { definitions, globals, body })
    }
}

/// A variable that holds the *eta expansion* of a definition: a `lambda:` that does nothing but call it.
fn global_for(out: &mut Builder<Revealed>, definition: Ref<Definition>) -> Ref<Global> {
    let Definition { name, params, result, .. } = out[definition].clone();
    let outer = out.move_to(name.span);
    let (mut new_params, mut arguments) = (Vec::new(), Vec::new());
    for param in params {
        let Param { name, r#type } = out[param].clone();
        let name = out.fresh_like(name.symbol);
        new_params.push(out.add(Param { name, r#type }));
        arguments.push(out.add(Var(name)));
    }
    let global =
        template!(out, Global { name, value: Lambda(new_params, result, Call(name, arguments)) });
    out.move_to(outer);
    global
}
