//! The state of the evaluator for core, and how it reads and writes a place.

use slpc_ir::core::{Core, ExprId, FunId, Place, VarId};

use super::memory::{Heap, Stack, Value};
use crate::evaluate::outcome::FaultKind;
use crate::evaluate::runtime::Runtime;

/// A fault needs no span on its way out: the runtime still knows which node was running.
pub(super) type Run<T> = Result<T, FaultKind>;

pub(super) struct Evaluator<'a> {
    pub(super) core: &'a Core,
    pub(super) runtime: &'a mut Runtime,
    pub(super) stack: Stack,
    pub(super) heap: Heap,
}

/// How a statement leaves its function's body. A statement that goes on to the next gives `None`.
pub(super) enum Exit {
    Return(Value),
    /// The parameters that change, with their new values.
    Repeat(Vec<(VarId, Value)>),
    TailCall(Call),
}

/// A call whose arguments have run, and whose callee is known.
pub(super) struct Call {
    pub(super) callee: FunId,
    pub(super) arguments: Vec<Argument>,
}

pub(super) enum Argument {
    Plain(Value),
    /// An address passed by value-result, and what was there when the argument had its turn.
    ValueResult {
        home: usize,
        value: Value,
    },
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(core: &'a Core, runtime: &'a mut Runtime) -> Self {
        Evaluator { core, runtime, stack: Stack::default(), heap: Heap::default() }
    }

    pub(super) fn enter(&mut self, id: ExprId) -> Run<()> {
        self.runtime.enter(self.core.exprs.span(id)).map_err(|fault| fault.kind)
    }

    pub(super) fn step(&mut self) -> Run<()> {
        self.runtime.step().map_err(|fault| fault.kind)
    }

    pub(super) fn load(&mut self, place: Place) -> Run<Value> {
        self.locate(place).copied()
    }

    /// Stores a value, and gives what was there.
    pub(super) fn store(&mut self, place: Place, value: Value) -> Run<Value> {
        Ok(std::mem::replace(self.locate(place)?, value))
    }

    fn locate(&mut self, place: Place) -> Run<&mut Value> {
        match place {
            Place::Var(var) => self.stack.cell(self.stack.address_of(var)?),
            Place::Deref(var) => match self.load(Place::Var(var))? {
                Value::Address(address) => self.stack.cell(address),
                _ => Err(FaultKind::WrongValue),
            },
            Place::Field(object, field) => {
                // Only `NotNull` checks for `null`, so a field of `null` has no meaning.
                let reference = self.value(object)?;
                if reference == Value::Null {
                    return Err(FaultKind::WrongValue);
                }
                let position = self.core.fields[field].position as usize;
                self.heap.object(reference)?.fields.get_mut(position).ok_or(FaultKind::WrongValue)
            }
            Place::Element(array, index) => {
                let length = self.core.length(array).unwrap_or(0);
                match u32::try_from(self.int(index)?) {
                    Ok(index) if index < length => {
                        self.stack.cell(self.stack.address_of(array)? + index as usize)
                    }
                    _ => Err(FaultKind::BadIndex),
                }
            }
            _ => Err(FaultKind::Unsupported),
        }
    }
}
