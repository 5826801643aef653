//! The invariants of assembly:
//!
//! - every label that is used is defined, and none is defined twice;
//! - in generated code, the stack has one depth at each point, whichever path leads there;
//! - a function returns with exactly its frame removed, and the program ends with an empty stack.

use super::listing::{Item, Listing};
use super::stack_depth::depths;
use crate::base::representation::ensure;
use crate::frame::FrameKind;
use crate::machine::{Flow, Instruction, Label};

pub(super) fn listing<I: Instruction>(listing: &Listing<I>) -> Result<(), String> {
    let positions = label_positions(listing)?;
    for label in listing.instructions().filter_map(I::label) {
        let position =
            positions.get(label.index()).ok_or("an instruction uses a nameless label")?;
        ensure!(position.is_some(), "the label `{}` is used but not defined", listing.spell(label));
    }
    stack_is_balanced(listing, |label| Label(positions[label.index()].unwrap_or(0)))
}

fn label_positions<I: Instruction>(listing: &Listing<I>) -> Result<Vec<Option<u32>>, String> {
    let mut positions = vec![None; listing.labels.len()];
    for (at, line) in listing.lines.iter().enumerate() {
        if let Item::Label(label) = line.item {
            let position = positions.get_mut(label.index()).ok_or("a label has no name")?;
            let earlier = position.replace(at as u32);
            ensure!(earlier.is_none(), "the label `{}` is defined twice", listing.spell(label));
        }
    }
    Ok(positions)
}

fn stack_is_balanced<I: Instruction>(
    listing: &Listing<I>,
    position: impl Fn(Label) -> Label,
) -> Result<(), String> {
    let set = listing.instruction_set();
    let item = |at: usize| listing.lines.get(at).map(|line| line.item);
    // How each line changes the stack's depth, and where control goes next. A call counts as going
    // on to the next line, whose `Returned` mark says how much the callee has removed.
    let step = |at: usize| match (item(at), item(at + 1)) {
        (Some(Item::Instr(call)), Some(Item::Returned(_))) => (set.stack_effect(call), Flow::Next),
        // A tail call leaves this function, and the callee will remove the frame that it is given.
        (Some(Item::Instr(_)), Some(Item::TailCalled(size))) => (-size, Flow::Leave),
        (Some(Item::Instr(instr)), _) => match instr.flow() {
            Flow::Jump(label) => (set.stack_effect(instr), Flow::Jump(position(label))),
            Flow::Branch(label) => (set.stack_effect(instr), Flow::Branch(position(label))),
            flow => (set.stack_effect(instr), flow),
        },
        (Some(Item::Returned(removed)), _) => (-removed, Flow::Next),
        _ => (0, Flow::Next),
    };
    let length = listing.lines.len();
    let entries = (0..length).filter(|&at| matches!(item(at), Some(Item::Function(_))));
    let depths = depths(length, entries, step).map_err(|at| match item(at) {
        Some(Item::Label(label)) => {
            format!("the stack is not balanced: it has two depths at `{}`", listing.spell(label))
        }
        _ => "the stack is not balanced: control runs from one function into the next".to_owned(),
    })?;

    // Wherever control leaves a function, the depth must be minus the size of its frame.
    let mut name = "the program";
    let mut expected = 0;
    for (at, depth) in depths.into_iter().enumerate() {
        if let Some(Item::Function(frame)) = item(at) {
            let frame = &listing.layout.frames[frame];
            (name, expected) = match frame.kind {
                FrameKind::Function(name) => (&listing.names[name], -frame.size),
                _ => ("the program", 0),
            };
        }
        if let (Some(depth), (effect, Flow::Leave)) = (depth, step(at)) {
            let excess = depth + effect - expected;
            ensure!(
                excess == 0,
                "the stack is not balanced: it is off by {excess} when {name} ends"
            );
        }
    }
    Ok(())
}
