//! Errors in the use and the declaration of names.

use slpc_ir::ErrorCode;
use slpc_ir::ast::{Expr, NameId, VarId};

use super::host::{Host, Mutation, UNUSED_NAME, is_call};
use super::kind::ErrorKind;
use crate::text::Edit;

const OUT_OF_SCOPE: &[ErrorCode] = &[ErrorCode::UNDECLARED, ErrorCode::HIDDEN_GLOBAL];
const REDECLARED: &[ErrorCode] = &[ErrorCode::DECLARED_TWICE, ErrorCode::REDECLARED_ALIVE];

pub(super) const KINDS: &[ErrorKind] = &[
    ErrorKind::new("undeclared-variable", &[ErrorCode::UNDECLARED], |host| {
        host.renamings(variable, &[UNUSED_NAME])
    }),
    ErrorKind::new("undeclared-function", &[ErrorCode::UNDECLARED], |host| {
        host.renamings(callee, &[UNUSED_NAME])
    }),
    ErrorKind::new("variable-out-of-scope", OUT_OF_SCOPE, |host| {
        host.renamings(variable, &host.variable_names())
    }),
    ErrorKind::new("function-as-variable", &[ErrorCode::WRONG_KIND_OF_NAME], |host| {
        host.renamings(variable, &host.function_names())
    }),
    ErrorKind::new("variable-as-function", &[ErrorCode::WRONG_KIND_OF_NAME], |host| {
        host.renamings(callee, &host.variable_names())
    }),
    ErrorKind::new("declared-twice", REDECLARED, repeated_declarations),
    ErrorKind::new("parameter-twice", &[ErrorCode::DECLARED_TWICE], repeated_parameters),
    ErrorKind::new("argument-count", &[ErrorCode::ARGUMENT_COUNT], |host| {
        host.wrong_argument_counts(is_call)
    }),
];

fn variable(expr: Expr) -> Option<NameId> {
    if let Expr::Name(name) = expr { Some(name) } else { None }
}

fn callee(expr: Expr) -> Option<NameId> {
    if let Expr::Call(name, _) = expr { Some(name) } else { None }
}

/// Declares a variable, a function, a method or a class again.
fn repeated_declarations(host: &Host<'_>) -> Vec<Mutation> {
    let items = host.outline.lists().into_iter().flatten();
    items
        .filter(|item| item.name.is_some())
        .map(|item| host.outline.with_semicolon(item.place))
        .map(|place| vec![Edit::insert(place.end, host.outline.text(place))])
        .collect()
}

/// Gives a parameter, and its uses, the name of the one before it, where both have one type.
fn repeated_parameters(host: &Host<'_>) -> Vec<Mutation> {
    let program = host.program;
    let type_of = |var: VarId| host.outline.text(host.outline.type_of(program.vars[var].name));
    let mut mutations = Vec::new();
    for pair in program.functions.values().flat_map(|function| function.params.windows(2)) {
        let (first, second) = (pair[0], pair[1]);
        if type_of(first) != type_of(second) {
            continue;
        }
        let uses = host.select(variable).into_iter().filter(|&name| program.var(name) == second);
        let names = uses.map(|name| program.uses[name]).chain([program.vars[second].name]);
        let new_name = program.spell(program.vars[first].name);
        mutations.push(names.map(|name| Edit::replace(name.span.range(), new_name)).collect());
    }
    mutations
}
