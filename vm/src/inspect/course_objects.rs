//! The objects and dispatch tables of code that a student's LCMC compiler wrote.
//!
//! No layout describes them, but the sanitizer's shadow memory says what kind of value each word
//! holds. An object is its fields, the last one lowest, and above them its dispatch pointer, which
//! is where a reference to it points. Classes have no names in the code, so they are numbered.

use super::view::{Cell, Object, Role, Value};
use crate::memory::{Memory, Unit};
use crate::sanitize::shadow::Shadow;
use crate::sanitize::tables::{Table, heap_tables};
use crate::sanitize::tag::Kind;

/// The heap of a stopped LCMC machine.
pub(crate) struct CourseHeap<'a> {
    shadow: &'a Shadow,
    memory: &'a Memory,
    tables: Vec<Table>,
    /// The address of the first word after the last table.
    objects_start: i32,
    hp: i32,
}

impl<'a> CourseHeap<'a> {
    pub(super) fn new(shadow: &'a Shadow, memory: &'a Memory, hp: i32) -> CourseHeap<'a> {
        let tables = heap_tables(shadow, memory);
        let objects_start = tables.last().map_or(0, |table| table.start + table.methods);
        CourseHeap { shadow, memory, tables, objects_start, hp }
    }

    /// The tables that have methods, and then the objects, in order of address.
    pub(super) fn into_objects(self) -> impl Iterator<Item = Object> + use<'a> {
        let end = if self.tables.is_empty() { 0 } else { self.hp.saturating_add(1) };
        (0..end).filter_map(move |address| self.object(address))
    }

    /// The table that starts at an address, or the object whose dispatch pointer is there.
    pub(super) fn object(&self, address: i32) -> Option<Object> {
        let class = self.name_at(address)?;
        let (size, fields) = match self.table_at(address) {
            Some((_, table)) => {
                let slot = |slot| self.cell(address + slot, format!("method {slot}"));
                (table.methods, (0..table.methods).map(slot).collect())
            }
            None => {
                let below = (self.objects_start..address).rev();
                let count = below.take_while(|&word| self.class_at(word).is_none()).count() as i32;
                let field = |number| self.cell(address - number, format!("field {number}"));
                let pointer = self.cell(address, "dispatch pointer".to_owned());
                (count + 1, [pointer].into_iter().chain((1..=count).map(field)).collect())
            }
        };
        Some(Object { address, size, class, count: None, fields })
    }

    /// The address of the table or the object that a word of the heap has just become part of.
    pub(crate) fn owner_of(&self, word: i32) -> Option<i32> {
        let holds_word =
            |table: &&Table| (table.start..table.start + table.methods).contains(&word);
        let table = self.tables.iter().find(holds_word);
        table.map(|table| table.start).or_else(|| self.class_at(word).map(|_| word))
    }

    /// What the word at an address means, on the stack or in the heap.
    pub(super) fn value_at(&self, address: i32) -> Value {
        let (raw, tag) = (self.load(address), self.shadow.tag(address));
        match tag.kind {
            Kind::Label => Value::Code(raw),
            Kind::DispatchPointer { .. } | Kind::HeapAddress => {
                let is_empty_table =
                    self.tables.iter().any(|table| table.is_target_of(tag) && table.methods == 0);
                match self.name_at(raw) {
                    Some(class) if !is_empty_table => Value::Object { class, address: raw },
                    _ => Value::Address(raw),
                }
            }
            _ => Value::Int(raw),
        }
    }

    fn name_at(&self, address: i32) -> Option<String> {
        match self.table_at(address) {
            Some((index, _)) => Some(format!("table{}", index + 1)),
            None => Some(format!("class{}", self.class_at(address)? + 1)),
        }
    }

    fn table_at(&self, address: i32) -> Option<(usize, &Table)> {
        self.tables.iter().enumerate().find(|(_, it)| it.start == address && it.methods > 0)
    }

    /// If the word at an address is an object's dispatch pointer, the index of its table.
    fn class_at(&self, address: i32) -> Option<usize> {
        // A dispatch pointer is stored at `hp` just before `hp` moves past it.
        if !(self.objects_start..=self.hp).contains(&address) {
            return None;
        }
        let tag = self.shadow.tag(address);
        self.tables.iter().position(|table| table.is_target_of(tag))
    }

    fn cell(&self, address: i32, name: String) -> Cell {
        let (raw, value) = (self.load(address), self.value_at(address));
        Cell { address, size: 1, name, role: Role::Field, raw, value }
    }

    fn load(&self, address: i32) -> i32 {
        self.memory.load(Unit::Word, address).unwrap_or(0)
    }
}
