//! The core language as labels, for figures.

use super::printer::{Printer, eager_symbol, keyword};
use crate::UnaryOp;
use crate::core::program::{Core, Expr, ExprId, FunId, Place};
use crate::limits::with_deep_stack;
use crate::tree::Outline;

pub(in crate::core) fn outline(core: &Core) -> Outline {
    let mut outline = Outline::default();
    let root = outline.add(None, "program", core.exprs.span(core.main));
    with_deep_stack(|| {
        let printer = Printer::new(core, None);
        core.children(core.main).for_each(|item| printer.branch_of(item, root, &mut outline));
    });
    outline
}

impl Printer<'_> {
    fn branch_of(&self, id: ExprId, parent: usize, outline: &mut Outline) {
        let (core, node) = (self.core, self.core.exprs[id]);
        let branch = outline.add(Some(parent), self.label(node), core.exprs.span(id));
        match node {
            Expr::Define(function) => {
                outline.mark_function(branch, &core.names[core.functions[function].name]);
                self.parts_of(function, &[], branch, outline);
            }
            Expr::Inlined(function, args) => {
                self.parts_of(function, &core.exprs[args], branch, outline)
            }
            Expr::Let(_, value) | Expr::Return(value) if core.exprs[value] == Expr::Nothing => {}
            _ => core.children(id).for_each(|child| self.branch_of(child, branch, outline)),
        }
    }

    /// A function's parameters, each over its argument if there are any, its body and its way out.
    fn parts_of(&self, id: FunId, args: &[ExprId], parent: usize, outline: &mut Outline) {
        let (core, function) = (self.core, &self.core.functions[id]);
        for (at, &param) in function.params.iter().enumerate() {
            let label = format!("param {}", self.declared(param));
            let branch = outline.add(Some(parent), label, core.vars[param].span);
            args.get(at).into_iter().for_each(|&arg| self.branch_of(arg, branch, outline));
        }
        core.children(function.body).for_each(|item| self.branch_of(item, parent, outline));
        for (span, text) in function.cleanup.iter().map(|&step| self.cleanup(step)) {
            outline.add(Some(parent), format!("on the way out: {text}"), span);
        }
    }

    fn label(&self, node: Expr) -> String {
        let place = |place| match place {
            Place::Var(var) => self.var(var),
            Place::Deref(var) => format!("*{}", self.var(var)),
            Place::Field(_, field) => format!(".{}", self.tags.field(field)),
            Place::Element(array, _) => format!("{}[]", self.var(array)),
        };
        let typed = |word, id: FunId| {
            format!("{word} {} {}", self.core.functions[id].result.name(), self.tags.function(id))
        };
        match node {
            Expr::Int(value) => value.to_string(),
            Expr::Get(from) => place(from),
            Expr::Set(to, _) => place(to) + " =",
            Expr::Swap(with, _) => format!("swap {}", place(with)),
            Expr::AddressOf(var) => format!("&{}", self.var(var)),
            Expr::Let(var, _) => self.declared(var),
            Expr::Define(function) => typed("function", function),
            Expr::Inlined(function, _) => typed("inline", function),
            Expr::Call(callee, _) => format!("call {}", self.tags.function(callee)),
            Expr::Dispatch(method, _) => format!("dispatch {}", self.tags.function(method)),
            Expr::New(record, _) => format!("new {}", self.tags.record(record)),
            Expr::Init(field, _) => self.tags.field(field) + " =",
            Expr::Binary(op, ..) => eager_symbol(op).to_owned(),
            Expr::ShortCircuit(op, ..) => op.symbol().to_owned(),
            Expr::Unary(UnaryOp::Neg, _) => "-".to_owned(),
            _ => keyword(node).to_owned(),
        }
    }
}
