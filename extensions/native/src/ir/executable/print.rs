//! Prints machine code by reading its bytes back, so the dump shows just what runs.

use slpc_ir::{Dump, Source};

use super::{Executable, Piece};
use crate::ir::sites::Listing;

pub(super) fn program(executable: &Executable, source: &Source) -> Dump {
    let mut listing = Listing::new(source, &executable.symbols.sites);
    for piece in &executable.pieces {
        let Some((span, title)) = executable.symbols.heading(piece.of) else { continue };
        listing.heading(Some(span), &title);
        match &piece.listing {
            Some(text) => text.lines().for_each(|line| listing.dump.line(span, line)),
            None => disassemble(executable, piece, &mut listing),
        }
    }
    listing.dump
}

#[cfg(not(target_arch = "x86_64"))]
fn disassemble(_: &Executable, _: &Piece, _: &mut Listing<'_>) {}

#[cfg(target_arch = "x86_64")]
fn disassemble(executable: &Executable, piece: &Piece, listing: &mut Listing<'_>) {
    use iced_x86::{Decoder, Formatter, Instruction, IntelFormatter, Mnemonic, Register};

    let (bytes, symbols) = (&executable.code[piece.bytes.clone()], &executable.symbols);
    let decoder = Decoder::with_ip(64, bytes, piece.bytes.start as u64, 0);
    let mut instructions: Vec<Instruction> = decoder.into_iter().collect();
    // Large constants follow the code, which reads them by their distance from itself.
    let constant =
        |it: &Instruction| it.is_ip_rel_memory_operand().then(|| it.ip_rel_memory_address());
    let mut constants = u64::MAX;
    instructions.retain(|it| {
        let is_code = it.next_ip() <= constants && !it.is_invalid();
        constants = constants.min(constant(it).filter(|_| is_code).unwrap_or(u64::MAX));
        is_code
    });
    let is_end =
        |it: &Instruction| matches!(it.mnemonic(), Mnemonic::Ret | Mnemonic::Jmp | Mnemonic::Ud2);
    instructions.truncate(instructions.iter().rposition(is_end).map_or(0, |last| last + 1));
    let is_jump =
        |it: &Instruction| it.near_branch_target() != 0 && it.mnemonic() != Mnemonic::Call;
    let mut labels: Vec<u64> =
        instructions.iter().filter(|it| is_jump(it)).map(|it| it.near_branch_target()).collect();
    labels.sort_unstable();
    labels.dedup();
    let label = |address| labels.binary_search(&address).map(|index| format!("L{}", index + 1));

    let mut formatter = IntelFormatter::new();
    formatter.options_mut().set_number_base(iced_x86::NumberBase::Decimal);
    formatter.options_mut().set_space_after_operand_separator(true);
    formatter.options_mut().set_signed_immediate_operands(true);
    for instruction in &instructions {
        let (address, mut text) = (instruction.ip() as usize, String::new());
        label(instruction.ip()).into_iter().for_each(|it| listing.dump.plain(format!("  {it}:")));
        let call = piece.calls.get(piece.calls.partition_point(|&(at, _)| at < address));
        let callee = call.filter(|(at, _)| *at < address + instruction.len());
        if let Some(&(_, callee)) = callee {
            text = match instruction.mnemonic() {
                Mnemonic::Nop => format!("{:<32} // a poll, under a time limit", "nop"),
                _ => format!("call {}", symbols.name(callee)),
            };
        } else if let Ok(target) = label(instruction.near_branch_target()) {
            formatter.format_mnemonic(instruction, &mut text);
            text = format!("{text} {target}");
        } else {
            formatter.format(instruction, &mut text);
            let is_near_base = instruction.memory_index() == Register::None
                && !matches!(instruction.memory_base(), Register::RSP | Register::RBP)
                && instruction.mnemonic() != Mnemonic::Lea;
            let data = symbols.data_at(instruction.memory_displacement32() as i32);
            let word = constant(instruction)
                .and_then(|at| executable.code.get(at as usize..)?.first_chunk());
            if let Some(&word) = word {
                text = format!("{text:<32} // the constant {}", i32::from_ne_bytes(word));
            } else if let Some(name) = data.filter(|_| is_near_base) {
                text = format!("{text:<32} // {name}");
            }
        }
        listing.instruction(executable.site_at(address), &text);
    }
}
