//! The kinds of run-time error, with the code and the message of each.

use std::fmt;

use slpc_ir::ErrorCode;

/// What went wrong at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrapKind {
    /// A divisor was 0.
    DivisionByZero,
    /// A member was reached through `null`.
    Null,
    /// The stack reached the bottom of the memory, or the heap.
    StackFull,
    /// There was no room for a new object.
    HeapFull,
    /// This address is outside the memory.
    BadAddress(i32),
    /// Control was sent to this address, which is outside the code.
    BadJump(i32),
    /// Control reached this address, which holds a table or an operand.
    NotAnInstruction(i32),
    /// The method table has no entry at this slot (WTM) or address (SVM).
    NoSuchMethod(i32),
    /// The run used up its steps.
    StepLimit,
    /// No live object starts at this address.
    NotAnObject(i32),
    /// `alloc` named this address, which holds no `class` row.
    NotAClass(i32),
    /// The program overwrote what the memory manager keeps at this address.
    BrokenHeap(i32),
    /// A load or a store met this address in freed space, while the heap was being checked.
    UseAfterFree(i32),
    /// This index is outside an array of that length.
    BadIndex(i32, i32),
    /// The sanitizer found that the instruction breaks the LCMC course's conventions. The
    /// [`Trap`](crate::Trap) says how.
    BrokenConvention,
}

impl TrapKind {
    /// The code under which it is reported.
    pub fn code(self) -> ErrorCode {
        use TrapKind::*;
        match self {
            DivisionByZero => ErrorCode::DIVISION_BY_ZERO,
            Null => ErrorCode::NULL_ACCESS,
            StackFull | HeapFull => ErrorCode::OUT_OF_MEMORY,
            BadAddress(_) => ErrorCode::BAD_ADDRESS,
            BadJump(_) | NotAnInstruction(_) | NoSuchMethod(_) => ErrorCode::BAD_JUMP,
            BadIndex(..) => ErrorCode::BAD_INDEX,
            BrokenConvention => ErrorCode::BROKEN_CONVENTION,
            StepLimit => ErrorCode::STEP_LIMIT,
            NotAnObject(_) | NotAClass(_) | BrokenHeap(_) | UseAfterFree(_) => {
                ErrorCode::NOT_AN_OBJECT
            }
        }
    }
}

impl fmt::Display for TrapKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use TrapKind::*;
        match self {
            DivisionByZero => write!(f, "division by zero"),
            Null => write!(f, "a field or method is reached through null"),
            StackFull => write!(f, "out of memory: the stack is full"),
            HeapFull => write!(f, "out of memory: there is no room for another object"),
            BadAddress(at) => write!(f, "address {at} is outside the memory"),
            BadJump(to) => write!(f, "a jump leads to address {to}, outside the code"),
            NotAnInstruction(at) => write!(f, "code address {at} holds data, not an instruction"),
            NoSuchMethod(entry) => write!(f, "entry {entry} is not the address of a method"),
            StepLimit => write!(f, "the step limit was reached"),
            NotAnObject(at) => write!(f, "there is no live object at address {at}"),
            NotAClass(at) => write!(f, "there is no class at code address {at}"),
            BadIndex(index, length) => {
                write!(f, "index {index} is outside an array of length {length}")
            }
            BrokenHeap(at) => write!(f, "the heap was overwritten at address {at}"),
            BrokenConvention => write!(f, "an address is used against the course's conventions"),
            UseAfterFree(at) => write!(f, "address {at} is used after its object was freed"),
        }
    }
}
