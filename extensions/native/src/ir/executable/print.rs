//! Prints machine code by reading its bytes back, so the dump shows just what runs.

use slpc_ir::{Dump, Source};

use super::decode::decode;
use super::instruction::{Instruction, Role};
use super::program::{Executable, Piece};
use crate::ir::sites::Listing;

/// The column at which a remark on an instruction starts.
const REMARK_COLUMN: usize = 32;

pub(super) fn program(executable: &Executable, source: &Source) -> Dump {
    let mut listing = Listing::new(source, &executable.symbols.sites);
    for piece in &executable.pieces {
        let Some((span, title)) = executable.symbols.heading(piece.of) else { continue };
        listing.heading(Some(span), &title);
        let instructions = instructions_of(executable, piece);
        let labels = Labels::of(&instructions);
        for instruction in &instructions {
            let address = instruction.bytes.start;
            if let Some(label) = labels.at(address) {
                listing.dump.plain(format!("  {label}:"));
            }
            let text = describe(executable, piece, instruction, &labels);
            listing.instruction(executable.site_at(address), &text);
        }
    }
    listing.dump
}

/// The instructions of a piece, without the large constants and the padding that follow them.
fn instructions_of(executable: &Executable, piece: &Piece) -> Vec<Instruction> {
    let mut instructions = decode(&executable.code[piece.bytes.clone()], piece.bytes.start);
    let mut first_constant = usize::MAX;
    instructions.retain(|instruction| {
        let is_code = instruction.bytes.end <= first_constant;
        if let (true, Role::ReadsConstant(address)) = (is_code, &instruction.role) {
            first_constant = first_constant.min(*address);
        }
        is_code
    });
    let last = instructions.iter().rposition(|instruction| instruction.never_goes_on);
    instructions.truncate(last.map_or(0, |last| last + 1));
    instructions
}

fn describe(
    executable: &Executable,
    piece: &Piece,
    instruction: &Instruction,
    labels: &Labels,
) -> String {
    let Instruction { text, role, bytes, .. } = instruction;
    let with_remark = |text: &str, remark: &str| format!("{text:<REMARK_COLUMN$} // {remark}");
    let next_call = piece.calls.get(piece.calls.partition_point(|&(at, _)| at < bytes.start));
    if let Some(&(_, callee)) = next_call.filter(|(at, _)| bytes.contains(at)) {
        return match role {
            Role::NoOp => with_remark("nop", "a poll, under a time limit"),
            Role::Jump { before_target, .. } => {
                format!("{before_target} {}", executable.symbols.name(callee))
            }
            _ => format!("{} {}", instruction.mnemonic(), executable.symbols.name(callee)),
        };
    }
    match *role {
        Role::Jump { ref before_target, target } if let Some(label) = labels.at(target) => {
            format!("{before_target} {label}")
        }
        Role::ReadsConstant(address)
            if let Some(&word) = executable.code.get(address..).and_then(|it| it.first_chunk()) =>
        {
            with_remark(text, &format!("the constant {}", i32::from_ne_bytes(word)))
        }
        Role::Accesses(offset) if let Some(name) = executable.symbols.data_at(offset) => {
            with_remark(text, name)
        }
        _ => text.clone(),
    }
}

/// The addresses that a piece's jumps lead to within it, in order.
struct Labels(Vec<usize>);

impl Labels {
    fn of(instructions: &[Instruction]) -> Labels {
        let is_inside = |target: &usize| {
            instructions.first().is_some_and(|first| first.bytes.start < *target)
                && instructions.last().is_some_and(|last| *target < last.bytes.end)
        };
        let targets = instructions.iter().filter_map(|instruction| match instruction.role {
            Role::Jump { target, .. } => Some(target),
            _ => None,
        });
        let mut targets: Vec<usize> = targets.filter(is_inside).collect();
        targets.sort_unstable();
        targets.dedup();
        Labels(targets)
    }

    fn at(&self, address: usize) -> Option<String> {
        self.0.binary_search(&address).ok().map(|index| format!("L{}", index + 1))
    }
}
