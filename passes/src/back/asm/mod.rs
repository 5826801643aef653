//! `asm`: framed → assembly. Each construct becomes its template of instructions.
//!
//! ```text
//! print(x[0,-2] + 1)     →     lw $a0 -2($fp)
//!                              push $a0
//!                              li $a0 1
//!                              top $t1
//!                              pop
//!                              add $a0 $t1 $a0
//!                              print $a0
//! ```
//!
//! `program` and `control` lay out functions, scopes and branches, which is the same on every
//! machine. Everything else is left to the machine's `Templates`.

mod control;
mod emitter;
mod labels;
mod program;
mod slpvm;
mod svm;
mod wtm;

use slpc_ir::Target;
use slpc_ir::assembly::Assembly;
use slpc_ir::framed::Framed;

use self::program::generate;
use crate::pipeline::pass::{Context, Pass};

/// Generates labelled assembly.
#[derive(Clone, Copy, Debug)]
pub struct Asm;

impl Pass for Asm {
    type Input = Framed;
    type Output = Assembly;
    const NAME: &str = "asm";
    const SUMMARY: &str = "each construct becomes its template of instructions";
    const DETAILS: &str = "Every construct has a fixed pattern of instructions, with holes for the \
        code of its parts. An expression leaves its value in one agreed place and the stack as it \
        found it, so the patterns fit together in any order. This text is a program that runs.";

    fn run(&self, framed: Framed, cx: &mut Context<'_>) -> Assembly {
        match framed.placement.target {
            Target::Svm => Assembly::Svm(generate(framed, cx.rules.svm_comments, cx)),
            Target::Lcmcvm => {
                let mut listing = generate(framed, true, cx);
                listing.variant = Some(Target::Lcmcvm);
                Assembly::Svm(listing)
            }
            Target::Slpvm => Assembly::Slpvm(generate(framed, true, cx)),
            _ => Assembly::Wtm(generate(framed, true, cx)),
        }
    }
}
