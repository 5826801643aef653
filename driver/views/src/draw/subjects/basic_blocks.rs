//! Cuts assembly into basic blocks: runs of instructions that are entered only at the top, and
//! left only at the bottom. A call does not end one, since it comes back.

use std::collections::HashSet;
use std::ops::Range;

use slpc_ir::assembly::{Item, Listing};
use slpc_ir::machine::{Flow, Instruction};

pub(super) struct Block {
    /// Its lines in the listing, with the labels and marks before its first instruction.
    pub(super) lines: Range<usize>,
    /// The block that it can run on into.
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
        let is_compiled = listing.lines.iter().any(|line| matches!(line.item, Item::Function(_)));
        let (mut cuts, mut entries) = (vec![(0..0, Flow::Next)], vec![0]);
        let (mut places, mut has_code) = (vec![None; listing.labels.len()], false);
        for (index, line) in listing.lines.iter().enumerate() {
            let has_ended = cuts[cuts.len() - 1].1 != Flow::Next;
            let is_entered = matches!(line.item, Item::Label(_) | Item::Function(_));
            if has_ended || has_code && is_entered {
                cuts.push((index..index, Flow::Next));
                has_code = false;
            }
            let block = cuts.len() - 1;
            cuts[block].0.end = index + 1;
            match line.item {
                Item::Label(label) => places[label.index()] = Some(block),
                Item::Function(_) if block > 0 => entries.push(block),
                Item::Instr(instr) => {
                    (cuts[block].1, has_code) = (flow(listing, index, instr), true)
                }
                _ => {}
            }
        }
        if !is_compiled {
            // A label that is used, but not by a jump, is where hand-written code has a function.
            let called = listing.instructions().filter(|instr| instr.flow() == Flow::Next);
            entries.extend(called.filter_map(|instr| places[instr.label()?.index()]));
            entries.sort_unstable();
            entries.dedup();
        }
        let count = cuts.len();
        let all = cuts.into_iter().enumerate().map(|(index, (lines, flow))| {
            let goes_on = matches!(flow, Flow::Next | Flow::Branch(_)) && index + 1 < count;
            let target = match flow {
                Flow::Jump(label) | Flow::Branch(label) => places[label.index()],
                Flow::Next | Flow::Leave => None,
            };
            Block { lines, next: goes_on.then_some(index + 1), target }
        });
        Blocks { all: all.collect(), entries }
    }

    /// The blocks that an entry leads to, in reverse postorder: only a loop leads to an earlier one.
    pub(super) fn reached_from(&self, entry: usize) -> Vec<usize> {
        let (mut finished, mut seen, mut path) = (Vec::new(), HashSet::from([entry]), vec![entry]);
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
