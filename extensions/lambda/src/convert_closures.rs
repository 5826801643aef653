//! `convert-closures`: with-free → closed. A function value becomes code and a record.
//!
//! ```text
//! (lambda: ([m : Integer]) : Integer (free n)        (closure ([n n])
//!   (+ n m))                                     →     (code (lambda.1 self.2 [m : Integer]) : Integer
//!                                                        (+ (closure-ref self.2 n) m)))
//! ```
//!
//! The record holds a copy of each free variable, taken when the closure is made. The code gets the
//! closure as one more parameter and finds its free variables there, so it is *closed*: it no longer
//! depends on where it stands. Dybvig calls this a *flat* closure, as it has no link to an outer one.

use rustc_hash::FxHashSet;
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref, template};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::closed::Exp::{self, *};
use crate::grammars::closed::{Capture, Code, Param, Type};
use crate::grammars::{Closed, WithFree, WithFreeToClosed, with_free};

/// Turns each `lambda:` into closed code and a record of its free variables.
#[derive(Clone, Copy, Debug)]
pub struct ConvertClosures;

impl Pass for ConvertClosures {
    type Input = Tree<WithFree>;
    type Output = Tree<Closed>;
    const NAME: &str = "convert-closures";
    const SUMMARY: &str = "a function value becomes code and a record of its free variables";
    const DETAILS: &str = "A function may outlive the frame whose variables it uses, so it takes copies \
        of them along, in a record on the heap. Its code is handed that record at each call, and \
        reads them from there.";

    fn run(&self, program: Tree<WithFree>, _: &mut Context<'_>) -> Tree<Closed> {
        Converter::default().translate(&program)
    }
}

#[derive(Default)]
struct Converter {
    /// The lambdas around the current expression, innermost last.
    lambdas: Vec<OpenLambda>,
}

struct OpenLambda {
    /// What its code will be called.
    name: Name,
    /// The parameter through which its code gets the closure.
    closure: Name,
    free: FxHashSet<Symbol>,
}

impl WithFreeToClosed for Converter {
    fn before_lambda(
        &mut self,
        input: &Tree<WithFree>,
        out: &mut Builder<Closed>,
        params: Vec<Ref<with_free::Param>>,
        result: Ref<with_free::Type>,
        free: Vec<Name>,
        body: Ref<with_free::Exp>,
    ) -> Ref<Exp> {
        let params = params.into_iter().map(|it| self.visit_param(input, out, it)).collect();
        let result = self.visit_type(input, out, result);
        let (name, closure) = (out.fresh("lambda"), out.fresh("self"));
        let symbols = free.iter().map(|variable| variable.symbol).collect();
        self.lambdas.push(OpenLambda { name, closure, free: symbols });
        let body = self.visit_exp(input, out, body);
        self.after_lambda(out, params, result, free, body)
    }

    fn after_lambda(
        &mut self,
        out: &mut Builder<Closed>,
        params: Vec<Ref<Param>>,
        result: Ref<Type>,
        free: Vec<Name>,
        body: Ref<Exp>,
    ) -> Ref<Exp> {
        let OpenLambda { name, closure, .. } =
            self.lambdas.pop().expect("`before_lambda` opened it");
        // The copies are made outside the lambda, where a variable may itself be in a closure.
        let mut captures = Vec::new();
        for name in free {
            captures.push(template!(out, Capture { name, value: self.after_var(out, name) }));
        }
        template!(out, Closure(captures, Code { name, closure, params, result, body }))
    }

    fn after_var(&mut self, out: &mut Builder<Closed>, name: Name) -> Ref<Exp> {
        match self.lambdas.last() {
            Some(lambda) if lambda.free.contains(&name.symbol) => {
                template!(out, ClosureRef(lambda.closure, name))
            }
            _ => template!(out, Var(name)),
        }
    }
}
