//! A program's routines, and the homes of its variables.

use slpc_ir::core::{Core, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::la_arena::{Arena, ArenaMap, Idx};

use crate::contract::{MemoryMap, POINTER};

pub(crate) type RoutineId = Idx<Routine>;

/// A program whose variables have been given their places.
#[derive(Clone, Debug)]
pub struct Placed {
    pub(crate) core: Core,
    /// The program comes first, and each function before those inside it.
    pub(crate) routines: Arena<Routine>,
    pub(crate) routine_of: ArenaMap<FunId, RoutineId>,
    pub(crate) vars: ArenaMap<VarId, Placement>,
    pub(crate) map: MemoryMap,
}

/// What gets machine code of its own: the program, or a function that is not an inlined copy.
#[derive(Clone, Debug, Default)]
pub(crate) struct Routine {
    pub(crate) function: Option<FunId>,
    pub(crate) parent: Option<RoutineId>,
    /// How many routines enclose it.
    pub(crate) level: u32,
    /// Its variables, with those of the calls that are inlined in it.
    pub(crate) vars: Vec<VarId>,
    pub(crate) makes_calls: bool,
    /// Whether it declares an array on the stack of arrays.
    pub(crate) has_arrays: bool,
    /// Whether it is passed an access link: the address of its parent's frame.
    pub(crate) takes_link: bool,
    pub(crate) frame: Frame,
    /// The variables in its frame that an inner function may use before they are declared.
    pub(crate) used_early: Vec<VarId>,
}

/// The part of a routine's stack that others can reach. It is empty if nothing escapes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame {
    pub(crate) bytes: i32,
    /// Where the access link is kept, if inner functions follow it.
    pub(crate) link: Option<i32>,
    /// Where the address of the routine's arrays is kept, if inner functions use them.
    pub(crate) arrays: Option<i32>,
}

impl Frame {
    /// Takes room for so many bytes, which are a word or a multiple of an address's, and gives the
    /// offset.
    pub(crate) fn take(&mut self, bytes: i32) -> i32 {
        let alignment = bytes.min(POINTER);
        let offset = (self.bytes + alignment - 1) & -alignment;
        self.bytes = offset + bytes;
        offset
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub(crate) owner: RoutineId,
    pub(crate) home: Home,
    /// Why a register would not do.
    pub(crate) escape: Option<Escape>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// It becomes SSA values, and the register allocator places those.
    Register,
    /// It never changes, so each use is this number.
    Constant(i32),
    /// At this distance from the base.
    Global(i32),
    /// At this offset in its owner's frame.
    Frame(i32),
    /// It starts so many bytes below its owner's arrays.
    Array(i64),
    /// An inlined call's parameter that is always the address of this variable.
    AddressOf(VarId),
    /// The address for a value-result parameter, which is not passed: the last value is returned
    /// instead, and the caller stores it.
    Returned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Escape {
    /// This other routine uses it, and perhaps more do.
    UsedBy(RoutineId),
    /// Its address is taken, so any store may change it. This reason replaces the others.
    AddressTaken,
    /// It lives across much of a long body, which would slow register allocation down.
    LivesLong,
}

impl Placed {
    /// A program in which nothing has been placed yet.
    pub(crate) fn new(core: Core) -> Placed {
        Placed {
            core,
            routines: Arena::new(),
            routine_of: ArenaMap::new(),
            vars: ArenaMap::new(),
            map: MemoryMap::default(),
        }
    }

    pub(crate) fn home(&self, var: VarId) -> Home {
        self.vars[var].home
    }

    pub(crate) fn body(&self, routine: RoutineId) -> ExprId {
        self.routines[routine].function.map_or(self.core.main, |it| self.core.functions[it].body)
    }
}

/// The variable that a node reads, writes or takes the address of.
pub(crate) fn mentioned(node: Expr) -> Option<VarId> {
    match node {
        Expr::AddressOf(var) => Some(var),
        Expr::Get(place) | Expr::Set(place, _) | Expr::Swap(place, _) => match place {
            Place::Var(var) | Place::Deref(var) | Place::Element(var, _) => Some(var),
            _ => None,
        },
        _ => None,
    }
}
