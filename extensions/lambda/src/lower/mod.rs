//! `lower`: flat → core. From here on, slpc's own passes take over.
//!
//! ```text
//! (code (lambda.1 self.2 [m : Integer]) : Integer       record Closure1(n) methods(lambda.1)
//!   (call add (closure-ref self.2 n) m))           →    function int lambda.1(object this, int m)
//!                                                         tail add(this.n, m)
//! ```
//!
//! A closure becomes an object whose only method is its code, so calling one is a dispatch. A vector
//! becomes an object with no method. A call in tail position becomes core's tail call.

mod control;
mod declarations;
mod lowerer;
mod operations;

use slpc_ir::core::Core;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use self::lowerer::Lowerer;
use crate::grammars::Flat;
use crate::meaning::{Widen, typing};

/// Translates the program to the core language.
#[derive(Clone, Copy, Debug)]
pub struct Lower;

impl Pass for Lower {
    type Input = Tree<Flat>;
    type Output = Core;
    const NAME: &str = "lower";
    const SUMMARY: &str = "closures and vectors become the objects of core";
    const DETAILS: &str = "A closure is an object: its fields are the captured variables, and its one \
        method is its code. Calling a function value dispatches that method. A call that is the last \
        thing a function does becomes a tail call, which takes no stack.";

    fn run(&self, program: Tree<Flat>, cx: &mut Context<'_>) -> Core {
        // Core must know which variables hold objects, and the passes before have made new ones.
        let reported = cx.reported();
        let typing = typing::check(&Flat::widen(&program), &mut |error| cx.report(error));
        let mut lowerer = Lowerer::new(&program, typing);
        if cx.reported() == reported {
            with_deep_stack(|| lowerer.program());
        }
        lowerer.core
    }
}
