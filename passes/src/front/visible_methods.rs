//! Which method a name means at a given place in the text.
//!
//! In lcmc, classes and methods are read in order, so a call sees only those declared above it.
//! In the other dialects it sees them all.

use slpc_ir::ast::{Ast, ClassId, FunId, Name};
use slpc_ir::resolved::Hierarchy;

/// The method of `class` that `name` means where it stands. In lcmc, a name above an overriding
/// method still means the inherited one, and a name above the class means none of its methods.
pub(super) fn visible_method(
    ast: &Ast,
    hierarchy: &Hierarchy,
    class: ClassId,
    name: Name,
) -> Option<FunId> {
    let latest = hierarchy.classes[class].methods.get(name.symbol.key()).copied();
    if !ast.rules.classes_in_order {
        return latest;
    }
    let is_above = |declared: Name| declared.span.start < name.span.start;
    if !is_above(ast.classes[class].name) {
        return None;
    }
    let mut versions = std::iter::successors(latest, |&method| hierarchy.methods[method].overrides);
    versions.find(|&method| is_above(ast.functions[method].name))
}
