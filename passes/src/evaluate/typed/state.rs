//! The evaluator's values, variables and frames.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use slpc_ir::Span;
use slpc_ir::ast::ClassId;
use slpc_ir::resolved::Binding;
use slpc_ir::typed::Typed;

use crate::evaluate::outcome::{Fault, FaultKind};
use crate::evaluate::runtime::Runtime;

pub(super) type Run<T> = Result<T, Fault>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    /// `false` is 0 and `true` is 1.
    Int(i32),
    Void,
    Null,
    /// An index into [`Evaluator::objects`].
    Object(usize),
}

pub(super) struct Object {
    pub(super) class: ClassId,
    pub(super) fields: Vec<Value>,
}

/// The storage of one variable. A parameter passed by reference shares both cells with its
/// argument. One passed by value-result has its own value, but deleting it deletes the argument.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub(super) value: Rc<Cell<Option<Value>>>,
    pub(super) deleted: Rc<Cell<bool>>,
}

impl Slot {
    pub(super) fn holding(value: Option<Value>) -> Slot {
        Slot { value: Rc::new(Cell::new(value)), deleted: Rc::default() }
    }
}

/// The activation record of one call. The dialects have no loops, so a declaration runs at most
/// once in a call, and blocks need no frames of their own.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) slots: FxHashMap<Binding, Slot>,
    /// The frame that declares the function.
    pub(super) outer: Option<usize>,
    pub(super) this: Option<usize>,
}

pub(super) struct Evaluator<'a> {
    pub(super) program: &'a Typed,
    pub(super) runtime: &'a mut Runtime,
    /// The active calls. The first is the program itself.
    pub(super) frames: Vec<Frame>,
    /// Every object ever made: freeing one is not something that a program can see.
    pub(super) objects: Vec<Object>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(program: &'a Typed, runtime: &'a mut Runtime) -> Self {
        Evaluator { program, runtime, frames: vec![Frame::default()], objects: Vec::new() }
    }

    /// Runs the expression or statement at `span`, within the limits.
    pub(super) fn step<T>(&mut self, span: Span, run: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        self.runtime.enter(span)?;
        let result = run(self);
        self.runtime.leave();
        result
    }

    pub(super) fn fault(&self, kind: FaultKind) -> Fault {
        self.runtime.fault(kind)
    }

    pub(super) fn declare(&mut self, binding: Binding, value: Option<Value>) {
        let current = self.frames.len() - 1;
        self.frames[current].slots.insert(binding, Slot::holding(value));
    }

    /// The frame that holds a declaration, and its slot there, whether or not it has been deleted.
    pub(super) fn find(&self, binding: Binding) -> Run<(usize, &Slot)> {
        std::iter::successors(Some(self.frames.len() - 1), |&frame| self.frames[frame].outer)
            .find_map(|frame| Some((frame, self.frames[frame].slots.get(&binding)?)))
            .ok_or(self.fault(FaultKind::Uninitialised))
    }

    /// The slot of a declaration that is being read, assigned, called or deleted. It is a fault
    /// if the declaration has been deleted already.
    pub(super) fn live_slot(&self, binding: Binding) -> Run<&Slot> {
        let (_, slot) = self.find(binding)?;
        if slot.deleted.get() { Err(self.fault(FaultKind::Deleted)) } else { Ok(slot) }
    }

    pub(super) fn read(&self, slot: &Slot) -> Run<Value> {
        slot.value.get().ok_or(self.fault(FaultKind::Uninitialised))
    }

    pub(super) fn this(&self) -> Run<usize> {
        self.frames.last().and_then(|frame| frame.this).ok_or(self.fault(FaultKind::WrongValue))
    }
}
