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
    pub(super) typing: Typing,
    pub(super) subtypes: Subtypes<'a>,
    pub(super) known: KnownClasses,
    /// The innermost function.
    pub(super) function: Option<FunId>,
    /// The class whose method this is, or is inside.
    pub(super) class: Option<ClassId>,
}

/// Why a type is expected.
#[derive(Clone, Copy)]
pub(super) enum Because {
    Condition,
    Operator(&'static str),
    /// A variable, parameter or field whose name is here.
    Declared(Span),
    /// The function whose name is here.
    Result(Span),
}

impl<'a, 'cx> Checker<'a, 'cx> {
    pub(super) fn new(program: &'a Resolved, cx: &'a mut Context<'cx>) -> Self {
        let (typing, known) = Default::default();
        Checker {
            program,
            cx,
            typing,
            subtypes: Subtypes::new(program),
            known,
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

    /// Reports an error, and gives the lack of a type.
    pub(super) fn fail(&mut self, error: Diagnostic) -> Option<Type> {
        self.cx.report(error);
        None
    }

    #[cold]
    pub(super) fn mismatch(&mut self, expr: ExprId, found: Type, wanted: Type, because: Because) {
        let (found_name, name) = (self.spell(found), self.spell(wanted));
        let message = match because {
            Because::Condition => format!("a condition must be `bool`, but this is `{found_name}`"),
            Because::Operator(op) => format!("`{op}` takes `{name}`, but is given `{found_name}`"),
            Because::Declared(_) | Because::Result(_) => {
                format!("expected `{name}`, found `{found_name}`")
            }
        };
        let error = Diagnostic::new(ErrorCode::TYPE_MISMATCH, message)
            .at(self.span(expr), format!("this is `{found_name}`"));
        let error = match because {
            Because::Declared(at) => error.at(at, format!("declared as `{name}` here")),
            Because::Result(at) => error.at(at, format!("this function returns `{name}`")),
            Because::Condition | Because::Operator(_) => error,
        };
        self.cx.report(match (found, wanted) {
            (Type::Int, Type::Bool) => {
                error.help("compare the number with another to get a `bool`")
            }
            (Type::Bool, Type::Int) if self.is_chained(expr, because) => {
                error.help("comparisons do not chain: write `a < b && b < c`")
            }
            (Type::Class(_), Type::Class(_))
                if self.program.rules.subtyping == Subtyping::Nominal =>
            {
                error.note(format!("`{found_name}` does not inherit from `{name}`"))
            }
            _ => error,
        });
    }

    /// Whether a comparison is the operand of another, as in `a < b < c`.
    fn is_chained(&self, expr: ExprId, because: Because) -> bool {
        let orders = |symbol: &str| symbol.starts_with(['<', '>']);
        matches!(
            (self.program.exprs[expr], because),
            (Expr::Binary(inner, ..), Because::Operator(outer)) if orders(inner.symbol()) && orders(outer)
        )
    }
}
