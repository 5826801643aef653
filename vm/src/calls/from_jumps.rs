//! The active calls as they are seen by watching jumps, which needs no description of the frames.

use crate::machines::code_map::Linkage;
use crate::machines::processor::Position;

/// A jump that saved a return address.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SeenCall {
    pub(crate) site: usize,
    pub(crate) target: usize,
    /// `$sp` just after it.
    pub(crate) sp: i32,
}

#[derive(Debug)]
pub(crate) struct WatchedCalls {
    pub(crate) calls: Vec<SeenCall>,
    /// For each code address, how many of the calls return to it.
    returning: Vec<u32>,
}

/// What a step changed, so that it can be undone.
#[derive(Debug, Default)]
pub(crate) struct Change {
    pushed: bool,
    popped: Vec<SeenCall>,
}

impl WatchedCalls {
    pub(crate) fn new(code_length: usize) -> WatchedCalls {
        WatchedCalls { calls: Vec::new(), returning: vec![0; code_length + 1] }
    }

    /// Follows a step from the address `from`.
    ///
    /// A jump to where some call returns ends that call and all within it. Hand-written code
    /// needs that, since it may use a call as a plain jump.
    pub(crate) fn follow(&mut self, linkage: Linkage, from: usize, to: Position) -> Change {
        let mut change = Change::default();
        if linkage.may_return && self.returning.get(to.pc).is_some_and(|&calls| calls > 0) {
            while let Some(call) = self.pop() {
                change.popped.push(call);
                if call.site + 1 == to.pc {
                    break;
                }
            }
        } else if linkage.calls {
            self.push(SeenCall { site: from, target: to.pc, sp: to.sp });
            change.pushed = true;
        }
        change
    }

    pub(crate) fn undo(&mut self, change: Change) {
        if change.pushed {
            self.pop();
        }
        change.popped.into_iter().rev().for_each(|call| self.push(call));
    }

    fn push(&mut self, call: SeenCall) {
        self.returning[call.site + 1] += 1;
        self.calls.push(call);
    }

    fn pop(&mut self) -> Option<SeenCall> {
        self.calls.pop().inspect(|call| self.returning[call.site + 1] -= 1)
    }
}
