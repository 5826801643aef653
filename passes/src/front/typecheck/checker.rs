//! What the type checker knows as it walks the tree, and how it reports a mismatch.

use slpc_ir::ast::{ClassId, Expr, ExprId, FunId};
use slpc_ir::resolved::Resolved;
use slpc_ir::rules::Subtyping;
use slpc_ir::typed::{Type, Typing};
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::narrowing::KnownClasses;
use crate::front::subtyping::Subtypes;
use crate::pipeline::pass::Context;

pub(super) struct Checker<'a, 'cx> {
    pub(super) program: &'a Resolved,
    pub(super) cx: &'a mut Context<'cx>,
    /// The result so far.
    pub(super) typing: Typing,
    pub(super) subtypes: Subtypes<'a>,
    pub(super) known_classes: KnownClasses,
    /// The innermost function.
    pub(super) function: Option<FunId>,
    /// The class of the method that the walk is in.
    pub(super) class: Option<ClassId>,
}

/// Why an expression must have a certain type. It decides the wording of the error.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// It is the condition of an `if`.
    Condition,
    /// It is an operand of this operator.
    Operator(&'static str),
    /// It is given to the variable, parameter or field that is declared here.
    Declared(Span),
    /// It is returned by the function that is declared here.
    Result(Span),
}

impl<'a, 'cx> Checker<'a, 'cx> {
    pub(super) fn new(program: &'a Resolved, cx: &'a mut Context<'cx>) -> Self {
        Checker {
            program,
            cx,
            typing: Typing::default(),
            subtypes: Subtypes::new(program),
            known_classes: KnownClasses::default(),
            function: None,
            class: None,
        }
    }

    pub(super) fn spell(&self, ty: Type) -> &'a str {
        ty.spell(self.program)
    }

    pub(super) fn span(&self, expr: ExprId) -> Span {
        self.program.exprs.span(expr)
    }

    /// Reports that `expr` has the type `found` where `wanted` is required.
    #[cold]
    pub(super) fn mismatch(&mut self, expr: ExprId, found: Type, wanted: Type, reason: Reason) {
        let found_name = self.spell(found);
        let wanted_name = self.spell(wanted);
        let message = match reason {
            Reason::Condition => format!("a condition must be `bool`, but this is `{found_name}`"),
            Reason::Operator(op) => {
                format!("`{op}` takes `{wanted_name}`, but is given `{found_name}`")
            }
            Reason::Declared(_) | Reason::Result(_) => {
                format!("expected `{wanted_name}`, found `{found_name}`")
            }
        };
        let error = Diagnostic::new(ErrorCode::TYPE_MISMATCH, message)
            .at(self.span(expr), format!("this is `{found_name}`"));
        let error = match reason {
            Reason::Declared(at) => error.at(at, format!("declared as `{wanted_name}` here")),
            Reason::Result(at) => error.at(at, format!("this function returns `{wanted_name}`")),
            Reason::Condition | Reason::Operator(_) => error,
        };
        self.cx.report(match (found, wanted) {
            (Type::Int, Type::Bool) => {
                error.help("compare the number with another to get a `bool`")
            }
            (Type::Bool, Type::Int) if self.is_chained(expr, reason) => {
                error.help("comparisons do not chain: write `a < b && b < c`")
            }
            (Type::Class(_), Type::Class(_))
                if self.program.rules.subtyping == Subtyping::Nominal =>
            {
                error.note(format!("`{found_name}` does not inherit from `{wanted_name}`"))
            }
            _ => error,
        });
    }

    /// Whether a comparison is the operand of another, as in `a < b < c`.
    fn is_chained(&self, expr: ExprId, reason: Reason) -> bool {
        let is_ordering = |symbol: &str| symbol.starts_with(['<', '>']);
        match (self.program.exprs[expr], reason) {
            (Expr::Binary(inner, ..), Reason::Operator(outer)) => {
                is_ordering(inner.symbol()) && is_ordering(outer)
            }
            _ => false,
        }
    }
}
