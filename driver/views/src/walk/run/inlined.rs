//! Gives each inlined call its own part of its caller's frame, so that it is drawn as a call.

use rustc_hash::FxHashMap;
use slpc_ir::core::Expr;
use slpc_ir::frame::{FrameKind, ValueType};
use slpc_ir::{Ir, Source, Span};
use slpc_vm::{Call, Cell, InlinedCall, Machine, Value};

use crate::walk::subject::Subject;

/// The type of each inlined call's result, by the span of the call. The machine knows only those
/// of functions that have a frame.
pub(super) struct ResultTypes(FxHashMap<Span, ValueType>);

impl ResultTypes {
    pub(super) fn of(subject: &Subject<'_>) -> ResultTypes {
        let mut types = FxHashMap::default();
        if let Some(Ir::Framed(framed)) = subject.kept_irs().find(|ir| matches!(ir, Ir::Framed(_)))
        {
            let core = &framed.core;
            for (id, expr) in core.exprs.iter() {
                if let Expr::Inlined(callee, _) = *expr {
                    types.insert(core.exprs.span(id), core.functions[callee].result);
                }
            }
        }
        ResultTypes(types)
    }

    /// The result of the inlined call that the machine has just left.
    pub(super) fn result(&self, call: Span, machine: &Machine<'_>) -> Option<Value> {
        let registers = machine.registers();
        let word = registers.iter().find(|it| matches!(it.name, "$a0" | "rv" | "tm"))?.value;
        match self.0.get(&call)? {
            ValueType::Int => Some(Value::Int(word)),
            ValueType::Bool => Some(Value::Bool(word != 0)),
            ValueType::Object if word == machine.null() => Some(Value::Null),
            ValueType::Object => {
                Some(Value::Object { class: machine.object_at(word)?.class, address: word })
            }
            _ => None,
        }
    }
}

pub(super) struct Part {
    pub(super) call: Call,
    pub(super) line: usize,
    pub(super) is_inlined: bool,
}

/// The parts of a call that has got to `line`, innermost first. The last is its own.
pub(super) fn parts(mut call: Call, mut line: usize, source: &Source) -> Vec<Part> {
    let mut parts = Vec::new();
    for inlined in std::mem::take(&mut call.inlined) {
        parts.push(Part { call: take(&mut call, &inlined), line, is_inlined: true });
        line = source.line_of(inlined.span);
    }
    parts.push(Part { call, line, is_inlined: false });
    parts
}

/// Takes an inlined call's variables from its caller, with the temporaries that lie beyond them.
fn take(caller: &mut Call, inlined: &InlinedCall) -> Call {
    let mut own = caller.clone();
    own.function = Some(inlined.function.clone());
    for (ours, theirs) in own.frames.iter_mut().zip(&mut caller.frames) {
        let is_ours = |cell: &mut Cell| inlined.addresses.contains(&cell.address);
        ours.cells = theirs.cells.extract_if(.., is_ours).collect();
        // A block that it shares is the caller's to name.
        if !theirs.cells.is_empty() {
            ours.kind = FrameKind::Program;
        }
    }
    let outermost = own.frames.iter().rposition(|frame| !frame.cells.is_empty());
    own.frames.truncate(outermost.map_or(0, |last| last + 1));
    caller.frames.retain(|frame| !frame.cells.is_empty());
    let top = inlined.addresses.iter().max();
    let is_beyond = |cell: &mut Cell| top.is_some_and(|&top| cell.address < top);
    own.temporaries = caller.temporaries.extract_if(.., is_beyond).collect();
    own
}
