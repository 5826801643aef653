//! Reads AArch64 code, and writes it in Arm's syntax.

use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv8::a64::{self, InstDecoder, Opcode, Operand};

use super::instruction::{Instruction, Role};

const INSTRUCTION_BYTES: usize = 4;
const NO_OP: u32 = 0xd503_201f;
/// The frame pointer and the stack pointer, which never hold the base.
const STACK_REGISTERS: [u16; 2] = [29, 31];

/// The instructions in `code`, which starts at the address `start`.
pub(super) fn decode(code: &[u8], start: usize) -> Vec<Instruction> {
    let decoder = InstDecoder::default();
    let (words, _) = code.as_chunks::<INSTRUCTION_BYTES>();
    let mut instructions = Vec::new();
    for (address, word) in (start..).step_by(INSTRUCTION_BYTES).zip(words) {
        let Ok(decoded) = decoder.decode(&mut U8Reader::new(word)) else { continue };
        let text = decoded.to_string();
        let is_no_op = u32::from_le_bytes(*word) == NO_OP;
        instructions.push(Instruction {
            bytes: address..address + INSTRUCTION_BYTES,
            role: if is_no_op { Role::NoOp } else { role(&decoded, &text, address) },
            text,
            never_goes_on: matches!(
                decoded.opcode,
                Opcode::RET | Opcode::B | Opcode::BR | Opcode::UDF
            ),
        });
    }
    instructions
}

fn role(decoded: &a64::Instruction, text: &str, address: usize) -> Role {
    for operand in decoded.operands {
        match operand {
            Operand::PCOffset(offset) => {
                let target = address.wrapping_add_signed(offset as isize);
                // The target is the last operand.
                let before_target = text.rsplit_once(' ').map_or(text, |(before, _)| before);
                return match decoded.opcode {
                    Opcode::BL => Role::Other,
                    Opcode::LDR => Role::ReadsConstant(target),
                    _ => Role::Jump { before_target: before_target.to_owned(), target },
                };
            }
            Operand::RegPreIndex(register, offset, _) if !STACK_REGISTERS.contains(&register) => {
                return Role::Accesses(offset);
            }
            _ => {}
        }
    }
    Role::Other
}
