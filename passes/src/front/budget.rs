//! A limit on the steps that an analysis may take.
//!
//! Some analyses need quadratic time on their worst inputs. With a budget, such an input gets an
//! error within seconds, instead of hanging the compiler or filling the memory.

use std::cell::{Cell, RefCell};

use slpc_ir::ast::Ast;
use slpc_ir::limits::{ANALYSIS_STEPS, ANALYSIS_STEPS_PER_NODE, has_memory_for};
use slpc_ir::{Combiner, Diagnostic, ErrorCode, IdMap};

/// How often the analysis checks that there is memory left.
const STEPS_PER_MEMORY_CHECK: usize = 1 << 20;
/// The most memory that one step can allocate.
const BYTES_PER_STEP: usize = 256;

/// How many steps an analysis has taken, and how many it may take.
pub(super) struct Budget {
    spent: Cell<usize>,
    limit: Cell<usize>,
}

impl Budget {
    /// The usual budget, which grows with the size of the program.
    pub(super) fn for_program(program: &Ast) -> Budget {
        let declarations = program.vars.len() + program.functions.len();
        let nodes = program.exprs.count() + program.stmts.count() + declarations;
        Budget::of(ANALYSIS_STEPS + ANALYSIS_STEPS_PER_NODE * nodes)
    }

    pub(super) fn of(steps: usize) -> Budget {
        Budget { spent: Cell::new(0), limit: Cell::new(steps) }
    }

    /// Counts some steps, and tells whether the analysis may go on.
    pub(super) fn spend(&self, steps: usize) -> bool {
        let before = self.spent.get();
        let after = before.saturating_add(steps);
        self.spent.set(after);
        let is_check_due = before / STEPS_PER_MEMORY_CHECK != after / STEPS_PER_MEMORY_CHECK;
        if is_check_due && !has_memory_for(STEPS_PER_MEMORY_CHECK * BYTES_PER_STEP) {
            // The memory might not last until the next check, so the budget ends here.
            self.limit.set(self.limit.get().min(before));
        }
        !self.is_exhausted()
    }

    /// Whether the limit has been passed. From then on the analysis's results cannot be trusted.
    pub(super) fn is_exhausted(&self) -> bool {
        self.spent.get() > self.limit.get()
    }

    /// The error to report if the budget is exhausted. `activity` says what the analysis does.
    pub(super) fn error(&self, activity: &str) -> Option<Diagnostic> {
        if !self.is_exhausted() {
            return None;
        }
        let message = format!("{activity} takes too much work");
        let note = format!("slpc gave up after {} steps", self.limit.get());
        Some(Diagnostic::new(ErrorCode::TOO_COSTLY, message).note(note))
    }
}

/// Set operations on [`IdMap`]s that are memoised, and charged to a budget.
///
/// Where both maps have a key, the result has the left one's value. Once the budget is exhausted,
/// every result is empty, so that the analysis soon ends.
pub(super) struct SetOperations<V> {
    pub(super) budget: Budget,
    combiner: RefCell<Combiner<V>>,
}

impl<V: Clone> SetOperations<V> {
    pub(super) fn new(budget: Budget) -> Self {
        SetOperations { budget, combiner: RefCell::default() }
    }

    pub(super) fn union(&self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        self.charged(|combiner| combiner.union(left, right))
    }

    /// Makes `map` its union with `other`.
    pub(super) fn add_all(&self, map: &mut IdMap<V>, other: &IdMap<V>) {
        // A single entry is the common case, and inserting it in place copies no nodes.
        if other.has_several() { *map = self.union(map, other) } else { map.absorb(other) }
    }

    pub(super) fn intersection(&self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        self.charged(|combiner| combiner.intersection(left, right))
    }

    pub(super) fn difference(&self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        self.charged(|combiner| combiner.difference(left, right))
    }

    fn charged(&self, operation: impl FnOnce(&mut Combiner<V>) -> IdMap<V>) -> IdMap<V> {
        if self.budget.is_exhausted() {
            return IdMap::default();
        }
        let mut combiner = self.combiner.borrow_mut();
        let result = operation(&mut combiner);
        self.budget.spend(combiner.take_steps());
        result
    }
}
