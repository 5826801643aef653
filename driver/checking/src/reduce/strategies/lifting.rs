//! The cuts that keep one part of a program, and drop all that only leads to it.
//!
//! They seldom keep the fault, so they come last, when there are few expressions left to try.

use slpc_ir::Dialect;
use slpc_ir::ast::{Expr, ExprId, Function, TypeName};

use super::constants::ValueGuesser;
use super::declarations::retyped_as_int;
use crate::reduce::cut::{Cut, Kind};
use crate::text::{Edit, Outline, Place, print_frame};

/// Puts a `print` of a constant in the place of an operand that may be there only for its effect.
pub(super) fn prints_for_calls(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    if !ast.rules.print_has_value {
        return Vec::new();
    }
    let guesser = ValueGuesser::new(outline);
    let is_print = |id: ExprId| matches!(ast.exprs[id], Expr::Print(_));
    let has_effect = |&id: &ExprId| outline.call(id).is_some() || ast.operands(id).any(is_print);

    let mut cuts = Vec::new();
    for (id, expr) in ast.exprs.iter() {
        if !matches!(expr, Expr::Binary(..) | Expr::If(..)) {
            continue;
        }
        for operand in ast.operands(id).filter(has_effect) {
            for constant in guesser.constants_for(operand) {
                let edit = Edit::replace(outline.expr(operand), format!("print({constant})"));
                cuts.push(Cut::new(Kind::Print, [edit]));
            }
        }
    }
    cuts
}

/// Makes one operation or `if` the whole program, with constants in the place of its variables.
pub(super) fn operations(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let guesser = ValueGuesser::new(outline);
    let whole_text = 0..outline.tokens.text.len();

    let mut cuts = Vec::new();
    for (id, expr) in ast.exprs.iter() {
        let frame = match expr {
            Expr::Unary(..) | Expr::Binary(..) => print_frame(ast.rules.dialect),
            // The value of an `if` may be an object, which must not be printed.
            Expr::If(..) => ["", ";"],
            _ => continue,
        };
        for truth in [false, true] {
            let mut edits = replace_around(whole_text.clone(), outline.expr(id), frame);
            ast.walk_expr(id, &mut |inner| {
                if let Expr::Name(_) = ast.exprs[inner] {
                    let constant = guesser.constant_for_variable(inner, truth);
                    edits.push(Edit::replace(outline.expr(inner), constant));
                }
            });
            cuts.push(Cut::new(Kind::Guess(truth), edits));
        }
    }
    cuts
}

/// Puts a function's local declarations in its own place. A method's go after the last class.
pub(super) fn locals(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    if !ast.rules.ends_in_value {
        return Vec::new();
    }
    let after_classes = ast.classes.values().map(|class| class.span.range().end).max();
    let lift_locals = |function: &Function| {
        let (_value, locals) = ast.stmts[function.body].split_last()?;
        let locals = outline.stmt(*locals.first()?).start..outline.stmt(*locals.last()?).end;
        let locals = outline.text(outline.with_semicolon(locals));
        let place = outline.with_semicolon(function.span.range());
        let destination = if function.class.is_some() { after_classes? } else { place.start };
        Some(Cut::new(Kind::Rewrite, [Edit::insert(destination, locals), Edit::remove(place)]))
    };
    ast.functions.values().filter_map(lift_locals).collect()
}

/// Makes a call or a variable the whole body of a function that it is in.
pub(super) fn bodies(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, tokens) = (outline.ast, &outline.tokens);
    if !ast.rules.ends_in_value {
        return Vec::new();
    }
    let frame = if ast.rules.dialect == Dialect::Lcmc { ["print(", ")"] } else { ["", ""] };

    let mut cuts = Vec::new();
    for function in ast.functions.values() {
        let mut indices = tokens.indices_in(&function.span.range());
        let Some(end_of_params) = indices.find(|&index| tokens.word(index) == ")") else {
            continue;
        };
        let body = tokens.places[end_of_params].end..function.span.range().end;
        for (id, expr) in ast.exprs.iter() {
            let is_use = matches!(expr, Expr::Name(_) | Expr::Call(..) | Expr::MethodCall(..));
            if is_use && body.contains(&outline.expr(id).start) {
                let mut edits = replace_around(body.clone(), outline.expr(id), frame);
                if function.result != TypeName::Int {
                    edits.extend(retyped_as_int(outline, function.name));
                }
                cuts.push(Cut::new(Kind::Rewrite, edits));
            }
        }
    }
    cuts
}

/// Replaces the parts of `outer` that lie before and after `inner`.
fn replace_around(outer: Place, inner: Place, [before, after]: [&str; 2]) -> Vec<Edit> {
    vec![
        Edit::replace(outer.start..inner.start, before),
        Edit::replace(inner.end..outer.end, after),
    ]
}
