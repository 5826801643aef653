//! The invariants of a framed program, beside those of its core:
//!
//! - every function, block, variable and record has its place in the layout;
//! - a frame's level is one more than its parent's;
//! - no two slots that are alive together have the same offset in the same frame.

use rustc_hash::FxHashSet;

use super::program::Framed;
use crate::base::representation::ensure;
use crate::core::Expr;
use crate::frame::{Content, SlotId};

pub(super) fn placement(framed: &Framed) -> Result<(), String> {
    let (core, layout, placement) = (&framed.core, &framed.layout, &framed.placement);
    let mut vars = Vec::new();
    for id in core.defined_functions() {
        ensure!(
            placement.functions.contains_idx(id),
            "`{}` has no frame",
            &core.names[core.functions[id].name]
        );
        vars.extend(&core.functions[id].params);
    }
    let mut blocks_are_placed = true;
    core.walk_all(|id| match core.exprs[id] {
        Expr::Block(_) => blocks_are_placed &= placement.blocks.contains_key(&id),
        _ => vars.extend(core.declared_by(id)),
    });
    ensure!(blocks_are_placed, "a block has no frame");
    for var in vars {
        ensure!(
            placement.vars.contains_idx(var),
            "`{}` has no slot",
            &core.names[core.vars[var].variable.name]
        );
    }
    for (id, record) in core.records.iter() {
        ensure!(placement.records.contains_idx(id), "`{}` has no layout", &core.names[record.name]);
    }
    for frame in layout.frames.values() {
        let follows =
            frame.parent.is_none_or(|parent| layout.frames[parent].level + 1 == frame.level);
        ensure!(follows, "a frame of level {} is not one deeper than its parent", frame.level);
    }
    slots_are_apart(framed)
}

/// Slots are made in the order in which they come alive, so those alive together form a stack.
fn slots_are_apart(framed: &Framed) -> Result<(), String> {
    let slots = &framed.layout.slots;
    let (mut alive, mut taken) = (Vec::<SlotId>::new(), FxHashSet::default());
    let place = |id: SlotId| match slots[id].content {
        Content::InlinedCall(_) => Err(id),
        _ => Ok((slots[id].frame, slots[id].offset)),
    };
    for (id, slot) in slots.iter() {
        // A function's slots start a chain of their own, on top of the one around it.
        while let Some(dead) =
            alive.pop_if(|&mut top| slot.previous.is_some_and(|previous| previous != top))
        {
            taken.remove(&place(dead));
        }
        ensure!(
            taken.insert(place(id)),
            "two live slots of one frame share the offset {}",
            slot.offset
        );
        alive.push(id);
    }
    Ok(())
}
