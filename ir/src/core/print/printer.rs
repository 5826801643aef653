//! The printer's state, and how it writes variables, declarations, cleanups and keywords.

use std::cell::Cell;

use pretty::DocAllocator;

use super::tags::Tags;
use crate::base::docs::call;
use crate::base::dump::{Doc, Docs};
use crate::core::program::{Cleanup, Core, Expr, FunId, VarId};
use crate::frame::Storage;
use crate::{BinaryOp, Span, UnaryOp};

/// Gives the address to print after a variable, such as `[1,-2]`, as seen from a nesting level.
pub(crate) type Addresses<'c> = &'c dyn Fn(VarId, u32) -> String;

pub(crate) struct Printer<'c> {
    pub(super) core: &'c Core,
    pub(super) tags: Tags<'c>,
    /// This is set for the dump after `layout`. That dump prints each function after its frame, so
    /// this printer then skips the definitions.
    pub(super) addresses: Option<Addresses<'c>>,
    /// The nesting level of the frame whose code is being printed.
    pub(super) level: Cell<u32>,
}

impl<'c> Printer<'c> {
    pub(crate) fn new(core: &'c Core, addresses: Option<Addresses<'c>>) -> Self {
        Printer { core, tags: Tags::for_dump(core), addresses, level: Cell::new(0) }
    }

    pub(crate) fn var_name(&self, var: VarId) -> String {
        self.tags.var(var)
    }

    pub(crate) fn function_name(&self, function: FunId) -> String {
        self.tags.function(function)
    }

    /// A variable's name, followed by its address if addresses are shown.
    pub(super) fn var(&self, var: VarId) -> String {
        match self.addresses {
            Some(address_of) => self.tags.var(var) + &address_of(var, self.level.get()),
            None => self.tags.var(var),
        }
    }

    /// A variable with its type.
    pub(super) fn declared(&self, id: VarId) -> String {
        let variable = self.core.vars[id].variable;
        let is_address = matches!(variable.storage, Storage::Reference | Storage::Home);
        let length = self.core.length(id).map(|length| format!("[{length}]")).unwrap_or_default();
        let pointer = if is_address { "*" } else { "" };
        format!("{}{length} {pointer}{}", variable.ty.name(), self.var(id))
    }

    pub(super) fn declaration<'a>(&self, docs: &'a Docs<'a>, id: VarId) -> Doc<'a> {
        docs.text(self.declared(id)).annotate(self.core.vars[id].span)
    }

    pub(super) fn signature<'a>(&self, docs: &'a Docs<'a>, id: FunId) -> Doc<'a> {
        let function = &self.core.functions[id];
        let head = format!("function {} {}", function.result.name(), self.tags.function(id));
        call(
            docs,
            docs.text(head),
            function.params.iter().map(|&param| self.declaration(docs, param)),
        )
    }

    pub(super) fn cleanup(&self, step: Cleanup) -> (Span, String) {
        let (var, text) = match step {
            Cleanup::Release(var) => (var, format!("release({})", self.var(var))),
            Cleanup::CopyBack(var, home) => {
                (var, format!("*{} = {}", self.var(home), self.var(var)))
            }
        };
        (self.core.vars[var].span, text)
    }
}

/// The word that a node is written with, if it has one.
pub(super) fn keyword(node: Expr) -> &'static str {
    match node {
        Expr::Nothing => "nothing",
        Expr::Null => "null",
        Expr::Unary(UnaryOp::Not, _) => "not",
        Expr::If(..) => "if",
        Expr::Branch(..) => "branch",
        Expr::Print(_) => "print",
        Expr::NotNull(_) => "nonnull",
        Expr::Retain(_) => "retain",
        Expr::Release(_) => "release",
        Expr::Same(..) => "same",
        Expr::Seq(_) => "scope",
        Expr::Block(_) => "block",
        Expr::Return(_) => "return",
        Expr::Repeat(_) => "repeat",
        Expr::TailCall(_) => "tail",
        Expr::While(..) => "while",
        Expr::Do(..) => "do",
        _ => "",
    }
}

/// How an `Expr::Binary` is written. Both its operands always run, so its `and` and `or` are `&`
/// and `|`. `&&` and `||` are kept for `Expr::ShortCircuit`.
pub(super) fn eager_symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::And => "&",
        BinaryOp::Or => "|",
        _ => op.symbol(),
    }
}
