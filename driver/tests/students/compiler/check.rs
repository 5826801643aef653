//! The stand-in's type checker.

use slpc::ir::ast::{Expr, ExprId, FunId, Function, NameId, Stmt, VarId};
use slpc::ir::resolved::Resolved;
use slpc::ir::typed::Type;
use slpc::ir::{BinaryOp, List};

use super::Bug;

/// How many declarations and results are wrong.
pub(super) fn errors(program: &Resolved, bugs: &[Bug]) -> usize {
    let (checker, hierarchy) = (Checker { program, bugs }, program.hierarchy());
    let main = [checker.body(program.body, None)];
    let is_skipped = |function: &Function| {
        let is_in_subclass = function.class.is_some_and(|it| program.classes[it].parent.is_some());
        is_in_subclass && bugs.contains(&Bug::UncheckedSubclass)
    };
    let checked = program.functions.iter().filter(|(_, function)| !is_skipped(function));
    let bodies = checked.map(|(id, it)| checker.body(it.body, Some(id)));
    let fields = hierarchy.fields.iter().map(|(field, member)| {
        let Some(old) = member.overrides else { return Some(()) };
        checker.fits(checker.var(field), checker.var(old))
    });
    let methods = hierarchy.methods.iter().map(|(method, member)| {
        let old = member.overrides.filter(|_| !bugs.contains(&Bug::UncheckedOverride));
        old.map_or(Some(()), |old| checker.overrides(method, old))
    });
    main.into_iter().chain(bodies).chain(fields).chain(methods).filter(Option::is_none).count()
}

/// The method that `receiver.name` means. It must be declared before the call.
pub(super) fn method_of(program: &Resolved, receiver: ExprId, name: NameId) -> Option<FunId> {
    let Type::Class(class) = Type::of_var(program.as_var(receiver)?, program) else { return None };
    let (hierarchy, name) = (program.hierarchy(), program.uses[name]);
    let methods = hierarchy.ancestry(class).flat_map(|it| &program.classes[it].methods);
    methods.copied().find(|&method| {
        let declared = program.functions[method].name;
        declared.symbol == name.symbol && declared.span.start < name.span.start
    })
}

/// `None` stands for an error.
struct Checker<'a> {
    program: &'a Resolved,
    bugs: &'a [Bug],
}

impl Checker<'_> {
    fn var(&self, var: VarId) -> Type {
        Type::of_var(var, self.program)
    }

    fn fits(&self, sub: Type, sup: Type) -> Option<()> {
        let is_subtype = match (sub, sup) {
            (Type::Class(sub), Type::Class(sup)) => {
                self.bugs.contains(&Bug::AnyClass) || self.program.hierarchy().inherits(sub, sup)
            }
            (Type::Bool, Type::Int) | (Type::Null, Type::Class(_)) => true,
            _ => sub == sup,
        };
        is_subtype.then_some(())
    }

    fn overrides(&self, new: FunId, old: FunId) -> Option<()> {
        let [params, old_params] = [new, old].map(|it| &self.program.functions[it].params);
        (params.len() == old_params.len()).then_some(())?;
        let mut pairs = params.iter().zip(old_params);
        pairs.try_for_each(|(&new, &old)| self.fits(self.var(old), self.var(new)))?;
        self.fits(Type::of_result(new, self.program), Type::of_result(old, self.program))
    }

    fn body(&self, body: List<Stmt>, function: Option<FunId>) -> Option<()> {
        let stmts = &self.program.stmts;
        stmts[body].iter().try_for_each(|&id| match stmts[id] {
            Stmt::Var(var, value) => self.expect(value?, self.var(var)),
            Stmt::Return(value) => self.expect(value?, Type::of_result(function?, self.program)),
            Stmt::Eval(value) => self.expr(value).map(drop),
            _ => Some(()),
        })
    }

    fn expect(&self, id: ExprId, wanted: Type) -> Option<()> {
        self.fits(self.expr(id)?, wanted)
    }

    fn expr(&self, id: ExprId) -> Option<Type> {
        let program = self.program;
        Some(match program.exprs[id] {
            Expr::Int(_) => Type::Int,
            Expr::Bool(_) => Type::Bool,
            Expr::Name(name) => self.var(program.var(name)),
            Expr::Unary(_, operand) => self.expect(operand, Type::Bool).map(|()| Type::Bool)?,
            Expr::Binary(op, left, right) => self.binary(op, left, right)?,
            Expr::If(test, then, otherwise) => {
                self.expect(test, Type::Bool)?;
                self.common(self.expr(then)?, self.expr(otherwise)?)?
            }
            Expr::Call(name, args) => self.call(program.function(name), args)?,
            Expr::MethodCall(receiver, name, args) => {
                self.call(method_of(program, receiver, name)?, args)?
            }
            Expr::New(name, args) => {
                self.arguments(args, &program.hierarchy().fields_of(program.class(name)))?;
                Type::Class(program.class(name))
            }
            Expr::Print(values) => self.expr(program.exprs[values][0])?,
            _ => Type::Null,
        })
    }

    fn binary(&self, op: BinaryOp, left: ExprId, right: ExprId) -> Option<Type> {
        let (left, right) = (self.expr(left)?, self.expr(right)?);
        let both = |wanted| self.fits(left, wanted).and(self.fits(right, wanted));
        match op {
            BinaryOp::Eq => self.fits(left, right).or(self.fits(right, left))?,
            BinaryOp::And | BinaryOp::Or => both(Type::Bool)?,
            _ => both(Type::Int)?,
        }
        Some(if op.is_arithmetic() { Type::Int } else { Type::Bool })
    }

    fn common(&self, a: Type, b: Type) -> Option<Type> {
        let above = match a {
            Type::Class(class) => {
                self.program.hierarchy().ancestry(class).map(Type::Class).collect()
            }
            _ => vec![a, b],
        };
        above.into_iter().find(|&it| self.fits(a, it).and(self.fits(b, it)).is_some())
    }

    fn call(&self, callee: FunId, args: List<Expr>) -> Option<Type> {
        self.arguments(args, &self.program.functions[callee].params)?;
        Some(Type::of_result(callee, self.program))
    }

    fn arguments(&self, args: List<Expr>, params: &[VarId]) -> Option<()> {
        (args.len() == params.len()).then_some(())?;
        let mut pairs = self.program.exprs[args].iter().zip(params);
        pairs.try_for_each(|(&arg, &param)| self.expect(arg, self.var(param)))
    }
}
