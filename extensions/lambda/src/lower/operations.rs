//! The forms whose operands are atoms: operators, and the calls of function values.

use slpc_ir::core::{Expr, ExprId, FunId, Function, Method, Place, RecordId};
use slpc_ir::frame::ValueType;
use slpc_ir::grammar::Ref;
use slpc_ir::{BinaryOp, List, Span, UnaryOp};

use super::lowerer::Lowerer;
use crate::grammars::Op;
use crate::grammars::flat::Atom;
use crate::meaning::types::{BOOLEAN, INTEGER, Type, TypeId, UNKNOWN, VOID};

impl Lowerer<'_> {
    pub(super) fn atom(&mut self, atom: Ref<Atom>) -> ExprId {
        let expr = match self.tree[atom] {
            Atom::Int(number) => Expr::Int(number),
            Atom::Bool(truth) => Expr::Int(truth.into()),
            Atom::Void => Expr::Nothing,
            Atom::Var(name) => Expr::Get(Place::Var(self.vars[&name.symbol])),
            Atom::ClosureRef(closure, name) => {
                let field = self.captured[&(closure.symbol, name.symbol)];
                Expr::Get(Place::Field(self.read(closure, self.tree.span(atom)), field))
            }
        };
        self.node(expr, self.tree.span(atom))
    }

    pub(super) fn atoms(&mut self, atoms: &[Ref<Atom>]) -> List<Expr> {
        let nodes: Vec<_> = atoms.iter().map(|&atom| self.atom(atom)).collect();
        self.core.exprs.list(nodes)
    }

    fn type_of(&self, atom: Ref<Atom>) -> TypeId {
        match self.tree[atom] {
            Atom::Int(_) => INTEGER,
            Atom::Bool(_) => BOOLEAN,
            Atom::Void => VOID,
            Atom::Var(name) => self.typing.of_variable(name),
            Atom::ClosureRef(closure, name) => {
                self.typing.of_field(closure, name).unwrap_or(UNKNOWN)
            }
        }
    }

    /// The types of a vector's elements, or of a function's parameters.
    fn parts(&self, ty: TypeId) -> &[TypeId] {
        match self.typing.types.get(ty) {
            Type::Vector(parts) | Type::Function(parts, _) => parts,
            _ => &[],
        }
    }

    /// The type checker has counted the operands.
    pub(super) fn operation(&mut self, op: Op, operands: &[Ref<Atom>], span: Span) -> Expr {
        let binary = match op {
            Op::Vector => return self.new_vector(operands, span),
            Op::VectorRef => return Expr::Get(self.element(operands[0], operands[1])),
            Op::VectorSet => {
                return Expr::Set(self.element(operands[0], operands[1]), self.atom(operands[2]));
            }
            // The type tells the answer, and an atom has no effect that could be lost.
            Op::VectorLength | Op::ProcedureArity => {
                return Expr::Int(self.parts(self.type_of(operands[0])).len() as i32);
            }
            Op::Equal if self.type_of(operands[0]) == VOID => return Expr::Int(1),
            Op::Subtract if operands.len() == 1 => {
                return Expr::Unary(UnaryOp::Neg, self.atom(operands[0]));
            }
            Op::Add => BinaryOp::Add,
            Op::Subtract => BinaryOp::Sub,
            Op::Multiply => BinaryOp::Mul,
            Op::Equal => BinaryOp::Eq,
            Op::Less => BinaryOp::Lt,
            Op::LessOrEqual => BinaryOp::Le,
            Op::Greater => BinaryOp::Gt,
            Op::GreaterOrEqual => BinaryOp::Ge,
        };
        Expr::Binary(binary, self.atom(operands[0]), self.atom(operands[1]))
    }

    fn new_vector(&mut self, elements: &[Ref<Atom>], span: Span) -> Expr {
        let ty = Type::Vector(elements.iter().map(|&element| self.type_of(element)).collect());
        let ty = self.typing.types.intern(ty);
        let (record, mut fields) = (self.vector_record(ty, span), Vec::new());
        for (position, &element) in elements.iter().enumerate() {
            let init = Expr::Init(self.core.records[record].fields[position], self.atom(element));
            fields.push(self.node(init, self.tree.span(element)));
        }
        Expr::New(record, self.core.exprs.list(fields))
    }

    /// No vector is ever `null`, so this needs no check.
    fn element(&mut self, vector: Ref<Atom>, index: Ref<Atom>) -> Place {
        let Atom::Int(index) = self.tree[index] else {
            unreachable!("the type checker takes only a number as an index")
        };
        let record = self.vector_record(self.type_of(vector), self.tree.span(vector));
        Place::Field(self.atom(vector), self.core.records[record].fields[index as usize])
    }

    /// The record for a type of vector. Its fields are called `0`, `1` and so on.
    fn vector_record(&mut self, ty: TypeId, span: Span) -> RecordId {
        if let Some(&record) = self.vectors.get(&ty) {
            return record;
        }
        let mut fields = Vec::new();
        for (index, element) in self.parts(ty).to_vec().into_iter().enumerate() {
            fields.push((self.core.names.intern(&index.to_string()), element));
        }
        let record = self.record(&format!("Vector{}", self.vectors.len() + 1), &fields, span);
        self.vectors.insert(ty, record);
        record
    }

    /// The closure is the first argument, and its record tells which code runs.
    pub(super) fn dispatch(&mut self, function: Ref<Atom>, arguments: &[Ref<Atom>]) -> Expr {
        let method = self.signature(self.type_of(function), self.tree.span(function));
        Expr::Dispatch(method, self.atoms(&[&[function], arguments].concat()))
    }

    /// A method with no body, which stands for the code of every closure of this type.
    fn signature(&mut self, ty: TypeId, span: Span) -> FunId {
        if let Some(&method) = self.signatures.get(&ty) {
            return method;
        }
        let Type::Function(params, result) = self.typing.types.get(ty).clone() else {
            unreachable!("the type checker lets only a function be called")
        };
        let this = self.core.names.intern("this");
        let mut vars = vec![self.core.new_var(this, ValueType::Object, span)];
        for (number, param) in (1..).zip(params) {
            let name = self.core.names.intern(&format!("x{number}"));
            vars.push(self.core.new_var(name, self.erased(param), span));
        }
        let (name, body) = (self.core.names.intern("apply"), self.sequence(Vec::new(), span));
        let mut method = Function::new(name, span, vars, self.erased(result), body);
        method.method = Some(Method { slot: 0, is_replaceable: true });
        let method = self.core.functions.alloc(method);
        self.signatures.insert(ty, method);
        method
    }
}
