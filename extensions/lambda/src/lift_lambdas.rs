//! `lift-lambdas`: closed → lifted. All code moves to the top level.
//!
//! ```text
//! (define (adder [n : Integer]) : …            (define (adder [n : Integer]) : …
//!   (closure ([n n])                       →     (closure ([n n]) lambda.1))
//!     (code (lambda.1 self.2 …) …)))           (code (lambda.1 self.2 …) …)
//! ```
//!
//! Closed code means the same wherever it stands. Once it is lifted no function is inside another,
//! just as in C or in assembly.

use slpc_ir::grammar::{Builder, Ref};
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

use crate::grammars::lifted::{Capture, Code, Definition, Exp, Global, Program};
use crate::grammars::{Closed, ClosedToLifted, Lifted};

/// Moves the code of each closure to the top level.
#[derive(Clone, Copy, Debug)]
pub struct LiftLambdas;

impl Pass for LiftLambdas {
    type Input = Tree<Closed>;
    type Output = Tree<Lifted>;
    const NAME: &str = "lift-lambdas";
    const SUMMARY: &str = "all code moves to the top level";
    const DETAILS: &str = "The code of a closure uses no variable around it any more, so it can stand \
        beside the definitions. The closure keeps only its name.";

    fn run(&self, program: Tree<Closed>, _: &mut Context<'_>) -> Tree<Lifted> {
        Lifter::default().translate(&program)
    }
}

#[derive(Default)]
struct Lifter {
    codes: Vec<Ref<Code>>,
}

impl ClosedToLifted for Lifter {
    fn after_closure(
        &mut self,
        out: &mut Builder<Lifted>,
        captures: Vec<Ref<Capture>>,
        code: Ref<Code>,
    ) -> Ref<Exp> {
        self.codes.push(code);
        let name = out[code].name;
        out.add(Exp::Closure(captures, name))
    }

    fn after_program(
        &mut self,
        out: &mut Builder<Lifted>,
        definitions: Vec<Ref<Definition>>,
        globals: Vec<Ref<Global>>,
        body: Ref<Exp>,
    ) -> Ref<Program> {
        let codes = std::mem::take(&mut self.codes);
        out.add(Program { definitions, codes, globals, body })
    }
}
