//! The heap instructions, and when the heap is coalesced and its cycles are collected.
//!
//! Objects never move, so one live object high up keeps the stack from all the space below it.
//! Both are therefore done long before the memory is full, which keeps new objects low. Each
//! walk of the heap waits until a fixed share of its size has been allocated or freed, so that
//! on average it adds a constant to each instruction.

use slpc_ir::machine::wtm::{CLASS_OFFSET, COUNT_OFFSET, FIELDS_OFFSET, Instr};

use super::classes::Classes;
use super::cycles::{self, Reached};
use super::space::Space;
use super::words::{Block, HeapEvent, Words};
use crate::errors::trap_kind::TrapKind;

/// Freeing fewer words than this is no reason to walk the heap.
const WORTH_COALESCING: i32 = 64;

/// The state of the memory manager that is not in the memory. It is small, and cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Heap {
    pub(super) classes: Classes,
    pub(super) space: Space,
    pub(super) memory_size: i32,
    /// Cycles are collected before objects take more words than this.
    pub(super) collect_at: i32,
    /// The most words that objects have taken since the last coalescing.
    pub(super) peak: i32,
    /// The words that have been freed since the last coalescing.
    pub(super) freed: i64,
    /// The highest that the top has ever been.
    high_water: i32,
}

impl Heap {
    pub(crate) fn new(code: &[Instr], memory_size: i32) -> Heap {
        let (classes, space) = (Classes::new(code), Space::new());
        let collect_at = next_collection(0, memory_size);
        Heap { classes, space, memory_size, collect_at, peak: 0, freed: 0, high_water: 0 }
    }

    /// The first address above the heap, and so the lowest that `$sp` may be. It is at least 1.
    #[inline(always)]
    pub(crate) fn top(&self) -> i32 {
        self.space.top
    }

    /// Makes sure that `$sp` can become `sp`.
    #[inline(always)]
    pub(crate) fn make_room_for_stack(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        sp: i32,
    ) -> Result<(), TrapKind> {
        if sp < self.top() {
            self.collect(memory)?;
        }
        if sp < self.top() { Err(TrapKind::StackFull) } else { Ok(()) }
    }

    /// `alloc`: makes an object of the class at code address `class`, below the stack at `sp`.
    #[inline(always)]
    pub(crate) fn allocate(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        class: i32,
        sp: i32,
    ) -> Result<i32, TrapKind> {
        let size = self.classes.at(class).ok_or(TrapKind::NotAClass(class))?.size;
        let address = match self.space.take_exact(memory, size) {
            Some(address) => address,
            None => self.find_room(memory, size, sp)?,
        };
        self.space.used = self.space.used.saturating_add(size);
        memory.set_word(address + COUNT_OFFSET, 1);
        memory.set_word(address + CLASS_OFFSET, class);
        (address + FIELDS_OFFSET..address + size).for_each(|field| memory.set_word(field, 0));
        memory.note(HeapEvent::Allocated(Block { address, size, class }));
        Ok(address)
    }

    /// `retain`.
    #[inline(always)]
    pub(crate) fn retain(
        &self,
        memory: &mut (impl Words + ?Sized),
        object: i32,
    ) -> Result<(), TrapKind> {
        if object != 0 {
            let count = self.count(memory, object)?;
            memory.set_word(object + COUNT_OFFSET, count.saturating_add(1));
        }
        Ok(())
    }

    /// `release`.
    #[inline(always)]
    pub(crate) fn release(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        object: i32,
    ) -> Result<(), TrapKind> {
        if object != 0 {
            match self.count(memory, object)? {
                1 => {
                    memory.set_word(object + COUNT_OFFSET, 0);
                    return self.free(memory, object);
                }
                count => memory.set_word(object + COUNT_OFFSET, count - 1),
            }
        }
        Ok(())
    }

    /// `nonnull`.
    #[inline(always)]
    pub(crate) fn check_not_null(
        &self,
        memory: &(impl Words + ?Sized),
        object: i32,
    ) -> Result<(), TrapKind> {
        if object == 0 { Err(TrapKind::Null) } else { self.count(memory, object).map(drop) }
    }

    /// `lookup`.
    #[inline(always)]
    pub(crate) fn method(
        &self,
        memory: &(impl Words + ?Sized),
        object: i32,
        slot: i32,
    ) -> Result<i32, TrapKind> {
        if object == 0 {
            return Err(TrapKind::Null);
        }
        let class = self.space.class_of(memory, &self.classes, object)?;
        class.methods.get(slot as usize).copied().ok_or(TrapKind::NoSuchMethod(slot))
    }

    #[inline(always)]
    fn count(&self, memory: &(impl Words + ?Sized), object: i32) -> Result<i32, TrapKind> {
        self.space.class_of(memory, &self.classes, object)?;
        Ok(memory.word(object + COUNT_OFFSET))
    }

