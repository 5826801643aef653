//! The fast path must be the plain step, only faster.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use slpc_ir::machine::wtm::{Instr, Reg};
use slpc_ir::machine::{InstructionTable, Label};

use super::Wtm;
use super::fast::{FastPath, examples};
use crate::machines::processor::{Event, Processor};
use crate::memory::{Memory, Unit};

const WORDS: i32 = 96;

/// A class of two fields, the first a reference, at address 1; then an object in `$a0`.
const PRELUDE: [Instr; 5] = [
    Instr::B(Label(4)),
    Instr::Class(2),
    Instr::Method(Label(7)),
    Instr::Ref(0),
    Instr::Alloc(Reg::A0, Label(1)),
];

/// Sequences that fuse, and stray instructions, with jumps to anywhere, the middles included.
fn programs() -> impl Strategy<Value = Vec<Instr>> {
    let number = prop_oneof![8 => -3..4, 4 => 5..40, 1 => Just(i32::MIN), 1 => Just(WORDS)];
    let sequence = (prop::collection::vec(number.clone(), 7), any::<prop::sample::Index>())
        .prop_map(|(numbers, which)| {
            let mut numbers = numbers.into_iter().cycle();
            which.get(&examples(|| numbers.next().unwrap_or(0))).clone()
        });
    let stray = (1..=26_u8, [0..6, 0..6, 0..6], number).prop_map(|(opcode, [r, s, t], n)| {
        Vec::from_iter(Instr::decode(opcode, [r, s, n]).or(Instr::decode(opcode, [r, s, t])))
    });
    prop::collection::vec(prop_oneof![3 => sequence, 1 => stray], 1..16).prop_map(|pieces| {
        let mut code: Vec<_> = PRELUDE.into_iter().chain(pieces.concat()).collect();
        // Half of the jumps go to the next line, so that the sequences which follow one are met.
        for at in (PRELUDE.len()..code.len()).filter(|at| at % 2 == 0) {
            if let Instr::B(label) | Instr::Jal(label) = &mut code[at] {
                *label = Label(at as u32 + 1);
            }
        }
        code
    })
}

/// Everything that can be seen of a run of so many steps.
fn observe(
    code: &[Instr],
    start: &[i32],
    mut steps: u64,
    is_fast: bool,
) -> (Vec<String>, Vec<i32>) {
    let mut memory = Memory::new(4 * WORDS as u64, Unit::Word).unwrap();
    memory.words[WORDS as usize - start.len()..].copy_from_slice(start);
    let mut wtm = Wtm { fast: FastPath::Waiting(0), ..Wtm::new(code, WORDS) };
    wtm.registers = [0, 1, WORDS - 8, WORDS - 12, WORDS - 16, 5];
    let mut seen = Vec::new();
    while steps > 0 {
        let outcome = if is_fast {
            wtm.run(&mut memory, &mut steps)
        } else {
            steps -= 1;
            wtm.step(&mut memory)
        };
        match outcome {
            Ok(Event::Nothing) => {}
            Ok(Event::Print(value)) => seen.push(format!("{value} with {steps} steps left")),
            end => {
                seen.push(format!("{end:?}"));
                break;
            }
        }
    }
    seen.push(format!("{} {:?} {:?}", wtm.pc, wtm.registers, wtm.heap));
    (seen, memory.words)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_fast_path_does_what_the_plain_step_does(
        code in programs(),
        stack in prop::collection::vec(prop_oneof![0..3, 5..30, WORDS - 16..WORDS], 24),
        steps in 0..300_u64,
    ) {
        prop_assert_eq!(observe(&code, &stack, steps, true), observe(&code, &stack, steps, false));
    }
}

#[test]
fn no_sequence_is_hidden_by_an_earlier_one() {
    let sequences = examples(|| 0);
    for (at, sequence) in sequences.iter().enumerate() {
        assert_eq!(
            sequences[..at].iter().find(|earlier| sequence.starts_with(earlier)),
            None,
            "it hides {sequence:?}"
        );
    }
}
