//! The `class`, `method` and `ref` rows of a program, read once into a table.

use std::sync::Arc;

use slpc_ir::machine::wtm::{FIELDS_OFFSET, Instr};

/// The classes, by the code address of their `class` rows. A clone shares the table.
#[derive(Clone, Debug)]
pub(super) struct Classes {
    first_row: i32,
    by_row: Arc<[Option<Box<Class>>]>,
}

#[derive(Debug)]
pub(super) struct Class {
    /// The words in an object, with its header.
    pub(super) size: i32,
    /// The address of each method.
    pub(super) methods: Vec<i32>,
    /// Where an object holds references, as offsets from its address.
    pub(super) references: Vec<i32>,
}

impl Classes {
    pub(super) fn new(code: &[Instr]) -> Classes {
        let is_class = |instr: &Instr| matches!(instr, Instr::Class(_));
        let first = code.iter().position(is_class).unwrap_or(code.len());
        let end = first + code[first..].iter().rposition(is_class).map_or(0, |last| last + 1);
        let by_row = (first..end).map(|row| Class::read(&code[row..]).map(Box::new)).collect();
        Classes { first_row: first as i32, by_row }
    }

    #[inline(always)]
    pub(super) fn at(&self, row: i32) -> Option<&Class> {
        self.by_row.get(row.wrapping_sub(self.first_row) as usize)?.as_deref()
    }
}

impl Class {
    /// Reads the class at the start of `rows`. One that makes no sense is no class.
    fn read(rows: &[Instr]) -> Option<Class> {
        let [Instr::Class(fields @ 0..), members @ ..] = rows else { return None };
        let size = fields.saturating_add(FIELDS_OFFSET);
        let (mut methods, mut references) = (Vec::new(), Vec::new());
        for member in members {
            match *member {
                Instr::Method(label) => methods.push(label.0 as i32),
                Instr::Ref(field) if (0..size - FIELDS_OFFSET).contains(&field) => {
                    references.push(FIELDS_OFFSET + field);
                }
                Instr::Ref(_) => return None,
                _ => break,
            }
        }
        references.sort_unstable();
        references.dedup();
        Some(Class { size, methods, references })
    }
}
