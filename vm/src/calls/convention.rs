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
    let rest = code.get(entry..)?.strip_prefix(&[Cfp, Lra])?;
    let mut body = rest.windows(2).take_while(|pair| pair[0] != Cfp);
    let (before, after) = rest.split_at(body.position(|pair| pair == [Sra, Pop])?);
    let locals = before.iter().rev().take_while(|&&it| it == Pop).count();
    let pops = after[1..].iter().take_while(|&&it| it == Pop).count();
    let removed_at = code.len() - after.len() + 1 + pops;
    let shape = Shape { arguments: pops as i32 - 1, locals: locals as i32, removed_at };
    (code.get(removed_at) == Some(&Sfp)).then_some(shape)
}

/// How many globals an LCMC program declares. It pushes 0 in place of a return address, a word for
/// each class, function and variable, and at last its value; one way through its code counts them.
pub(crate) fn globals(code: &[Instr]) -> Option<i32> {
    // For each word on the stack, whether it is `fp` itself, as only a control link stays.
    let (mut stack, mut at) = (Vec::new(), 0);
    code.first().filter(|&&first| first == Push(0))?;
    loop {
        let instr = *code.get(at)?;
        at += 1;
        match instr {
            Halt => return Some(stack.len() as i32 - 2).filter(|&globals| globals > 0),
            B(label) if label.index() >= at => at = label.index(),
            B(_) | Cfp => return None,
            Lfp => stack.push(true),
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
