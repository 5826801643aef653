//! The memory, as the heap sees it.

/// A bare slice costs nothing extra; the machine's `Memory` can also keep a record.
pub(crate) trait Words {
    /// The word at an address, or 0 if there is none.
    fn word(&self, address: i32) -> i32;

    fn set_word(&mut self, address: i32, value: i32);

    /// Hears what the heap does.
    #[inline(always)]
    fn note(&mut self, _: HeapEvent) {}
}

impl Words for [i32] {
    #[inline(always)]
    fn word(&self, address: i32) -> i32 {
        self.get(address as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn set_word(&mut self, address: i32, value: i32) {
        if let Some(word) = self.get_mut(address as usize) {
            *word = value;
        }
    }
}

/// The place of one object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) address: i32,
    /// In words, with the header.
    pub(crate) size: i32,
    /// The code address of its `class` row.
    pub(crate) class: i32,
}

/// The start or the end of an object's life.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HeapEvent {
    Allocated(Block),
    /// Its last reference went.
    Released(Block),
    /// Only garbage referred to it.
    Collected(Block),
}
