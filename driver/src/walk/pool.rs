//! The stack and the heap of every step, stored so that steps share whatever they have in common.
//!
//! Each table holds each of its values once, and values refer to each other by index.

use std::hash::Hash;

use indexmap::IndexSet;
use serde::Serialize;
use slpc_ir::Source;
use slpc_ir::frame::FrameKind;
use slpc_vm::{Call, Cell, Object, Role, StackFrame, Value};

use crate::debugger::lines::Lines;
use crate::render::printable::shorten;

/// How many open blocks of a call are kept, and how many slots of a frame or fields of an object.
const MAX_FRAMES: usize = 12;
const MAX_CELLS: usize = 48;

/// A longer name loses its middle.
pub(super) const NAME_CHARS: usize = 48;

/// About how many bytes of JSON a value takes, besides its list of indices, and each of those.
const VALUE_BYTES: usize = 70;
const INDEX_BYTES: usize = 5;

type Id = usize;

#[derive(Default, Serialize)]
pub(super) struct Pool {
    cells: IndexSet<PooledCell>,
    frames: IndexSet<PooledFrame>,
    calls: IndexSet<PooledCall>,
    objects: IndexSet<PooledObject>,
    /// Stacks of calls, heaps of objects, and lists of plain numbers.
    lists: IndexSet<Vec<i64>>,
    /// An estimate of the size of all this as JSON.
    #[serde(skip)]
    pub(super) bytes: usize,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
struct PooledCell {
    address: i32,
    name: String,
    role: &'static str,
    value: String,
    /// The address that it points at.
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<i32>,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
struct PooledFrame {
    /// The line of a block. A function's own frame, and the program's, have none.
    block: Option<usize>,
    address: i32,
    cells: Vec<Id>,
    omitted: usize,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
struct PooledCall {
    name: Option<String>,
    line: usize,
    frames: Vec<Id>,
    omitted: usize,
    temporaries: Vec<Id>,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
struct PooledObject {
    class: String,
    address: i32,
    size: i32,
    count: Option<i32>,
    fields: Vec<Id>,
    omitted: usize,
}

impl Pool {
    pub(super) fn list(&mut self, items: impl IntoIterator<Item = i64>) -> Id {
        let list = Vec::from_iter(items);
        intern(&mut self.lists, &mut self.bytes, list.len(), list)
    }

    pub(super) fn stack(&mut self, calls: &[Call], source: &Source, lines: &Lines<'_>) -> Id {
        let ids = Vec::from_iter(calls.iter().map(|it| self.call(it, source, lines) as i64));
        self.list(ids)
    }

    pub(super) fn heap(&mut self, objects: &[Object]) -> Id {
        let ids = Vec::from_iter(objects.iter().map(|it| self.object(it) as i64));
        self.list(ids)
    }

    fn call(&mut self, call: &Call, source: &Source, lines: &Lines<'_>) -> Id {
        let frames = call.frames.iter().take(MAX_FRAMES);
        let frames: Vec<_> = frames.map(|frame| self.frame(frame, source)).collect();
        let pooled = PooledCall {
            name: call.function.as_deref().map(short),
            line: lines.line(call.pc),
            omitted: call.frames.len() - frames.len(),
            temporaries: self.cells(&call.temporaries),
            frames,
        };
        let indices = pooled.frames.len() + pooled.temporaries.len();
        intern(&mut self.calls, &mut self.bytes, indices, pooled)
    }

    fn frame(&mut self, frame: &StackFrame, source: &Source) -> Id {
        // The newest slots are the last, and the likeliest to be in use.
        let omitted = frame.cells.len().saturating_sub(MAX_CELLS);
        let block = (frame.kind == FrameKind::Block).then(|| source.line_of(frame.span));
        let cells = self.cells(&frame.cells[omitted..]);
        let pooled = PooledFrame { block, address: frame.address, cells, omitted };
        intern(&mut self.frames, &mut self.bytes, pooled.cells.len(), pooled)
    }

    fn object(&mut self, object: &Object) -> Id {
        let Object { address, size, count, .. } = *object;
        let fields = self.cells(&object.fields[..object.fields.len().min(MAX_CELLS)]);
        let (class, omitted) = (short(&object.class), object.fields.len() - fields.len());
        let pooled = PooledObject { class, address, size, count, fields, omitted };
        intern(&mut self.objects, &mut self.bytes, pooled.fields.len(), pooled)
    }

    fn cells(&mut self, cells: &[Cell]) -> Vec<Id> {
        cells.iter().map(|it| intern(&mut self.cells, &mut self.bytes, 0, pooled(it))).collect()
    }
}

fn pooled(cell: &Cell) -> PooledCell {
    let (role, points) = match (cell.role, &cell.value) {
        (Role::Reference, _) => ("reference", true),
        (Role::Home, _) => ("home", true),
        (Role::AccessLink, _) => ("link", true),
        (_, Value::Object { .. }) => ("object", true),
        (Role::CallerFrame | Role::UnusedLink | Role::ReturnAddress, _) => ("control", false),
        (Role::Temporary, _) => ("temporary", false),
        _ => ("value", false),
    };
    let (name, value) = (short(&cell.name), short(&cell.value.to_string()));
    PooledCell { address: cell.address, name, role, value, target: points.then_some(cell.raw) }
}

fn short(name: &str) -> String {
    shorten(name, NAME_CHARS).into_owned()
}

fn intern<T: Hash + Eq>(
    table: &mut IndexSet<T>,
    bytes: &mut usize,
    indices: usize,
    value: T,
) -> Id {
    let (id, is_new) = table.insert_full(value);
    if is_new {
        *bytes += VALUE_BYTES + indices * INDEX_BYTES;
    }
    id
}
