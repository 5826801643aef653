//! `resolve`: surface → resolved-names. Every variable gets a name of its own.
//!
//! ```text
//! (define (f [x : Integer]) : Integer        (define (f [x.1 : Integer]) : Integer
//!   (let ([x (+ x 1)]) (f x)))           →     (let ([x.2 (+ x.1 1)]) ((fun-ref f) x.2)))
//! ```
//!
//! Later passes can then move code about, and keep facts in a table by name, with no fear that one
//! variable hides another. Textbooks call this pass *uniquify*.

use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref};
use slpc_ir::limits::SCOPE_DEPTH;
use slpc_ir::tree::Tree;
use slpc_ir::{Diagnostic, ErrorCode, Span, Symbol};
use slpc_passes::kit::Scopes;
use slpc_passes::{Context, Pass};

use crate::grammars::resolved::Exp::{self, *};
use crate::grammars::resolved::{Binding, Definition, Param, Type};
use crate::grammars::{Resolved, Surface, SurfaceToResolved, surface};

/// Binds each name to its declaration.
#[derive(Clone, Copy, Debug)]
pub struct Resolve;

impl Pass for Resolve {
    type Input = Tree<Surface>;
    type Output = Tree<Resolved>;
    const NAME: &str = "resolve";
    const SUMMARY: &str = "every variable gets a name of its own";
    const DETAILS: &str = "A name means the nearest declaration around it. Each declaration gets a \
        number, and each use the number of its declaration, so no variable hides another any more. \
        A use of a definition becomes a `fun-ref`.";

    fn run(&self, program: Tree<Surface>, cx: &mut Context<'_>) -> Tree<Resolved> {
        let mut resolver = Resolver { cx, scopes: Scopes::new(), depth: 0 };
        // Definitions see each other in any order, so all are declared before any is looked into.
        for &definition in &program[program.start()].definitions {
            resolver.scopes.declare(program[definition].name, Meaning::Definition, resolver.cx);
        }
        for binding in program.all::<surface::Binding>() {
            resolver.scopes.foresee(program[binding].name);
        }
        resolver.translate(&program)
    }
}

#[derive(Clone, Copy)]
enum Meaning {
    Definition,
    /// A variable, with its new name.
    Variable(Symbol),
}

struct Resolver<'a, 'c> {
    cx: &'a mut Context<'c>,
    scopes: Scopes<Meaning>,
    /// How many scopes are open.
    depth: usize,
}

impl SurfaceToResolved for Resolver<'_, '_> {
    fn after_var(&mut self, out: &mut Builder<Resolved>, name: Name) -> Ref<Exp> {
        match self.scopes.find(name, self.cx) {
            Some(Meaning::Variable(symbol)) => out.add(Var(Name { symbol, ..name })),
            Some(Meaning::Definition) | None => out.add(FunRef(name)),
        }
    }

    fn after_set(&mut self, out: &mut Builder<Resolved>, name: Name, value: Ref<Exp>) -> Ref<Exp> {
        match self.scopes.find(name, self.cx) {
            Some(Meaning::Variable(symbol)) => out.add(Set(Name { symbol, ..name }, value)),
            Some(Meaning::Definition) | None => out.add(SetFun(name, value)),
        }
    }

    fn after_param(
        &mut self,
        out: &mut Builder<Resolved>,
        name: Name,
        r#type: Ref<Type>,
    ) -> Ref<Param> {
        let name = self.declare(out, name);
        out.add(Param { name, r#type })
    }

    fn before_let(
        &mut self,
        input: &Tree<Surface>,
        out: &mut Builder<Resolved>,
        bindings: Vec<Ref<surface::Binding>>,
        body: Ref<surface::Exp>,
    ) -> Ref<Exp> {
        // The values are resolved outside the new scope: a `let` does not see itself.
        let bindings: Vec<_> =
            bindings.into_iter().map(|it| self.visit_binding(input, out, it)).collect();
        self.enter(out.here());
        let mut renamed = Vec::new();
        for binding in bindings {
            let (Binding { name, value }, span) = (out[binding].clone(), out.span(binding));
            let name = self.declare(out, name);
            renamed.push(out.add_at(span, Binding { name, value }));
        }
        let body = self.visit_exp(input, out, body);
        self.leave();
        out.add(Let(renamed, body))
    }

    /// The parameters of a `lambda:` are declared in a scope of its own.
    fn visit_exp(
        &mut self,
        input: &Tree<Surface>,
        out: &mut Builder<Resolved>,
        exp: Ref<surface::Exp>,
    ) -> Ref<Exp> {
        if !matches!(input[exp], surface::Exp::Lambda(..)) {
            return self.dispatch_exp(input, out, exp);
        }
        self.enter(input.span(exp));
        let lambda = self.dispatch_exp(input, out, exp);
        self.leave();
        lambda
    }

    /// So are those of a definition.
    fn visit_definition(
        &mut self,
        input: &Tree<Surface>,
        out: &mut Builder<Resolved>,
        definition: Ref<surface::Definition>,
    ) -> Ref<Definition> {
        self.enter(input.span(definition));
        let definition = self.dispatch_definition(input, out, definition);
        self.leave();
        definition
    }
}

impl Resolver<'_, '_> {
    /// Declares a variable in the innermost scope, and gives its new name.
    fn declare(&mut self, out: &mut Builder<Resolved>, name: Name) -> Name {
        let spelling = out.names[name.symbol].to_owned();
        let symbol = out.fresh(&spelling).symbol;
        self.scopes.declare(name, Meaning::Variable(symbol), self.cx);
        Name { symbol, ..name }
    }

    fn enter(&mut self, scope: Span) {
        self.scopes.enter();
        self.depth += 1;
        if self.depth == SCOPE_DEPTH + 1 {
            let message = format!("scopes nest more than {SCOPE_DEPTH} deep");
            let error = Diagnostic::new(ErrorCode::SCOPES_TOO_DEEP, message)
                .at(Span { end: scope.start + 1, ..scope }, "this one passes the limit")
                .help("move some of the code into a definition");
            self.cx.report(error);
        }
    }

    fn leave(&mut self) {
        self.scopes.leave();
        self.depth -= 1;
    }
}
