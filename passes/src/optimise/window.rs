//! A window that slides over WTM assembly, for the passes that rewrite a few lines at a time.

use slpc_ir::assembly::{Assembly, Item, Line};
use slpc_ir::machine::wtm::Instr;

/// Copies the lines one at a time, and after each lets `rule` change the end of the copy. The rule
/// always sees the lines as rewritten so far, so one rewrite can make another possible.
pub(super) fn rewrite(
    mut assembly: Assembly,
    mut rule: impl FnMut(&mut Vec<Line<Instr>>),
) -> Assembly {
    if let Assembly::Wtm(listing) = &mut assembly {
        let mut copy = Vec::with_capacity(listing.lines.len());
        for &line in &listing.lines {
            copy.push(line);
            rule(&mut copy);
        }
        listing.lines = copy;
    }
    assembly
}

/// The last `N` lines, if they are all instructions. With no label among them, they always run
/// together.
pub(super) fn last_instructions<const N: usize>(lines: &[Line<Instr>]) -> Option<[Instr; N]> {
    let mut instrs = [Instr::Halt; N];
    for (instr, line) in instrs.iter_mut().zip(lines.last_chunk::<N>()?) {
        let Item::Instr(found) = line.item else { return None };
        *instr = found;
    }
    Some(instrs)
}
