//! Puts an executable into memory, with its tables.
//!
//! The executable mapping has three parts. The last two are empty if the program has no dispatch.
//!
//! ```text
//! code | a guard for each method | the selector of each dispatch, by its return address
//! ```

use std::io;

use memmap2::MmapMut;
use slpc_ir::machine::wtm::{FIELDS_OFFSET, Instr};
use slpc_vm::FreeLists;

use super::guard::Guard;
use super::unchecked::{Data, Process};
use crate::contract::{GUARD_BYTES, HEADER, POINTER, SIZE_BITS, WORD};
use crate::ir::executable::Executable;
use crate::ir::symbols::{Callee, Selectors, Stub};

/// Stack beyond the limit, for the stubs and the switch to the runtime.
const SPARE_STACK: usize = 64 << 10;

/// How many frames can lie beyond the stack's limit: the program's own, which is never checked, the
/// one that fails the check, and that of a function which calls no other.
const UNCHECKED_FRAMES: usize = 3;

/// Maps the data for a memory of so many words. The stack, the arrays and the heap each get room
/// for all of them, and the runtime keeps their sum within that number.
pub(super) fn data(executable: &Executable, words: usize) -> io::Result<Data> {
    let map = executable.symbols.map;
    let declared_arrays = if map.has_arrays { words * WORD as usize } else { 0 };
    let bytes_below = -map.arrays() as usize + declared_arrays + map.early_arrays as usize;
    Data::new(bytes_below, maskable_words(executable, words) + map.furthest_field as usize)
}

/// How many words of the heap a masked reference can lead to.
fn maskable_words(executable: &Executable, words: usize) -> usize {
    if executable.symbols.rows.is_empty() { 1 } else { words.next_power_of_two() }
}

/// `with_polls` makes every loop check whether the program has been told to stop.
pub(super) fn process<'a>(
    executable: &Executable,
    data: &'a Data,
    words: usize,
    with_polls: bool,
) -> io::Result<Process<'a>> {
    let guards = Guards::of(executable);
    let bytes = guards.as_ref().map_or(executable.code.len(), Guards::mapping_bytes);
    if i32::try_from(bytes).is_err() {
        return Err(io::ErrorKind::OutOfMemory.into());
    }
    let mut code = MmapMut::map_anon(bytes)?;
    code[..executable.code.len()].copy_from_slice(&executable.code);
    if with_polls {
        for (at, call) in &executable.polls {
            put(&mut code, *at, call);
        }
    }
    if let Some(guards) = &guards {
        guards.write(&mut code);
    }

    let stack_bytes =
        words * POINTER as usize + UNCHECKED_FRAMES * executable.largest_frame + SPARE_STACK;
    let mut process = Process::new(code, data, stack_bytes)?;
    let code_start = process.code_start();
    let memory = process.memory();
    memory.header.heap_mask = maskable_words(executable, words) as i32 - 1;
    // The tables lie at fixed distances from the base, and `lower` ends where the header starts.
    let (map, lower) = (executable.symbols.map, memory.lower);
    let [shapes, methods] =
        [map.shapes(), map.methods()].map(|table| lower.len() - (HEADER - table) as usize);
    fill_shapes(&executable.symbols.rows, &mut lower[shapes..]);
    if let Some(guards) = &guards {
        guards.fill_method_table(code_start, &mut lower[methods..]);
    }
    Ok(process)
}

/// See [`MemoryMap::shapes`](crate::contract::MemoryMap::shapes).
fn fill_shapes(rows: &[Instr], table: &mut [u8]) {
    let mut first_row = 0;
    for class in rows.chunk_by(|_, next| !matches!(next, Instr::Class(_))) {
        if let Instr::Class(fields) = class[0]
            && FIELDS_OFFSET + fields < FreeLists::SIZES as i32
        {
            let mut shape = FIELDS_OFFSET + fields;
            for row in class {
                if let Instr::Ref(field) = row {
                    shape |= 1 << SIZE_BITS << (FIELDS_OFFSET + field);
                }
            }
            put(table, first_row * WORD as usize, &shape.to_ne_bytes());
        }
        first_row += class.len();
    }
}

/// Where the guards go. There is one for each method, and a last one that lets no call through.
struct Guards<'a> {
    executable: &'a Executable,
    /// The offset of the stub that reports a missing method.
    no_method: usize,
}

impl<'a> Guards<'a> {
    /// Only a program with a dispatch has that stub, or needs guards.
    fn of(executable: &'a Executable) -> Option<Guards<'a>> {
        let stub = executable.pieces.iter().rfind(|it| it.of == Callee::Stub(Stub::NoMethod))?;
        Some(Guards { executable, no_method: stub.bytes.start })
    }

    fn offset_of_guard(&self, index: usize) -> usize {
        self.executable.code.len().next_multiple_of(GUARD_BYTES) + index * GUARD_BYTES
    }

    fn offset_of_selectors(&self) -> usize {
        self.offset_of_guard(self.executable.symbols.methods.len() + 1)
    }

    fn mapping_bytes(&self) -> usize {
        self.offset_of_selectors() + self.executable.code.len() + size_of::<u32>()
    }

    fn write(&self, mapping: &mut [u8]) {
        let Executable { symbols, pieces, dispatches, .. } = self.executable;
        let start = mapping.as_ptr() as usize;
        let methods = (symbols.methods.iter())
            .map(|&(routine, selector)| (pieces[routine as usize].bytes.start, selector));
        for (index, (method, selector)) in
            methods.chain([(self.no_method, Selectors::NONE)]).enumerate()
        {
            let guard = Guard {
                address: start + self.offset_of_guard(index),
                selector,
                method: start + method,
                no_method: start + self.no_method,
                distance: self.offset_of_selectors() as u32,
            };
            put(mapping, self.offset_of_guard(index), &guard.encode());
        }
        for &(return_address, selector) in dispatches {
            put(mapping, self.offset_of_selectors() + return_address, &selector.to_le_bytes());
        }
    }

    /// See [`MemoryMap::methods`](crate::contract::MemoryMap::methods).
    fn fill_method_table(&self, code_start: usize, table: &mut [u8]) {
        let symbols = &self.executable.symbols;
        for row in 0..2 * symbols.map.rows as usize {
            let method = match symbols.rows.get(row) {
                Some(Instr::Method(label)) => {
                    symbols.methods.binary_search_by_key(&label.0, |&(routine, _)| routine).ok()
                }
                _ => None,
            };
            let guard = code_start + self.offset_of_guard(method.unwrap_or(symbols.methods.len()));
            put(table, row * POINTER as usize, &guard.to_ne_bytes());
        }
    }
}

fn put(memory: &mut [u8], at: usize, bytes: &[u8]) {
    memory[at..at + bytes.len()].copy_from_slice(bytes);
}
