//! Reading and writing variables, elements and fields.

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, StackSlot, Type, Value};
use slpc_ir::core::{Place, VarId};
use slpc_ir::frame::Storage;

use super::builder::{Builder, Region};
use crate::contract::WORD;
use crate::ir::placed::{Home, RoutineId};

/// Where a place turns out to be.
#[derive(Clone, Copy)]
enum Location {
    Register(VarId),
    /// At an offset from an address.
    Memory(Type, Region, Value, i32),
    /// In memory, and for the time of a loop in a register too.
    Copied(VarId),
    /// It is never stored anywhere, because it always has this value.
    Known(Value),
}

impl Builder<'_, '_> {
    pub(super) fn type_of(&self, var: VarId) -> Type {
        if self.core.vars[var].variable.storage == Storage::Value { I32 } else { I64 }
    }

    pub(super) fn get(&mut self, place: Place) -> Value {
        let location = self.locate(place);
        let value = self.read(location);
        if !matches!(place, Place::Element(..)) {
            self.graph.name(value, self.core.variable_at(place).name);
        }
        value
    }

    pub(super) fn set(&mut self, place: Place, value: Value) {
        let location = self.locate(place);
        self.write(location, value);
    }

    pub(super) fn swap(&mut self, place: Place, new: Value) -> Value {
        let location = self.locate(place);
        let old = self.read(location);
        self.write(location, new);
        old
    }

    pub(super) fn address_of(&mut self, var: VarId) -> Value {
        match self.home(var) {
            Location::Memory(_, _, start, offset) => {
                self.at().ins().iadd_imm_s(start, i64::from(offset))
            }
            _ => self.lacks_template(),
        }
    }

    fn read(&mut self, location: Location) -> Value {
        match location {
            Location::Register(var) | Location::Copied(var) => {
                self.flow.value_of(var).unwrap_or_else(|| self.number(0))
            }
            Location::Memory(ty, region, start, offset) => self.load(ty, region, start, offset),
            Location::Known(value) => value,
        }
    }

    fn write(&mut self, location: Location, value: Value) {
        match location {
            Location::Register(var) => self.assign(var, value),
            Location::Memory(_, region, start, offset) => self.store(value, region, start, offset),
            Location::Copied(var) => {
                let home = self.home(var);
                self.write(home, value);
                self.assign(var, value);
            }
            Location::Known(_) => {}
        }
    }

    fn locate(&mut self, place: Place) -> Location {
        match place {
            Place::Var(var) => self.variable(var),
            Place::Deref(var) if let Home::AddressOf(target) = self.placed.home(var) => {
                self.variable(target)
            }
            Place::Deref(var) => {
                Location::Memory(I32, Region::Variables, self.get(Place::Var(var)), 0)
            }
            Place::Field(object, field) => {
                let object = self.value(object);
                let address = self.object_address(object);
                Location::Memory(I32, Region::Fields, address, self.field_offset(field))
            }
            Place::Element(array, index) => {
                let index = self.value(index);
                self.check_index(index, self.core.length(array).unwrap_or(0));
                let (start, offset) = self.array(array);
                Location::Memory(I32, Region::Arrays, self.indexed(start, index, WORD), offset)
            }
            _ => Location::Known(self.lacks_template()),
        }
    }

    fn variable(&mut self, var: VarId) -> Location {
        let is_copied =
            self.placed.home(var) != Home::Register && self.flow.value_of(var).is_some();
        if is_copied { Location::Copied(var) } else { self.home(var) }
    }

    fn home(&mut self, var: VarId) -> Location {
        let in_memory = |b: &mut Self, start, at| {
            Location::Memory(b.type_of(var), Region::Variables, start, at)
        };
        match self.placed.home(var) {
            Home::Register => Location::Register(var),
            Home::Constant(number) => Location::Known(self.number(number)),
            Home::AddressOf(target) => Location::Known(self.address_of(target)),
            Home::Global(offset) => {
                let base = self.base();
                in_memory(self, base, offset)
            }
            Home::Frame(offset) => {
                let frame = self.frame_of(self.placed.vars[var].owner);
                in_memory(self, frame, offset)
            }
            Home::Array(_) | Home::Returned => Location::Known(self.lacks_template()),
        }
    }

    /// The frame of this routine, or of one around it, which is found along the access links.
    pub(super) fn frame_of(&mut self, owner: RoutineId) -> Value {
        let routines = &self.placed.routines;
        let Some(mut frame) = self.graph.link.filter(|_| owner != self.routine) else {
            return self.at().ins().stack_addr(I64, StackSlot::from_u32(0), 0);
        };
        let outwards =
            std::iter::successors(routines[self.routine].parent, |&it| routines[it].parent);
        for link in outwards.take_while(|&it| it != owner).filter_map(|it| routines[it].frame.link)
        {
            frame = self.load(I64, Region::Variables, frame, link);
        }
        frame
    }
}
