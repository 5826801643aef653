//! `peephole`: assembly → assembly. Removes the waste where one template's instructions meet the
//! next's.
//!
//! ```text
//!     sw $a0 1($fp)
//!     lw $a0 1($fp)               sw $a0 1($fp)
//!     b exit_2            →   exit_2:
//!     b endif_1
//! exit_2:
//! ```

use slpc_ir::assembly::{Assembly, Item, Line};
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;

use super::window::rewrite;
use crate::pipeline::pass::{Context, Pass, When};

/// Removes instructions that their neighbours make needless.
#[derive(Clone, Copy, Debug)]
pub struct Peephole;

impl Pass for Peephole {
    type Input = Assembly;
    type Output = Assembly;
    const NAME: &str = "peephole";
    const SUMMARY: &str = "instructions that their neighbours make needless are dropped";
    const DETAILS: &str = "Each template is written without knowing its neighbours. Looking at two \
        instructions at a time finds what that wastes: a load of what was just stored, two moves \
        of the stack pointer, a jump to the next line, and code after a jump.";
    const WHEN: When = When::OptimisingWtm;

    fn run(&self, assembly: Assembly, _: &mut Context<'_>) -> Assembly {
        let mut is_reachable = true;
        rewrite(assembly, |lines| match lines.last().map(|line| line.item) {
            Some(Item::Label(_) | Item::Function(_)) => {
                is_reachable = true;
                drop_jump_to_here(lines);
            }
            // Nothing between an unconditional jump and the next label can run.
            Some(Item::Instr(_) | Item::Statement | Item::Returned(_)) if !is_reachable => {
                lines.pop();
            }
            Some(Item::Instr(instr)) => {
                is_reachable = !matches!(instr, B(_) | Jr(_));
                merge_with_previous(lines, instr);
            }
            _ => {}
        })
    }
}

/// How many labels and debugger marks to look back over. A long `else if` chain ends in thousands
/// of labels, and looking over them all at each one would take quadratic time.
const MOST_SKIPPED: usize = 8;

/// The instruction before the last line, and its index. Only lines that `may_skip` may lie between.
fn previous_instruction(
    lines: &[Line<Instr>],
    may_skip: fn(Item<Instr>) -> bool,
) -> Option<(usize, Instr)> {
    let (_, earlier) = lines.split_last()?;
    for (index, line) in earlier.iter().enumerate().rev().take(MOST_SKIPPED) {
        match line.item {
            Item::Instr(instr) => return Some((index, instr)),
            item if may_skip(item) => {}
            _ => return None,
        }
    }
    None
}

/// Removes a jump to the label on the last line, if no instruction lies between them.
fn drop_jump_to_here(lines: &mut Vec<Line<Instr>>) {
    let is_label_or_mark = |item| matches!(item, Item::Label(_) | Item::Alive(_));
    if let Some((index, B(target))) = previous_instruction(lines, is_label_or_mark)
        && lines.last().is_some_and(|line| line.item == Item::Label(target))
    {
        lines.remove(index);
    }
}

/// Merges the `last` instruction into the one before it, where one can do the work of both.
fn merge_with_previous(lines: &mut Vec<Line<Instr>>, last: Instr) {
    // A label must not be skipped here, since a jump to it would run only the second instruction.
    let is_mark = |item| matches!(item, Item::Statement | Item::Alive(_));
    let Some((index, first)) = previous_instruction(lines, is_mark) else { return };
    let merged = match (first, last) {
        // The register still holds what it has just stored.
        (Sw(stored, m, r), Lw(loaded, n, s)) if (stored, m, r) == (loaded, n, s) => first,
        // The second must shrink the stack. Growing it can overflow, and that error must point at
        // its own statement.
        (Addi(Sp, Sp, m), Addi(Sp, Sp, n @ 0..)) => Addi(Sp, Sp, m.wrapping_add(n)),
        (Addi(Sp, Sp, m), Pop) => Addi(Sp, Sp, m.wrapping_add(1)),
        _ => return,
    };
    lines[index].item = Item::Instr(merged);
    lines.pop();
}
