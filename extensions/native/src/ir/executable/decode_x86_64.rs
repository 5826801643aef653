//! Reads x86-64 code, and writes it in Intel's syntax.

use iced_x86::{Decoder, Formatter, IntelFormatter, Mnemonic, NumberBase, Register};

use super::instruction::{Instruction, Role};

/// The instructions in `code`, which starts at the address `start`.
pub(super) fn decode(code: &[u8], start: usize) -> Vec<Instruction> {
    let mut formatter = IntelFormatter::new();
    formatter.options_mut().set_number_base(NumberBase::Decimal);
    formatter.options_mut().set_space_after_operand_separator(true);
    formatter.options_mut().set_signed_immediate_operands(true);

    let mut instructions = Vec::new();
    for decoded in Decoder::with_ip(64, code, start as u64, 0) {
        if decoded.is_invalid() {
            continue;
        }
        let mut text = String::new();
        formatter.format(&decoded, &mut text);
        let mnemonic = decoded.mnemonic();
        instructions.push(Instruction {
            bytes: decoded.ip() as usize..decoded.next_ip() as usize,
            text,
            role: role(&decoded, &mut formatter),
            never_goes_on: matches!(mnemonic, Mnemonic::Ret | Mnemonic::Jmp | Mnemonic::Ud2),
        });
    }
    instructions
}

fn role(decoded: &iced_x86::Instruction, formatter: &mut IntelFormatter) -> Role {
    let may_be_near_base = decoded.memory_index() == Register::None
        && !matches!(decoded.memory_base(), Register::RSP | Register::RBP);
    match decoded.mnemonic() {
        Mnemonic::Nop => Role::NoOp,
        Mnemonic::Call if decoded.near_branch_target() != 0 => Role::Other,
        _ if decoded.near_branch_target() != 0 => {
            let mut before_target = String::new();
            formatter.format_mnemonic(decoded, &mut before_target);
            Role::Jump { before_target, target: decoded.near_branch_target() as usize }
        }
        _ if decoded.is_ip_rel_memory_operand() => {
            Role::ReadsConstant(decoded.ip_rel_memory_address() as usize)
        }
        Mnemonic::Lea => Role::Other,
        _ if may_be_near_base => Role::Accesses(decoded.memory_displacement32() as i32),
        _ => Role::Other,
    }
}
