//! Core, with a home for every variable. Its invariants are core's, and:
//!
//! - every variable has a home, and only its own routine uses one that is in a register;
//! - a routine that has an access link lies inside one that has a frame.

mod print;

use slpc_ir::core::{Core, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::la_arena::{Arena, ArenaMap, Idx};
use slpc_ir::{Dump, Representation, Source};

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
    pub(crate) has_arrays: bool,
    /// Whether it is passed an access link: the address of its parent's frame.
    pub(crate) takes_link: bool,
    pub(crate) frame: Frame,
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
    /// Takes room for a word or for so many addresses, and gives its offset.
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
    /// This is the reason given whenever it holds, since any store may then change the variable.
    AddressTaken,
    /// It lives across much of a long body, which would slow register allocation down.
    LivesLong,
}

impl Placed {
    pub(crate) fn home(&self, var: VarId) -> Home {
        self.vars[var].home
    }

    pub(crate) fn body(&self, routine: RoutineId) -> ExprId {
        self.routines[routine].function.map_or(self.core.main, |it| self.core.functions[it].body)
    }

    fn verify_use(&self, routine: RoutineId, var: VarId) -> Result<(), String> {
        let name = &self.core.names[self.core.vars[var].variable.name];
        match self.vars.get(var) {
            None => Err(format!("`{name}` has no home")),
            Some(it) if it.home == Home::Register && it.owner != routine => {
                Err(format!("`{name}` is in a register, but another function uses it"))
            }
            Some(_) => Ok(()),
        }
    }
}

impl Representation for Placed {
    fn dump(&self, source: &Source) -> Dump {
        print::program(self, source)
    }

    fn verify(&self) -> Result<(), String> {
        self.core.verify()?;
        for (id, routine) in self.routines.iter() {
            let outer_frame = routine.parent.map_or(0, |it| self.routines[it].frame.bytes);
            if routine.takes_link && outer_frame == 0 {
                return Err("an access link leads to no frame".into());
            }
            let mut used = Vec::new();
            slpc_ir::limits::with_deep_stack(|| {
                self.core.walk(self.body(id), &mut |it| used.extend(mentioned(self.core.exprs[it])))
            });
            used.into_iter().try_for_each(|var| self.verify_use(id, var))?;
        }
        Ok(())
    }

    fn size(&self) -> usize {
        self.core.size()
    }
}

slpc_ir::stage!(Placed, "placed");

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
