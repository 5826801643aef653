//! Puts an executable into memory, with its tables.

use std::io;

use memmap2::MmapMut;
use slpc_ir::machine::wtm::{FIELDS_OFFSET, Instr};
use slpc_vm::FreeLists;

use super::unchecked::{Data, Process};
use crate::contract::{HEADER, POINTER, SIZE_BITS, WORD};
use crate::ir::executable::Executable;
use crate::ir::symbols::{Callee, Stub};

/// Stack beyond the limit, for the stubs and the switch to the runtime.
const SPARE_STACK: usize = 64 << 10;

/// The stack, the arrays and the heap can each grow to the whole memory of so many words. It is
/// the runtime that keeps their sum within it.
pub(super) fn data(executable: &Executable, words: usize) -> io::Result<Data> {
    let map = executable.symbols.map;
    // Core can use an array before it is declared, and so before its room is checked.
    let arrays =
        if map.most_arrays > 0 { words * WORD as usize + map.most_arrays as usize } else { 0 };
    Data::new(
        -map.arrays() as usize + arrays,
        masked_words(executable, words) + map.furthest_field as usize,
    )
}

fn masked_words(executable: &Executable, words: usize) -> usize {
    if executable.symbols.rows.is_empty() { 1 } else { words.next_power_of_two() }
}

pub(super) fn process<'a>(
    executable: &Executable,
    data: &'a Data,
    words: usize,
    with_polls: bool,
) -> io::Result<Process<'a>> {
    let mut code = MmapMut::map_anon(executable.code.len())?;
    code.copy_from_slice(&executable.code);
    for (at, call) in executable.polls.iter().filter(|_| with_polls) {
        code[*at..*at + call.len()].copy_from_slice(call);
    }
    // The program's frame is never checked, nor the last frame before a check, nor a leaf's.
    let stack = words * POINTER as usize + 3 * executable.largest_frame + SPARE_STACK;
    let mut process = Process::new(code.make_exec()?, data, stack)?;
    process.memory().header.heap_mask = masked_words(executable, words) as i32 - 1;
    fill_tables(executable, &mut process);
    Ok(process)
}

fn fill_tables(executable: &Executable, process: &mut Process<'_>) {
    let (map, rows, start) =
        (executable.symbols.map, &executable.symbols.rows, process.code_start());
    let lower = process.memory().lower;
    let [shapes, methods] =
        [map.shapes(), map.methods()].map(|it| lower.len() - (HEADER - it) as usize);
    // Without that stub, no call looks at the methods.
    if let Some(no_method) =
        executable.pieces.iter().rfind(|it| it.of == Callee::Stub(Stub::NoMethod))
    {
        let entries =
            lower[methods..].chunks_exact_mut(POINTER as usize).take(2 * map.rows as usize);
        for (row, entry) in entries.enumerate() {
            let piece = match rows.get(row) {
                Some(Instr::Method(routine)) => &executable.pieces[routine.index()],
                _ => no_method,
            };
            entry.copy_from_slice(&(start + piece.bytes.start).to_ne_bytes());
        }
    }
    let mut row = 0;
    for class in rows.chunk_by(|_, next| !matches!(next, Instr::Class(_))) {
        if let Instr::Class(fields) = class[0]
            && FIELDS_OFFSET + fields < FreeLists::SIZES as i32
        {
            let shape = class.iter().fold(FIELDS_OFFSET + fields, |shape, row| match row {
                Instr::Ref(field) => shape | 1 << SIZE_BITS << (FIELDS_OFFSET + field),
                _ => shape,
            });
            let at = shapes + row * WORD as usize;
            lower[at..at + WORD as usize].copy_from_slice(&shape.to_ne_bytes());
        }
        row += class.len();
    }
}
