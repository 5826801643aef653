//! `check-overrides`: typed → typed. A member must be able to stand in for the one it overrides.
//!
//! ```text
//! class A           { int  m(bool x) … }
//! class B extends A { bool m(int x)  … }      fine: it takes more and gives less
//! ```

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
        let (hierarchy, mut subtypes) = (program.hierarchy(), Subtypes::new(&program));
        for (new, old) in
            hierarchy.fields.iter().filter_map(|(id, field)| Some((id, field.overrides?)))
        {
            if let Some(fault) = field_fault(&program, &mut subtypes, new, old) {
                cx.report(error(&program, program.vars[new].name, program.vars[old].name, &fault));
            }
        }
        for (new, old) in
            hierarchy.methods.iter().filter_map(|(id, method)| Some((id, method.overrides?)))
        {
            if let Some(fault) = method_fault(&program, &mut subtypes, new, old) {
                cx.report(error(
                    &program,
                    program.functions[new].name,
                    program.functions[old].name,
                    &fault,
                ));
            }
        }
        subtypes.error().into_iter().for_each(|error| cx.report(error));
        program
    }
}

fn field_fault(
    program: &Typed,
    subtypes: &mut Subtypes<'_>,
    new: VarId,
    old: VarId,
) -> Option<String> {
    let (new, old) = (Type::of_var(new, program), Type::of_var(old, program));
    (!subtypes.holds(new, old))
        .then(|| format!("`{}` is not a subtype of `{}`", new.spell(program), old.spell(program)))
}

fn method_fault(
    program: &Typed,
    subtypes: &mut Subtypes<'_>,
    new: FunId,
    old: FunId,
) -> Option<String> {
    let (mine, theirs) = (&program.functions[new].params, &program.functions[old].params);
    if mine.len() != theirs.len() {
        return Some(format!("it has {}, not {}", counted(mine.len(), "parameter"), theirs.len()));
    }
    for (&mine, &theirs) in mine.iter().zip(theirs) {
        let given = Type::of_var(theirs, program);
        if !subtypes.holds(given, Type::of_var(mine, program)) {
            let name = program.spell(program.vars[mine].name);
            return Some(format!(
                "its parameter `{name}` must accept any `{}`",
                given.spell(program)
            ));
        }
    }
    let promised = Type::of_result(old, program);
    let fits = subtypes.holds(Type::of_result(new, program), promised);
    (!fits).then(|| format!("its result must be `{}` or a subtype", promised.spell(program)))
}

fn error(program: &Typed, new: Name, old: Name, fault: &str) -> Diagnostic {
    let message = format!("`{}` cannot override the inherited one: {fault}", program.spell(new));
    Diagnostic::new(ErrorCode::BAD_OVERRIDE, message)
        .at(new.span, "")
        .at(old.span, "the inherited one")
}
