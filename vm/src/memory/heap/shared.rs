//! The heap for a back end whose code does the common cases itself.
//!
//! Such code changes counts in place, and takes and gives back small blocks through the
//! [`FreeLists`]. For all else it calls the WTM's own memory manager, through a [`SharedHeap`].

use slpc_ir::machine::wtm::Instr;

use super::manager::Heap;
use super::space::SMALL_SIZES;
use crate::errors::trap_kind::TrapKind;

/// How many free blocks one allocation prepares for the allocations that follow.
const SPARE_BLOCKS: i32 = 128;

/// The heap is not coalesced for a gain of less than the memory's size divided by this.
const NEGLIGIBLE_DIVISOR: i32 = 512;

/// The part of a heap that generated code may change. All zeros to begin with.
///
/// A listed block holds its negated size, and then the address of the next, or 0.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
#[non_exhaustive]
pub struct FreeLists {
    /// The first free block of each size in words, or 0.
    pub first: [i32; FreeLists::SIZES],
    /// The words that objects take.
    pub used: i32,
    /// Code that would free an object and leave fewer words in use than this must hand it to
    /// [`SharedHeap::free`], which coalesces the heap. It is never negative.
    pub floor: i32,
}

impl FreeLists {
    /// Each size below this has a list.
    pub const SIZES: usize = SMALL_SIZES;
}

/// The WTM's memory manager, working on words and [`FreeLists`] that its caller keeps.
///
/// An object's address is the index of its first word, and `ceiling` the index that the heap must
/// stay below.
#[derive(Clone, Debug)]
pub struct SharedHeap(Heap);

impl SharedHeap {
    /// An empty heap in a memory of so many words. `rows` are the WTM's `class`, `method` and `ref`
    /// rows, and a class is known by the index of its `class` row.
    pub fn new(rows: &[Instr], words: i32) -> SharedHeap {
        SharedHeap(Heap::new(rows, words))
    }

    /// The first address above the heap.
    pub fn top(&self) -> i32 {
        self.0.top()
    }

    /// Makes an object with a count of 1. If there is room to spare, it also lists more blocks of
    /// that size, so that the next objects need no call.
    pub fn allocate(
        &mut self,
        words: &mut [i32],
        lists: &mut FreeLists,
        class: i32,
        ceiling: i32,
    ) -> Result<i32, TrapKind> {
        self.with(lists, |heap| {
            let object = heap.allocate(words, class, ceiling)?;
            let size = heap.classes.at(class).ok_or(TrapKind::NotAClass(class))?.size;
            let until_collection = heap.collect_at.saturating_sub(heap.space.used);
            let spare = until_collection.min(ceiling.saturating_sub(heap.top()) / 8);
            if size < SMALL_SIZES as i32 {
                heap.space.list_spare_blocks(
                    words,
                    object + size,
                    size,
                    (spare / size).clamp(0, SPARE_BLOCKS),
                );
            }
            Ok(object)
        })
    }

    /// Frees an object that has lost its last reference, and what only it kept alive. Its count is
    /// 0, or the negated address of another such object.
    pub fn free(
        &mut self,
        words: &mut [i32],
        lists: &mut FreeLists,
        object: i32,
    ) -> Result<(), TrapKind> {
        self.with(lists, |heap| heap.free(words, object))
    }

    /// Makes sure that the heap ends at or below `ceiling`, collecting garbage if it must.
    pub fn make_room(
        &mut self,
        words: &mut [i32],
        lists: &mut FreeLists,
        ceiling: i32,
    ) -> Result<(), TrapKind> {
        self.with(lists, |heap| heap.make_room_for_stack(words, ceiling))
    }

    /// Copies the free lists into the heap, runs `work`, and copies them back.
    #[inline(always)]
    fn with<T>(&mut self, lists: &mut FreeLists, work: impl FnOnce(&mut Heap) -> T) -> T {
        let heap = &mut self.0;
        let used = lists.used.clamp(0, heap.top());
        heap.freed += i64::from(heap.space.used - used).max(0);
        heap.peak = heap.peak.max(heap.space.used).max(used);
        (heap.space.lists, heap.space.used) = (lists.first, used);
        let result = work(heap);
        let floor = (heap.peak / 2 - heap.memory_size / NEGLIGIBLE_DIVISOR).max(0);
        *lists = FreeLists { first: heap.space.lists, used: heap.space.used, floor };
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NODE: [Instr; 2] = [Instr::Class(1), Instr::Ref(0)];

    #[test]
    fn an_allocation_lists_the_blocks_after_it() {
        let (mut words, mut lists) = (vec![0; 1000], FreeLists::default());
        let mut heap = SharedHeap::new(&NODE, 1000);
        assert_eq!(heap.allocate(&mut words, &mut lists, 0, 1000), Ok(1));
        assert_eq!((lists.first[3], lists.used), (4, 3));
        assert_eq!(words[4..9], [-3, 7, 0, -3, 10]);
    }

    #[test]
    fn listed_blocks_and_cycles_make_way_for_the_stack() {
        let (mut words, mut lists) = (vec![0; 1000], FreeLists::default());
        let mut heap = SharedHeap::new(&NODE, 1000);
        let [_kept, cycle] = [(); 2].map(|()| heap.allocate(&mut words, &mut lists, 0, 1000));
        assert_eq!(cycle, Ok(4));
        words[6] = 4;
        assert_eq!(heap.make_room(&mut words, &mut lists, 4), Ok(()));
        assert_eq!((heap.top(), lists.first[3], lists.used), (4, 0, 3));
        assert_eq!(heap.make_room(&mut words, &mut lists, 3), Err(TrapKind::StackFull));
    }
}
