//! Finds the jumps that the debugger must treat specially: tail calls, and those that pass over a
//! statement without instructions.
//!
//! Several labels can share an address, so after linking the address no longer tells whether a jump
//! runs such a statement. Here both jumps lead to the same address, and only the first runs the
//! `return`:
//!
//! ```text
//!     beq $a0 $t1 else_1
//!     b exit_2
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
    /// The address and the label of each jump that is no tail call.
    jumps: Vec<(u32, Label)>,
    labels: Vec<Place>,
    /// How many statements have begun so far.
    statements: u32,
    /// The address and the source of each jump that is a tail call.
    tail_calls: Vec<(usize, Span)>,
}

/// Where a label stands.
#[derive(Clone, Copy, Default)]
struct Place {
    address: u32,
    statements_before: u32,
}

impl<'a, I: Instruction> Jumps<'a, I> {
    pub(super) fn new(listing: &'a Listing<I>) -> Self {
        Jumps {
            listing,
            jumps: Vec::new(),
            labels: vec![Place::default(); listing.labels.len()],
            statements: 0,
            tail_calls: Vec::new(),
        }
    }

    /// Takes in the next line of the listing.
    #[inline]
    pub(super) fn note(&mut self, address: usize, line: &Line<I>) {
        match line.item {
            Item::Instr(instr) if let Flow::Jump(label) | Flow::Branch(label) = instr.flow() => {
                if self.listing.labels[label.index()].stem == Stem::Fixed(AGAIN) {
                    self.tail_calls.push((address, line.span));
                } else {
                    self.jumps.push((address as u32, label));
                }
            }
            Item::TailCalled(_) => self.tail_calls.push((address.saturating_sub(1), line.span)),
            Item::Label(label) => {
                self.labels[label.index()] =
                    Place { address: address as u32, statements_before: self.statements }
            }
            Item::Statement => self.statements += 1,
            _ => {}
        }
    }

    /// Adds the jumps to `info`, which must already list the statements.
    pub(super) fn describe(self, info: &mut DebugInfo) {
        let statements: Vec<_> = info.statements.iter().collect();
        for (address, span) in self.tail_calls {
            info.tail_calls.push(address, span);
        }
        for (address, label) in self.jumps {
            let target = self.labels[label.index()];
            let statement_at_target = |index: usize| {
                statements.get(index).filter(|&&(start, _)| start == target.address as usize)
            };
            // The jump passes over a statement if that begins at the target's address but before
            // its label, and no other statement begins there after the label.
            let next = target.statements_before as usize;
            if address < target.address
                && statement_at_target(next).is_none()
                && let Some(&(_, passed)) = next.checked_sub(1).and_then(statement_at_target)
            {
                info.bypasses.push(address as usize, passed);
            }
        }
    }
}
