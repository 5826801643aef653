//! `emit-native`: ssa → native. Cranelift chooses the processor's instructions and gives each
//! value a register. The functions are then put side by side, and their calls are filled in.
//!
//! ```text
//! v2 = icmp slt n.0, 2              cmp edi, 2
//! brif v2, block1, block2     →     jl L1
//! ```

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::{CompiledCode, FinalizedRelocTarget};
use slpc_ir::Diagnostic;
use slpc_passes::{Context, Pass};

use crate::ir::executable::{Executable, Piece};
use crate::ir::ssa::Ssa;
use crate::ir::symbols::Callee;
use crate::processor::{Simplify, cannot_compile, host};

/// Makes machine code.
#[derive(Clone, Copy, Debug)]
pub struct EmitNative;

impl Pass for EmitNative {
    type Input = Ssa;
    type Output = Executable;
    const NAME: &str = "emit-native";
    const SUMMARY: &str = "values get registers, and instructions become this processor's own";
    const DETAILS: &str = "Cranelift covers the SSA instructions with the processor's, often several \
        with one. Its register allocator then gives each value a register for as long as it is \
        needed, and a slot on the stack when they run out. The dump is read back from the bytes.";

    fn run(&self, ssa: Ssa, cx: &mut Context<'_>) -> Executable {
        emit(ssa).unwrap_or_else(|error| {
            cx.report(error);
            Executable::default()
        })
    }
}

fn emit(Ssa { graphs, symbols }: Ssa) -> Result<Executable, Diagnostic> {
    let (host, control) = (host(Simplify::No)?, &mut ControlPlane::default());
    let order: Vec<Callee> = graphs.iter().map(|graph| graph.of).collect();
    let position = |callee: Callee| match callee.target() {
        Callee::Routine(number) => Some(number as usize),
        stub => order.iter().rposition(|&it| it == stub),
    };
    let mut executable = Executable { symbols, ..Executable::default() };
    let (mut text, mut no_ops) = (host.text_section_builder(graphs.len()), Vec::new());
    let mut cranelift = cranelift_codegen::Context::new();
    for graph in graphs {
        cranelift.clear();
        cranelift.func = graph.function;
        cranelift.set_disasm(!cfg!(target_arch = "x86_64"));
        cranelift.compile(host, control).map_err(|error| cannot_compile(error.inner))?;
        let code =
            cranelift.take_compiled_code().ok_or_else(|| cannot_compile("Cranelift gave none"))?;
        let alignment = code.buffer.alignment.max(host.function_alignment().preferred);
        let start = text.append(true, code.code_buffer(), alignment, control) as usize;
        let mut calls = Vec::new();
        for call in code.buffer.relocs() {
            let at = start + call.offset as usize;
            let callee = match &call.target {
                FinalizedRelocTarget::ExternalName(name) => Callee::decode(&cranelift.func, name),
                FinalizedRelocTarget::Func(_) => None,
            };
            match callee.zip(callee.and_then(position)) {
                Some((callee, to)) if text.resolve_reloc(at as u64, call.kind, call.addend, to) => {
                    calls.push((at, callee))
                }
                _ => return Err(cannot_compile("a call cannot reach its function")),
            }
        }
        note_places(&mut executable, &code, start);
        let bytes = start..start + code.code_buffer().len();
        executable.pieces.push(Piece { of: graph.of, bytes, calls, listing: code.vcode });
        no_ops = code.buffer.nop_units;
    }
    executable.code = text.finish(control);
    switch_polls_off(&mut executable, &no_ops);
    Ok(executable)
}

fn note_places(executable: &mut Executable, code: &CompiledCode, start: usize) {
    let origins = code.buffer.get_srclocs_sorted().iter();
    let origins = origins.map(|it| (start + it.start as usize..start + it.end as usize, it.loc));
    executable.origins.extend(origins);
    let polls = code.buffer.patchable_call_sites();
    let polls = polls.map(|it| (start + (it.ret_addr - it.len) as usize, vec![0; it.len as usize]));
    executable.polls.extend(polls);
    let frame = code.buffer.frame_layout().map_or(0, |layout| layout.frame_to_fp_offset);
    executable.largest_frame = executable.largest_frame.max(frame as usize);
}

/// Moves the call out of each loop, and leaves a no-op of the same length.
fn switch_polls_off(executable: &mut Executable, no_ops: &[Vec<u8>]) {
    for (at, call) in &mut executable.polls {
        if let Some(no_op) = no_ops.iter().rfind(|it| it.len() == call.len()) {
            let place = &mut executable.code[*at..*at + call.len()];
            call.copy_from_slice(place);
            place.copy_from_slice(no_op);
        } else {
            call.clear();
        }
    }
}
