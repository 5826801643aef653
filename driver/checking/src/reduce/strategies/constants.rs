//! The constants to try in the place of an expression.
//!
//! A fault is likelier to stay if the program's values do, so the first constant to try is a guess
//! at the expression's value. The guess goes by spelling and ignores assignments.

use std::collections::HashMap;

use slpc_ir::UnaryOp;
use slpc_ir::ast::{Expr, ExprId, Stmt, TypeName, VarId};

use crate::text::Outline;

/// How many nodes are looked at for one guess.
const NODES_PER_GUESS: usize = 30;

pub(super) struct ValueGuesser<'a> {
    outline: &'a Outline<'a>,
    /// For each name, the variables of that name: where each is declared, and its first value.
    variables: HashMap<&'a str, Vec<(usize, ExprId)>>,
    /// A number that is not in the program, so that no two values become equal by chance.
    unused_number: i32,
}

impl<'a> ValueGuesser<'a> {
    pub(super) fn new(outline: &'a Outline<'a>) -> ValueGuesser<'a> {
        let ast = outline.ast;
        let mut variables = HashMap::<_, Vec<_>>::new();
        for (var, value) in first_values(outline) {
            if !matches!(ast.vars[var].ty, TypeName::Class(_)) {
                let name = ast.vars[var].name;
                variables
                    .entry(ast.spell(name))
                    .or_default()
                    .push((name.span.range().start, value));
            }
        }
        let is_unused = |&number: &i32| ast.exprs.iter().all(|(_, it)| *it != Expr::Int(number));
        ValueGuesser { outline, variables, unused_number: (1..20).find(is_unused).unwrap_or(1) }
    }

    /// The likeliest comes first. Those of the wrong type will give invalid programs.
    pub(super) fn constants_for(&self, id: ExprId) -> Vec<String> {
        match self.outline.ast.exprs[id] {
            Expr::Bool(_) | Expr::Null => Vec::new(),
            Expr::Int(_) => vec![self.unused_number.to_string()],
            _ => {
                let truth = self.guess(id) != Some(0);
                vec![self.number_for(id), truth.to_string(), "null".to_owned()]
            }
        }
    }

    /// A constant of a variable's declared type. An unknown truth value becomes `default_truth`.
    pub(super) fn constant_for_variable(&self, variable: ExprId, default_truth: bool) -> String {
        let ast = self.outline.ast;
        let place = self.outline.expr(variable);
        let name = self.outline.text(place.clone());
        let declared_before = ast
            .vars
            .values()
            .filter(|var| ast.spell(var.name) == name && var.name.span.range().start < place.start);
        match declared_before.max_by_key(|var| var.name.span.start).map(|var| var.ty) {
            Some(TypeName::Bool) => {
                self.guess(variable).map_or(default_truth, |value| value != 0).to_string()
            }
            _ => self.number_for(variable),
        }
    }

    fn number_for(&self, id: ExprId) -> String {
        match self.guess(id).unwrap_or(self.unused_number) {
            number @ 0.. => number.to_string(),
            // Not every compiler can read the smallest integer.
            number => format!("({})", number.max(-i32::MAX)),
        }
    }

    fn guess(&self, id: ExprId) -> Option<i32> {
        let mut nodes_left = NODES_PER_GUESS;
        self.evaluate(id, &mut nodes_left)
    }

    fn evaluate(&self, id: ExprId, nodes_left: &mut usize) -> Option<i32> {
        *nodes_left = nodes_left.checked_sub(1)?;
        let ast = self.outline.ast;
        let mut value_of = |id| self.evaluate(id, nodes_left);
        Some(match ast.exprs[id] {
            Expr::Int(number) => number,
            Expr::Bool(truth) => truth.into(),
            Expr::Name(name) => {
                let used_at = self.outline.name_use(name).start;
                let declarations = self.variables.get(ast.spell(ast.uses[name]))?.iter();
                let earlier = declarations.filter(|&&(declared_at, _)| declared_at < used_at);
                let &(_, value) = earlier.max_by_key(|&&(declared_at, _)| declared_at)?;
                value_of(value)?
            }
            Expr::Print(values) => value_of(*ast.exprs[values].first()?)?,
            Expr::If(test, then, otherwise) => {
                let branch = if value_of(test)? != 0 { then } else { otherwise };
                value_of(branch)?
            }
            Expr::Unary(UnaryOp::Neg, operand) => value_of(operand)?.wrapping_neg(),
            Expr::Unary(UnaryOp::Not, operand) => (value_of(operand)? == 0).into(),
            Expr::Binary(op, left, right) => op.apply(value_of(left)?, value_of(right)?)?,
            _ => return None,
        })
    }
}

/// Each variable with its initialiser, and each parameter with its argument in the first call.
fn first_values(outline: &Outline<'_>) -> Vec<(VarId, ExprId)> {
    let ast = outline.ast;
    let mut values = Vec::new();
    for (_, stmt) in ast.stmts.iter() {
        if let Stmt::Var(var, Some(value)) = *stmt {
            values.push((var, value));
        }
    }
    let mut first_calls = HashMap::new();
    for (callee, args) in ast.exprs.iter().filter_map(|(id, _)| outline.call(id)) {
        first_calls.entry(ast.uses[callee].symbol).or_insert(args);
    }
    for function in ast.functions.values() {
        let args = first_calls.get(&function.name.symbol).copied().unwrap_or_default();
        values.extend(function.params.iter().copied().zip(args.iter().copied()));
    }
    values
}
