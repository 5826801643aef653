//! `typecheck`: resolved-names → well-typed. Each variable gets a type.
//!
//! ```text
//! (let ([p.1 (vector 1 #t)]) …)   →   (let ([p.1 : (Vector Integer Boolean) (vector 1 #t)]) …)
//! ```
//!
//! The rules are in `meaning/typing.rs`, because the verifier holds every later pass to them too.

use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Ref};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::typed::{Binding, Exp};
use crate::grammars::{FoundType, Resolved, ResolvedToTyped, Typed};
use crate::meaning::Widen;
use crate::meaning::typing::{self, Typing};

/// Finds the type of each expression, and reports those that do not fit.
#[derive(Clone, Copy, Debug)]
pub struct Typecheck;

impl Pass for Typecheck {
    type Input = Tree<Resolved>;
    type Output = Tree<Typed>;
    const NAME: &str = "typecheck";
    const SUMMARY: &str = "each variable gets a type";
    const DETAILS: &str = "Parameters and results say what their types are. Every other type follows \
        from the types of its parts, so one walk from the leaves up finds them all.";

    fn run(&self, program: Tree<Resolved>, cx: &mut Context<'_>) -> Tree<Typed> {
        let typing = typing::check(&Resolved::widen(&program), &mut |error| cx.report(error));
        Annotator { typing }.translate(&program)
    }
}

struct Annotator {
    typing: Typing,
}

impl ResolvedToTyped for Annotator {
    fn after_binding(
        &mut self,
        out: &mut Builder<Typed>,
        name: Name,
        value: Ref<Exp>,
    ) -> Ref<Binding> {
        let found = self.typing.types.spell(self.typing.of_variable(name));
        out.add(Binding { name, r#type: FoundType(found), value })
    }
}
