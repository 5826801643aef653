//! A run as a string of changes, at about six characters a step. `page/run/tape.js` reads it.
//!
//! Each change is a code and its operands, and each number is in the variable-length base 64 of
//! source maps. Changes are differences, so the page goes back by subtracting them.

use serde::Serialize;
use slpc_vm::MemoryWrite;
use slpc_vm::lines::Arrival;

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// The step is complete. A step by lines goes on, or stops at a line, or stops after a return.
const END: i32 = 0;
const END_AT_LINE: i32 = 1;
const END_AT_RETURN: i32 = 2;
/// A store of one address, or of four: where, counted from `$sp`, and what it adds.
const STORE: i32 = 3;
const WIDE_STORE: i32 = 4;
/// An object comes or goes: where, and what that adds to the number of the shape that is there.
const OBJECT: i32 = 5;
/// A counter changes: this code plus its index, and what is added to it. The counters are the
/// place in the code, the caller, the length of the output, the result, and then the registers.
const COUNTER: i32 = 6;

#[derive(Default, Serialize)]
#[serde(transparent)]
pub(super) struct Tape {
    text: String,
    /// The value of each counter after the last step.
    #[serde(skip)]
    counters: Vec<i32>,
}

impl Tape {
    /// Begins a step with the numbers that describe the machine. The first usually grows by
    /// one, so only its difference from that is written.
    pub(super) fn counters(&mut self, values: impl IntoIterator<Item = i32>) {
        for (index, value) in values.into_iter().enumerate() {
            self.counters.resize(self.counters.len().max(index + 1), 0);
            let expected = std::mem::replace(&mut self.counters[index], value);
            let difference = value.wrapping_sub(expected).wrapping_sub(i32::from(index == 0));
            if difference != 0 {
                self.put([COUNTER + index as i32, difference]);
            }
        }
    }

    pub(super) fn store(&mut self, write: MemoryWrite, sp: i32) {
        let code = if write.size() == 1 { STORE } else { WIDE_STORE };
        self.put([code, write.address.wrapping_sub(sp), write.new.wrapping_sub(write.old)]);
    }

    pub(super) fn object(&mut self, address: i32, difference: i32) {
        self.put([OBJECT, address, difference]);
    }

    pub(super) fn end_step(&mut self, arrival: Option<Arrival>) {
        self.put([match arrival {
            None => END,
            Some(Arrival::Line(_)) => END_AT_LINE,
            Some(Arrival::Return) => END_AT_RETURN,
        }]);
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    fn put<const N: usize>(&mut self, numbers: [i32; N]) {
        for number in numbers {
            // The sign is the lowest bit. Five bits go in a digit, whose sixth says that more come.
            let mut rest = ((number << 1) ^ (number >> 31)) as u32;
            while rest >= 32 {
                self.text.push(DIGITS[(rest % 32 + 32) as usize].into());
                rest /= 32;
            }
            self.text.push(DIGITS[rest as usize].into());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_unexpected_is_written() {
        let mut tape = Tape::default();
        for counters in [[1, 0], [2, -1], [3, -1], [4, i32::MAX]] {
            tape.counters(counters);
            tape.end_step(None);
        }
        assert_eq!(tape.text, ["A", "OBA", "A", "O//////DA"].concat());
    }
}
