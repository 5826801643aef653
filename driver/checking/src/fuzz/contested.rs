//! The rules of lcmc on which the students' compilers split.
//!
//! A finding that rests on one is a true difference from slpc, but a teacher may not count it. The
//! votes come from running a test of each rule on thirteen public student compilers. A rule is
//! contested if at most seven of them follow it.

use std::fmt;

use slpc_ir::ast::{Ast, Expr};
use slpc_ir::{BinaryOp, Dialect};

use super::findings::Finding;
use crate::trial::Reference;

pub(super) struct ContestedRule {
    statement: &'static str,
    /// How many of the thirteen follow it.
    votes: usize,
    is_needed_by: fn(&Finding, &Ast) -> bool,
}

const RULES: &[ContestedRule] = &[
    ContestedRule {
        statement: "a function inside a method can call the class's methods",
        votes: 6,
        is_needed_by: |finding, _| finding.constructs.has("method-from-nested-function"),
    },
    ContestedRule {
        statement: "a method can call itself by its bare name",
        votes: 6,
        is_needed_by: |finding, _| finding.constructs.has("recursive-method"),
    },
    ContestedRule {
        statement: "an `if` may have `null` in both branches",
        votes: 7,
        is_needed_by: |finding, _| finding.constructs.has("null-in-both-branches"),
    },
    ContestedRule {
        statement: "`<=` and `>=` do not take objects",
        votes: 7,
        is_needed_by: |finding, ast| {
            let is_object = |id| matches!(ast.exprs[id], Expr::Null | Expr::New(..));
            let orders_an_object = |expr: &Expr| match *expr {
                Expr::Binary(BinaryOp::Le | BinaryOp::Ge, a, b) => is_object(a) || is_object(b),
                _ => false,
            };
            finding.constructs.has("type-in-comparison")
                && ast.exprs.iter().any(|(_, expr)| orders_an_object(expr))
        },
    },
    ContestedRule {
        statement: "the type of an override must be a subtype of the overridden method's",
        votes: 6,
        is_needed_by: |finding, _| finding.constructs.has("bad-override"),
    },
    ContestedRule {
        statement: "a call of an undeclared function is rejected without a crash",
        votes: 0,
        is_needed_by: |finding, _| finding.constructs.has("undeclared-function"),
    },
    ContestedRule {
        statement: "`new` of an undeclared class is rejected without a crash",
        votes: 6,
        is_needed_by: |finding, _| finding.constructs.has("undeclared-class"),
    },
];

/// The contested rule that a finding rests on, if there is one.
pub(super) fn contested_rule(
    finding: &Finding,
    reference: &Reference,
) -> Option<&'static ContestedRule> {
    let ast =
        reference.tree(&finding.program.text).filter(|it| it.rules.dialect == Dialect::Lcmc)?;
    RULES.iter().find(|rule| (rule.is_needed_by)(finding, &ast))
}

impl fmt::Display for ContestedRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of 13 public student compilers agree that {}", self.votes, self.statement)
    }
}
