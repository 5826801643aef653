//! What a debugger must know of a jump and only its label can tell, as labels share addresses.
//!
//! ```text
//!     beq $a0 $t1 else_1      runs the `return`
//!     b exit_2                does not, although it leads to the same address
//! else_1:
//!     // 9: return
//! exit_2:
//! ```

use slpc_ir::Span;
use slpc_ir::assembly::{Item, Line, Listing, Stem};
use slpc_ir::code::DebugInfo;
use slpc_ir::machine::{Flow, Instruction, Label};

/// The label to which a function jumps when it ends by calling itself.
const AGAIN: &str = "again";

pub(super) struct Jumps<'a, I> {
    listing: &'a Listing<I>,
    /// Each jump's address and label.
    all: Vec<(u32, Label)>,
    /// For each label, its address and how many statements begin before it.
    labels: Vec<(u32, u32)>,
    statements: u32,
    /// The address and the source of each jump that is a tail call.
    tail_calls: Vec<(usize, Span)>,
}

impl<'a, I: Instruction> Jumps<'a, I> {
    pub(super) fn new(listing: &'a Listing<I>) -> Self {
        Jumps {
            listing,
            all: Vec::new(),
            labels: vec![(0, 0); listing.labels.len()],
            statements: 0,
            tail_calls: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn follow(&mut self, address: usize, line: &Line<I>) {
        match line.item {
            Item::Instr(instr) if let Flow::Jump(label) | Flow::Branch(label) = instr.flow() => {
                if self.listing.labels[label.index()].stem == Stem::Fixed(AGAIN) {
                    self.tail_calls.push((address, line.span));
                } else {
                    self.all.push((address as u32, label));
                }
            }
            Item::TailCalled(_) => self.tail_calls.push((address.saturating_sub(1), line.span)),
            Item::Label(label) => self.labels[label.index()] = (address as u32, self.statements),
            Item::Statement => self.statements += 1,
            _ => {}
        }
    }

    /// `info` must already list the statements.
    pub(super) fn describe(self, info: &mut DebugInfo) {
        let statements: Vec<_> = info.statements.iter().collect();
        for (address, span) in self.tail_calls {
            info.tail_calls.push(address, span);
        }
        for (address, label) in self.all {
            let (target, before) = self.labels[label.index()];
            let at_target =
                |index: usize| statements.get(index).filter(|it| it.0 == target as usize);
            if address < target
                && at_target(before as usize).is_none()
                && let Some(&(_, passed)) = (before as usize).checked_sub(1).and_then(at_target)
            {
                info.bypasses.push(address as usize, passed);
            }
        }
    }
}
