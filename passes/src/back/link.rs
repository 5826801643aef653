//! `link`: assembly → code. Labels become addresses.
//!
//! ```text
//! again:                  0  print $a0
//!     print $a0     →     1  b 0
//!     b again             2  halt
//! ```
//!
//! Hand-written assembly enters the pipeline here.

use slpc_ir::assembly::{Assembly, Item, Line, Listing};
use slpc_ir::code::{ByAddress, Code, DebugInfo, Linked};
use slpc_ir::machine::svm::LCMC_CODE_WORDS;
use slpc_ir::machine::{Instruction, Label};
use slpc_ir::{Diagnostic, ErrorCode, Representation, Target};

use super::jumps::Jumps;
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

    fn run(&self, assembly: Assembly, cx: &mut Context<'_>) -> Code {
        let code = match assembly {
            Assembly::Wtm(listing) => Code::Wtm(resolve_labels(listing)),
            Assembly::Svm(listing) => Code::Svm(resolve_labels(listing)),
            Assembly::Slpvm(listing) => Code::Slpvm(resolve_labels(listing)),
        };
        if code.target() == Target::Lcmcvm && code.size() > LCMC_CODE_WORDS {
            cx.report(too_long(code.size()));
        }
        code
    }
}

fn too_long(words: usize) -> Diagnostic {
    let message =
        format!("the code takes {words} words, and the course's machine holds {LCMC_CODE_WORDS}");
    Diagnostic::new(ErrorCode::CODE_TOO_LONG, message).note("it runs here, but will not load there")
}

fn resolve_labels<I: Instruction>(listing: Listing<I>) -> Linked<I> {
    let (addresses, mut info) = assign_addresses(&listing);
    info.layout = listing.layout;
    info.names = listing.names;
    let instruction = |line: Line<I>| if let Item::Instr(it) = line.item { Some(it) } else { None };
    // Collected like this, the instructions reuse the memory of the lines.
    let mut instrs: Vec<I> = listing.lines.into_iter().filter_map(instruction).collect();
    for label in instrs.iter_mut().filter_map(I::label_mut) {
        *label = addresses[label.index()];
    }
    // On the stack machines an operand takes a word of its own, after its instruction.
    if instrs.iter().any(|instr| instr.operand_word().is_some()) {
        instrs = instrs
            .into_iter()
            .flat_map(|instr| [Some(instr), instr.operand_word()])
            .flatten()
            .collect();
    }
    instrs.extend(I::FINAL);
    let mut linked = Linked::new(instrs, info);
    linked.variant = listing.variant;
    linked
}

/// The first of the assembler's two passes: finds the address of each label, and of each note for
/// the debugger.
fn assign_addresses<I: Instruction>(listing: &Listing<I>) -> (Vec<Label>, DebugInfo) {
    // A label that is never defined leads outside the code, where the machine stops.
    let mut addresses = vec![Label(i32::MAX as u32); listing.labels.len()];
    let mut address = 0;
    let mut last_span = None;
    let mut info = DebugInfo::default();
    info.spans = ByAddress::with_capacity(listing.lines.len() / 2);
    info.labels = ByAddress::with_capacity(listing.labels.len());
    let mut jumps = Jumps::new(listing);
    for line in &listing.lines {
        jumps.note(address, line);
        match line.item {
            Item::Instr(instr) => {
                if last_span.replace(line.span) != Some(line.span) {
                    info.spans.push(address, line.span);
                }
                address += 1 + usize::from(instr.operand_word().is_some());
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
    jumps.describe(&mut info);
    (addresses, info)
}
