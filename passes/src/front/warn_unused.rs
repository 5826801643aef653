//! `warn-unused`: typed → typed. Points out what is declared and never used.
//!
//! ```text
//! int a; int b = 2; print b;      warning: a is never used
//! ```

use slpc_ir::ast::VarKind;
use slpc_ir::resolved::Binding;
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, ErrorCode};

use super::usage::FirstUses;
use crate::pipeline::pass::{Context, Pass};

/// Warns of unused variables, parameters and functions.
#[derive(Clone, Copy, Debug)]
pub struct WarnUnused;

impl Pass for WarnUnused {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "warn-unused";
    const SUMMARY: &str = "what is never used gets a warning";
    const DETAILS: &str = "In SimpLanPlus, a variable that is never read or a function that is \
        never called gets a warning. Assigning a variable does not use it, unless it is a `var` \
        parameter, whose value the caller will see.";

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        if !program.rules.tracks_initialisation {
            return program;
        }
        let uses = FirstUses::of(&program);
        let vars = program.vars.iter().map(|(id, var)| {
            (Binding::Var(id), if var.kind == VarKind::Local { "variable" } else { "parameter" })
        });
        let functions = program.functions.iter().map(|(id, _)| (Binding::Function(id), "function"));
        for (binding, kind) in
            vars.chain(functions).filter(|&(binding, _)| uses.get(binding).is_none())
        {
            let name = binding.name(&program);
            let message = format!("the {kind} `{}` is never used", program.spell(name));
            cx.report(Diagnostic::new(ErrorCode::UNUSED, message).at(name.span, ""));
        }
        program
    }
}
