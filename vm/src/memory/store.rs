//! A machine's data memory, which can keep a record of what is written to it.

use crate::errors::trap_kind::TrapKind;
use crate::memory::heap::{HeapEvent, Words};

/// The most data memory that a machine can have: 2 GiB.
pub const MAX_MEMORY_BYTES: u64 = 2 << 30;

/// Words for the WTM and the SVM; the SLPVM sees the same store as bytes.
#[derive(Debug)]
pub(crate) struct Memory {
    pub(crate) words: Vec<i32>,
    /// How many addresses there are.
    pub(crate) size: i32,
    /// Only the traces and the debugger pay for a record.
    pub(crate) record: Option<Record>,
}

/// What has happened to a [`Memory`] since the record was last taken.
#[derive(Debug, Default)]
pub(crate) struct Record {
    pub(crate) writes: Vec<MemoryWrite>,
    pub(crate) heap_events: Vec<HeapEvent>,
}

/// One store into memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryWrite {
    /// Where it went.
    pub address: i32,
    /// What was there before.
    pub old: i32,
    /// What is there now.
    pub new: i32,
    pub(crate) unit: Unit,
}

impl MemoryWrite {
    /// How many addresses it covers.
    pub fn size(self) -> i32 {
        self.unit.addresses()
    }
}

/// What one load or store moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// A word of a machine that addresses words.
    Word,
    /// One byte, read with its sign.
    Byte,
    /// Four bytes, the most significant first.
    FourBytes,
}

impl Unit {
    /// How many addresses it covers.
    pub(crate) fn addresses(self) -> i32 {
        if self == Unit::FourBytes { 4 } else { 1 }
    }
}

impl Memory {
    /// A memory of zeros, or `None` if the host refuses. Untouched pages cost nothing.
    pub(crate) fn new(bytes: u64, word: Unit) -> Option<Memory> {
        let bytes = bytes.min(MAX_MEMORY_BYTES);
        let (size, words) = match word {
            Unit::Word => (bytes / 4, bytes / 4),
            _ => (bytes.min(i32::MAX as u64), bytes.div_ceil(4)),
        };
        let words = bytemuck::allocation::try_zeroed_vec(words as usize).ok()?;
        Some(Memory { words, size: size as i32, record: None })
    }

    #[inline(always)]
    pub(crate) fn load(&self, unit: Unit, address: i32) -> Result<i32, TrapKind> {
        // A negative address becomes a huge one, so that one comparison checks both ends.
        let at = address as u32 as usize;
        let bytes = || bytemuck::cast_slice::<i32, u8>(&self.words)[..self.size as usize].get(at..);
        let value = match unit {
            Unit::Word => self.words.get(at).copied(),
            Unit::Byte => bytes().and_then(<[u8]>::first).map(|&byte| i32::from(byte as i8)),
            Unit::FourBytes => {
                bytes().and_then(<[u8]>::first_chunk).map(|&four| i32::from_be_bytes(four))
            }
        };
        value.ok_or(TrapKind::BadAddress(address))
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, unit: Unit, address: i32, value: i32) -> Result<(), TrapKind> {
        let old = self.load(unit, address)?;
        self.put(unit, address, value);
        if let Some(record) = &mut self.record {
            let new = if unit == Unit::Byte { i32::from(value as i8) } else { value };
            record.writes.push(MemoryWrite { address, old, new, unit });
        }
        Ok(())
    }

    /// Gives what has been recorded, and starts a new record.
    pub(crate) fn take_record(&mut self) -> Record {
        self.record.replace(Record::default()).unwrap_or_default()
    }

    /// Writes at an address that is known to be good.
    #[inline(always)]
    pub(crate) fn put(&mut self, unit: Unit, address: i32, value: i32) {
        let at = address as usize;
        let bytes = bytemuck::cast_slice_mut::<i32, u8>(&mut self.words);
        match unit {
            Unit::Word => self.words[at] = value,
            Unit::Byte => bytes[at] = value as u8,
            Unit::FourBytes => bytes[at..at + 4].copy_from_slice(&value.to_be_bytes()),
        }
    }
}

impl Words for Memory {
    #[inline]
    fn word(&self, address: i32) -> i32 {
        self.words.word(address)
    }

    #[inline]
    fn set_word(&mut self, address: i32, value: i32) {
        // The heap stays inside the memory, so this cannot fail.
        let _ = self.store(Unit::Word, address, value);
    }

    #[inline]
    fn note(&mut self, event: HeapEvent) {
        if let Some(record) = &mut self.record {
            record.heap_events.push(event);
        }
    }
}
