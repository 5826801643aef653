//! The code of a whole program: its own, each function's, and then the tables.

use rustc_hash::FxHashSet;
use slpc_ir::assembly::{Item, LabelName, Listing, Stem};
use slpc_ir::core::{Core, Expr, ExprId, FunId, Function};
use slpc_ir::frame::FrameId;
use slpc_ir::framed::Framed;
use slpc_ir::machine::wtm::CLASS_LABEL_SUFFIX;
use slpc_ir::machine::{Instruction, Label};
use slpc_ir::{Diagnostic, ErrorCode, Span, Symbol, Target};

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
    (listing.names, listing.commented) = (std::mem::take(&mut framed.core.names), commented);
    // A guess that is usually enough, and saves copying the lines as they grow.
    listing.lines.reserve(4 * framed.core.exprs.count());
    let mut emitter = Emitter::new(&framed, listing);
    emitter.program();
    let (mut listing, unsupported) = (emitter.listing, emitter.unsupported);
    if let Some(span) = unsupported {
        framed.core.names.clone_from(&listing.names);
        cx.report(refusal(&framed, span));
    }
    listing.layout = framed.layout;
    listing
}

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
        let (core, functions) = (self.core, self.core.defined_functions());
        for &function in &functions {
            let Function { name, label, .. } = core.functions[function];
            let [label] = self.numbered([self.stem(label.unwrap_or(name))]);
            self.functions.insert(function, label);
        }
        let mut classes = FxHashSet::default();
        for (id, record) in core.records.iter() {
            let label = self.record_label(record.name, classes.insert(record.name));
            self.records.insert(id, label);
        }
        self.routine(None, core.main, self.framed.program_frame());
        for id in functions {
            self.routine(Some(id), core.functions[id].body, self.framed.placement.functions[id]);
        }
        self.finish();
    }

    /// The WTM reads a class's name from its label, so that a built file still knows it.
    fn record_label(&mut self, class: Symbol, is_first_of_its_name: bool) -> Label {
        let stem = self.stem(class);
        if I::TARGET != Target::Wtm || !is_first_of_its_name || stem != Stem::Name(class) {
            return self.numbered([stem])[0];
        }
        let name = format!("{}{CLASS_LABEL_SUFFIX}", &self.listing.names[class]);
        let stem = Stem::Name(self.listing.names.intern(&name));
        self.listing.new_label(LabelName { stem, number: None })
    }

    /// Core allows any name, and an assembler does not.
    fn stem(&self, name: Symbol) -> Stem {
        let text = &self.listing.names[name];
        let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && text.bytes().all(|c| c.is_ascii_alphanumeric() || b"_.".contains(&c));
        if is_word { Stem::Name(name) } else { Stem::Fixed("unnamed") }
    }

    fn routine(&mut self, function: Option<FunId>, body: ExprId, frame: FrameId) {
        let shape = &self.framed.layout.frames[frame];
        (self.span, self.depth) = (shape.span, 0);
        self.mark(Item::Function(frame));
        function.into_iter().for_each(|function| self.place_label(self.functions[function]));
        self.open(frame);
        let depth = self.depth;
        self.body(function, body, shape.span.last_byte());
        self.drop_to(depth);
        self.leave(shape);
    }
}
