//! The constants to try in the place of an expression.

use std::collections::HashMap;

use slpc_ir::ast::{Expr, ExprId, Stmt, TypeName};
use slpc_ir::{BinaryOp, UnaryOp};

use crate::text::Outline;

/// How many nodes are looked at to guess a value.
const FOLDING_FUEL: usize = 30;

/// Guesses values, since a fault is likelier to stay if the values do.
pub(super) struct Folder<'a> {
    outline: &'a Outline<'a>,
    /// For each name, where a variable of that name is declared, and its first value.
    values: HashMap<&'a str, Vec<(usize, ExprId)>>,
    /// A number that is not in the program, so that no two values become one by chance.
    fresh: i32,
}

impl<'a> Folder<'a> {
    pub(super) fn new(outline: &'a Outline<'a>) -> Folder<'a> {
        let (ast, mut values) = (outline.ast, HashMap::<_, Vec<_>>::new());
        let mut first_calls = HashMap::new();
        for (name, args) in ast.exprs.iter().rev().filter_map(|(id, _)| outline.call(id)) {
            first_calls.insert(ast.uses[name].symbol, args);
        }
        let variables = ast.stmts.iter().filter_map(|(_, stmt)| match *stmt {
            Stmt::Var(var, value) => Some((var, value?)),
            _ => None,
        });
        let params = ast.functions.values().flat_map(|function| {
            let args = first_calls.get(&function.name.symbol).copied().unwrap_or_default();
            function.params.iter().copied().zip(args.iter().copied())
        });
        for (var, value) in
            variables.chain(params).filter(|it| !matches!(ast.vars[it.0].ty, TypeName::Class(_)))
        {
            let name = ast.vars[var].name;
            values.entry(ast.spell(name)).or_default().push((name.span.range().start, value));
        }
        let is_fresh = |number: &i32| ast.exprs.iter().all(|(_, expr)| *expr != Expr::Int(*number));
        Folder { outline, values, fresh: (1..20).find(is_fresh).unwrap_or(1) }
    }

    /// Likeliest first. Those of the wrong type will not fit.
    pub(super) fn constants_for(&self, id: ExprId) -> Vec<String> {
        match self.outline.ast.exprs[id] {
            Expr::Bool(_) | Expr::Null => Vec::new(),
            Expr::Int(_) => vec![self.fresh.to_string()],
            _ => {
                let truth = self.value(id, &mut { FOLDING_FUEL }) != Some(0);
                vec![self.number_for(id), truth.to_string(), "null".to_owned()]
            }
        }
    }

    /// A constant of a variable's type. `guess` stands for a truth value that is not known.
    pub(super) fn constant_for(&self, variable: ExprId, guess: bool) -> String {
        let (ast, place) = (self.outline.ast, self.outline.expr(variable));
        let namesakes = ast.vars.values().filter(|var| {
            ast.spell(var.name) == self.outline.text(place.clone())
                && var.name.span.range().start < place.start
        });
        match namesakes.max_by_key(|var| var.name.span.start).map(|var| var.ty) {
            Some(TypeName::Bool) => {
                self.value(variable, &mut { FOLDING_FUEL }).map_or(guess, |it| it != 0).to_string()
            }
            _ => self.number_for(variable),
        }
    }

    fn number_for(&self, id: ExprId) -> String {
        match self.value(id, &mut { FOLDING_FUEL }).unwrap_or(self.fresh) {
            number @ 0.. => number.to_string(),
            number => format!("({})", number.max(-i32::MAX)),
        }
    }

    fn value(&self, id: ExprId, fuel: &mut usize) -> Option<i32> {
        *fuel = fuel.checked_sub(1)?;
        let ast = self.outline.ast;
        let mut value = |id| self.value(id, fuel);
        Some(match ast.exprs[id] {
            Expr::Int(number) => number,
            Expr::Bool(truth) => truth.into(),
            Expr::Name(name) => {
                let (at, declared) =
                    (self.outline.used(name).start, self.values.get(ast.spell(ast.uses[name]))?);
                value(declared.iter().filter(|it| it.0 < at).max_by_key(|it| it.0)?.1)?
            }
            Expr::Print(values) => value(*ast.exprs[values].first()?)?,
            Expr::If(test, then, otherwise) => {
                let branch = if value(test)? != 0 { then } else { otherwise };
                value(branch)?
            }
            Expr::Unary(UnaryOp::Neg, operand) => value(operand)?.wrapping_neg(),
            Expr::Unary(UnaryOp::Not, operand) => (value(operand)? == 0).into(),
            Expr::Binary(op, left, right) => apply(op, value(left)?, value(right)?)?,
            _ => return None,
        })
    }
}

fn apply(op: BinaryOp, left: i32, right: i32) -> Option<i32> {
    Some(match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Sub => left.wrapping_sub(right),
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Div => left.checked_div(right)?,
        BinaryOp::Eq => (left == right).into(),
        BinaryOp::Ne => (left != right).into(),
        BinaryOp::Lt => (left < right).into(),
        BinaryOp::Le => (left <= right).into(),
        BinaryOp::Gt => (left > right).into(),
        BinaryOp::Ge => (left >= right).into(),
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
    })
}
