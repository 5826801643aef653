//! Reads the shapes of frames from stack-machine code that a student's compiler wrote.
//!
//! The FOOL courses teach one calling convention. The caller pushes `fp`, the arguments from last to
//! first, and the access link. The function's code then tells how large its frame is:
//!
//! ```text
//! cfp lra  …  stm  pop × locals  sra  pop × (1 + arguments)  sfp  ltm lra js
//! ```

use slpc_ir::machine::Instruction;
use slpc_ir::machine::svm::Instr::{self, *};

/// A function's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) arguments: i32,
    pub(crate) locals: i32,
    /// The address of the `sfp` that takes the last of the frame away.
    pub(crate) removed_at: usize,
}

/// The frame of the function that begins at `entry`, if it keeps to the convention.
pub(crate) fn function_shape(code: &[Instr], entry: usize) -> Option<Shape> {
    let body = code.get(entry..)?.strip_prefix(&[Cfp, Lra])?;
    // The next `cfp` begins another function.
    let mut pairs = body.windows(2).take_while(|pair| pair[0] != Cfp);
    let sra = pairs.position(|pair| pair == [Sra, Pop])?;
    let pops_before = body[..sra].iter().rev().take_while(|&&instr| instr == Pop).count();
    let pops_after = body[sra + 1..].iter().take_while(|&&instr| instr == Pop).count();
    let body_start = code.len() - body.len();
    let removed_at = body_start + sra + 1 + pops_after;
    // The first `pop` after `sra` removes the access link.
    let shape = Shape { arguments: pops_after as i32 - 1, locals: pops_before as i32, removed_at };
    (code.get(removed_at) == Some(&Sfp)).then_some(shape)
}

/// How many globals an LCMC program declares. The program pushes 0 in place of a return address,
/// then a word for each class, function and variable, and at last its value. So the depth of the
/// stack at `halt` gives the count, and any one path through the code gives that depth.
pub(crate) fn globals(code: &[Instr]) -> Option<i32> {
    if code.first() != Some(&Push(0)) {
        return None;
    }
    // For each word on the stack, whether `lfp` pushed it. The control link of a call is such a word.
    let mut stack = Vec::new();
    let mut at = 0;
    loop {
        let instr = *code.get(at)?;
        at += 1;
        match instr {
            Halt => return Some(stack.len() as i32 - 2).filter(|&globals| globals > 0),
            B(label) if label.index() >= at => at = label.index(),
            B(_) | Cfp => return None,
            Lfp => stack.push(true),
            // A call removes its target, its access link and all down to its control link. It leaves
            // its result.
            Js => {
                stack.truncate(stack.len().checked_sub(2)?);
                stack.truncate(stack.iter().rposition(|&is_fp| is_fp)?);
                stack.push(false);
            }
            Print => {}
            Lw | Add | Sub | Mult | Div => {
                stack.truncate(stack.len().checked_add_signed(instr.stack_effect() as isize - 1)?);
                stack.push(false);
            }
            _ => {
                stack.resize(stack.len().checked_add_signed(instr.stack_effect() as isize)?, false)
            }
        }
    }
}
