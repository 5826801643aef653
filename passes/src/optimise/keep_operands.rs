//! `keep-operands`: assembly → assembly. A simple operand need not pass through the stack.
//!
//! ```text
//! push $a0
//! lw $a0 2($fp)             lw $t1 2($fp)
//! top $t1             →     sub $a0 $a0 $t1
//! pop
//! sub $a0 $t1 $a0
//! ```
//!
//! The template saves the left operand because the right one's code could do anything. If that code
//! leaves `$t1` and the stack alone, it can compute into `$t1` while the left operand stays put.
//!
//! Afterwards the two registers hold other values than they did. That is safe because no template
//! reads `$t1` without setting it first, and none reads `$a0` after a conditional jump.

use slpc_ir::assembly::{Assembly, Item, Line};
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::{self, *};

use super::window::{last_instructions, rewrite};
use crate::pipeline::pass::{Context, Pass, When};

/// Keeps the operands of an operator in registers.
#[derive(Clone, Copy, Debug)]
pub struct KeepOperands;

impl Pass for KeepOperands {
    type Input = Assembly;
    type Output = Assembly;
    const NAME: &str = "keep-operands";
    const SUMMARY: &str = "simple operands stay in registers, off the stack";
    const DETAILS: &str = "The template for a + b pushes a while b is computed. When b is a constant \
        or a variable, it is loaded into the other register instead, and the push, the top and the \
        pop all go. A constant that is added becomes part of an addi.";
    const WHEN: When = When::OptimisingWtm;

    fn run(&self, assembly: Assembly, _: &mut Context<'_>) -> Assembly {
        rewrite(assembly, |lines| {
            keep_in_registers(lines);
            add_immediate(lines);
        })
    }
}

/// Rewrites `push $a0`, some simple code, `top $t1`, `pop` and an operator, if `lines` ends with
/// those. It gives `None` if it does not.
fn keep_in_registers(lines: &mut Vec<Line<Instr>>) -> Option<()> {
    let [Top(T1), Pop, operator] = last_instructions(lines)? else { return None };
    // The left operand will now be in `$a0` and the right one in `$t1`, so the operator's two
    // source registers change places.
    let operator = match operator {
        Add(A0, T1, A0) => Add(A0, A0, T1),
        Sub(A0, T1, A0) => Sub(A0, A0, T1),
        Mult(A0, T1, A0) => Mult(A0, A0, T1),
        Div(A0, T1, A0) => Div(A0, A0, T1),
        Beq(T1, A0, label) => Beq(A0, T1, label),
        Bleq(left @ (T1 | A0), right @ (T1 | A0), label) => Bleq(right, left, label),
        _ => return None,
    };
    let top = lines.len() - 3;
    // Going back over the right operand's simple code must lead to the `push`.
    let push = lines[..top].iter().rposition(|line| into_t1(line.item).is_none())?;
    if lines[push].item != Item::Instr(Push(A0)) || push + 1 == top {
        return None;
    }
    for line in &mut lines[push + 1..top] {
        line.item = into_t1(line.item)?;
    }
    lines[top + 2].item = Item::Instr(operator);
    lines.drain(top..top + 2);
    lines.remove(push);
    Some(())
}

/// The same instruction with `$t1` in place of `$a0`. Gives `None` unless the instruction is
/// simple: it must not jump, store, or use `$t1` or the stack pointer.
fn into_t1(item: Item<Instr>) -> Option<Item<Instr>> {
    let renamed = |register: Reg| match register {
        A0 => Some(T1),
        T1 | Sp => None,
        other => Some(other),
    };
    let Item::Instr(instr) = item else { return None };
    Some(Item::Instr(match instr {
        Li(r, n) => Li(renamed(r)?, n),
        Lw(r, n, s) => Lw(renamed(r)?, n, renamed(s)?),
        Addi(r, s, n) => Addi(renamed(r)?, renamed(s)?, n),
        Csig(r, s) => Csig(renamed(r)?, renamed(s)?),
        NonNull(r) => NonNull(renamed(r)?),
        _ => return None,
    }))
}

/// Turns a final `li $t1 n` and `add` or `sub` into one `addi`.
fn add_immediate(lines: &mut Vec<Line<Instr>>) -> Option<()> {
    let amount = match last_instructions(lines)? {
        [Li(T1, n), Add(A0, A0, T1)] => n,
        [Li(T1, n), Sub(A0, A0, T1)] => n.wrapping_neg(),
        _ => return None,
    };
    lines.remove(lines.len() - 2);
    lines.last_mut()?.item = Item::Instr(Addi(A0, A0, amount));
    Some(())
}
