//! Makes cut after cut, until no cut is left that keeps the fault.
//!
//! The oracle answers two questions: whether a text is still a valid test, which is quick, and
//! whether it still has the fault, which may start a JVM. So valid cuts are made in batches, which
//! double while the fault stays. When the fault goes, a binary search finds the cut to blame.
//!
//! A question costs time in proportion to the text, and a text offers cuts in proportion to its
//! length. To keep a long text in which nothing can go from taking quadratic time, the search only
//! samples a class of cuts once many of that class have failed in a row.

use std::collections::HashMap;
use std::io;

use super::cut::Cut;
use super::history::History;
use super::strategies::{Class, find_cut, offers_every_cut};
use crate::text::{Notation, edited};

const FIRST_BATCH: usize = 4;
const LARGEST_BATCH: usize = 64;

/// Each time that the failures of a class have examined this much text, half of its remaining cuts
/// are left out.
const BYTES_BEFORE_SAMPLING: usize = 128 << 10;

/// However long the text is, this many cuts must fail before half are left out.
const FAILURES_BEFORE_SAMPLING: usize = 4;

/// What the search needs to know about a text. An error from the oracle ends the search.
pub(super) trait Oracle {
    /// Whether the text is still the right sort of program.
    fn is_valid(&mut self, text: &str) -> io::Result<bool>;

    /// Whether a valid text still goes wrong. The last text that does is the search's result.
    fn has_fault(&mut self, text: &str) -> io::Result<bool>;
}

/// Whether the search has tried every cut of the text that it ended with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coverage {
    Complete,
    Sampled,
}

/// A text, and the cuts of it that have failed.
struct State {
    text: String,
    history: History,
}

/// Some cuts, each of which is made on the result of the one before.
struct Batch {
    cuts: Vec<(Cut, Class)>,
    /// `states[i]` is the state before `cuts[i]`, and the last is the state after them all.
    states: Vec<State>,
}

struct Search<'a, O> {
    notation: &'a Notation,
    oracle: &'a mut O,
    /// For each class, how many of its cuts have failed since one last worked.
    failures: HashMap<Class, usize>,
    /// Whether the last look for a cut left any out.
    coverage: Coverage,
}

/// Cuts `text`, which has the fault, as far down as it goes.
pub(super) fn search(
    text: String,
    notation: &Notation,
    oracle: &mut impl Oracle,
) -> io::Result<Coverage> {
    let mut search =
        Search { notation, oracle, failures: HashMap::new(), coverage: Coverage::Complete };
    let mut state = State { text, history: History::default() };
    let mut batch_size = FIRST_BATCH;
    let mut round_has_shrunk = false;
    loop {
        let Batch { cuts, mut states } = search.plan(state, batch_size)?;
        let kept = search.cuts_that_keep_the_fault(&states)?;
        state = states.swap_remove(kept);
        round_has_shrunk |= kept > 0;
        for (_, class) in &cuts[..kept] {
            search.failures.remove(class);
        }

        if let Some((culprit, class)) = cuts.get(kept) {
            state.history.record_lost_fault(culprit);
            *search.failures.entry(*class).or_default() += 1;
            batch_size = kept.max(1);
        } else if kept > 0 {
            batch_size = LARGEST_BATCH.min(2 * batch_size);
        } else if round_has_shrunk {
            round_has_shrunk = false;
            state.history.start_new_round();
            search.failures.clear();
        } else {
            return Ok(search.coverage);
        }
    }
}

impl<O: Oracle> Search<'_, O> {
    /// A batch of up to `size` valid cuts.
    fn plan(&mut self, mut state: State, size: usize) -> io::Result<Batch> {
        let mut batch = Batch { cuts: Vec::new(), states: Vec::new() };
        while batch.cuts.len() < size
            && let Some((cut, class)) = self.next_valid_cut(&mut state)?
        {
            let text = edited(&state.text, &cut.edits);
            let next = State { text, history: state.history.after(&cut) };
            batch.states.push(std::mem::replace(&mut state, next));
            batch.cuts.push((cut, class));
        }
        batch.states.push(state);
        Ok(batch)
    }

    fn next_valid_cut(&mut self, state: &mut State) -> io::Result<Option<(Cut, Class)>> {
        let State { text, history } = state;
        let notation = self.notation;
        let patience = FAILURES_BEFORE_SAMPLING.max(BYTES_BEFORE_SAMPLING / text.len().max(1));
        let mut seen = HashMap::<Class, usize>::new();
        self.coverage = if offers_every_cut(text) { Coverage::Complete } else { Coverage::Sampled };
        find_cut(text, notation, |cut, class| {
            let position = seen.entry(class).or_default();
            *position += 1;
            let failures = self.failures.entry(class).or_default();
            let halvings = *failures / patience;
            if ((*position - 1).trailing_zeros() as usize) < halvings {
                self.coverage = Coverage::Sampled;
                return Ok(false);
            }
            if history.contains(cut) || !cut.simplifies(text, notation.lexicon()) {
                return Ok(false);
            }
            let is_valid = self.oracle.is_valid(&edited(text, &cut.edits))?;
            if !is_valid {
                history.record_invalid(cut);
                *failures += 1;
            }
            Ok(is_valid)
        })
    }

    /// The index of a state that has the fault while the next has not. The first state has it.
    fn cuts_that_keep_the_fault(&mut self, states: &[State]) -> io::Result<usize> {
        let mut with_fault = 0;
        let mut without_fault = states.len();
        // Most batches work as a whole, so the last state is tried first.
        let mut next = states.len() - 1;
        while next > with_fault {
            if self.oracle.has_fault(&states[next].text)? {
                with_fault = next;
            } else {
                without_fault = next;
            }
            next = with_fault.midpoint(without_fault);
        }
        Ok(with_fault)
    }
}
