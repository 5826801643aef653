//! Who calls whom.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, FunId};
use slpc_ir::resolved::Resolved;

/// For each function, the functions whose bodies call it by name.
pub(super) fn callers(program: &Resolved) -> ArenaMap<FunId, Vec<FunId>> {
    let mut callers = ArenaMap::<FunId, Vec<FunId>>::new();
    for (id, function) in program.functions.iter() {
        program.walk_body(function.body, &mut |expr| {
            if let Expr::Call(name, _) = program.exprs[expr] {
                callers.entry(program.function(name)).or_default().push(id);
            }
        });
    }
    callers
}
