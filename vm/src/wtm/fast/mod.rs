//! The fast way to run WTM code. The plain step in the parent module defines what it must do.
//!
//! The code is decoded once into superinstructions: for every address, the longest known sequence
//! that starts there, so a jump into the middle of one just finds another. A superinstruction still
//! runs its instructions one by one. The gain is that their kinds and registers are constants, so
//! the compiler keeps the registers in the host's, and there is one dispatch for the whole sequence.
//!
//! Anything unusual stops the fast path just before that instruction, and the plain step takes it.

mod cpu;
mod fuse;
mod sequences;

use std::sync::Arc;

use slpc_ir::machine::wtm::Instr;

use self::cpu::{Cpu, Stop};
use self::fuse::{LONGEST, path_from};
use self::sequences::Op;
use crate::heap::Heap;
use crate::trap_kind::TrapKind;

pub(super) use self::cpu::State;

#[derive(Clone, Debug)]
pub(super) enum FastPath {
    /// Decoding costs about as much as running each instruction once, so a program must first take
    /// this many more plain steps. A huge one that does little then starts at once.
    Waiting(usize),
    /// The superinstruction at each address.
    Decoded(Arc<[Op]>),
}

impl FastPath {
    pub(super) fn new(code: &[Instr]) -> FastPath {
        FastPath::Waiting(code.len())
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
            FastPath::Decoded(ops) => return dispatch(ops, state, memory, heap),
            FastPath::Waiting(0) => {
                *self = FastPath::Decoded(
                    (0..code.len()).map(|at| Op::matching(&path_from(code, at))).collect(),
                )
            }
            FastPath::Waiting(steps) => *steps -= 1,
        }
        Ok(())
    }
}

#[inline(never)]
fn dispatch(
    ops: &[Op],
    state: &mut State,
    memory: &mut [i32],
    heap: &mut Heap,
) -> Result<(), TrapKind> {
    let mut cpu = Cpu { state: *state, memory, heap, code_length: ops.len() };
    let stop = loop {
        let Some(op) = ops.get(cpu.state.pc).filter(|_| cpu.state.steps > LONGEST as u64) else {
            break Stop::Unusual;
        };
        match op.run(&mut cpu) {
            Ok(()) | Err(Stop::Branched) => {}
            Err(stop) => break stop,
        }
    };
    *state = cpu.state;
    if let Stop::Trap(kind) = stop { Err(kind) } else { Ok(()) }
}

#[cfg(test)]
pub(super) use self::sequences::examples;
