//! `check-overrides`: typed → typed. A member must be able to stand in for the one it overrides.
//!
//! ```text
//! class A           { int  m(bool x) … }
//! class B extends A { bool m(int x)  … }      fine, since bool is a subtype of int
//! ```
//!
//! Parameters are contravariant: their types may become supertypes. Results and fields are
//! covariant: their types may become subtypes.

use slpc_ir::ast::{FunId, Name, VarId};
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{Diagnostic, ErrorCode};

use super::subtyping::Subtypes;
use crate::kit::counted;
use crate::pipeline::pass::{Context, Pass};

/// Checks each overriding method and field against the one that it replaces.
#[derive(Clone, Copy, Debug)]
pub struct CheckOverrides;

impl Pass for CheckOverrides {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "check-overrides";
    const SUMMARY: &str = "an overriding member fits where the overridden one did";
    const DETAILS: &str = "Code written for a superclass must work on its subclasses too. So an \
        overriding method may accept more and promise more, but never less, and a redeclared field \
        may only narrow its type.";

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        let mut subtypes = Subtypes::new(&program);
        for (new, member) in program.hierarchy().fields.iter() {
            if let Some(old) = member.overrides
                && let Some(reason) = field_mismatch(&program, &mut subtypes, new, old)
            {
                let [new, old] = [new, old].map(|field| program.vars[field].name);
                cx.report(error(&program, new, old, &reason));
            }
        }
        for (new, member) in program.hierarchy().methods.iter() {
            if let Some(old) = member.overrides
                && let Some(reason) = method_mismatch(&program, &mut subtypes, new, old)
            {
                let [new, old] = [new, old].map(|method| program.functions[method].name);
                cx.report(error(&program, new, old, &reason));
            }
        }
        if let Some(error) = subtypes.budget_error() {
            cx.report(error);
        }
        program
    }
}

/// Why the field `new` cannot override `old`, if it cannot.
fn field_mismatch(
    program: &Typed,
    subtypes: &mut Subtypes<'_>,
    new: VarId,
    old: VarId,
) -> Option<String> {
    let new = Type::of_var(new, program);
    let old = Type::of_var(old, program);
    if subtypes.is_subtype(new, old) {
        return None;
    }
    Some(format!("`{}` is not a subtype of `{}`", new.spell(program), old.spell(program)))
}

/// Why the method `new` cannot override `old`, if it cannot.
fn method_mismatch(
    program: &Typed,
    subtypes: &mut Subtypes<'_>,
    new: FunId,
    old: FunId,
) -> Option<String> {
    let new_params = &program.functions[new].params;
    let old_params = &program.functions[old].params;
    if new_params.len() != old_params.len() {
        let count = counted(new_params.len(), "parameter");
        return Some(format!("it has {count}, not {}", old_params.len()));
    }
    for (&new_param, &old_param) in new_params.iter().zip(old_params) {
        let old_type = Type::of_var(old_param, program);
        if !subtypes.is_subtype(old_type, Type::of_var(new_param, program)) {
            let name = program.spell(program.vars[new_param].name);
            let old_type = old_type.spell(program);
            return Some(format!("its parameter `{name}` must accept any `{old_type}`"));
        }
    }
    let old_result = Type::of_result(old, program);
    if !subtypes.is_subtype(Type::of_result(new, program), old_result) {
        return Some(format!("its result must be `{}` or a subtype", old_result.spell(program)));
    }
    None
}

fn error(program: &Typed, new: Name, old: Name, reason: &str) -> Diagnostic {
    let message = format!("`{}` cannot override the inherited one: {reason}", program.spell(new));
    Diagnostic::new(ErrorCode::BAD_OVERRIDE, message)
        .at(new.span, "")
        .at(old.span, "the inherited one")
}
