//! Calls, frames and objects without their values, which the page reads from its own memory.
//!
//! Each table holds each shape once, and shapes refer to each other by index.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::Serialize;
use slpc_common::render::printable::shorten;
use slpc_ir::Source;
use slpc_ir::frame::FrameKind;
use slpc_ir::machine::wtm::COUNT_OFFSET;
use slpc_vm::{Cell, Object, Role, StackFrame, Value};

use super::inlined::Part;

/// How many open blocks of a call are kept, how many slots of a frame or fields of an object, and
/// how many temporaries of a call.
const MAX_FRAMES: usize = 12;
const MAX_CELLS: usize = 48;
const MAX_TEMPORARIES: usize = 40;

/// A longer name loses its middle.
pub(super) const NAME_CHARS: usize = 48;

/// About how many bytes of JSON a shape takes, besides its list of indices, and each of those.
const SHAPE_BYTES: usize = 90;
const INDEX_BYTES: usize = 5;

pub(super) type Id = usize;
pub(super) type Table<T> = IndexSet<T, FxBuildHasher>;

#[derive(Default, Serialize)]
pub(super) struct Shapes {
    cells: Table<CellShape>,
    frames: Table<FrameShape>,
    calls: Table<CallShape>,
    objects: Table<ObjectShape>,
    /// An estimate of the size of all this as JSON.
    #[serde(skip)]
    pub(super) bytes: usize,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
struct CellShape {
    /// From its frame's `$fp`, from its object, or for a temporary from `$sp`.
    offset: i32,
    size: i32,
    name: String,
    role: &'static str,
    /// How its word is to be read.
    kind: &'static str,
    /// How many elements an array has.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<u32>,
    /// What stands for a value that does not depend on the word.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
struct FrameShape {
    /// The line of a block. A function's own frame, and the program's, have none.
    block: Option<usize>,
    cells: Vec<Id>,
    omitted: usize,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
struct CallShape {
    name: Option<String>,
    line: usize,
    is_inlined: bool,
    /// Each with its `$fp`, counted from `$sp`.
    frames: Vec<(Id, i32)>,
    omitted: usize,
    temporaries: Vec<Id>,
    has_more_temporaries: bool,
}

#[derive(Hash, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
struct ObjectShape {
    class: String,
    size: i32,
    count_offset: Option<i32>,
    fields: Vec<Id>,
    omitted: usize,
}

impl Shapes {
    /// A call's part of the stack, while the top of that is at `sp`.
    pub(super) fn call(&mut self, part: &Part, sp: i32, source: &Source) -> Id {
        let Part { ref call, line, is_inlined } = *part;
        let frames = call.frames.iter().take(MAX_FRAMES);
        let frames: Vec<_> =
            frames.map(|it| (self.frame(it, source), it.address.wrapping_sub(sp))).collect();
        let temporaries = &call.temporaries[..call.temporaries.len().min(MAX_TEMPORARIES)];
        let shape = CallShape {
            name: call.function.as_deref().map(short),
            line,
            is_inlined,
            omitted: call.frames.len() - frames.len(),
            temporaries: self.cells(temporaries, sp),
            has_more_temporaries: temporaries.len() < call.temporaries.len(),
            frames,
        };
        let indices = 2 * shape.frames.len() + shape.temporaries.len();
        intern(&mut self.calls, &mut self.bytes, indices, shape)
    }

    pub(super) fn object(&mut self, object: &Object) -> Id {
        let shown = &object.fields[..object.fields.len().min(MAX_CELLS)];
        let shape = ObjectShape {
            class: short(&object.class),
            size: object.size,
            count_offset: object.count.map(|_| COUNT_OFFSET),
            fields: self.cells(shown, object.address),
            omitted: object.fields.len() - shown.len(),
        };
        intern(&mut self.objects, &mut self.bytes, shown.len(), shape)
    }

    fn frame(&mut self, frame: &StackFrame, source: &Source) -> Id {
        // The newest slots are the last, and the likeliest to be in use.
        let omitted = frame.cells.len().saturating_sub(MAX_CELLS);
        let block = (frame.kind == FrameKind::Block).then(|| source.line_of(frame.span));
        let cells = self.cells(&frame.cells[omitted..], frame.address);
        intern(&mut self.frames, &mut self.bytes, cells.len(), FrameShape { block, cells, omitted })
    }

    fn cells(&mut self, cells: &[Cell], base: i32) -> Vec<Id> {
        let shapes = cells.iter().map(|cell| cell_shape(cell, base));
        shapes.map(|shape| intern(&mut self.cells, &mut self.bytes, 0, shape)).collect()
    }
}

fn cell_shape(cell: &Cell, base: i32) -> CellShape {
    let role = match cell.role {
        Role::Reference => "reference",
        Role::Home => "home",
        Role::AccessLink => "link",
        Role::CallerFrame | Role::UnusedLink | Role::ReturnAddress => "control",
        Role::Temporary => "temporary",
        _ => "value",
    };
    let (value, length) = match &cell.value {
        Value::Array { length, first } => (first.first().unwrap_or(&Value::Void), Some(*length)),
        value => (value, None),
    };
    let kind = match value {
        Value::Int(_) => "int",
        Value::Bool(_) => "bool",
        Value::Null | Value::Object { .. } => "object",
        // Such a variable refers to an object that has just been freed.
        Value::Address(_) if matches!(role, "value" | "reference") => "object",
        Value::Address(_) => "address",
        Value::Code(_) => "code",
        _ => "text",
    };
    let (offset, name) = (cell.address.wrapping_sub(base), short(&cell.name));
    let text = (kind == "text").then(|| short(&value.to_string()));
    CellShape { offset, size: cell.size, name, role, kind, length, text }
}

pub(super) fn short(name: &str) -> String {
    shorten(name, NAME_CHARS).into_owned()
}

fn intern<T: Hash + Eq>(table: &mut Table<T>, bytes: &mut usize, indices: usize, shape: T) -> Id {
    let (id, is_new) = table.insert_full(shape);
    if is_new {
        *bytes += SHAPE_BYTES + indices * INDEX_BYTES;
    }
    id
}
