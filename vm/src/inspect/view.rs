//! A machine's state as plain data, for the debugger and the walk page alike.

use std::fmt;
use std::ops::Range;

use slpc_ir::Span;
use slpc_ir::frame::FrameKind;

use crate::machines::processor::Register;
use crate::memory::MemoryWrite;
use crate::running::status::Status;

/// A machine between two steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snapshot {
    /// Whether it can go on.
    pub status: Status,
    /// How many instructions have run.
    pub steps: u64,
    /// The address of the next instruction.
    pub pc: usize,
    /// The source of that instruction.
    pub span: Option<Span>,
    /// The registers, without `pc`.
    pub registers: Vec<Register>,
    /// The innermost calls, innermost first. A complete list ends with the program.
    pub calls: Vec<Call>,
    /// How many calls are active in all, not counting the program.
    pub call_depth: usize,
    /// The lowest objects in the heap.
    pub objects: Vec<Object>,
    /// Whether objects were left out.
    pub has_more_objects: bool,
    /// The first stores of the last step.
    pub writes: Vec<MemoryWrite>,
    /// How many bytes have been printed.
    pub output_length: usize,
}

/// The most of each thing that a [`Snapshot`] holds, so that its cost is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// Calls.
    pub calls: usize,
    /// Temporaries in each call.
    pub temporaries: usize,
    /// Objects.
    pub objects: usize,
    /// Stores.
    pub writes: usize,
}

impl Default for Extent {
    fn default() -> Extent {
        Extent { calls: 32, temporaries: 64, objects: 64, writes: 64 }
    }
}

/// A call that has not returned, or the program itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// Its function, or in hand-written code the label that was called. `None` for the program.
    pub function: Option<String>,
    /// The instruction that it is at: the next to run, or the call that it waits for.
    pub pc: usize,
    /// The source of that instruction.
    pub span: Option<Span>,
    /// The frames of its open blocks, innermost first, then its own. None in hand-written code.
    pub frames: Vec<StackFrame>,
    /// Its stack words that no frame names, from the top of the stack down.
    pub temporaries: Vec<Cell>,
    /// The calls that are inlined where it is, innermost first.
    pub inlined: Vec<InlinedCall>,
}

/// A call whose body runs in its caller's frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InlinedCall {
    /// Its function.
    pub function: String,
    /// The call in the source.
    pub span: Span,
    /// The addresses of those of the caller's cells that are its own.
    pub addresses: Vec<i32>,
}

/// As much of an activation record as exists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StackFrame {
    /// What it belongs to.
    pub kind: FrameKind,
    /// The function's name, or the block.
    pub span: Span,
    /// Its `$fp`, which is what access links point at.
    pub address: i32,
    /// Its slots, from the highest address to the lowest.
    pub cells: Vec<Cell>,
}

/// A slot of a frame, a temporary, or a field of an object.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Where it is.
    pub address: i32,
    /// How many addresses one value of it covers.
    pub size: i32,
    /// The name in the source, or words such as `access link`. Empty for a temporary.
    pub name: String,
    /// What it is for.
    pub role: Role,
    /// The number that it holds.
    pub raw: i32,
    /// What that means. For a [`Role::Reference`], the value of the variable that it points at.
    pub value: Value,
}

impl Cell {
    /// All the addresses that it covers.
    pub fn addresses(&self) -> Range<i32> {
        let count = if let Value::Array { length, .. } = self.value { length as i32 } else { 1 };
        self.address..self.address.saturating_add(self.size.saturating_mul(count))
    }
}

/// What a [`Cell`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A parameter or a local.
    Variable,
    /// A `var` parameter passed by reference: the cell holds an address.
    Reference,
    /// The address to which the `var` parameter of the same name is copied back.
    Home,
    /// The caller's `$fp`.
    CallerFrame,
    /// The `$fp` of the enclosing frame.
    AccessLink,
    /// The slot for an access link, in a method. It sees no frame around it, so this leads nowhere.
    UnusedLink,
    /// Where a function returns to.
    ReturnAddress,
    /// An operand or an argument that waits on the stack.
    Temporary,
    /// A field of an object.
    Field,
}

/// What a [`Cell`] holds. Its `Display` is how the source would write it, where it can.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A number, or a word of which nothing more is known.
    Int(i32),
    /// `true` or `false`.
    Bool(bool),
    /// Nothing worth reading.
    Void,
    /// No object.
    Null,
    /// A reference to an object.
    Object {
        /// The object's class.
        class: String,
        /// Where it is.
        address: i32,
    },
    /// An address in the data memory.
    Address(i32),
    /// An address in the code.
    Code(i32),
    /// An array. Its cell is that of element 0, and the others lie above it.
    Array {
        /// How many elements it has.
        length: u32,
        /// Up to 32 of them, from element 0.
        first: Vec<Value>,
    },
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(number) => number.fmt(f),
            Value::Bool(truth) => truth.fmt(f),
            Value::Void => f.pad("void"),
            Value::Null => f.pad("null"),
            Value::Object { class, address } => f.pad(&format!("{class}@{address}")),
            Value::Address(address) => f.pad(&format!("@{address}")),
            Value::Code(address) => f.pad(&format!("code {address}")),
            Value::Array { length, first } => {
                let rest = (*length as usize).saturating_sub(first.len());
                let rest = (rest > 0).then(|| format!("... {rest} more"));
                let elements = Vec::from_iter(first.iter().map(Value::to_string).chain(rest));
                f.pad(&format!("[{}]", elements.join(", ")))
            }
        }
    }
}

/// An object in the heap.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Object {
    /// The address that a reference to it holds.
    pub address: i32,
    /// Its words, with its header.
    pub size: i32,
    /// Its class.
    pub class: String,
    /// How many references there are to it. The SVM does not count them.
    pub count: Option<i32>,
    /// Its fields, inherited ones first. In hand-written code their names are their numbers.
    pub fields: Vec<Cell>,
}

impl Object {
    /// All the addresses that it covers. In a student's LCMC code, its fields lie below `address`.
    pub fn addresses(&self) -> Range<i32> {
        let lowest = self.fields.iter().map(|field| field.address).fold(self.address, i32::min);
        lowest..lowest + self.size
    }
}
