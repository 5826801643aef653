//! Takes the error out of a program, by one small edit where the error is.
//!
//! A pass that finds an error keeps the later passes from running. So slpc may report one error of
//! a program that has more, and only a repair that is accepted shows that there are no others.

use slpc_ir::Span;
use slpc_ir::ast::Expr;

use crate::text::{Edit, Outline, edited};
use crate::trial::{Reference, TestProgram};

/// A name that no generated program has.
const NEW_NAME: &str = "renamed";

/// The program without its first error, if one edit makes it correct.
pub(crate) fn repaired(reference: &Reference, program: &TestProgram) -> Option<String> {
    let error = program.meaning.rejection()?.span()?;
    let ast = reference.tree(&program.text)?;
    let repairs = repairs(&Outline::new(&program.text, &ast), error);
    let mut texts = repairs.iter().map(|edit| edited(&program.text, [edit]));
    texts.find(|text| reference.typed(text).is_some())
}

/// In an expression, a constant takes the place of the wrong part. A wrong declaration gets another
/// name, or is removed.
fn repairs(outline: &Outline<'_>, error: Span) -> Vec<Edit> {
    let wrong_part = match outline.exprs_around(error)[..] {
        // No constant can stand before a dot.
        [.., call, receiver] if matches!(outline.ast.exprs[call], Expr::MethodCall(it, ..) if it == receiver) => {
            call
        }
        [.., innermost] => innermost,
        [] => {
            let items = outline.lists().into_iter().flatten().map(|item| item.place);
            let around = items.filter(|place| place.contains(&error.range().start));
            let removal = around.min_by_key(|place| place.len()).map(|item| outline.removal(item));
            return [Edit::replace(error.range(), NEW_NAME)].into_iter().chain(removal).collect();
        }
    };
    ["1", "true", "null"].map(|constant| Edit::replace(outline.expr(wrong_part), constant)).into()
}

#[cfg(test)]
mod tests {
    use slpc_common::settings::Settings;
    use slpc_ir::Dialect;

    use super::*;

    #[test]
    fn only_a_program_with_one_error_can_be_repaired() {
        let reference = Reference::of_dialect(Dialect::Lcmc, &Settings::default(), 100);
        let repair = |text: &str| {
            let program = reference.program(text.to_owned()).unwrap();
            assert_eq!(program.meaning.errors().count(), 1, "{text}");
            repaired(&reference, &program).map(|text| text.replace(' ', ""))
        };
        assert_eq!(repair("u && true;").as_deref(), Some("true&&true;"));
        assert_eq!(repair("u && 7;"), None);
        assert_eq!(repair("u.m() + 2;").as_deref(), Some("1+2;"));
        assert_eq!(
            repair("let var a:int = 1; var a:bool = 2; in a;").as_deref(),
            Some("letvara:int=1;ina;")
        );
    }
}