    /// Frees an object, and every object that only it kept alive. The objects that are still to be
    /// freed form a linked list: each holds the negated address of the next in place of its count.
    /// So freeing a long chain needs neither recursion nor extra memory.
    pub(super) fn free(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        first: i32,
    ) -> Result<(), TrapKind> {
        let used_before = self.space.used;
        let mut waiting = first;
        while waiting != 0 {
            let address = waiting;
            let broken = TrapKind::BrokenHeap(address);
            let row = memory.word(address.wrapping_add(CLASS_OFFSET));
            let class = self.classes.at(row).ok_or(broken)?;
            if address < 0 || class.size > self.space.used.min(self.space.top - address) {
                return Err(broken);
            }
            waiting = memory.word(address + COUNT_OFFSET).wrapping_neg();
            for offset in &class.references {
                let child = memory.word(address + offset);
                if child != 0 {
                    let count = match self.count(memory, child)? {
                        // That was the child's last reference, so it joins the list.
                        1 => std::mem::replace(&mut waiting, child).wrapping_neg(),
                        count => count - 1,
                    };
                    memory.set_word(child + COUNT_OFFSET, count);
                }
            }
            memory.note(HeapEvent::Released(Block { address, size: class.size, class: row }));
            self.space.give_back(memory, address, class.size);
        }
        self.freed += i64::from(used_before - self.space.used);
        self.peak = self.peak.max(used_before);
        let most_is_free = self.space.used < self.peak / 2 - WORTH_COALESCING;
        if most_is_free { self.coalesce(memory) } else { Ok(()) }
    }

    /// Finds `size` words when no free block has just that size.
    fn find_room(
        &mut self,
        memory: &mut (impl Words + ?Sized),
        size: i32,
        sp: i32,
    ) -> Result<i32, TrapKind> {
        if size > self.collect_at - self.space.used {
            self.collect(memory)?;
        }
        if let Some(address) = self.space.split(memory, size) {
            return Ok(address);
        }
        let ceiling = sp.clamp(0, self.memory_size);
        if size > ceiling - self.top() {
            self.collect(memory)?;
        } else if self.freed > i64::from(self.top() / 2) {
            self.coalesce(memory)?;
        } else {
            return self.grow(size, ceiling);
        }
        self.space.split(memory, size).map_or_else(|| self.grow(size, ceiling), Ok)
    }

    fn grow(&mut self, size: i32, ceiling: i32) -> Result<i32, TrapKind> {
        let address = self.top();
        if size > ceiling - address {
            return Err(TrapKind::HeapFull);
        }
        self.space.top += size;
        self.high_water = self.high_water.max(self.top());
        Ok(address)
    }

    #[cold]
    fn collect(&mut self, memory: &mut (impl Words + ?Sized)) -> Result<(), TrapKind> {
        cycles::free_garbage(&mut self.space, memory, &self.classes)?;
        self.collect_at = i32::MAX;
        self.coalesce(memory)
    }

    #[cold]
    fn coalesce(&mut self, memory: &mut (impl Words + ?Sized)) -> Result<(), TrapKind> {
        self.space.coalesce(memory, &self.classes)?;
        (self.peak, self.freed) = (self.space.used, 0);
        self.collect_at = self.collect_at.min(next_collection(self.space.used, self.memory_size));
        Ok(())
    }
}

/// Questions about the heap that do not change it.
impl Heap {
    /// The objects in order of address, as far as the heap can be walked.
    pub(crate) fn objects(&self, memory: &impl Words) -> impl Iterator<Item = Block> {
        self.space.objects(memory, &self.classes).map_while(Result::ok).map(|(object, _)| object)
    }

    /// The object at an address, if one is alive there.
    pub(crate) fn object(&self, memory: &impl Words, address: i32) -> Option<Block> {
        let size = self.space.class_of(memory, &self.classes, address).ok()?.size;
        Some(Block { address, size, class: memory.word(address + CLASS_OFFSET) })
    }

    /// Whether the word at this offset of an object is a reference.
    pub(crate) fn holds_reference(&self, object: Block, offset: i32) -> bool {
        let class = self.classes.at(object.class);
        class.is_some_and(|class| class.references.binary_search(&offset).is_ok())
    }

    /// Whether an address has been in the heap, and is now in no object and not on the stack.
    /// `base` is the likely object, which saves a walk of the heap.
    pub(crate) fn is_freed(&self, memory: &impl Words, base: i32, address: i32, sp: i32) -> bool {
        let holds = |it: Block| (it.address..it.address + it.size).contains(&address);
        (1..self.high_water.min(sp)).contains(&address)
            && !self.object(memory, base).is_some_and(holds)
            && !self.objects(memory).any(holds)
    }

    /// Tells the objects that the program can reach from those that only garbage refers to.
    pub(crate) fn trial_deletion(&self, memory: &impl Words) -> Result<Reached, TrapKind> {
        cycles::trial_deletion(&self.space, memory, &self.classes)
    }
}

/// How large the heap may grow from `live` words before cycles are looked for: to twice that, but
/// less when the memory is getting full, and always by enough to pay for the search.
fn next_collection(live: i32, memory_size: i32) -> i32 {
    let least = (memory_size / 32).min(1 << 20).max(live / 8);
    live + live.min((memory_size - live) / 4).max(least)
}
