//! `typecheck`: hpc-resolved → hpc-typed. Each expression gets a type.
//!
//! ```text
//! (< x:1 (+ x:1 2))     →     (<:bool x:1:int (+:int x:1:int 2))
//! ```
//!
//! There is no subtyping, so two types fit only if they are the same.

use slpc_ir::BinaryOp::{And, Eq, Ne, Or};
use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType::{self, Bool, Int, Void};
use slpc_ir::la_arena::ArenaMap;
use slpc_ir::tree::{Annotated, Facts, Id, Tree};
use slpc_ir::{Diagnostic, ErrorCode, UnaryOp};
use slpc_passes::{Context, Pass};

use crate::symbols::Symbols;
use crate::syntax::Syntax;

/// Checks that every value has the type that its place asks for.
#[derive(Clone, Copy, Debug)]
pub struct Typecheck;

impl Pass for Typecheck {
    type Input = Annotated<Symbols>;
    type Output = Annotated<Types>;
    const NAME: &str = "typecheck";
    const SUMMARY: &str = "each expression gets a type";
    const DETAILS: &str = "Types are worked out from the leaves up, and shown after a colon. An int \
        is never a bool, nor the reverse.";

    fn run(
        &self,
        Annotated { tree, facts }: Annotated<Symbols>,
        cx: &mut Context<'_>,
    ) -> Annotated<Types> {
        let mut checker = Checker { tree: &tree, symbols: &facts, types: ArenaMap::new(), cx };
        checker.check(tree.root);
        let types = checker.types;
        Annotated { tree, facts: Types { symbols: facts, types } }
    }
}

/// The type of every node. That of a statement or a declaration is `void`.
#[derive(Clone, Debug)]
pub struct Types {
    pub(crate) symbols: Symbols,
    types: ArenaMap<Id<Syntax>, ValueType>,
}

impl Facts for Types {
    type Node = Syntax;
    const NAME: &str = "hpc-typed";

