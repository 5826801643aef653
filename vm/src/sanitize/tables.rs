//! Finds the dispatch tables, which hold the addresses of a class's methods.
//!
//! The course's compilers build the tables in the heap, one after another. slpc's own compiler
//! writes each as a row of jumps in the code.

use slpc_ir::machine::svm::Instr;

use super::shadow::Shadow;
use super::tag::{Kind, Tag};
use crate::memory::Memory;

/// A jump takes two words: the instruction and its operand.
pub(super) const JUMP_WORDS: i32 = 2;

/// A dispatch table in the heap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Table {
    pub(crate) start: i32,
    pub(crate) methods: i32,
    /// The `lhp` that made its dispatch pointer. An empty table starts where the next one does, so
    /// only this tells their pointers apart.
    made_at: u32,
}

impl Table {
    pub(crate) fn is_target_of(&self, pointer: Tag) -> bool {
        pointer.kind == Kind::DispatchPointer { table: self.start }
            && pointer.made_at == self.made_at
    }
}

/// The tables in the heap, in the order in which their classes are declared.
///
/// A program declares its classes first, and each leaves its dispatch pointer on the stack. So the
/// pointers are the first globals, and a table ends where the next begins.
pub(crate) fn heap_tables(shadow: &Shadow, memory: &Memory) -> Vec<Table> {
    let mut stack = (0..memory.size).rev().map(|address| shadow.tag(address)).peekable();
    // The program's frame begins with a `push 0`, in place of a return address.
    stack.next_if(|tag| tag.kind == Kind::Number);

    let mut tables: Vec<Table> = Vec::new();
    for tag in stack {
        let Kind::DispatchPointer { table: start } = tag.kind else { break };
        if let Some(previous) = tables.last_mut() {
            previous.methods = start - previous.start;
        }
        tables.push(Table { start, methods: 0, made_at: tag.made_at });
    }
    if let Some(last) = tables.last_mut() {
        let holds_method = |&address: &i32| shadow.tag(address).kind == Kind::Label;
        last.methods = (last.start..memory.size).take_while(holds_method).count() as i32;
    }
    tables
}

/// How many methods the table at this code address has, if one of slpc's own tables is there.
/// Each is a jump, and a `halt` follows the last.
pub(super) fn methods_in_code(code: &[Instr], start: i32) -> Option<i32> {
    let entries = code.get(usize::try_from(start).ok()?..)?.iter().step_by(JUMP_WORDS as usize);
    let (methods, end) = entries.enumerate().find(|(_, instr)| !matches!(instr, Instr::B(_)))?;
    (*end == Instr::Halt).then_some(methods as i32)
}
