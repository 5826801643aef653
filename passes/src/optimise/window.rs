//! A window that slides over WTM assembly, for the passes that rewrite a few lines at a time.

use slpc_ir::assembly::{Assembly, Item, Line};
use slpc_ir::machine::wtm::Instr;

/// Copies the lines one by one, and after each lets `rule` change the end of the copy. So what one
/// rewrite leaves can be part of the next.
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

/// The last lines, if all are instructions: no jump can land between those.
pub(super) fn last_instructions<const N: usize>(lines: &[Line<Instr>]) -> Option<[Instr; N]> {
    let mut instrs = [Instr::Halt; N];
    for (instr, line) in instrs.iter_mut().zip(lines.last_chunk::<N>()?) {
        let Item::Instr(found) = line.item else { return None };
        *instr = found;
    }
    Some(instrs)
}
