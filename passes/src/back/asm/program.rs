//! The code of a whole program: its own, each function's, and then the tables.

use slpc_ir::assembly::{Item, Listing};
use slpc_ir::core::{Core, Expr, ExprId, FunId};
use slpc_ir::frame::FrameId;
use slpc_ir::framed::Framed;
use slpc_ir::machine::Instruction;
use slpc_ir::{Diagnostic, ErrorCode, Span, Target};

use super::emitter::{Emitter, Templates};
use crate::pipeline::pass::Context;

pub(super) fn generate<I: Instruction>(
    mut framed: Framed,
    commented: bool,
    cx: &mut Context<'_>,
) -> Listing<I>
where
    for<'a> Emitter<'a, I>: Templates,
{
    let mut listing = Listing::default();
    listing.names = std::mem::take(&mut framed.core.names);
    listing.commented = commented;
    // Four lines a node are usually enough, and save copying the lines as they grow.
    listing.lines.reserve(4 * framed.core.exprs.count());
    let mut emitter = Emitter::new(&framed, listing);
    emitter.program();
    let Emitter { mut listing, unsupported, .. } = emitter;
    if let Some(span) = unsupported {
        framed.core.names.clone_from(&listing.names);
        cx.report(refusal(&framed, span));
    }
    listing.layout = framed.layout;
    listing
}

/// The error for a node that has no template.
///
/// Either the program is sound and the machine lacks something, or a pass has broken the program.
fn refusal(framed: &Framed, span: Span) -> Diagnostic {
    let target = framed.placement.target;
    let message = format!("the target {target} has no code for this");
    let lacks = match target {
        _ if has_closures(&framed.core) => {
            "tail calls, or methods that see the program's variables"
        }
        Target::Slpvm => "arrays, objects, or the variables of an enclosing function or block",
        _ => "arrays, addresses of variables, or a `swap` whose value is used",
    };
    if target == Target::Wtm || framed.core.check().is_err() {
        return Diagnostic::new(ErrorCode::BROKEN_PASS, message)
            .at(span, "")
            .note("a pass made a node that does not fit here; `--verify-each` may name it");
    }
    Diagnostic::new(ErrorCode::BEYOND_TARGET, message)
        .at(span, "")
        .note(format!("slpc's code for this machine cannot use {lacks}"))
        .help("leave out `--target`: the WTM runs every program")
}

/// Whether a program has what a language with closures needs of core.
fn has_closures(core: &Core) -> bool {
    core.functions.values().any(|function| function.method.is_some() && !function.is_closed)
        || core.exprs.iter().any(|(_, node)| matches!(node, Expr::TailCall(_)))
}

impl<I: Instruction> Emitter<'_, I>
where
    Self: Templates,
{
    fn program(&mut self) {
        let core = self.core;
        let functions = core.defined_functions();
        self.label_functions(&functions);
        self.label_records();
        self.routine(None, core.main, self.framed.program_frame());
        for id in functions {
            self.routine(Some(id), core.functions[id].body, self.framed.placement.functions[id]);
        }
        self.finish();
    }

    /// The code of a function, or of the program's own statements.
    fn routine(&mut self, function: Option<FunId>, body: ExprId, frame: FrameId) {
        let shape = &self.framed.layout.frames[frame];
        self.span = shape.span;
        self.depth = 0;
        self.mark(Item::Function(frame));
        if let Some(function) = function {
            self.place_label(self.functions[function]);
        }
        self.open(frame);
        let depth = self.depth;
        self.body(function, body, shape.span.last_byte());
        self.drop_to(depth);
        self.leave(shape);
    }
}
