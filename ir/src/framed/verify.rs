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
    let core = &framed.core;
    let layout = &framed.layout;
    let placement = &framed.placement;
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
        let is_one_deeper =
            frame.parent.is_none_or(|parent| layout.frames[parent].level + 1 == frame.level);
        ensure!(
            is_one_deeper,
            "a frame of level {} is not one deeper than its parent",
            frame.level
        );
    }
    slots_are_apart(framed)
}

/// Checks that slots which are alive at the same time have different offsets.
///
/// Slots are numbered in the order in which they come alive, and each names the `previous` one
/// that is still alive then. So one pass over them can keep the live slots on a stack.
fn slots_are_apart(framed: &Framed) -> Result<(), String> {
    let slots = &framed.layout.slots;
    // The slot of an inlined call is only a marker for backtraces, and takes no room.
    let place = |id: SlotId| match slots[id].content {
        Content::InlinedCall(_) => None,
        _ => Some((slots[id].frame, slots[id].offset)),
    };
    let mut alive = Vec::new();
    let mut taken = FxHashSet::default();
    for (id, slot) in slots.iter() {
        // A function's first slot has no previous one. The slots around the function stay on the
        // stack, because they are still alive after its definition.
        if let Some(previous) = slot.previous {
            while let Some(dead) = alive.pop_if(|top| *top != previous) {
                if let Some(place) = place(dead) {
                    taken.remove(&place);
                }
            }
        }
        let is_free = place(id).is_none_or(|place| taken.insert(place));
        ensure!(is_free, "two live slots of one frame share the offset {}", slot.offset);
        alive.push(id);
    }
    Ok(())
}
