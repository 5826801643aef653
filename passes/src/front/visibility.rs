//! Which methods a place in the program can see, where classes are read in order.

use slpc_ir::ast::{Ast, ClassId, FunId, Name};
use slpc_ir::resolved::Hierarchy;

/// The method of `class` that `name` means where it stands. Above an overriding method, that is
/// still the inherited one; above the class, there is none.
pub(super) fn method_seen(
    ast: &Ast,
    hierarchy: &Hierarchy,
    class: ClassId,
    name: Name,
) -> Option<FunId> {
    let newest = hierarchy.classes[class].methods.get(name.symbol.key()).copied();
    if !ast.rules.classes_in_order {
        return newest;
    }
    let is_above = |declared: Name| declared.span.start < name.span.start;
    std::iter::successors(newest, |&method| hierarchy.methods[method].overrides)
        .find(|&method| is_above(ast.functions[method].name))
        .filter(|_| is_above(ast.classes[class].name))
}
