//! The rules of lcmc on which the students' compilers split.
//!
//! A finding that rests on one is a true difference from slpc, but a teacher may not count it. The
//! votes come from running a test of each rule on thirteen public student compilers. As in the suite
//! that ships, a rule is contested if at most ten of them keep it.

use std::fmt;

use super::findings::Finding;

pub(super) struct ContestedRule {
    /// The construct, or the kind of planted error, that a finding has if it rests on this rule.
    construct: &'static str,
    /// How many of the thirteen compilers keep the rule.
    votes: usize,
    statement: &'static str,
}

const RULES: &[ContestedRule] = &[
    rule("undeclared-function", 0, "calling an undeclared function is an error, and no crash"),
    rule("undeclared-class", 6, "`new` of an undeclared class is an error, and no crash"),
    rule("bad-override", 6, "an override's type must be a subtype of the overridden method's"),
    rule("recursive-method", 6, "a method can call itself by its bare name"),
    rule("method-from-nested-function", 6, "a function inside a method can call a method"),
    rule("type-in-comparison", 7, "`<=` and `>=` do not take objects"),
    rule("null-in-both-branches", 7, "an `if` may have `null` in both branches"),
    rule("field-from-nested-function", 8, "a function inside a method can read a field"),
    rule("method-local", 8, "a method may have local declarations"),
    rule("branches-of-two-classes", 9, "an `if` may have a class and its subclass as branches"),
    rule("wrong-class", 9, "an object fits only its own class and the classes above it"),
    rule("bad-field-override", 9, "a field that is declared again may not widen its type"),
    rule("field-and-method", 9, "a field and a method cannot override each other"),
    rule("field-override", 10, "a subclass may declare a field again, which keeps its position"),
    rule("skipped-right-of-or", 10, "`||` skips its right operand if the left one is true"),
];

const fn rule(construct: &'static str, votes: usize, statement: &'static str) -> ContestedRule {
    ContestedRule { construct, votes, statement }
}

/// The contested rule that a finding in lcmc rests on, if there is one.
pub(super) fn contested_rule(finding: &Finding) -> Option<&'static ContestedRule> {
    RULES.iter().find(|rule| finding.constructs.has(rule.construct))
}

impl fmt::Display for ContestedRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of 13 public student compilers agree that {}", self.votes, self.statement)
    }
}
