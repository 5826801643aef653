//! `warn-unused`: typed → typed. Points out what is declared and never used.
//!
//! ```text
//! int a; int b = 2; print b;      warning: a is never used
//! let int x = 3; in x + 1;        warning: nothing is printed, and the value is dropped
//! ```

use slpc_ir::ast::{Stmt, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{Diagnostic, ErrorCode};

use super::call_graph::may_print;
use super::usage::FirstUses;
use crate::pipeline::pass::{Context, Pass};

/// Warns of unused variables, parameters and functions, and of a program's unused value.
#[derive(Clone, Copy, Debug)]
pub struct WarnUnused;

impl Pass for WarnUnused {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "warn-unused";
    const SUMMARY: &str = "what is never used gets a warning";
    const DETAILS: &str = "In SimpLanPlus, a variable that is never read or a function that is \
        never called gets a warning. Assigning a variable does not use it, unless it is a `var` \
        parameter, whose value the caller will see. A FOOL program that ends in a value and \
        prints nothing gets one too.";
    const IS_OPTIONAL: bool = true;

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        if let Some(warning) = dropped_value(&program) {
            cx.report(warning);
        }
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

/// Some editions of the course print a program's value, so its writer may expect that.
fn dropped_value(program: &Typed) -> Option<Diagnostic> {
    let last = program.stmts[program.body].last().filter(|_| program.rules.ends_in_value)?;
    let Stmt::Eval(value) = program.stmts[*last] else { return None };
    let help = match program.typing.types.get(value)? {
        Type::Void => return None,
        Type::Class(_) => "to see something of the object, print the result of one of its methods",
        _ => "to see it, put `print(…)` around it",
    };
    let warning = Diagnostic::new(
        ErrorCode::DROPPED_VALUE,
        "the program prints nothing, and its value is dropped",
    );
    (!may_print(program)).then(|| warning.at(program.exprs.span(value), "").help(help))
}
