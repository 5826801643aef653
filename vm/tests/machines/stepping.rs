//! Going forward and back, on programs that make no sense at all.

use proptest::prelude::*;
use slpc_ir::code::{Code, DebugInfo, Linked};
use slpc_ir::machine::{Instruction, Label, wtm};
use slpc_vm::{Extent, Machine, Snapshot, Status};

use crate::support::{build, memory, outcome};

fn state(machine: &Machine<'_>) -> (Snapshot, Vec<Option<i32>>, String) {
    let memory = (0..machine.memory_size()).map(|address| machine.read(address)).collect();
    (machine.snapshot(Extent::default()), memory, machine.output().to_owned())
}

fn any_code<I: Instruction>() -> impl Strategy<Value = Linked<I>> {
    let operand = || prop_oneof![20 => 0..6, 2 => -3..40, 1 => Just(i32::MAX), 1 => Just(i32::MIN)];
    let instr = (1..=I::FORMS.len() as u8, [operand(), operand(), operand()]);
    let instr = instr.prop_filter_map("no instruction", |(row, operands)| I::decode(row, operands));
    // The pushes give the rest something to pop.
    let pushes = I::decode(1, [0; 3]).into_iter().flat_map(|push| [push; 6]);
    prop::collection::vec(instr, 0..30).prop_map(move |instrs| {
        let words = pushes.clone().chain(instrs).flat_map(|it| [Some(it), it.operand_word()]);
        Linked::new(words.flatten().collect(), DebugInfo::default())
    })
}

/// A loop of heap instructions and of stores that can hit any header.
fn heap_abuse() -> impl Strategy<Value = Linked<wtm::Instr>> {
    use wtm::Instr::*;
    use wtm::Reg::{A0, Al, Ra, Sp, T1};
    let register = || prop::sample::select(&[A0, T1, Al][..]);
    let piece =
        (0..12, register(), register(), -6..12, 0..5).prop_map(|(kind, r, s, n, at)| match kind {
            0..3 => vec![Release(r), Alloc(r, Label([1, 4, 5][at as usize % 3]))],
            3 | 4 => vec![Alloc(r, Label(1))],
            5 => vec![Release(r), Li(r, 0)],
            6 | 7 => vec![Retain(r), Sw(r, 2 + at % 2, s)],
            8 => vec![Li(Ra, n), Sw(Ra, at, s)],
            9 => vec![Sw(r, n.abs(), s)],
            _ => vec![Addi(Sp, Sp, -at)],
        });
    prop::collection::vec(piece, 1..20).prop_map(|pieces| {
        let classes = vec![B(Label(6)), Class(2), Ref(0), Ref(1), Class(0), Class(15)];
        Linked::new([classes, pieces.concat(), vec![B(Label(6))]].concat(), DebugInfo::default())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn going_back_restores_the_whole_state(code in prop_oneof![
        any_code().prop_map(Code::Wtm),
        any_code().prop_map(Code::Svm),
        any_code().prop_map(Code::Slpvm),
        heap_abuse().prop_map(Code::Wtm),
    ]) {
        let mut config = memory(400);
        config.max_steps = Some(150);
        let mut machine = Machine::new(&code, &config).unwrap().with_history(200);
        let mut states = vec![state(&machine)];
        while !machine.status().is_over() {
            machine.step();
            states.push(state(&machine));
        }
        let printed = machine.output().trim_end().replace('\n', " ");
        prop_assert_eq!(outcome(&code, &config), (printed, machine.trap().map(|it| it.kind())));
        if let [.., (before, ..), (after, ..)] = &states[..] && machine.trap().is_some() {
            prop_assert_eq!((&before.registers, before.pc), (&after.registers, after.pc));
        }
        for earlier in states.iter().rev().skip(1) {
            prop_assert!(machine.back());
            prop_assert_eq!(&state(&machine), earlier);
        }
        prop_assert!(!machine.back());
        // The allocator's own state shows only in what it does next.
        for later in &states[1..] {
            machine.step();
            prop_assert_eq!(&state(&machine), later);
        }
    }
}

#[test]
fn the_history_is_bounded() {
    let code = build("wtm", "x: pop b x");
    let mut machine = Machine::new(&code, &memory(400)).unwrap().with_history(3);
    (0..10).for_each(|_| _ = machine.step());
    assert_eq!(machine.previous_pc(), Some(1));
    while machine.back() {}
    assert_eq!(machine.steps(), 7);
}

#[test]
fn halt_is_a_breakpoint_on_the_slpvm() {
    let code = build("asm", "halt li $a0 1 print $a0");
    let mut machine = Machine::new(&code, &memory(400)).unwrap();
    assert_eq!(
        [(); 3].map(|()| machine.step()),
        [Status::Breakpoint, Status::Running, Status::Halted]
    );
}

#[test]
fn calls_in_hand_written_code_are_followed() {
    let code = build("svm", "push 5 push f js halt g: lra js f: lra push g js js");
    let mut machine = Machine::new(&code, &memory(400)).unwrap();
    let mut depths = Vec::new();
    while !machine.step().is_over() {
        depths.push(machine.call_depth());
        if machine.call_depth() == 2 && machine.instruction(machine.pc()).unwrap() == "js" {
            let calls: Vec<_> =
                machine.calls().map(|it| (it.function, it.temporaries[0].raw)).collect();
            assert_eq!(calls, [(Some("g".into()), 12), (Some("f".into()), 5), (None, 5)]);
        }
    }
    assert_eq!(depths, [0, 0, 1, 1, 1, 2, 2, 1, 0]);
}
