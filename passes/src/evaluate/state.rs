//! The evaluator's values, variables and frames.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use slpc_ir::Span;
use slpc_ir::ast::ClassId;
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::resolved::Binding;
use slpc_ir::typed::Typed;

use super::outcome::{Fault, FaultKind};

/// The evaluator recurses on the host's stack, and this much fits there even in a debug build.
const MAX_DEPTH: usize = 3 * TREE_DEPTH;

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

/// What one run of a declaration makes. A parameter passed by reference shares both halves with
/// its argument; one passed by value-result has its own value, but shares the argument's fate.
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

/// One call. There are no loops, so a declaration runs at most once in it, and blocks need no frames.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) slots: FxHashMap<Binding, Slot>,
    /// The frame that declares the function.
    pub(super) outer: Option<usize>,
    pub(super) this: Option<usize>,
}

pub(super) struct Evaluator<'a> {
    pub(super) program: &'a Typed,
    pub(super) output: String,
    /// The active calls. The first is the program itself.
    pub(super) frames: Vec<Frame>,
    /// Every object ever made: freeing one is not something that a program can see.
    pub(super) objects: Vec<Object>,
    /// The expressions and statements that are running, innermost last.
    running: Vec<Span>,
    steps_left: u64,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(program: &'a Typed, max_steps: u64) -> Self {
        let (output, objects, running) = Default::default();
        let frames = vec![Frame::default()];
        Evaluator { program, output, frames, objects, running, steps_left: max_steps }
    }

    /// Runs the expression or statement at `span`, within the limits.
    pub(super) fn step<T>(&mut self, span: Span, run: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        self.running.push(span);
        self.steps_left = self.steps_left.checked_sub(1).ok_or(self.fault(FaultKind::StepLimit))?;
        if self.running.len() > MAX_DEPTH {
            return Err(self.fault(FaultKind::DepthLimit));
        }
        let result = run(self);
        self.running.pop();
        result
    }

    pub(super) fn fault(&self, kind: FaultKind) -> Fault {
        Fault { kind, span: self.running.last().copied().unwrap_or_default() }
    }

    pub(super) fn declare(&mut self, binding: Binding, value: Option<Value>) {
        let current = self.frames.len() - 1;
        self.frames[current].slots.insert(binding, Slot::holding(value));
    }

    /// The frame that holds a declaration, and its slot there. This alone is not a touch.
    pub(super) fn find(&self, binding: Binding) -> Run<(usize, &Slot)> {
        std::iter::successors(Some(self.frames.len() - 1), |&frame| self.frames[frame].outer)
            .find_map(|frame| Some((frame, self.frames[frame].slots.get(&binding)?)))
            .ok_or(self.fault(FaultKind::Uninitialised))
    }

    /// The slot of a declaration that is being read, assigned, called or deleted.
    pub(super) fn touch(&self, binding: Binding) -> Run<&Slot> {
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
