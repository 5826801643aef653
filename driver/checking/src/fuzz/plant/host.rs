//! The correct program that an error is planted in, and the mutations that many errors share.

use slpc_ir::Dialect;
use slpc_ir::ast::{Expr, ExprId, NameId};
use slpc_ir::typed::{Type, Typed};

use crate::text::{Edit, Outline};

/// A name that the generator never gives to anything.
pub(super) const UNUSED_NAME: &str = "u";

/// Edits that are made together.
pub(super) type Mutation = Vec<Edit>;

/// Chooses some of a program's calls.
pub(super) type CallFilter = fn(&Expr) -> bool;

pub(super) struct Host<'a> {
    pub(super) program: &'a Typed,
    pub(super) outline: Outline<'a>,
}

impl<'a> Host<'a> {
    /// What `select` takes from each expression.
    pub(super) fn select<T>(&self, select: impl Fn(Expr) -> Option<T>) -> Vec<T> {
        self.program.exprs.iter().filter_map(|(_, &expr)| select(expr)).collect()
    }

    /// Puts each of the new names in the place of each use that `select` finds.
    pub(super) fn renamings(
        &self,
        select: fn(Expr) -> Option<NameId>,
        new_names: &[&str],
    ) -> Vec<Mutation> {
        let mut mutations = Vec::new();
        for name in self.select(select) {
            for new_name in new_names {
                mutations.push(vec![Edit::replace(self.outline.name_use(name), new_name)]);
            }
        }
        mutations
    }

    /// Puts a value of each type in the place of each of these expressions.
    pub(super) fn wrong_values(&self, targets: impl IntoIterator<Item = ExprId>) -> Vec<Mutation> {
        let null = self.program.rules.nullable.then_some("null");
        let object = self.new_expressions().next().or(null);
        let mut mutations = Vec::new();
        for target in targets {
            // The nearest miss is the likeliest to slip through. For a `bool` that is a number, so
            // only an `int` is replaced by an object.
            let is_int = self.program.typing.types[target] == Type::Int;
            for value in ["7", "true"].into_iter().chain(object.filter(|_| is_int)) {
                mutations.push(vec![Edit::replace(self.outline.expr(target), value)]);
            }
        }
        mutations
    }

    /// Gives each of the chosen calls one argument more, or one fewer.
    pub(super) fn wrong_argument_counts(&self, is_chosen: CallFilter) -> Vec<Mutation> {
        let mut mutations = Vec::new();
        for (name, args) in self.calls(is_chosen) {
            if let Some(&last) = args.last() {
                let last = self.outline.expr(last);
                mutations.push(vec![Edit::insert(last.end, ", 7")]);
                mutations.push(vec![self.outline.removal_from_list(last)]);
            } else {
                let inside_parentheses = self.outline.name_use(name).end + "(".len();
                mutations.push(vec![Edit::insert(inside_parentheses, "7")]);
            }
        }
        mutations
    }

    /// The arguments of the chosen calls.
    pub(super) fn arguments(&self, is_chosen: CallFilter) -> Vec<ExprId> {
        self.calls(is_chosen).flat_map(|(_, args)| args).copied().collect()
    }

    /// The text of each `new` in the program.
    pub(super) fn new_expressions(&self) -> impl Iterator<Item = &'a str> {
        let news = self.program.exprs.iter().filter(|(_, expr)| is_new(expr));
        news.map(|(id, _)| self.outline.text(self.outline.expr(id)))
    }

    pub(super) fn variable_names(&self) -> Vec<&'a str> {
        self.program.vars.values().map(|var| self.program.spell(var.name)).collect()
    }

    pub(super) fn function_names(&self) -> Vec<&'a str> {
        self.program.functions.values().map(|function| self.program.spell(function.name)).collect()
    }

    /// A name with its type, as the dialect declares a parameter or a field.
    pub(super) fn declaration(&self, name: &str, ty: &str) -> String {
        if self.is_lcmc() { format!("{name}:{ty}") } else { format!("{ty} {name}") }
    }

    pub(super) fn is_lcmc(&self) -> bool {
        self.program.rules.dialect == Dialect::Lcmc
    }

    fn calls(&self, is_chosen: CallFilter) -> impl Iterator<Item = (NameId, &'a [ExprId])> {
        let chosen = self.program.exprs.iter().filter(move |(_, expr)| is_chosen(expr));
        chosen.filter_map(|(id, _)| self.outline.call(id))
    }
}

pub(super) fn is_call(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(..))
}

pub(super) fn is_method_call(expr: &Expr) -> bool {
    matches!(expr, Expr::MethodCall(..))
}

pub(super) fn is_new(expr: &Expr) -> bool {
    matches!(expr, Expr::New(..))
}
