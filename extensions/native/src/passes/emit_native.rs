//! `emit-native`: ssa → native. Cranelift chooses the processor's instructions and gives each
//! value a register. The functions are then put side by side, and their calls are filled in.
//!
//! ```text
//! v2 = icmp slt n.0, 2              cmp edi, 2
//! brif v2, block1, block2     →     jl L1
//! ```

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::{CompiledCode, FinalizedRelocTarget, TextSectionBuilder};
use slpc_ir::Diagnostic;
use slpc_passes::{Context, Pass};

use crate::contract::POINTER;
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
    let host = host(Simplify::No)?;
    let control = &mut ControlPlane::default();
    let order: Vec<Callee> = graphs.iter().map(|graph| graph.of).collect();
    let mut executable = Executable { symbols, ..Executable::default() };
    let mut text = host.text_section_builder(graphs.len());
    let mut no_ops = Vec::new();
    let mut cranelift = cranelift_codegen::Context::new();
    for graph in graphs {
        cranelift.clear();
        cranelift.func = graph.function;
        cranelift.compile(host, control).map_err(|error| cannot_compile(error.inner))?;
        let code =
            cranelift.take_compiled_code().ok_or_else(|| cannot_compile("Cranelift gave none"))?;
        let alignment = code.buffer.alignment.max(host.function_alignment().preferred);
        let start = text.append(true, code.code_buffer(), alignment, control) as usize;
        let calls = link_calls(&mut *text, &cranelift.func, &code, start, &order)
            .ok_or_else(|| cannot_compile("a call cannot reach its function"))?;
        let bytes = start..start + code.code_buffer().len();
        executable.pieces.push(Piece { of: graph.of, bytes, calls });
        note_places(&mut executable, &code, start);
        executable.largest_frame =
            executable.largest_frame.max(frame_bytes(&cranelift.func, &code));
        no_ops = code.buffer.nop_units;
    }
    executable.code = text.finish(control);
    switch_polls_off(&mut executable, &no_ops);
    Ok(executable)
}

/// Fills in the direct calls of the function at `start`, and lists them. `order` is the order in
/// which all the functions lie in the text.
fn link_calls(
    text: &mut dyn TextSectionBuilder,
    function: &Function,
    code: &CompiledCode,
    start: usize,
    order: &[Callee],
) -> Option<Vec<(usize, Callee)>> {
    let mut calls = Vec::new();
    for call in code.buffer.relocs() {
        let FinalizedRelocTarget::ExternalName(name) = &call.target else { return None };
        let callee = Callee::decode(function, name)?;
        let position = match callee.target() {
            Callee::Routine(number) => number as usize,
            stub => order.iter().rposition(|&it| it == stub)?,
        };
        let at = start + call.offset as usize;
        if !text.resolve_reloc(at as u64, call.kind, call.addend, position) {
            return None;
        }
        calls.push((at, callee));
    }
    Some(calls)
}

/// Notes the source of each instruction of the function at `start`, its polls and its dispatches.
fn note_places(executable: &mut Executable, code: &CompiledCode, start: usize) {
    for origin in code.buffer.get_srclocs_sorted() {
        let bytes = start + origin.start as usize..start + origin.end as usize;
        executable.origins.push((bytes, origin.loc));
    }
    for poll in code.buffer.patchable_call_sites() {
        let at = start + (poll.ret_addr - poll.len) as usize;
        executable.polls.push((at, vec![0; poll.len as usize]));
    }
    for call in code.buffer.call_sites() {
        let return_address = start + call.ret_addr as usize;
        let site = executable.calls_returning_to(return_address).next();
        if let Some(selector) = site.and_then(|site| site.selector) {
            executable.dispatches.push((return_address, selector));
        }
    }
}

/// The most stack that a function takes. Besides its frame, it may make room for the arguments of a
/// tail call.
fn frame_bytes(function: &Function, code: &CompiledCode) -> usize {
    let frame = code.buffer.frame_layout().map_or(0, |layout| layout.frame_to_fp_offset);
    let most_arguments = function.dfg.signatures.values().map(|it| it.params.len()).max();
    frame as usize + most_arguments.unwrap_or(0) * POINTER as usize
}

/// A poll is the call with which a loop checks whether it should stop. This moves each one to
/// `executable.polls`, and leaves a no-op of the same length.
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
