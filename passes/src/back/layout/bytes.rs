//! The frames of the SimpLanPlus machine. An `int` or an address takes 4 bytes and a `bool` 1, and
//! room for all the variables is made before the frame is entered.
//!
//! ```text
//!  function, program                    block
//!  +8…  parameters, then variables      +4…  variables
//!  +4   return address                   0   enclosing $fp
//!   0   caller's $fp
//! ```

use slpc_ir::core::{Core, Expr, ExprId, VarId};
use slpc_ir::frame::{Content, FrameKind, Storage, ValueType, Variable};
use slpc_ir::machine::slpvm::WORD;

use super::convention::{Convention, Filler, Room, Shape};

pub(super) struct Bytes;

impl Convention for Bytes {
    fn shape(core: &Core, kind: FrameKind, params: &[VarId], body: ExprId, depth: i32) -> Shape {
        let header: &[_] = match kind {
            FrameKind::Block => &[(0, Content::AccessLink)],
            _ => &[(WORD, Content::ReturnAddress), (0, Content::CallerFrame)],
        };
        let header_size = WORD * header.len() as i32;
        let mut room = Room { next: header_size, depth };
        let mut slots: Vec<_> = params
            .iter()
            .map(|&it| (Bytes::take(&mut room, core, it), Filler::Param(it)))
            .collect();
        slots.reverse();
        for &(offset, content) in header {
            slots.push((offset, Filler::Bookkeeping(content)));
        }
        let whole = room.next + scope_size(core, body);
        // A function's caller makes room for all but the header.
        let is_function = matches!(kind, FrameKind::Function(_));
        room.depth += if is_function { header_size } else { whole };
        Shape {
            base: -room.depth,
            size: if is_function { whole - header_size } else { whole },
            slots,
            room,
        }
    }

    fn take(room: &mut Room, core: &Core, var: VarId) -> i32 {
        let offset = room.next;
        room.next += size(core, var);
        offset
    }

    // The variables got their room before the frame was entered, so a waiting value moves none.
    fn wait(_: &mut Room) {}
}

fn size(core: &Core, var: VarId) -> i32 {
    let Variable { ty, storage, .. } = core.vars[var].variable;
    if (ty, storage) == (ValueType::Bool, Storage::Value) { 1 } else { WORD }
}

/// The most room that a node's variables need at once, with those of the frameless scopes in it.
fn scope_size(core: &Core, id: ExprId) -> i32 {
    let mut taken = 0;
    if let Expr::Inlined(function, _) = core.exprs[id] {
        taken = core.functions[function].params.iter().map(|&param| size(core, param)).sum();
    }
    let mut most = 0;
    for part in core.children(id).filter(|&part| !matches!(core.exprs[part], Expr::Block(_))) {
        most = most.max(taken + scope_size(core, part));
        if let Expr::Let(var, _) = core.exprs[part] {
            taken += size(core, var);
        }
    }
    most.max(taken)
}
