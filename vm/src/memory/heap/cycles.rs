//! Finds garbage cycles by trial deletion.
//!
//! Take from each count the references that come from other objects. What is left comes from the
//! stack or a register, so no map of the stack is needed: objects with something left are the
//! roots, and whatever they do not reach is garbage.

use slpc_ir::machine::wtm::COUNT_OFFSET;

use super::classes::{Class, Classes};
use super::space::Space;
use super::words::{HeapEvent, Words};
use crate::errors::trap_kind::TrapKind;

/// The objects that the program can still reach.
///
/// The table first counts, for each object, the fields that refer to it. When the object is found
/// to be reachable, [`REACHED`] replaces its count.
pub(crate) struct Reached(Vec<i32>);

const REACHED: i32 = -1;

impl Reached {
    pub(crate) fn contains(&self, object: i32) -> bool {
        self.0.get(Reached::index(object)) == Some(&REACHED)
    }

    fn entry(&mut self, object: i32) -> &mut i32 {
        &mut self.0[Reached::index(object)]
    }

    /// No object is smaller than two words, so half its address is an index of its own.
    fn index(object: i32) -> usize {
        object as usize / 2
    }
}

pub(super) fn trial_deletion(
    space: &Space,
    memory: &(impl Words + ?Sized),
    classes: &Classes,
) -> Result<Reached, TrapKind> {
    let table = bytemuck::allocation::try_zeroed_vec(Reached::index(space.top) + 1);
    let mut reached = Reached(table.map_err(|()| TrapKind::HeapFull)?);
    for object in space.objects(memory, classes) {
        let (object, class) = object?;
        for child in children(memory, object.address, class) {
            space.class_of(memory, classes, child)?;
            *reached.entry(child) += 1;
        }
    }
    let mut waiting = Vec::new();
    for object in space.objects(memory, classes) {
        let root = object?.0.address;
        if memory.word(root + COUNT_OFFSET) > *reached.entry(root) {
            waiting.push(root);
        }
        while let Some(object) = waiting.pop() {
            let class = space.class_of(memory, classes, object)?;
            if std::mem::replace(reached.entry(object), REACHED) != REACHED {
                waiting.extend(children(memory, object, class));
            }
        }
    }
    Ok(reached)
}

/// Frees the objects that are not reached.
pub(super) fn free_garbage(
    space: &mut Space,
    memory: &mut (impl Words + ?Sized),
    classes: &Classes,
) -> Result<(), TrapKind> {
    let reached = trial_deletion(space, memory, classes)?;
    let mut from = Space::new().top;
    while let Some((object, class)) = space.next_object(memory, classes, from)? {
        from = object.address + object.size;
        if reached.contains(object.address) {
            continue;
        }
        for offset in &class.references {
            let child = memory.word(object.address + offset);
            if child != 0 && reached.contains(child) {
                let count = child + COUNT_OFFSET;
                memory.set_word(count, memory.word(count).wrapping_sub(1));
            }
        }
        memory.note(HeapEvent::Collected(object));
        space.give_back(memory, object.address, object.size);
    }
    Ok(())
}

fn children(
    memory: &(impl Words + ?Sized),
    object: i32,
    class: &Class,
) -> impl Iterator<Item = i32> {
    let fields = class.references.iter().map(move |offset| memory.word(object + offset));
    fields.filter(|&child| child != 0)
}
