//! Makes cut after cut, and runs the compiler as seldom as it can.
//!
//! Whether a cut leaves a fitting program is asked of slpc, which is quick. Cuts that fit are made
//! in batches, which double while the fault stays. When it goes, bisection finds the cut to blame.

use std::io;

use super::cut::{Cut, Tried};
use crate::text::edited;

const FIRST_BATCH: usize = 4;
const LARGEST_BATCH: usize = 64;

/// What the search needs to know of a text.
pub(super) trait Quest {
    /// The first cut, of the most promising ones that are left, that `accept` takes.
    fn find_cut(&self, text: &str, accept: &mut dyn FnMut(&Cut) -> bool) -> Option<Cut>;
    /// Whether it is still the right sort of program.
    fn fits(&self, text: &str) -> bool;
    /// Whether it still goes wrong. This is the slow one.
    fn has_the_fault(&mut self, text: &str) -> io::Result<bool>;
}

#[derive(Clone)]
struct State {
    text: String,
    tried: Tried,
}

pub(super) fn smallest(text: String, quest: &mut impl Quest) -> io::Result<String> {
    let (mut state, mut batch) = (State { text, tried: Tried::default() }, FIRST_BATCH);
    let mut has_shrunk = false;
    loop {
        let (mut states, cuts) = plan(state, batch, quest);
        let good = longest_good_start(&states, quest)?;
        state = states.swap_remove(good);
        has_shrunk |= good > 0;
        match cuts.get(good) {
            Some(culprit) => {
                state.tried.loses_the_fault(culprit);
                batch = good.max(1);
            }
            None if good > 0 => batch = LARGEST_BATCH.min(2 * batch),
            None if std::mem::take(&mut has_shrunk) => state.tried.start_another_round(),
            None => return Ok(state.text),
        }
    }
}

/// Up to `batch` cuts, each made after the one before; and the states from before the first on.
fn plan(mut state: State, batch: usize, quest: &impl Quest) -> (Vec<State>, Vec<Cut>) {
    let (mut states, mut cuts) = (Vec::new(), Vec::new());
    while cuts.len() < batch {
        let State { text, tried } = &mut state;
        let cut = quest.find_cut(text, &mut |cut| {
            if tried.has(cut) {
                return false;
            }
            let fits = cut.simplifies(text) && quest.fits(&edited(text, &cut.edits));
            if !fits {
                tried.does_not_fit(cut);
            }
            fits
        });
        let Some(cut) = cut else { break };
        let next = State { text: edited(text, &cut.edits), tried: tried.after(&cut) };
        states.push(std::mem::replace(&mut state, next));
        cuts.push(cut);
    }
    states.push(state);
    (states, cuts)
}

/// The index of a state that has the fault, where the next has not. The first has it.
fn longest_good_start(states: &[State], quest: &mut impl Quest) -> io::Result<usize> {
    let (mut good, mut bad, mut next) = (0, states.len(), states.len() - 1);
    while next > good {
        if quest.has_the_fault(&states[next].text)? {
            good = next
        } else {
            bad = next
        }
        next = good.midpoint(bad);
    }
    Ok(good)
}
