//! Turns a core program into an [`Outline`]: a plain tree of labels, from which figures are drawn.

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
        core.children(core.main).for_each(|item| printer.add_subtree(item, root, &mut outline));
    });
    outline
}

impl Printer<'_> {
    fn add_subtree(&self, id: ExprId, parent: usize, outline: &mut Outline) {
        let core = self.core;
        let node = self.core.exprs[id];
        let entry = outline.add(Some(parent), self.label(node), core.exprs.span(id));
        match node {
            Expr::Define(function) => {
                outline.mark_function(entry, &core.names[core.functions[function].name]);
                self.add_function(function, &[], entry, outline);
            }
            Expr::Inlined(function, args) => {
                self.add_function(function, &core.exprs[args], entry, outline)
            }
            Expr::Let(_, value) | Expr::Return(value) if core.exprs[value] == Expr::Nothing => {}
            _ => core.children(id).for_each(|child| self.add_subtree(child, entry, outline)),
        }
    }

    /// Adds a function's parameters, body and cleanup. For an inlined call, each of the `args`
    /// becomes the child of its parameter.
    fn add_function(&self, id: FunId, args: &[ExprId], parent: usize, outline: &mut Outline) {
        let core = self.core;
        let function = &self.core.functions[id];
        for (at, &param) in function.params.iter().enumerate() {
            let label = format!("param {}", self.declared(param));
            let entry = outline.add(Some(parent), label, core.vars[param].span);
            if let Some(&arg) = args.get(at) {
                self.add_subtree(arg, entry, outline);
            }
        }
        core.children(function.body).for_each(|item| self.add_subtree(item, parent, outline));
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
