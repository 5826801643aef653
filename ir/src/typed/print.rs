//! Prints the tree with its type after each expression, and its class before each member.

use super::program::{Type, Typed};
use crate::Dump;
use crate::ast::print::Annotations;
use crate::ast::{self, Ast, Expr, ExprId, NameId};
use crate::resolved::Binding;
use crate::resolved::print::qualified;

pub(crate) fn program(program: &Typed, dump: &mut Dump) {
    ast::print::program(program, program, dump);
}

impl Annotations for Typed {
    fn name(&self, ast: &Ast, id: NameId) -> String {
        let field = self.typing.fields.get(id).map(|&field| Binding::Var(field));
        let method = self.typing.methods.get(id).map(|&method| Binding::Function(method));
        match field.or(method).or(self.resolution.bindings.get(id).copied()) {
            Some(binding) => qualified(ast, binding),
            None => ast.spell(ast.uses[id]).to_owned(),
        }
    }

    fn type_of(&self, id: ExprId) -> Option<&str> {
        let ty = *self.typing.types.get(id)?;
        let is_obvious =
            matches!(self.exprs[id], Expr::Int(_) | Expr::Bool(_) | Expr::Null | Expr::New(..));
        (!is_obvious && ty != Type::Void).then(|| ty.spell(self))
    }
}
