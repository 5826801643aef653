//! What a program makes a compiler do. Two small programs with the same traits show the same bug.

use std::collections::BTreeSet;

use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, VarId, VarKind};
use slpc_ir::typed::Typed;
use slpc_ir::{BinaryOp, List, UnaryOp};

use crate::trial::may_have_effect;

/// How much a trait says about a bug.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    /// Hardly any program needs it by chance.
    Telling,
    Notable,
    /// It is often there just to carry something else.
    Everyday,
}

use Weight::*;

/// Numbers from here on make a sum or a difference overflow.
const LARGE: u32 = 1 << 30;

#[derive(Clone, Debug, Default)]
pub(super) struct Traits(BTreeSet<(Weight, String)>);

impl Traits {
    /// Of a program with a planted error, only that counts.
    pub(super) fn planted(kind: &str) -> Traits {
        Traits(kind.split(' ').map(|check| (Notable, check.to_owned())).collect())
    }

    pub(super) fn of(program: &Typed) -> Traits {
        let mut survey = Survey { program, open: Vec::new(), traits: Traits::default() };
        survey.body(program.body);
        for (id, class) in program.classes.iter() {
            survey.note(Everyday, "class", true);
            survey.note(Everyday, "subclass", class.parent.is_some());
            let hierarchy = program.hierarchy();
            survey.note(Everyday, "grandchild-class", hierarchy.ancestry(id).count() > 2);
            for &(field, value) in &class.fields {
                survey.note(Telling, "field-override", hierarchy.fields[field].overrides.is_some());
                value.iter().for_each(|&it| program.walk_expr(it, &mut |id| survey.expr(id)));
            }
            for &method in &class.methods {
                survey.note(Notable, "override", hierarchy.methods[method].overrides.is_some());
                survey.function(method);
            }
        }
        survey.traits
    }

    pub(super) fn include(&self, other: &Traits) -> bool {
        self.0.is_superset(&other.0)
    }

    /// Whether they differ in nothing telling, and one has all the other's that are worth a look.
    pub(super) fn are_like(&self, other: &Traits) -> bool {
        let is_plain = self.down_to(Notable).is_empty() || other.down_to(Notable).is_empty();
        let [own, others] =
            [self, other].map(|it| it.down_to(if is_plain { Everyday } else { Notable }));
        self.down_to(Telling) == other.down_to(Telling)
            && (own.is_subset(&others) || own.is_superset(&others))
    }

    /// A name for the test's file.
    pub(super) fn name(&self) -> String {
        let Some((heaviest, _)) = self.0.first() else { return "print".to_owned() };
        Vec::from_iter(self.down_to(*heaviest).into_iter().take(2)).join("-and-")
    }

    fn down_to(&self, lightest: Weight) -> BTreeSet<&str> {
        self.0.iter().filter(|it| it.0 <= lightest).map(|it| &it.1[..]).collect()
    }
}

struct Survey<'a> {
    program: &'a Typed,
    /// The functions around this place, innermost last.
    open: Vec<FunId>,
    traits: Traits,
}

impl Survey<'_> {
    fn note(&mut self, weight: Weight, name: &str, is_there: bool) {
        self.traits.0.extend(is_there.then(|| (weight, name.to_owned())));
    }

    fn is_in_method(&self) -> bool {
        self.open.first().is_some_and(|&it| self.program.functions[it].class.is_some())
    }

    fn function(&mut self, id: FunId) {
        self.open.push(id);
        self.body(self.program.functions[id].body);
        self.open.pop();
    }

    fn body(&mut self, body: List<Stmt>) {
        let (program, is_inside) = (self.program, !self.open.is_empty());
        program.walk_body(body, &mut |id| self.expr(id));
        program.walk_stmts(&program.stmts[body], &mut |id| match program.stmts[id] {
            Stmt::Var(..) | Stmt::Function(_) => {
                let is_of_method = self.is_in_method() && self.open.len() == 1;
                self.note(Notable, "method-local", is_of_method);
                self.note(Everyday, if is_inside { "local" } else { "global" }, true);
                if let Stmt::Function(inner) = program.stmts[id] {
                    self.note(Everyday, "nested-function", is_inside);
                    self.function(inner);
                }
            }
            Stmt::Assign(..) => self.note(Everyday, "assignment", true),
            Stmt::Delete(_) => self.note(Notable, "delete", true),
            Stmt::If(..) => self.note(Everyday, "if", true),
            Stmt::Block(_) => self.note(Everyday, "block", true),
            Stmt::Eval(_) | Stmt::Return(_) | Stmt::Group(_) => {}
        });
    }

    fn expr(&mut self, id: ExprId) {
        let program = self.program;
        let (weight, name) = match program.exprs[id] {
            Expr::Int(number) if number.unsigned_abs() >= LARGE => (Notable, "large-number"),
            Expr::Int(..0) => (Everyday, "negative-number"),
            Expr::Int(_) | Expr::Print(_) => return,
            Expr::Bool(_) => (Everyday, "truth-value"),
            Expr::Name(name) => return self.variable(program.var(name)),
            Expr::Null => (Everyday, "null"),
            Expr::This => (Notable, "this"),
            Expr::Unary(UnaryOp::Neg, _) => (Notable, "negation"),
            Expr::Unary(UnaryOp::Not, _) => (Notable, "not"),
            Expr::Binary(op, ..) => operator(op),
            Expr::If(..) => (Everyday, "if"),
            Expr::Call(name, _) => self.callee(program.function(name)),
            Expr::Field(..) => (Everyday, "field"),
            Expr::MethodCall(..) => (Everyday, "method-call"),
            Expr::New(..) => (Everyday, "new"),
        };
        self.note(weight, name, true);
        let has_effect = program.operands(id).any(|it| may_have_effect(program, it));
        self.note(Everyday, &format!("{name}-with-effect"), has_effect);
    }

    fn callee(&mut self, callee: FunId) -> (Weight, &'static str) {
        let is_method = self.program.functions[callee].class.is_some();
        self.note(Notable, "recursion", self.open.contains(&callee));
        self.note(Telling, "method-from-nested-function", is_method && self.open.len() > 1);
        if is_method { (Notable, "bare-method-call") } else { (Everyday, "call") }
    }

    fn variable(&mut self, var: VarId) {
        let (owner, here) = (self.program.owner(var), self.open.last().copied());
        let kind = self.program.vars[var].kind;
        let is_field = matches!(kind, VarKind::Field(_));
        self.note(Everyday, "field", is_field);
        self.note(Telling, "field-from-nested-function", is_field && self.open.len() > 1);
        self.note(Notable, "outer-variable", !is_field && owner != here);
        self.note(Everyday, "parameter", kind == VarKind::Param);
        self.note(Notable, "var-parameter", kind == VarKind::VarParam);
    }
}

fn operator(op: BinaryOp) -> (Weight, &'static str) {
    match op {
        BinaryOp::Add => (Everyday, "plus"),
        BinaryOp::Eq => (Everyday, "equal"),
        BinaryOp::Sub => (Notable, "minus"),
        BinaryOp::Mul => (Notable, "times"),
        BinaryOp::Div => (Notable, "division"),
        BinaryOp::Ne => (Notable, "not-equal"),
        BinaryOp::Lt => (Notable, "less"),
        BinaryOp::Le => (Notable, "less-or-equal"),
        BinaryOp::Gt => (Notable, "greater"),
        BinaryOp::Ge => (Notable, "greater-or-equal"),
        BinaryOp::And => (Notable, "conjunction"),
        BinaryOp::Or => (Notable, "disjunction"),
    }
}
