//! `peephole`: assembly → assembly. Tidies the seams between templates.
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
            Some(Item::Instr(_) | Item::Statement | Item::Returned(_)) if !is_reachable => {
                _ = lines.pop()
            }
            Some(Item::Instr(instr)) => {
                is_reachable = !matches!(instr, B(_) | Jr(_));
                merge_with_previous(lines, instr);
            }
            _ => {}
        })
    }
}

/// How far back to look past labels and marks. A long `else if` chain ends in thousands of them.
const REACH: usize = 8;

/// The position of the instruction before the last line, past whatever `is_between` allows.
fn previous(lines: &[Line<Instr>], is_between: fn(Item<Instr>) -> bool) -> Option<(usize, Instr)> {
    let (at, line) = lines
        .iter()
        .enumerate()
        .rev()
        .skip(1)
        .take(REACH)
        .find(|(_, line)| !is_between(line.item))?;
    if let Item::Instr(instr) = line.item { Some((at, instr)) } else { None }
}

fn drop_jump_to_here(lines: &mut Vec<Line<Instr>>) {
    if let Some((at, B(target))) =
        previous(lines, |item| matches!(item, Item::Label(_) | Item::Alive(_)))
        && lines.last().is_some_and(|line| line.item == Item::Label(target))
    {
        lines.remove(at);
    }
}

fn merge_with_previous(lines: &mut Vec<Line<Instr>>, last: Instr) {
    let Some((at, first)) =
        previous(lines, |item| matches!(item, Item::Statement | Item::Alive(_)))
    else {
        return;
    };
    let merged = match (first, last) {
        (Sw(stored, m, r), Lw(loaded, n, s)) if (stored, m, r) == (loaded, n, s) => first,
        // Making room can fail, and the error must point at the statement that asked for it.
        (Addi(Sp, Sp, m), Addi(Sp, Sp, n @ 0..)) => Addi(Sp, Sp, m.wrapping_add(n)),
        (Addi(Sp, Sp, m), Pop) => Addi(Sp, Sp, m.wrapping_add(1)),
        _ => return,
    };
    lines[at].item = Item::Instr(merged);
    lines.pop();
}
