//! The typing rules of the operators. Each is given the types of its operands.

use slpc_ir::grammar::Terminal;
use slpc_ir::{Diagnostic, ErrorCode, Span};
use slpc_passes::kit::counted;

use super::types::{BOOLEAN, INTEGER, Type, TypeId, Types, UNKNOWN, VOID};
use crate::grammars::Op;

pub(crate) const WRONG_COUNT: ErrorCode = ErrorCode::error(370);
pub(crate) const BAD_INDEX: ErrorCode = ErrorCode::error(371);
pub(crate) const COMPARED_FUNCTIONS: ErrorCode = ErrorCode::error(372);

/// An operand that has been checked.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub(super) ty: TypeId,
    pub(super) span: Span,
    /// Its value, if it is written as a number.
    pub(super) literal: Option<i32>,
}

/// The type of an operation at `span`, and what is wrong with it.
pub(super) fn check(
    types: &mut Types,
    op: Op,
    operands: &[Operand],
    span: Span,
) -> (TypeId, Vec<Diagnostic>) {
    let mut rules = Rules { types, op, errors: Vec::new() };
    (rules.operation(operands, span), rules.errors)
}

/// The error for an operator that is given too many or too few operands.
pub(crate) fn wrong_count(operator: &str, takes: usize, given: usize, span: Span) -> Diagnostic {
    let takes_text =
        if operator == "-" { "1 or 2 operands".to_owned() } else { counted(takes, "operand") };
    let message = format!("`{operator}` takes {takes_text}, but is given {given}");
    let error = Diagnostic::new(WRONG_COUNT, message).at(span, "");
    if given > takes && ["+", "-", "*", "and", "or"].contains(&operator) {
        return error.help(format!("nest them, as in `({operator} ({operator} a b) c)`"));
    }
    error
}

struct Rules<'a> {
    types: &'a mut Types,
    op: Op,
    errors: Vec<Diagnostic>,
}

impl Rules<'_> {
    fn operation(&mut self, operands: &[Operand], span: Span) -> TypeId {
        use Op::*;
        match (self.op, operands) {
            (Subtract, [_]) | (Add | Subtract | Multiply, [_, _]) => {
                self.of_integers(operands, INTEGER)
            }
            (Less | LessOrEqual | Greater | GreaterOrEqual, [_, _]) => {
                self.of_integers(operands, BOOLEAN)
            }
            (Equal, &[left, right]) => {
                self.equality(left, right);
                BOOLEAN
            }
            (Vector, _) if operands.iter().any(|operand| operand.ty == UNKNOWN) => UNKNOWN,
            (Vector, _) => {
                self.types.intern(Type::Vector(operands.iter().map(|it| it.ty).collect()))
            }
            (VectorRef, &[vector, index]) => self.element(vector, index),
            (VectorSet, &[vector, index, value]) => {
                let element = self.element(vector, index);
                if element != UNKNOWN && value.ty != element {
                    self.refuse(
                        value,
                        "the new element",
                        &format!("`{}`", self.types.spell(element)),
                    );
                }
                VOID
            }
            (VectorLength, &[vector]) => {
                if !matches!(self.types.get(vector.ty), Type::Vector(_)) {
                    self.refuse(vector, "the operand", "a vector");
                }
                INTEGER
            }
            (ProcedureArity, &[function]) => {
                if !matches!(self.types.get(function.ty), Type::Function(..)) {
                    self.refuse(function, "the operand", "a function");
                }
                INTEGER
            }
            (op, _) => {
                let takes = match op {
                    VectorLength | ProcedureArity => 1,
                    VectorSet => 3,
                    _ => 2,
                };
                self.errors.push(wrong_count(&op.to_text(), takes, operands.len(), span));
                UNKNOWN
            }
        }
    }

    fn of_integers(&mut self, operands: &[Operand], result: TypeId) -> TypeId {
        for &operand in operands.iter().filter(|operand| operand.ty != INTEGER) {
            self.refuse(operand, "an operand", "`Integer`");
        }
        result
    }

    fn equality(&mut self, left: Operand, right: Operand) {
        let error = match (self.types.get(left.ty), self.types.get(right.ty)) {
            (Type::Unknown, _) | (_, Type::Unknown) | (Type::Vector(_), Type::Vector(_)) => return,
            (Type::Function(..), Type::Function(..)) => {
                Diagnostic::new(COMPARED_FUNCTIONS, "functions cannot be compared")
            }
            _ if left.ty == right.ty => return,
            _ => Diagnostic::new(
                ErrorCode::NO_COMMON_TYPE,
                "the operands of `eq?` have different types",
            ),
        };
        let this_is = |operand: Operand| format!("this is `{}`", self.types.spell(operand.ty));
        self.errors.push(error.at(left.span, this_is(left)).at(right.span, this_is(right)));
    }

    /// The type of an element. Elements differ in type, so the index must be known by now.
    fn element(&mut self, vector: Operand, index: Operand) -> TypeId {
        let Type::Vector(elements) = self.types.get(vector.ty) else {
            self.refuse(vector, "the first operand", "a vector");
            return UNKNOWN;
        };
        let error = match index.literal {
            Some(number)
                if let Some(&ty) = usize::try_from(number).ok().and_then(|it| elements.get(it)) =>
            {
                return ty;
            }
            Some(number) => {
                let message = format!(
                    "a vector of {} has no index {number}",
                    counted(elements.len(), "element")
                );
                Diagnostic::new(BAD_INDEX, message).note("the first element has index 0")
            }
            None => Diagnostic::new(BAD_INDEX, "an index must be written as a number").note(
                "each element has its own type, so the index must be known before the program runs",
            ),
        };
        let remark = format!("this is `{}`", self.types.spell(vector.ty));
        self.errors.push(error.at(index.span, "").at(vector.span, remark));
        UNKNOWN
    }

    fn refuse(&mut self, operand: Operand, role: &str, wanted: &str) {
        if operand.ty != UNKNOWN {
            let (op, found) = (self.op.to_text(), self.types.spell(operand.ty));
            let message = format!("{role} of `{op}` must be {wanted}, but is `{found}`");
            self.errors
                .push(Diagnostic::new(ErrorCode::TYPE_MISMATCH, message).at(operand.span, ""));
        }
    }
}
