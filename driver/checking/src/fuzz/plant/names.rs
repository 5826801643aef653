//! Errors in the use and the declaration of names.

use slpc_ir::ErrorCode;
use slpc_ir::ast::{Expr, NameId, VarId};

use super::{Bed, Plant, UNUSED, Way};
use crate::text::Edit;

pub(super) const PLANTS: &[Plant] = &[
    Plant {
        kind: "undeclared-variable",
        codes: &[ErrorCode::UNDECLARED],
        ways: |bed| bed.renamed(variable, &[UNUSED]),
    },
    Plant {
        kind: "undeclared-function",
        codes: &[ErrorCode::UNDECLARED],
        ways: |bed| bed.renamed(function, &[UNUSED]),
    },
    Plant {
        kind: "variable-out-of-scope",
        codes: &[ErrorCode::UNDECLARED, ErrorCode::HIDDEN_GLOBAL],
        ways: |bed| bed.renamed(variable, &variables(bed)),
    },
    Plant {
        kind: "function-as-variable",
        codes: &[ErrorCode::WRONG_KIND_OF_NAME],
        ways: |bed| bed.renamed(variable, &functions(bed)),
    },
    Plant {
        kind: "variable-as-function",
        codes: &[ErrorCode::WRONG_KIND_OF_NAME],
        ways: |bed| bed.renamed(function, &variables(bed)),
    },
    Plant {
        kind: "declared-twice",
        codes: &[ErrorCode::DECLARED_TWICE, ErrorCode::REDECLARED_ALIVE],
        ways: repeated_items,
    },
    Plant { kind: "parameter-twice", codes: &[ErrorCode::DECLARED_TWICE], ways: repeated_params },
    Plant {
        kind: "argument-count",
        codes: &[ErrorCode::ARGUMENT_COUNT],
        ways: |bed| bed.miscounted(|it| matches!(it, Expr::Call(..))),
    },
];

fn variable(expr: Expr) -> Option<NameId> {
    if let Expr::Name(name) = expr { Some(name) } else { None }
}

fn function(expr: Expr) -> Option<NameId> {
    if let Expr::Call(name, _) = expr { Some(name) } else { None }
}

fn variables<'a>(bed: &Bed<'a>) -> Vec<&'a str> {
    bed.program.vars.values().map(|it| bed.program.spell(it.name)).collect()
}

pub(super) fn functions<'a>(bed: &Bed<'a>) -> Vec<&'a str> {
    bed.program.functions.values().map(|it| bed.program.spell(it.name)).collect()
}

/// Declares a variable, a function, a method or a class again.
fn repeated_items(bed: &Bed<'_>) -> Vec<Way> {
    let items = bed.outline.lists().into_iter().flatten().filter(|item| item.name.is_some());
    let places = items.map(|item| bed.outline.with_semicolon(item.place));
    places.map(|place| vec![Edit::insert(place.end, bed.outline.text(place))]).collect()
}

/// Gives a parameter, and its uses, the name of the one before, where both are of one type.
fn repeated_params(bed: &Bed<'_>) -> Vec<Way> {
    let program = bed.program;
    let type_of = |var: VarId| bed.outline.text(bed.outline.type_of(program.vars[var].name));
    let pairs = program.functions.values().flat_map(|function| function.params.windows(2));
    let way = |pair: &[VarId]| {
        let uses = bed.exprs(variable).into_iter().filter(|&it| program.var(it) == pair[1]);
        let names = uses.map(|it| program.uses[it]).chain([program.vars[pair[1]].name]);
        let new = program.spell(program.vars[pair[0]].name);
        names.map(|name| Edit::replace(name.span.range(), new)).collect()
    };
    pairs.filter(|pair| type_of(pair[0]) == type_of(pair[1])).map(way).collect()
}