    fn remark(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Option<String> {
        let is_plain = matches!(tree[id], Syntax::Int(_) | Syntax::Bool(_));
        self.types
            .get(id)
            .filter(|&&ty| ty != Void && !is_plain)
            .map(|ty| format!(":{}", ty.name()))
    }

    fn verify(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Result<(), String> {
        self.symbols.verify(tree, id)?;
        if self.types.contains_idx(id) { Ok(()) } else { Err("a node has no type".to_owned()) }
    }
}

/// Why a type is expected.
#[derive(Clone, Copy)]
enum Because {
    /// The place, as in "a condition".
    Place(&'static str),
    Operator(&'static str),
    Declared(Name),
}

struct Checker<'a, 'cx> {
    tree: &'a Tree<Syntax>,
    symbols: &'a Symbols,
    /// A node with an error has no type, so that nothing around it is blamed too.
    types: ArenaMap<Id<Syntax>, ValueType>,
    cx: &'a mut Context<'cx>,
}

impl Checker<'_, '_> {
    fn check(&mut self, id: Id<Syntax>) {
        self.tree.nodes.each_child(id, |child| self.check(child));
        if let Some(ty) = self.type_of(id) {
            self.types.insert(id, ty);
        }
    }

    /// The type of a node whose children have theirs.
    fn type_of(&mut self, id: Id<Syntax>) -> Option<ValueType> {
        let (tree, symbols) = (self.tree, self.symbols);
        match tree[id] {
            Syntax::Int(_) => return Some(Int),
            Syntax::Bool(_) => return Some(Bool),
            Syntax::Use(name) => return Some(symbols[name].ty),
            Syntax::Element(array, index) => {
                self.expect(index, Int, Because::Place("an index"));
                return Some(symbols[array].ty);
            }
            Syntax::Call(callee, args) => {
                for (&arg, &param) in tree[args].iter().zip(&symbols[callee].params) {
                    self.expect_declared(arg, param);
                }
                return Some(symbols[callee].ty);
            }
            Syntax::Plus(a) => return self.operands("+", &[a], Int),
            Syntax::Unary(UnaryOp::Neg, a) => return self.operands("-", &[a], Int),
            Syntax::Unary(UnaryOp::Not, a) => return self.operands("!", &[a], Bool),
            Syntax::Binary(op @ (Eq | Ne), a, b) => {
                self.common_type(&format!("the operands of `{}`", op.symbol()), a, b);
                return Some(Bool);
            }
            Syntax::Binary(op @ (And | Or), a, b) => {
                return self.operands(op.symbol(), &[a, b], Bool);
            }
            Syntax::Binary(op, a, b) => {
                self.operands(op.symbol(), &[a, b], Int);
                return Some(if op.is_arithmetic() { Int } else { Bool });
            }
            Syntax::Block(_, Some(value)) => return self.types.get(value).copied(),
            Syntax::If(test, then, otherwise) => {
                self.expect(test, Bool, Because::Place("a condition"));
                return otherwise.map_or(Some(Void), |it| {
                    self.common_type("the branches of this `if`", then, it)
                });
            }
            Syntax::Var(_, name, value)
            | Syntax::Const(_, name, value)
            | Syntax::Function(_, name, _, value) => {
                self.expect_declared(value, name);
            }
            Syntax::Assign(target, value) => self.expect_declared(value, tree[target].name()?),
            Syntax::Array(_, _, length) => self.expect(length, Int, Because::Place("a length")),
            Syntax::Mapred(_, bound, _) => self.expect(bound, Int, Because::Place("a bound")),
            Syntax::While(test, _) => self.expect(test, Bool, Because::Place("a condition")),
            Syntax::Program(..) | Syntax::Param(..) | Syntax::Block(_, None) => {}
        }
        Some(Void)
    }

    fn operands(
        &mut self,
        op: &'static str,
        operands: &[Id<Syntax>],
        ty: ValueType,
    ) -> Option<ValueType> {
        operands.iter().for_each(|&operand| self.expect(operand, ty, Because::Operator(op)));
        Some(ty)
    }

    fn expect_declared(&mut self, value: Id<Syntax>, name: Name) {
        let declared = &self.symbols[name];
        self.expect(value, declared.ty, Because::Declared(declared.name));
    }

    fn expect(&mut self, id: Id<Syntax>, wanted: ValueType, because: Because) {
        let Some(&found) = self.types.get(id).filter(|&&found| found != wanted) else { return };
        let (wanted_name, found_name) = (wanted.name(), found.name());
        let message = match because {
            Because::Place(place) => {
                format!("{place} must be `{wanted_name}`, but this is `{found_name}`")
            }
            Because::Operator(op) => {
                format!("`{op}` takes `{wanted_name}`, but is given `{found_name}`")
            }
            Because::Declared(_) => format!("expected `{wanted_name}`, found `{found_name}`"),
        };
        let mut error = self.point_at(id, Diagnostic::new(ErrorCode::TYPE_MISMATCH, message));
        if let Because::Declared(name) = because {
            error = error.at(name.span, format!("declared as `{wanted_name}` here"));
        }
        self.cx.report(error.help(match wanted {
            Bool => "compare the number with another to get a `bool`",
            _ => "to make a number of it, write `if … { 1 } else { 0 }`",
        }));
    }

    fn common_type(&mut self, what: &str, a: Id<Syntax>, b: Id<Syntax>) -> Option<ValueType> {
        let (first, second) = (*self.types.get(a)?, *self.types.get(b)?);
        if first != second {
            let error =
                Diagnostic::new(ErrorCode::NO_COMMON_TYPE, format!("{what} differ in type"));
            self.cx.report(self.point_at(a, self.point_at(b, error)));
        }
        (first == second).then_some(first)
    }

    /// Names a value's type beside it. A block's type is that of its last line.
    fn point_at(&self, id: Id<Syntax>, error: Diagnostic) -> Diagnostic {
        let value = if let Syntax::Block(_, Some(value)) = self.tree[id] { value } else { id };
        error.at(self.tree.nodes.span(value), format!("this is `{}`", self.types[value].name()))
    }
}
