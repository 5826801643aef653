//! Which words of the heap are objects and which are free: an allocator with free lists.
//!
//! A free block starts with its negated size, and then has the address of the next on its list.

use slpc_ir::machine::wtm::{CLASS_OFFSET, COUNT_OFFSET};

use super::classes::{Class, Classes};
use super::words::{Block, Words};
use crate::errors::trap_kind::TrapKind;

/// Address 0 is `null`.
const BOTTOM: i32 = 1;
/// Where a free block keeps the address of the next on its list.
const NEXT_OFFSET: i32 = 1;
/// Each size below this has a free list of its own.
pub(super) const SMALL_SIZES: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Space {
    /// The first address above the heap.
    pub(super) top: i32,
    /// The words that objects take, garbage included.
    pub(super) used: i32,
    /// The first free block of each small size, or 0.
    pub(super) lists: [i32; SMALL_SIZES],
    /// The list of *holes*: the free blocks of a large size, and those of any size that a split
    /// or coalescing has left. Just after coalescing, all free blocks are here, lowest first.
    holes: i32,
}

impl Space {
    pub(super) fn new() -> Space {
        Space { top: BOTTOM, used: 0, lists: [0; _], holes: 0 }
    }

    /// The class of the live object at an address.
    #[inline(always)]
    pub(super) fn class_of<'c>(
        &self,
        memory: &(impl Words + ?Sized),
        classes: &'c Classes,
        address: i32,
    ) -> Result<&'c Class, TrapKind> {
        if (BOTTOM..self.top).contains(&address)
            && memory.word(address + COUNT_OFFSET) > 0
            && let Some(class) = classes.at(memory.word(address + CLASS_OFFSET))
            && class.size <= self.top - address
        {
            return Ok(class);
        }
        Err(TrapKind::NotAnObject(address))
    }

    /// Walks the heap from the bottom. It stops after the first error.
    pub(super) fn objects<'c>(
        &self,
        memory: &(impl Words + ?Sized),
        classes: &'c Classes,
    ) -> impl Iterator<Item = Result<(Block, &'c Class), TrapKind>> {
        let mut from = BOTTOM;
        std::iter::from_fn(move || {
            let next = self.next_object(memory, classes, from).transpose()?;
            from = next.map_or(self.top, |(object, _)| object.address + object.size);
            Some(next)
        })
    }

    /// The first object at or after the start of a block.
    #[inline]
    pub(super) fn next_object<'c>(
        &self,
        memory: &(impl Words + ?Sized),
        classes: &'c Classes,
        mut address: i32,
    ) -> Result<Option<(Block, &'c Class)>, TrapKind> {
        while address < self.top {
            if let Ok(class) = self.class_of(memory, classes, address) {
                let class_address = memory.word(address + CLASS_OFFSET);
                return Ok(Some((
                    Block { address, size: class.size, class: class_address },
                    class,
                )));
            }
            address += self.free_size(memory, address)?;
        }
        Ok(None)
    }

    /// Takes a free block of exactly this size, if one is on a free list.
    #[inline(always)]
    pub(super) fn take_exact(&mut self, memory: &(impl Words + ?Sized), size: i32) -> Option<i32> {
        let list = self.lists.get_mut(size as usize)?;
        let block = *list;
        // A list that the program has overwritten counts as empty. Coalescing finds its blocks again.
        let is_sound = block >= BOTTOM && block <= self.top - size && memory.word(block) == -size;
        is_sound.then(|| std::mem::replace(list, memory.word(block + NEXT_OFFSET)))
    }

    /// Cuts `size` words from the front of a larger free block, if one is on a free list.
    #[inline]
    pub(super) fn split(&mut self, memory: &mut (impl Words + ?Sized), size: i32) -> Option<i32> {
        if self.top - BOTTOM - self.used < size {
            return None;
        }
        if let Some((hole, found)) = self.take_hole(memory, size) {
            self.holes = link(memory, hole + size, found - size, self.holes);
            return Some(hole);
        }
        let mut larger = size + 1..SMALL_SIZES as i32;
        let (block, found) = larger.find_map(|it| Some((self.take_exact(memory, it)?, it)))?;
        self.push_free(memory, block + size, found - size);
        Some(block)
    }

    /// Takes the first hole that is large enough. Those before it leave the list, so that no later
    /// search pays for them again.
    fn take_hole(&mut self, memory: &mut (impl Words + ?Sized), size: i32) -> Option<(i32, i32)> {
        // The loop is bounded because the program may have overwritten the list to form a cycle.
        for _ in 0..self.top {
            let hole = self.holes;
            let found = self.free_size(memory, hole).ok()?;
            self.holes = memory.word(hole + NEXT_OFFSET);
            if found >= size {
                return Some((hole, found));
            } else if found < SMALL_SIZES as i32 {
                self.push_free(memory, hole, found);
            }
        }
        None
    }

    /// If `start` is the heap's top or its first hole, cuts up to `most` blocks of a small size from
    /// there, and puts them on their free list. They will be taken in order of address.
    pub(super) fn list_spare_blocks(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        start: i32,
        size: i32,
        mut most: i32,
    ) {
        if start == self.top {
            self.top += most * size;
        } else if start == self.holes
            && let Ok(found) = self.free_size(memory, start)
        {
            most = most.min(found / size);
            let others = memory.word(start + NEXT_OFFSET);
            self.holes = link(memory, start + most * size, found - most * size, others);
        } else {
            return;
        }
        (0..most).rev().for_each(|block| self.push_free(memory, start + block * size, size));
    }

    /// Takes back the words of an object.
    #[inline(always)]
    pub(super) fn give_back(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        address: i32,
        size: i32,
    ) {
        self.used -= size;
        if address + size == self.top {
            self.top = address;
        } else {
            self.push_free(memory, address, size);
        }
    }

    #[inline(always)]
    fn push_free(&mut self, memory: &mut (impl Words + ?Sized), address: i32, size: i32) {
        let list = self.lists.get_mut(size as usize).unwrap_or(&mut self.holes);
        *list = link(memory, address, size, *list);
    }

    /// Joins neighbouring free blocks into holes, and brings the top down to the last object.
    pub(super) fn coalesce(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        classes: &Classes,
    ) -> Result<(), TrapKind> {
        let (mut coalesced, mut last_hole) = (Space::new(), None);
        while let Some((object, _)) = self.next_object(memory, classes, coalesced.top)? {
            let hole = link(memory, coalesced.top, object.address - coalesced.top, 0);
            if hole != 0 {
                match last_hole.replace(hole) {
                    Some(last) => memory.set_word(last + NEXT_OFFSET, hole),
                    None => coalesced.holes = hole,
                }
            }
            coalesced.top = object.address + object.size;
            coalesced.used += object.size;
        }
        *self = coalesced;
        Ok(())
    }

    #[inline]
    fn free_size(&self, memory: &(impl Words + ?Sized), address: i32) -> Result<i32, TrapKind> {
        let size = memory.word(address).wrapping_neg();
        let fits = address >= BOTTOM && size > 0 && size <= self.top - address;
        if fits { Ok(size) } else { Err(TrapKind::BrokenHeap(address)) }
    }
}

/// Marks a block as free and puts it before `list`; gives the new start of the list.
/// A single word has no room for a link, and waits for its neighbours to be freed.
#[inline(always)]
fn link(memory: &mut (impl Words + ?Sized), address: i32, size: i32, list: i32) -> i32 {
    if size > 0 {
        memory.set_word(address, -size);
    }
    if size <= NEXT_OFFSET {
        return list;
    }
    memory.set_word(address + NEXT_OFFSET, list);
    address
}
