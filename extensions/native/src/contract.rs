//! What the generated code and the runtime agree on: where things are, and what can be asked for.
//!
//! One register holds the *base* for the whole run, and all data but the stack lies around it:
//!
//! ```text
//! ← arrays | shapes | methods | globals | header | stack limit | heap →
//!                                                              ^ base
//! ```

use slpc_vm::FreeLists;

/// The bytes in a number or a reference.
pub(crate) const WORD: i32 = 4;
/// The bytes in an address.
pub(crate) const POINTER: i32 = 8;

/// Where the lowest address that the stack may reach is kept. It is not in the [`Header`], because
/// another thread raises it to stop the program.
pub(crate) const STACK_LIMIT: i32 = -POINTER;
/// Where the [`Header`] starts.
pub(crate) const HEADER: i32 = STACK_LIMIT - size_of::<Header>() as i32;

/// How many bits of a [shape](MemoryMap::shapes) hold the size.
pub(crate) const SIZE_BITS: u32 = 8;

/// An entry of the method table is the address of a *guard* of this size: code that checks a
/// dispatch before it goes on to the method. A tail call has to make that check itself, so the
/// guard also holds the number of the method's selector, and the method's address.
pub(crate) const GUARD_BYTES: usize = 64;
pub(crate) const GUARD_SELECTOR: i32 = 44;
pub(crate) const GUARD_METHOD: i32 = 48;

/// The state that both sides use.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Header {
    /// The address of the function that hands a [`Service`] to the runtime.
    pub(crate) suspend: usize,
    /// That function's last argument, with which it suspends the coroutine.
    pub(crate) yielder: usize,
    /// The lowest address of the arrays that are alive.
    pub(crate) arrays_top: usize,
    /// The object that [`Service::Allocate`] made.
    pub(crate) answer: i32,
    /// Every reference is masked with this before it is followed. Even core that counts its
    /// references wrongly can then touch nothing but the heap.
    pub(crate) heap_mask: i32,
    pub(crate) lists: FreeLists,
}

/// The distance from the base to a field of the [`Header`].
macro_rules! header {
    ($($field:tt)+) => {
        $crate::contract::HEADER + std::mem::offset_of!($crate::contract::Header, $($field)+) as i32
    };
}

pub(crate) use header;

/// What generated code can ask of the runtime, with up to two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Service {
    /// Takes the number.
    Print,
    /// Takes the class.
    Allocate,
    /// Takes an object that has lost its last reference. Its count may link it to more such objects.
    Free,
    /// Takes the array's address and its length.
    DeclareArray,
    /// The stack has passed its limit.
    MakeRoom,
    Halt,
    DivisionByZero,
    Null,
    /// Takes the index and the length.
    BadIndex,
    NoSuchMethod,
}

impl Service {
    /// Every service, in the order of their numbers, with its name in dumps.
    pub(crate) const ALL: [(Service, &str); 10] = [
        (Service::Print, "runtime.print"),
        (Service::Allocate, "runtime.allocate"),
        (Service::Free, "runtime.free"),
        (Service::DeclareArray, "runtime.declare_array"),
        (Service::MakeRoom, "runtime.make_room"),
        (Service::Halt, "runtime.halt"),
        (Service::DivisionByZero, "error.division_by_zero"),
        (Service::Null, "error.null"),
        (Service::BadIndex, "error.bad_index"),
        (Service::NoSuchMethod, "error.no_such_method"),
    ];
}

/// The sizes of the parts below the base that depend on the program.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MemoryMap {
    /// How many globals there are.
    pub(crate) globals: i32,
    /// How many rows describe the classes. It is rounded up to a power of two, so that a mask can
    /// keep any number within the rows.
    pub(crate) rows: i32,
    /// Whether any array is on the stack of arrays.
    pub(crate) has_arrays: bool,
    /// An array's room is checked when it is declared, but a function may use it before that. This
    /// is how many bytes beyond the checked room such a use can reach.
    pub(crate) early_arrays: i64,
    /// The furthest that a field lies from its object, in words.
    pub(crate) furthest_field: i32,
}

impl MemoryMap {
    /// The distance from the base to a global.
    pub(crate) fn global(index: i32) -> i32 {
        HEADER - WORD * (index + 1)
    }

    /// The method table: the address of a guard for each row. A slot is added to a row after that
    /// has been masked, so the table has twice as many entries as there are rows.
    pub(crate) fn methods(&self) -> i32 {
        (HEADER - WORD * self.globals - 2 * POINTER * self.rows) & -POINTER
    }

    /// The table of shapes, which has a word for each row. That is 0 unless the row starts a class
    /// whose objects are small enough for a free list. Its low [`SIZE_BITS`] are their size in
    /// words, and each bit above those tells whether one word of the object is a reference.
    pub(crate) fn shapes(&self) -> i32 {
        self.methods() - WORD * self.rows
    }

    /// Arrays are stacked from here down.
    pub(crate) fn arrays(&self) -> i32 {
        self.shapes() & -64
    }
}
