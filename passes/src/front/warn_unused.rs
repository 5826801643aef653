//! `warn-unused`: typed → typed. Points out what is declared and never used.
//!
//! ```text
//! int a; int b = 2; print b;      warning: a is never used
//! let int x = 3; in x + 1;        warning: nothing is printed, and the value is dropped
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::{Expr, FunId, Stmt, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Subtyping;
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{Diagnostic, ErrorCode};

use super::first_uses::FirstUses;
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
        if program.rules.tracks_initialisation {
            warn_of_unused_declarations(&program, cx);
        }
        program
    }
}

fn warn_of_unused_declarations(program: &Typed, cx: &mut Context<'_>) {
    let uses = FirstUses::of(program);
    let mut check = |binding: Binding, kind: &str| {
        if uses.get(binding).is_none() {
            let name = binding.name(program);
            let message = format!("the {kind} `{}` is never used", program.spell(name));
            cx.report(Diagnostic::new(ErrorCode::UNUSED, message).at(name.span, ""));
        }
    };
    for (id, var) in program.vars.iter() {
        check(Binding::Var(id), if var.kind == VarKind::Local { "variable" } else { "parameter" });
    }
    for (id, _) in program.functions.iter() {
        check(Binding::Function(id), "function");
    }
}

/// The warning for a program that ends in a value and prints nothing. Some of the courses'
/// compilers print that value, so its writer may expect to see it.
fn dropped_value(program: &Typed) -> Option<Diagnostic> {
    if !program.rules.ends_in_value {
        return None;
    }
    let &last = program.stmts[program.body].last()?;
    let Stmt::Eval(value) = program.stmts[last] else { return None };
    let help = match program.typing.types.get(value)? {
        Type::Void => return None,
        Type::Class(_) => "to see something of the object, print the result of one of its methods",
        _ => "to see it, put `print(…)` around it",
    };
    if may_print(program) {
        return None;
    }
    let message = "the program prints nothing, and its value is dropped";
    let warning = Diagnostic::new(ErrorCode::DROPPED_VALUE, message);
    Some(warning.at(program.exprs.span(value), "").help(help))
}

/// Whether some chain of calls leads from the main program to a `print`.
fn may_print(program: &Typed) -> bool {
    // A method call may run any method that has the same slot in its dispatch table. Under nominal
    // subtyping that method also has the same name. A plain function has no slot.
    let slot_of = |function: FunId| {
        let position = program.hierarchy().methods.get(function)?.position;
        let is_nominal = program.rules.subtyping == Subtyping::Nominal;
        Some((position, is_nominal.then_some(program.functions[function].name.symbol)))
    };
    let mut unvisited_methods = FxHashMap::<_, Vec<FunId>>::default();
    for (method, _) in program.hierarchy().methods.iter() {
        unvisited_methods.entry(slot_of(method)).or_default().push(method);
    }

    let mut visited_functions = FxHashSet::default();
    let mut worklist = vec![program.body];
    let mut prints = false;
    while !prints && let Some(body) = worklist.pop() {
        program.walk_body(body, &mut |expr| {
            let callee = match program.exprs[expr] {
                Expr::Call(name, _) => program.function(name),
                Expr::MethodCall(_, name, _) => program.typing.methods[name],
                Expr::Print(_) => {
                    prints = true;
                    return;
                }
                _ => return,
            };
            let slot = slot_of(callee);
            if slot.is_some() {
                for method in unvisited_methods.remove(&slot).unwrap_or_default() {
                    worklist.push(program.functions[method].body);
                }
            } else if visited_functions.insert(callee) {
                worklist.push(program.functions[callee].body);
            }
        });
    }
    prints
}
