//! Backtraces and inspection, on code whose frames are described here as a compiler would.

use slpc_ir::code::{Code, DebugInfo};
use slpc_ir::frame::Content::{self, AccessLink, CallerFrame, ReturnAddress};
use slpc_ir::frame::{Frame, FrameId, FrameKind, Slot, SlotId, Storage, ValueType, Variable};
use slpc_ir::{Source, Span};
use slpc_passes::Options;
use slpc_vm::{Machine, RunError, run};

use crate::support::{build_with, memory};

/// `{ int g = 7; f(var int v, int n) { if n != 0 then f(v, n - 1) else { int b = 0; BOTTOM } } f(g, DEPTH) }`
const PROGRAM: &str = "\
    main: push $fp  move $fp $sp  push $ra  li $a0 7  push $a0
    push $fp  li $a0 DEPTH  push $a0  addi $a0 $fp -2  push $a0  push $fp  first: jal f
    addi $sp $sp 3  halt
    f: move $fp $sp  push $ra  lw $a0 2($fp)  beq $a0 $t1 block
    push $fp  addi $a0 $a0 -1  push $a0  lw $a0 1($fp)  push $a0  lw $al 0($fp)  push $al
    again: jal f  b return
    block: push $fp  move $fp $sp  push $ra  push $a0  bottom: BOTTOM
    addi $sp $sp 2  top $fp  pop
    return: top $ra  addi $sp $sp 4  top $fp  pop  jr $ra";

fn program(depth: u32, bottom: &str) -> (Source, Code) {
    let text = PROGRAM.replace("DEPTH", &depth.to_string()).replace("BOTTOM", bottom);
    let (source, Code::Wtm(mut code)) = build_with("wtm", &text, &Options::default()) else {
        panic!("not for the WTM")
    };
    let [main, first, f, again, block, end] = ["main", "first", "f", "again", "block", "return"]
        .map(|name| {
            (0..).find(|&at| code.label_at(at).is_some_and(|it| it.to_string() == name)).unwrap()
        });
    let info = &mut code.info;
    let [g, v, n, b] = [
        ("g", Storage::Value),
        ("v", Storage::Reference),
        ("n", Storage::Value),
        ("b", Storage::Value),
    ]
    .map(|(name, storage)| {
        Content::Variable(Variable { name: info.names.intern(name), ty: ValueType::Int, storage })
    });
    let function = FrameKind::Function(info.names.intern("f"));

    let outer = frame(info, FrameKind::Program, None, (-1, 2), 0, &[AccessLink, ReturnAddress, g]);
    let inner = frame(
        info,
        function,
        Some(outer),
        (0, 4),
        3,
        &[CallerFrame, n, v, AccessLink, ReturnAddress],
    );
    let nested =
        frame(info, FrameKind::Block, Some(inner), (-2, 2), 0, &[AccessLink, ReturnAddress, b]);
    [(main, outer), (f, inner)].into_iter().for_each(|(at, it)| info.functions.push(at, it.0));
    [(main, outer), (f, inner), (block, nested), (end, inner)]
        .into_iter()
        .for_each(|(at, it)| info.alive.push(at, it.1));
    [first, again].into_iter().for_each(|at| info.calls.push(at, 4));
    (source, Code::Wtm(code))
}

/// Adds a frame whose slots run down from `offset`, and gives it with its last slot.
fn frame(
    info: &mut DebugInfo,
    kind: FrameKind,
    around: Option<(FrameId, SlotId)>,
    (base, size): (i32, i32),
    offset: i32,
    contents: &[Content],
) -> (FrameId, SlotId) {
    let ((parent, sees), span) = (around.unzip(), Span::default());
    let frame = info.layout.frames.alloc(Frame { kind, span, level: 0, parent, base, size, sees });
    let mut previous = sees.filter(|_| kind == FrameKind::Block);
    for (index, &content) in (0..).zip(contents) {
        let slot = Slot { frame, offset: offset - index, content, span, previous };
        previous = Some(info.layout.slots.alloc(slot));
    }
    (frame, previous.unwrap())
}

#[test]
fn a_run_time_error_lists_the_calls_and_folds_recursion() {
    let (source, code) = program(1000, "div $a0 $a0 $a0");
    let Err(RunError::Trap(trap)) = run(&code, &memory(40_000), &mut Vec::new(), &mut Vec::new())
    else {
        panic!("no run-time error")
    };
    let diagnostic = trap.diagnostic(&source);
    assert_eq!(source.slice(diagnostic.span().unwrap()), "div $a0 $a0 $a0");
    let expected = [
        "in `f`, at line 7",
        "called from `f`, at line 6",
        "... 999 more calls of `f`",
        "called from the program, at line 2",
    ];
    assert_eq!(diagnostic.notes, expected);
}

#[test]
fn calls_and_variables_are_found_at_every_instruction() {
    let (_, code) = program(2, "");
    let mut machine = Machine::new(&code, &memory(400)).unwrap();
    let mut deepest = 0;
    while !machine.step().is_over() {
        let depth = machine.call_depth();
        assert_eq!(machine.calls().count(), depth + 1);
        for call in 1..depth {
            let values =
                ["n", "v", "g"].map(|name| machine.variable(call, name).unwrap().value.to_string());
            assert_eq!(values.join(" "), format!("{} 7 7", 3 + call - depth));
            assert_eq!(machine.variable(call, "b"), None);
        }
        deepest = deepest.max(depth);
    }
    assert_eq!(deepest, 3);
}

#[test]
fn every_word_of_the_stack_is_shown_once() {
    let (_, code) = program(0, "push $sp  halt  pop");
    let mut machine = Machine::new(&code, &memory(400)).unwrap();
    while !machine.step().is_over() {}
    let cells = machine.calls().flat_map(|call| {
        let slots = call.frames.into_iter().flat_map(|frame| frame.cells.into_iter().rev());
        call.temporaries.into_iter().chain(slots)
    });
    let shown: Vec<_> =
        cells.map(|it| format!("{} {}: {}", it.address, it.name, it.value)).collect();
    let expected = [
        "87 : 88",
        "88 b: 0",
        "89 return address: code 12",
        "90 access link: @92",
        "91 return address: code 12",
        "92 access link: @98",
        "93 v: 7",
        "94 n: 0",
        "95 caller's $fp: @98",
        "96 g: 7",
        "97 return address: code 0",
        "98 access link: @98",
    ];
    assert_eq!(shown, expected);
}
