//! `fix-lengths`: hpc-checked → hpc-checked. Each array's length becomes a number.
//!
//! ```text
//! int n = 2 * 4;           (var int n:1 [fixed] (* 2 4))
//! int a[n];          →     (array int a:2 8)
//! ```
//!
//! A frame's size is settled before the program runs, so its arrays' lengths must be too.

use std::collections::HashMap;

use slpc_ir::tree::{Annotated, Id, Tree};
use slpc_ir::{Diagnostic, ErrorCode, Span, Symbol, UnaryOp};
use slpc_passes::{Context, Pass};

use crate::effects::Assignments;
use crate::syntax::Syntax;

pub(crate) const BAD_LENGTH: ErrorCode = ErrorCode::error(361);

/// Works out the length of every array.
#[derive(Clone, Copy, Debug)]
pub struct FixLengths;

impl Pass for FixLengths {
    type Input = Annotated<Assignments>;
    type Output = Annotated<Assignments>;
    const NAME: &str = "fix-lengths";
    const SUMMARY: &str = "each array's length becomes a number";
    const DETAILS: &str = "An array lives in a frame, whose size the compiler must know. So it works \
        out the value of each variable that is never assigned, as far as arithmetic on numbers goes.";

    fn run(
        &self,
        Annotated { mut tree, facts }: Self::Input,
        cx: &mut Context<'_>,
    ) -> Self::Output {
        let mut values = Values::new();
        // A declaration is met before its uses, so their values are there when they are needed.
        tree.rewrite(|tree, id| match tree[id] {
            Syntax::Var(_, name, initialiser) | Syntax::Const(_, name, initialiser) => {
                let known = match facts.first.get(&name.symbol) {
                    Some(&assignment) => Err((assignment, "this assigns it")),
                    None => value(tree, &values, initialiser),
                };
                values.insert(name.symbol, known);
                id
            }
            Syntax::Array(ty, name, length) => {
                let array = facts.symbols.spell(tree, name);
                let known =
                    positive_length(array, value(tree, &values, length), tree.nodes.span(length));
                let known = known.map_err(|error| cx.report(error)).unwrap_or(1);
                let length = tree.derive(length, Syntax::Int(known));
                tree.derive(id, Syntax::Array(ty, name, length))
            }
            _ => id,
        });
        Annotated { tree, facts }
    }
}

/// A number, or the place and the reason that keep it from being known.
type Value = Result<i32, (Span, &'static str)>;

type Values = HashMap<Symbol, Value>;

fn value(tree: &Tree<Syntax>, values: &Values, id: Id<Syntax>) -> Value {
    let of = |id| value(tree, values, id);
    let span = tree.nodes.span(id);
    match tree[id] {
        Syntax::Int(number) => Ok(number),
        Syntax::Use(name) => {
            *values.get(&name.symbol).unwrap_or(&Err((span, "this is a parameter")))
        }
        Syntax::Plus(a) => of(a),
        Syntax::Unary(UnaryOp::Neg, a) => Ok(of(a)?.wrapping_neg()),
        Syntax::Binary(op, a, b) if op.is_arithmetic() => {
            op.apply(of(a)?, of(b)?).ok_or((span, "this divides by zero"))
        }
        _ => Err((span, "this is worked out only when the program runs")),
    }
}

fn positive_length(array: &str, length: Value, span: Span) -> Result<i32, Diagnostic> {
    let error =
        |problem: &str| Diagnostic::new(BAD_LENGTH, format!("the length of `{array}` {problem}"));
    match length {
        Ok(length @ 1..) => Ok(length),
        Ok(length) => Err(error("must be positive").at(span, format!("this is {length}"))),
        Err((cause, reason)) => {
            let error = error("is not known at compile time");
            let error = if cause == span { error } else { error.at(span, "") };
            let help = "use a number, or a variable that starts as arithmetic on numbers and is never assigned";
            Err(error.at(cause, reason).help(help))
        }
    }
}
