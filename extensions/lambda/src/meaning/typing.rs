//! The typing rules. Names are unique by now, so one table serves as every scope's environment.

use std::fmt::Display;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use slpc_ir::ast::Name;
use slpc_ir::grammar::Ref;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::Tree;
use slpc_ir::{Diagnostic, ErrorCode, Span, Symbol};
use slpc_passes::kit::counted;

use super::operators::{self, Operand, WRONG_COUNT};
use super::types::{BOOLEAN, INTEGER, Type, TypeId, Types, UNKNOWN, VOID};
use crate::grammars::any::Exp::{self, *};
use crate::grammars::any::{self, Capture, Code, Definition, Global, Param};
use crate::grammars::{Any, Op, source_name};

/// What the type checker has found out.
pub(crate) struct Typing {
    pub(crate) types: Types,
    /// The type and the declaration of each variable, definition and code.
    declared: FxHashMap<Symbol, (TypeId, Span)>,
    /// The fields of each closure, by the name that its code has for it.
    fields: FxHashMap<Symbol, IndexMap<Symbol, TypeId>>,
}

impl Typing {
    pub(crate) fn of_variable(&self, name: Name) -> TypeId {
        self.declared.get(&name.symbol).map_or(UNKNOWN, |&(ty, _)| ty)
    }

    pub(crate) fn of_field(&self, closure: Name, name: Name) -> Option<TypeId> {
        self.fields.get(&closure.symbol)?.get(&name.symbol).copied()
    }

    pub(crate) fn fields_of(&self, closure: Name) -> impl Iterator<Item = (Symbol, TypeId)> {
        self.fields.get(&closure.symbol).into_iter().flatten().map(|(&name, &ty)| (name, ty))
    }
}

/// Checks a program whose names keep to the rules of `scoping`.
pub(crate) fn check(tree: &Tree<Any>, report: &mut dyn FnMut(Diagnostic)) -> Typing {
    let typing = Typing {
        types: Types::new(),
        declared: FxHashMap::default(),
        fields: FxHashMap::default(),
    };
    let mut checker = Checker { tree, report, typing, codes: IndexMap::new(), waiting: Vec::new() };
    with_deep_stack(|| checker.program());
    checker.typing
}

struct Checker<'a> {
    tree: &'a Tree<Any>,
    report: &'a mut dyn FnMut(Diagnostic),
    typing: Typing,
    /// The codes whose closures have not been met. Only a closure tells the types of its fields.
    codes: IndexMap<Symbol, &'a Code>,
    /// The codes whose closures have been met, and which can now be checked.
    waiting: Vec<&'a Code>,
}

