//! How deep the stack is at each point of generated code, measured from its function's entry.
//!
//! The verifier uses this to see that the stack is balanced. The machine uses it to find the active
//! calls at any instruction, even half-way through building a frame.

use crate::machine::Flow;

/// Follows every path through code of `length` positions, starting at the `entries` with depth 0.
/// `step` says how a position changes the depth and where control goes from it. The labels in that
/// `Flow` must hold positions.
///
/// Gives each position's depth, which is `None` where no path leads. If two paths reach a position
/// with different depths, the error is that position.
pub(crate) fn depths(
    length: usize,
    entries: impl Iterator<Item = usize>,
    step: impl Fn(usize) -> (i32, Flow),
) -> Result<Vec<Option<i32>>, usize> {
    let mut depths = vec![None; length];
    let mut worklist: Vec<(usize, i32)> = entries.map(|entry| (entry, 0)).collect();
    while let Some((at, depth)) = worklist.pop() {
        match depths.get_mut(at) {
            Some(unseen @ None) => *unseen = Some(depth),
            Some(Some(known)) if *known != depth => return Err(at),
            _ => continue,
        }
        let (effect, flow) = step(at);
        let after = depth.wrapping_add(effect);
        if let Flow::Jump(target) | Flow::Branch(target) = flow {
            worklist.push((target.index(), after));
        }
        if let Flow::Next | Flow::Branch(_) = flow {
            worklist.push((at + 1, after));
        }
    }
    Ok(depths)
}
