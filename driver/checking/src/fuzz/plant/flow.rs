//! The errors of Simple and SimpLanPlus, most of which depend on what has run before.

use slpc_ir::ErrorCode;
use slpc_ir::ast::Stmt;

use super::host::{Host, Mutation, is_call};
use super::kind::ErrorKind;
use crate::text::Edit;

pub(super) const KINDS: &[ErrorKind] = &[
    ErrorKind::new("use-after-delete", &[ErrorCode::USE_AFTER_DELETE], deletions),
    ErrorKind::new("branches-differ", &[ErrorCode::BRANCHES_DIFFER], deletions),
    ErrorKind::new("deleted-twice", &[ErrorCode::DELETED_TWICE], double_deletions),
    ErrorKind::new("uninitialised", &[ErrorCode::UNINITIALISED], removed_initialisers),
    ErrorKind::new("missing-return", &[ErrorCode::MISSING_RETURN], removed_returns),
    ErrorKind::new("value-as-var-argument", &[ErrorCode::BAD_VAR_ARGUMENT], |host| {
        host.wrong_values(host.arguments(is_call))
    }),
];

/// Deletes some variable after some statement.
fn deletions(host: &Host<'_>) -> Vec<Mutation> {
    let program = host.program;
    let mut mutations = Vec::new();
    for item in host.outline.lists().into_iter().flatten() {
        let end = host.outline.with_semicolon(item.place).end;
        for var in program.vars.values().filter(|var| var.name.span.range().end <= end) {
            mutations.push(vec![Edit::insert(end, format!("delete {};", program.spell(var.name)))]);
        }
    }
    mutations
}

fn double_deletions(host: &Host<'_>) -> Vec<Mutation> {
    deletions(host).into_iter().map(|once| [once.clone(), once].concat()).collect()
}

fn removed_initialisers(host: &Host<'_>) -> Vec<Mutation> {
    let mut mutations = Vec::new();
    for (_, stmt) in host.program.stmts.iter() {
        if let Stmt::Var(var, Some(value)) = *stmt {
            let after_name = host.program.vars[var].name.span.range().end;
            mutations.push(vec![Edit::remove(after_name..host.outline.expr(value).end)]);
        }
    }
    mutations
}

fn removed_returns(host: &Host<'_>) -> Vec<Mutation> {
    let returns = host.program.stmts.iter().filter(|(_, stmt)| matches!(stmt, Stmt::Return(_)));
    returns.map(|(id, _)| vec![host.outline.removal(host.outline.stmt(id))]).collect()
}
