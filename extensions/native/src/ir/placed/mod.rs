//! Core, with a home for every variable. Its invariants are core's, and:
//!
//! - every variable has a home, and only its own routine uses one that is in a register;
//! - a routine that has an access link lies inside one that has a frame.

mod print;
mod program;

use slpc_ir::core::VarId;
use slpc_ir::{Dump, Representation, Source};

pub use self::program::Placed;
pub(crate) use self::program::{Escape, Home, Placement, Routine, RoutineId, mentioned};

impl Placed {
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