impl Checker<'_> {
    fn program(&mut self) {
        let tree = self.tree;
        let program = &tree[tree.start()];
        for &definition in &program.definitions {
            let Definition { name, params, result, .. } = &tree[definition];
            let ty = self.signature(params, *result);
            self.declare(*name, ty);
        }
        for &code in &program.codes {
            let Code { name, params, result, .. } = &tree[code];
            let ty = self.signature(params, *result);
            self.declare(*name, ty);
            self.codes.insert(name.symbol, &tree[code]);
        }

        for &definition in &program.definitions {
            let Definition { name, result, body, .. } = &tree[definition];
            self.body(*result, *body, format_args!("`{}`", &tree.names[name.symbol]));
        }
        for &global in &program.globals {
            let Global { name, value } = tree[global];
            self.assignment(name, value, &tree.names[name.symbol]);
        }
        if let Some(error) = self.mismatch(program.body, INTEGER, "the program's value") {
            (self.report)(error.note("a program prints its final value, and nothing else"));
        }
        while let Some(Code { name, result, body, .. }) = self.waiting.pop() {
            self.body(*result, *body, format_args!("`{}`", &tree.names[name.symbol]));
        }
        if let Some((_, code)) = self.codes.first() {
            let message =
                format!("the program makes no closure of `{}`", &tree.names[code.name.symbol]);
            (self.report)(
                Diagnostic::new(ErrorCode::MALFORMED_CORE, message).at(code.name.span, ""),
            );
        }
    }

    fn exp(&mut self, exp: Ref<Exp>) -> TypeId {
        let tree = self.tree;
        match tree[exp] {
            Int(_) => INTEGER,
            Bool(_) => BOOLEAN,
            Void => VOID,
            Var(name) | FunRef(name) | GetGlobal(name) => self.typing.of_variable(name),
            Set(name, value) => self.assignment(name, value, source_name(&tree.names, name)),
            SetFun(name, value) | SetGlobal(name, value) => {
                self.assignment(name, value, &tree.names[name.symbol])
            }
            Let(ref bindings, body) => {
                for &binding in bindings {
                    let ty = self.exp(tree[binding].value);
                    self.declare(tree[binding].name, ty);
                }
                self.exp(body)
            }
            Shared(_, body) => self.exp(body),
            If(test, then, otherwise) => self.conditional(test, then, otherwise),
            And(left, right) | Or(left, right) => self.logical(&[left, right]),
            Not(operand) => self.logical(&[operand]),
            Begin(ref effects, last) => {
                effects.iter().for_each(|&effect| _ = self.exp(effect));
                self.exp(last)
            }
            While(test, body) => {
                self.expect(test, BOOLEAN, "the condition of a `while`");
                self.exp(body);
                VOID
            }
            Prim(op, ref operands) => self.operation(op, operands, tree.span(exp)),
            Lambda(ref params, result, body) | LambdaWithFree(ref params, result, _, body) => {
                let ty = self.signature(params, result);
                self.body(result, body, "this `lambda:`");
                ty
            }
            Closure(ref captures, code) => self.closure(captures, code),
            ClosureRef(closure, name) => self.closure_field(closure, name),
            Apply(function, ref arguments) => self.application(function, arguments, tree.span(exp)),
            Call(name, ref arguments) => {
                let callee = self.named_callee(name, &tree.names[name.symbol]);
                self.call(&callee, arguments, tree.span(exp))
            }
        }
    }

    fn assignment(&mut self, name: Name, value: Ref<Exp>, spelling: &str) -> TypeId {
        let Some(&(ty, declaration)) = self.typing.declared.get(&name.symbol) else { return VOID };
        if let Some(error) = self.mismatch(value, ty, format_args!("a new value of `{spelling}`")) {
            (self.report)(error.at(declaration, "it got its type here, and keeps it"));
        }
        VOID
    }

    fn conditional(&mut self, test: Ref<Exp>, then: Ref<Exp>, otherwise: Ref<Exp>) -> TypeId {
        self.expect(test, BOOLEAN, "the condition of an `if`");
        let (first, second) = (self.exp(then), self.exp(otherwise));
        if first == second {
            return first;
        }
        if first != UNKNOWN && second != UNKNOWN {
            let error = Diagnostic::new(
                ErrorCode::NO_COMMON_TYPE,
                "the branches of this `if` have different types",
            )
            .at(self.place_of_value(otherwise), self.this_is(second))
            .at(self.place_of_value(then), self.this_is(first));
            let help = "to drop a branch's value, write `(begin … (void))`";
            (self.report)(if first == VOID || second == VOID { error.help(help) } else { error });
        }
        UNKNOWN
    }

    fn logical(&mut self, operands: &[Ref<Exp>]) -> TypeId {
        for &operand in operands {
            self.expect(operand, BOOLEAN, "an operand of `and`, `or` or `not`");
        }
        BOOLEAN
    }

    fn operation(&mut self, op: Op, operands: &[Ref<Exp>], span: Span) -> TypeId {
        let mut checked = Vec::new();
        for &operand in operands {
            let literal = if let Int(number) = self.tree[operand] { Some(number) } else { None };
            checked.push(Operand {
                ty: self.exp(operand),
                span: self.place_of_value(operand),
                literal,
            });
        }
        let (ty, errors) = operators::check(&mut self.typing.types, op, &checked, span);
        errors.into_iter().for_each(&mut self.report);
        ty
    }

    /// Declares a function's parameters, and gives its type.
    fn signature(&mut self, params: &[Ref<Param>], result: Ref<any::Type>) -> TypeId {
        let mut types = Vec::new();
        for &param in params {
            let ty = self.written(self.tree[param].r#type);
            self.declare(self.tree[param].name, ty);
            types.push(ty);
        }
        let result = self.written(result);
        self.typing.types.intern(Type::Function(types, result))
    }

    fn body(&mut self, result: Ref<any::Type>, body: Ref<Exp>, function: impl Display) {
        let wanted = self.written(result);
        if let Some(error) = self.mismatch(body, wanted, format_args!("the result of {function}")) {
            (self.report)(error.at(self.tree.span(result), "the result is declared here"));
        }
    }

    fn written(&mut self, written: Ref<any::Type>) -> TypeId {
        let ty = match &self.tree[written] {
            any::Type::IntegerType => Type::Integer,
            any::Type::BooleanType => Type::Boolean,
            any::Type::VoidType => Type::Void,
            any::Type::VectorType(elements) => {
                Type::Vector(elements.iter().map(|&it| self.written(it)).collect())
            }
            any::Type::FunctionType(params, result) => Type::Function(
                params.iter().map(|&it| self.written(it)).collect(),
                self.written(*result),
            ),
        };
        self.typing.types.intern(ty)
    }

    fn closure(&mut self, captures: &[Ref<Capture>], name: Name) -> TypeId {
        let tree = self.tree;
        let fields =
            captures.iter().map(|&it| (tree[it].name.symbol, self.exp(tree[it].value))).collect();
        if let Some(code) = self.codes.swap_remove(&name.symbol) {
            self.typing.fields.insert(code.closure.symbol, fields);
            self.waiting.push(code);
        }
        self.typing.of_variable(name)
    }

    fn closure_field(&mut self, closure: Name, name: Name) -> TypeId {
        if let Some(ty) = self.typing.of_field(closure, name) {
            return ty;
        }
        let message = format!("the closure has not captured `{}`", &self.tree.names[name.symbol]);
        (self.report)(Diagnostic::new(ErrorCode::NO_SUCH_MEMBER, message).at(name.span, ""));
        UNKNOWN
    }

    fn application(&mut self, function: Ref<Exp>, arguments: &[Ref<Exp>], span: Span) -> TypeId {
        let names = &self.tree.names;
        let callee = match self.tree[function] {
            Var(name) => self.named_callee(name, source_name(names, name)),
            FunRef(name) | GetGlobal(name) => self.named_callee(name, &names[name.symbol]),
            _ => Callee {
                ty: self.exp(function),
                span: self.tree.span(function),
                description: "this function".to_owned(),
                declaration: None,
            },
        };
        self.call(&callee, arguments, span)
    }

    fn named_callee(&self, name: Name, spelling: &str) -> Callee {
        Callee {
            ty: self.typing.of_variable(name),
            span: name.span,
            description: format!("`{spelling}`"),
            declaration: self.typing.declared.get(&name.symbol).map(|&(_, span)| span),
        }
    }

    fn call(&mut self, callee: &Callee, arguments: &[Ref<Exp>], span: Span) -> TypeId {
        let (error, result) = match self.typing.types.get(callee.ty) {
            Type::Function(params, result) if params.len() == arguments.len() => {
                let (params, result) = (params.clone(), *result);
                for (number, (&argument, param)) in (1..).zip(arguments.iter().zip(params)) {
                    self.expect(
                        argument,
                        param,
                        format_args!("argument {number} of {}", callee.description),
                    );
                }
                return result;
            }
            Type::Function(params, result) => {
                let (takes, given) = (counted(params.len(), "argument"), arguments.len());
                let message = format!("{} takes {takes}, but is given {given}", callee.description);
                (Some(Diagnostic::new(WRONG_COUNT, message).at(span, "")), *result)
            }
            Type::Unknown => (None, UNKNOWN),
            _ => {
                let error = Diagnostic::new(
                    ErrorCode::TYPE_MISMATCH,
                    "only a function can be called",
                )
                .at(callee.span, self.this_is(callee.ty))
                .help(
                    "brackets always make a call: they do not group, and an operator comes first",
                );
                (Some(error), UNKNOWN)
            }
        };
        if let Some(error) = error {
            let declared =
                format!("it is declared here, as `{}`", self.typing.types.spell(callee.ty));
            (self.report)(match callee.declaration {
                Some(declaration) => error.at(declaration, declared),
                None => error,
            });
        }
        arguments.iter().for_each(|&argument| _ = self.exp(argument));
        result
    }

    fn declare(&mut self, name: Name, ty: TypeId) {
        self.typing.declared.insert(name.symbol, (ty, name.span));
    }

    fn expect(&mut self, exp: Ref<Exp>, wanted: TypeId, role: impl Display) {
        if let Some(error) = self.mismatch(exp, wanted, role) {
            (self.report)(error);
        }
    }

    /// Checks an expression, and gives the error to report if its type is not the one that is wanted.
    fn mismatch(
        &mut self,
        exp: Ref<Exp>,
        wanted: TypeId,
        role: impl Display,
    ) -> Option<Diagnostic> {
        let found = self.exp(exp);
        let fits = found == wanted || found == UNKNOWN || wanted == UNKNOWN;
        (!fits).then(|| self.wrong_type(exp, wanted, found, &role))
    }

    fn wrong_type(
        &self,
        exp: Ref<Exp>,
        wanted: TypeId,
        found: TypeId,
        role: &dyn Display,
    ) -> Diagnostic {
        let types = &self.typing.types;
        let message =
            format!("{role} must be `{}`, but is `{}`", types.spell(wanted), types.spell(found));
        let error =
            Diagnostic::new(ErrorCode::TYPE_MISMATCH, message).at(self.place_of_value(exp), "");
        match (types.get(wanted), types.get(found)) {
            (Type::Boolean, Type::Integer) => error.help("compare it, as in `(not (eq? n 0))`"),
            (Type::Integer, Type::Boolean) => {
                error.help("to make a number of it, write `(if … 1 0)`")
            }
            (_, Type::Void) => {
                error.help("to give a value after an effect, write `(begin effect value)`")
            }
            (_, &Type::Function(_, result)) if result == wanted => {
                error.help("to call it, put it in brackets with its arguments")
            }
            (Type::Vector(wanted), Type::Vector(found)) if found.starts_with(wanted) => {
                error.note("a longer vector cannot stand in for a shorter one")
            }
            _ => error,
        }
    }

    /// The part of an expression that gives its value, since a `let` may go on for a page.
    fn place_of_value(&self, mut exp: Ref<Exp>) -> Span {
        while let Let(_, last) | Begin(_, last) | Shared(_, last) = self.tree[exp] {
            exp = last;
        }
        self.tree.span(exp)
    }

    fn this_is(&self, ty: TypeId) -> String {
        format!("this is `{}`", self.typing.types.spell(ty))
    }
}

/// What stands first in a call.
struct Callee {
    ty: TypeId,
    span: Span,
    /// How a message names it.
    description: String,
    declaration: Option<Span>,
}
