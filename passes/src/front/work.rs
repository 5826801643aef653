//! A bound on the analyses whose worst case is quadratic, so that it ends in an error and soon.

use std::cell::{Cell, RefCell};

use slpc_ir::ast::Ast;
use slpc_ir::limits::{ANALYSIS_STEPS, ANALYSIS_STEPS_PER_NODE, has_memory_for};
use slpc_ir::{Combiner, Diagnostic, ErrorCode, IdMap};

/// How many steps pass between two looks at the memory, and the most that each can take of it.
const STEPS_PER_LOOK: usize = 1 << 20;
const BYTES_PER_STEP: usize = 256;

/// The steps that one analysis has taken, and may take.
pub(super) struct Work {
    done: Cell<usize>,
    limit: Cell<usize>,
}

impl Work {
    pub(super) fn for_program(program: &Ast) -> Work {
        let members = program.vars.len() + program.functions.len();
        let nodes = program.exprs.count() + program.stmts.count() + members;
        Work::of(ANALYSIS_STEPS + ANALYSIS_STEPS_PER_NODE * nodes)
    }

    pub(super) fn of(limit: usize) -> Work {
        Work { done: Cell::new(0), limit: Cell::new(limit) }
    }

    /// Counts some steps. Tells whether the analysis may go on.
    pub(super) fn spend(&self, steps: usize) -> bool {
        let before = self.done.replace(self.done.get().saturating_add(steps));
        let is_time_to_look = before / STEPS_PER_LOOK != self.done.get() / STEPS_PER_LOOK;
        if is_time_to_look && !has_memory_for(STEPS_PER_LOOK * BYTES_PER_STEP) {
            self.limit.set(self.limit.get().min(before));
        }
        !self.is_over()
    }

    /// Whether it has gone past the limit. What it found since then means nothing.
    pub(super) fn is_over(&self) -> bool {
        self.done.get() > self.limit.get()
    }

    /// The error, if it has gone past the limit in doing `what`.
    pub(super) fn error(&self, what: &str) -> Option<Diagnostic> {
        self.is_over().then(|| {
            let message = format!("{what} takes too much work");
            let note = format!("slpc gave up after {} steps", self.limit.get());
            Diagnostic::new(ErrorCode::TOO_COSTLY, message).note(note)
        })
    }
}

/// Operations on maps that remember their results, and count as work.
pub(super) struct Sets<V> {
    pub(super) work: Work,
    combiner: RefCell<Combiner<V>>,
}

impl<V: Clone> Sets<V> {
    pub(super) fn new(work: Work) -> Self {
        Sets { work, combiner: RefCell::default() }
    }

    pub(super) fn union(&self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        self.combined(|combiner| combiner.union(left, right))
    }

    /// Like [`IdMap::absorb`], which adds a single entry in place.
    pub(super) fn absorb(&self, map: &mut IdMap<V>, other: &IdMap<V>) {
        if other.has_several() { *map = self.union(map, other) } else { map.absorb(other) }
    }

    pub(super) fn intersection(&self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        self.combined(|combiner| combiner.intersection(left, right))
    }

    pub(super) fn difference(&self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        self.combined(|combiner| combiner.difference(left, right))
    }

    fn combined(&self, operation: impl FnOnce(&mut Combiner<V>) -> IdMap<V>) -> IdMap<V> {
        if self.work.is_over() {
            return IdMap::default();
        }
        let mut combiner = self.combiner.borrow_mut();
        let result = operation(&mut combiner);
        self.work.spend(combiner.take_steps());
        result
    }
}
