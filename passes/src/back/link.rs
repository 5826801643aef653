//! `link`: assembly → code. Labels become addresses.
//!
//! ```text
//! again:                  0  print $a0
//!     print $a0     →     1  b 0
//!     b again             2  halt
//! ```
//!
//! Hand-written assembly enters the pipeline here.

use slpc_ir::assembly::{Assembly, Item, Listing};
use slpc_ir::code::{Code, DebugInfo, Linked};
use slpc_ir::machine::{Instruction, Label};

use crate::pipeline::pass::{Context, Pass};

/// Replaces labels with addresses.
#[derive(Clone, Copy, Debug)]
pub struct Link;

impl Pass for Link {
    type Input = Assembly;
    type Output = Code;
    const NAME: &str = "link";
    const SUMMARY: &str = "labels become addresses";
    const DETAILS: &str = "A machine knows no names, so each label is replaced by the address of the \
        instruction that follows it. What is left is a table of numbers, four for each instruction.";

    fn run(&self, assembly: Assembly, _: &mut Context<'_>) -> Code {
        match assembly {
            Assembly::Wtm(listing) => Code::Wtm(resolve_labels(listing)),
            Assembly::Svm(listing) => Code::Svm(resolve_labels(listing)),
            Assembly::Slpvm(listing) => Code::Slpvm(resolve_labels(listing)),
        }
    }
}

fn resolve_labels<I: Instruction>(listing: Listing<I>) -> Linked<I> {
    let mut instrs = Vec::with_capacity(listing.lines.len() + 1);
    let mut info = DebugInfo::default();
    // A label that is never defined leads outside the code, where the machine stops.
    let mut addresses = vec![Label(i32::MAX as u32); listing.labels.len()];
    let mut last_span = None;
    for line in listing.lines {
        let address = instrs.len();
        match line.item {
            Item::Instr(instr) => {
                if last_span.replace(line.span) != Some(line.span) {
                    info.spans.push(address, line.span);
                }
                instrs.push(instr);
                instrs.extend(instr.operand_word());
            }
            Item::Label(label) => {
                addresses[label.index()] = Label(address as u32);
                info.labels.push(address, listing.labels[label.index()]);
            }
            Item::Function(frame) => info.functions.push(address, frame),
            Item::Statement => info.statements.push(address, line.span),
            Item::Alive(slot) => info.alive.push(address, slot),
            Item::Returned(removed) => info.calls.push(address.saturating_sub(1), removed),
            _ => {}
        }
    }
    for at in 0..instrs.len() {
        if let Some(label) = instrs[at].label_mut() {
            *label = addresses[label.index()];
            if let Some(word) = instrs[at].operand_word() {
                instrs[at + 1] = word;
            }
        }
    }
    instrs.extend(I::FINAL);
    (info.layout, info.names) = (listing.layout, listing.names);
    Linked::new(instrs, info)
}
