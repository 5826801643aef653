//! The invariants of the resolved tree, beside those of the tree itself:
//!
//! - every name in an expression is bound to a declaration of the right kind and the same spelling;
//! - a call has as many arguments as its function has parameters, and a `var` argument is a name;
//! - every class is in the hierarchy.

use super::program::{Binding, Resolved};
use crate::ast::verify::{Reached, tree};
use crate::ast::{Expr, ExprId, FunId, VarKind};
use crate::base::representation::ensure;

pub(crate) fn bindings(program: &Resolved) -> Result<Reached, String> {
    let reached = tree(program)?;
    for (id, ()) in reached.exprs.iter() {
        let expr = program.exprs[id];
        let (Expr::Name(name) | Expr::Call(name, _) | Expr::New(name, _)) = expr else { continue };
        let used = program.uses[name];
        let spelling = program.spell(program.uses[name]);
        let Some(&binding) = program.resolution.bindings.get(name) else {
            return Err(format!("`{spelling}` is not bound"));
        };
        ensure!(
            binding.name(program).symbol == used.symbol,
            "`{spelling}` is bound to another name"
        );
        match (expr, binding) {
            (Expr::Name(_), Binding::Var(_)) | (Expr::New(..), Binding::Class(_)) => {}
            (Expr::Call(_, args), Binding::Function(callee)) => {
                arguments(program, callee, &program.exprs[args])?
            }
            _ => return Err(format!("`{spelling}` is bound to the wrong kind of declaration")),
        }
    }
    for (id, class) in program.classes.iter() {
        let name = program.spell(class.name);
        ensure!(
            program.hierarchy().classes.contains_idx(id),
            "the class `{name}` is not in the hierarchy"
        );
    }
    Ok(reached)
}

fn arguments(program: &Resolved, callee: FunId, args: &[ExprId]) -> Result<(), String> {
    let callee = &program.functions[callee];
    let name = program.spell(callee.name);
    ensure!(
        args.len() == callee.params.len(),
        "a call of `{name}` has the wrong number of arguments"
    );
    for (&param, &arg) in callee.params.iter().zip(args) {
        let by_var = program.vars[param].kind == VarKind::VarParam;
        let is_name = matches!(program.exprs[arg], Expr::Name(_));
        ensure!(!by_var || is_name, "a `var` argument of `{name}` is not a variable");
    }
    Ok(())
}
