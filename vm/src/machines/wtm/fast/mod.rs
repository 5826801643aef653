//! The fast way to run WTM code. The plain step in the parent module defines what it must do.
//!
//! The code is decoded once into superinstructions: for every address, the longest known sequence
//! that starts there, so a jump into the middle of one just finds another. Each sequence is a small
//! function. It still runs its instructions one by one, but their kinds and registers are constants
//! there, and it ends by calling the next, with the busiest registers as arguments. The optimiser
//! turns that call into a jump, and so the arguments stay in the host's registers.
//!
//! Anything unusual stops the fast path just before that instruction, and the plain step takes it.

mod cpu;
mod fuse;
mod sequences;

use std::sync::Arc;

use slpc_ir::machine::wtm::Instr;

use self::cpu::{Cpu, LONGEST, Op, Shared, Stop};
use self::fuse::path_from;
use self::sequences::decode;
use crate::errors::trap_kind::TrapKind;
use crate::memory::heap::Heap;

pub(super) use self::cpu::State;
#[cfg(test)]
pub(super) use self::sequences::examples;

/// Rust does not promise that a last call becomes a jump. So a chain of them is cut after this many
/// steps, and even an unoptimised build needs only a bounded stack.
const BURST: u64 = if cfg!(debug_assertions) { 128 } else { 4096 };

/// Roughly how many plain steps take as long as decoding one instruction.
const DECODING_COST: usize = 16;

#[derive(Clone, Debug)]
pub(super) enum FastPath {
    /// The program must take this many more plain steps before it is worth decoding. So a huge one
    /// that does little starts at once.
    Waiting(usize),
    /// The superinstruction at each address.
    Decoded(Arc<[Op]>),
}

impl FastPath {
    pub(super) fn new(code: &[Instr]) -> FastPath {
        FastPath::Waiting(DECODING_COST * code.len())
    }

    /// Runs until the next instruction needs the plain step. At least one step is left for that.
    #[inline]
    pub(super) fn run(
        &mut self,
        code: &[Instr],
        state: &mut State,
        memory: &mut [i32],
        heap: &mut Heap,
    ) -> Result<(), TrapKind> {
        match self {
            FastPath::Decoded(ops) => {
                let floor = heap.top();
                let mut shared = Shared {
                    state: *state,
                    ops,
                    code,
                    memory,
                    heap,
                    floor,
                    stop: Stop::Paused,
                    trap: None,
                };
                let outcome = run_in_bursts(&mut shared);
                *state = shared.state;
                return outcome;
            }
            FastPath::Waiting(0) => {
                *self = FastPath::Decoded(
                    (0..code.len()).map(|at| decode(&path_from(code, at))).collect(),
                )
            }
            FastPath::Waiting(steps) => *steps -= 1,
        }
        Ok(())
    }
}

/// Runs chains of superinstructions, each of at most [`BURST`] steps, until one stops for a reason.
fn run_in_bursts(shared: &mut Shared<'_>) -> Result<(), TrapKind> {
    while shared.stop == Stop::Paused && shared.state.steps > LONGEST as u64 {
        let later = shared.state.steps.saturating_sub(BURST);
        shared.state.steps -= later;
        Cpu::start(shared);
        shared.state.steps += later;
    }
    shared.trap.map_or(Ok(()), Err)
}
