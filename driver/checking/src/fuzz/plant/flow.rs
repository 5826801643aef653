//! The errors of Simple and SimpLanPlus, which depend on what has run before.

use slpc_ir::ErrorCode;
use slpc_ir::ast::{Expr, Stmt};

use super::{Bed, Plant, Way};
use crate::text::Edit;

pub(super) const PLANTS: &[Plant] = &[
    Plant { kind: "use-after-delete", codes: &[ErrorCode::USE_AFTER_DELETE], ways: deletions },
    Plant { kind: "branches-differ", codes: &[ErrorCode::BRANCHES_DIFFER], ways: deletions },
    Plant { kind: "deleted-twice", codes: &[ErrorCode::DELETED_TWICE], ways: repeated_deletions },
    Plant { kind: "uninitialised", codes: &[ErrorCode::UNINITIALISED], ways: lost_initialisers },
    Plant { kind: "missing-return", codes: &[ErrorCode::MISSING_RETURN], ways: lost_returns },
    Plant {
        kind: "value-as-var-argument",
        codes: &[ErrorCode::BAD_VAR_ARGUMENT],
        ways: |bed| bed.mistyped(bed.arguments(|it| matches!(it, Expr::Call(..)))),
    },
];

/// Deletes a variable after some statement.
fn deletions(bed: &Bed<'_>) -> Vec<Way> {
    let (program, mut ways) = (bed.program, Vec::new());
    for item in bed.outline.lists().into_iter().flatten() {
        let end = bed.outline.with_semicolon(item.place).end;
        let earlier = program.vars.values().filter(|var| var.name.span.range().end <= end);
        let names = earlier.map(|var| program.spell(var.name));
        ways.extend(names.map(|name| vec![Edit::insert(end, format!("delete {name};"))]));
    }
    ways
}

fn repeated_deletions(bed: &Bed<'_>) -> Vec<Way> {
    deletions(bed).into_iter().map(|way| [way.clone(), way].concat()).collect()
}

fn lost_initialisers(bed: &Bed<'_>) -> Vec<Way> {
    let places = bed.program.stmts.iter().filter_map(|(_, stmt)| match *stmt {
        Stmt::Var(var, value) => {
            Some(bed.program.vars[var].name.span.range().end..bed.outline.expr(value?).end)
        }
        _ => None,
    });
    places.map(|place| vec![Edit::remove(place)]).collect()
}

fn lost_returns(bed: &Bed<'_>) -> Vec<Way> {
    let returns = bed.program.stmts.iter().filter(|(_, stmt)| matches!(stmt, Stmt::Return(_)));
    returns.map(|(id, _)| vec![bed.outline.removal(bed.outline.stmt(id))]).collect()
}
