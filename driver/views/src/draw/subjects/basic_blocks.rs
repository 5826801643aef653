//! Cuts assembly into basic blocks: runs of instructions that are entered only at the top, and
//! left only at the bottom. A call does not end one, since it comes back.

use std::collections::HashSet;
use std::ops::Range;

use slpc_ir::assembly::{Item, Listing};
use slpc_ir::machine::{Flow, Instruction};

pub(super) struct Block {
    /// Its lines in the listing, with the labels and marks before its first instruction.
    pub(super) lines: Range<usize>,
    /// The block that it can fall through to.
    pub(super) next: Option<usize>,
    /// The block that it can jump to.
    pub(super) target: Option<usize>,
}

pub(super) struct Blocks {
    pub(super) all: Vec<Block>,
    /// Those at which the program and its functions begin.
    pub(super) entries: Vec<usize>,
}

impl Blocks {
    pub(super) fn of<I: Instruction>(listing: &Listing<I>) -> Blocks {
        let mut all: Vec<Block> = Vec::new();
        let mut exits = Vec::new();
        let mut entries = vec![0];
        let mut block_of_label = vec![None; listing.labels.len()];

        // The block that is being read: where it began, and how its last instruction goes on.
        let mut start = 0;
        let mut exit = None;
        for (index, line) in listing.lines.iter().enumerate() {
            let can_be_entered = matches!(line.item, Item::Label(_) | Item::Function(_));
            if let Some(flow) = exit.take_if(|flow| *flow != Flow::Next || can_be_entered) {
                all.push(Block { lines: start..index, next: None, target: None });
                exits.push(flow);
                start = index;
            }
            let block = all.len();
            match line.item {
                Item::Label(label) => block_of_label[label.index()] = Some(block),
                Item::Function(_) if block > 0 => entries.push(block),
                Item::Instr(instr) => exit = Some(flow(listing, index, instr)),
                _ => {}
            }
        }
        all.push(Block { lines: start..listing.lines.len(), next: None, target: None });
        exits.push(exit.unwrap_or(Flow::Next));

        let count = all.len();
        for (index, (block, exit)) in all.iter_mut().zip(exits).enumerate() {
            if matches!(exit, Flow::Next | Flow::Branch(_)) && index + 1 < count {
                block.next = Some(index + 1);
            }
            if let Flow::Jump(label) | Flow::Branch(label) = exit {
                block.target = block_of_label[label.index()];
            }
        }

        let is_compiled = listing.lines.iter().any(|line| matches!(line.item, Item::Function(_)));
        if !is_compiled {
            // A label that is used, but not by a jump, is where hand-written code has a function.
            let called = listing.instructions().filter(|instr| instr.flow() == Flow::Next);
            entries.extend(called.filter_map(|instr| block_of_label[instr.label()?.index()]));
            entries.sort_unstable();
            entries.dedup();
        }
        Blocks { all, entries }
    }

    /// The blocks that an entry leads to, in reverse postorder: only a loop leads to an earlier one.
    pub(super) fn reached_from(&self, entry: usize) -> Vec<usize> {
        let mut finished = Vec::new();
        let mut seen = HashSet::from([entry]);
        let mut path = vec![entry];
        while let Some(&block) = path.last() {
            let Block { next, target, .. } = self.all[block];
            match [target, next].into_iter().flatten().find(|&it| seen.insert(it)) {
                Some(unseen) => path.push(unseen),
                None => finished.extend(path.pop()),
            }
        }
        finished.reverse();
        finished
    }
}

/// The SVM's `js` both calls and returns. It is a call if only its return can reach what follows.
fn flow<I: Instruction>(listing: &Listing<I>, index: usize, instr: I) -> Flow {
    match listing.lines.get(index + 1).map(|line| line.item) {
        Some(Item::Returned(_)) => Flow::Next,
        Some(Item::Instr(_)) if instr.encode().0.mnemonic == "js" => Flow::Next,
        _ => instr.flow(),
    }
}
