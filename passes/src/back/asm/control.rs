//! The code of functions, scopes, branches and returns, for any machine.

use rustc_hash::FxHashSet;
use slpc_ir::assembly::{Item, LabelName, Listing, Stem};
use slpc_ir::core::{Cleanup, Expr, ExprId, FunId, Place};
use slpc_ir::frame::{FrameId, SlotId};
use slpc_ir::framed::Framed;
use slpc_ir::machine::wtm::CLASS_LABEL_SUFFIX;
use slpc_ir::machine::{Instruction, Label};
use slpc_ir::{Diagnostic, ErrorCode, List, Symbol, Target};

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
    if let Some(span) = emitter.unsupported {
        let error = Diagnostic::new(
            ErrorCode::BROKEN_PASS,
            format!("the target {} has no code for this", I::TARGET),
        );
        cx.report(
            error
                .at(span, "")
                .note("a pass made a node that does not fit here; `--verify-each` may name it"),
        );
    }
    let mut listing = emitter.listing;
    listing.layout = framed.layout;
    listing
}

/// The function, or the program, whose code is being emitted.
struct Routine {
    function: Option<FunId>,
    level: u32,
    /// Where `Repeat` goes, and how deep the stack is there.
    start: (Option<Label>, i32),
    /// Where `Return` goes, and how deep the stack is there.
    exit: (Option<Label>, i32),
}

impl<I: Instruction> Emitter<'_, I>
where
    Self: Templates,
{
    fn program(&mut self) {
        let (core, functions) = (self.core, self.core.defined_functions());
        for &function in &functions {
            let [label] = self.numbered([Stem::Name(core.functions[function].name)]);
            self.functions.insert(function, label);
        }
        for (id, record) in core.records.iter() {
            let label = self.record_label(record.name);
            self.records.insert(id, label);
        }
        self.routine(None, core.main, self.framed.program_frame());
        for id in functions {
            self.routine(Some(id), core.functions[id].body, self.framed.placement.functions[id]);
        }
        self.finish();
    }

    /// The WTM reads a class's name from its label, so that a built file still knows it.
    fn record_label(&mut self, class: Symbol) -> Label {
        if I::TARGET != Target::Wtm {
            return self.numbered([Stem::Name(class)])[0];
        }
        let name = format!("{}{CLASS_LABEL_SUFFIX}", &self.listing.names[class]);
        let stem = Stem::Name(self.listing.names.intern(&name));
        self.listing.new_label(LabelName { stem, number: None })
    }

    fn routine(&mut self, function: Option<FunId>, body: ExprId, frame: FrameId) {
        let (core, shape) = (self.core, &self.framed.layout.frames[frame]);
        (self.span, self.depth) = (shape.span, 0);
        self.mark(Item::Function(frame));
        function.into_iter().for_each(|function| self.place_label(self.functions[function]));
        self.open(frame);
        let mut routine =
            Routine { function, level: shape.level, start: (None, self.depth), exit: (None, 0) };
        if function.is_some() && self.repeats(body) {
            let [label] = self.labels(["again"]);
            self.place_label(*routine.start.0.insert(label));
        }
        let mut items = core.statements(body).iter().peekable();
        while let Some(&item) = items.next() {
            // The body's own variables come before any return, so this is the depth at the exit.
            routine.exit.1 = self.depth;
            match (core.exprs[item], items.peek()) {
                (Expr::Return(value), None) => self.marked(item, |e| e.result(value)),
                _ => self.statement(item, &mut routine),
            }
        }
        self.span = shape.span.last_byte();
        routine.exit.0.into_iter().for_each(|label| self.place_label(label));
        function
            .iter()
            .flat_map(|&function| &core.functions[function].cleanup)
            .for_each(|&step| self.cleanup(step));
        self.drop_to(routine.start.1);
        self.leave(shape);
    }

    fn repeats(&self, id: ExprId) -> bool {
        match self.core.exprs[id] {
            Expr::Repeat(_) => true,
            Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) => {
                self.repeats(then) || self.repeats(otherwise)
            }
            _ => self.core.statements(id).iter().any(|&item| self.repeats(item)),
        }
    }

    fn statement(&mut self, id: ExprId, routine: &mut Routine) {
        match self.core.exprs[id] {
            Expr::Nothing | Expr::Define(_) => {}
            Expr::Seq(_) => self.within(id, |e| e.scope(id, None, routine)),
            Expr::Block(_) => {
                self.within(id, |e| e.scope(id, Some(e.framed.placement.blocks[&id]), routine))
            }
            Expr::If(..) | Expr::Branch(..) => {
                self.marked(id, |e| e.conditional(id, |e, branch| e.statement(branch, routine)))
            }
            Expr::Let(var, value) => self.marked(id, |e| {
                e.value(value);
                e.declare(var);
                e.set_alive(Some(e.framed.placement.vars[var]));
            }),
            Expr::Return(value) => self.marked(id, |e| {
                e.result(value);
                let exit = *routine.exit.0.get_or_insert_with(|| e.labels(["exit"])[0]);
                e.escape(exit, routine.exit.1, routine.level);
            }),
            Expr::Repeat(sets) => self.marked(id, |e| e.repeat(sets, routine)),
            // The release at the end of a scope is no statement of the source.
            Expr::Release(value) if matches!(self.core.exprs[value], Expr::Get(_)) => {
                self.within(id, |e| e.effect(id))
            }
            _ => self.marked(id, |e| e.effect(id)),
        }
    }

    /// Emits code that the debugger can stop at, and that the listing quotes the source for.
    pub(super) fn marked(&mut self, id: ExprId, code: impl FnOnce(&mut Self)) {
        self.within(id, |e| {
            e.mark(Item::Statement);
            code(e);
        });
    }

    fn scope(&mut self, id: ExprId, frame: Option<FrameId>, routine: &mut Routine) {
        let (outer, alive) = (self.frame, self.alive);
        frame.into_iter().for_each(|frame| self.open(frame));
        let depth = self.depth;
        self.core.statements(id).iter().for_each(|&item| self.statement(item, routine));
        self.span = self.span.last_byte();
        self.drop_to(depth);
        if frame.is_some() {
            self.leave(self.current_frame());
        }
        self.frame = outer;
        self.set_alive(alive);
    }

    fn open(&mut self, frame: FrameId) {
        self.frame = frame;
        self.set_alive(Some(self.framed.placement.first_alive[frame]));
        self.enter(self.current_frame());
    }

    /// An `If` or a `Branch`, with `branch` emitting each of its two sides.
    pub(super) fn conditional(&mut self, id: ExprId, mut branch: impl FnMut(&mut Self, ExprId)) {
        let node = self.core.exprs[id];
        let (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) = node else {
            return;
        };
        let ([second, end], depth) = (self.labels(["else", "endif"]), self.depth);
        self.jump_unless(test, second, matches!(node, Expr::Branch(..)));
        branch(self, then);
        // With nothing in the second branch there is nothing to jump over, unless it must make a value.
        if self.core.exprs[otherwise] == Expr::Nothing && self.depth == depth {
            return self.place_label(second);
        }
        self.jump(end);
        self.place_label(second);
        self.depth = depth;
        branch(self, otherwise);
        self.place_label(end);
    }

    fn repeat(&mut self, sets: List<Expr>, routine: &Routine) {
        let (Some(function), (Some(start), depth)) = (routine.function, routine.start) else {
            return self.lacks_template();
        };
        let (function, mut changed) = (&self.core.functions[function], Vec::new());
        for &set in &self.core.exprs[sets] {
            let Expr::Set(Place::Var(param), value) = self.core.exprs[set] else {
                return self.lacks_template();
            };
            if !changed.is_empty() {
                self.save();
            }
            self.value(value);
            changed.push(param);
        }
        let staying = &function.params.iter().copied().collect::<FxHashSet<_>>()
            - &changed.iter().copied().collect();
        for &step in &function.cleanup {
            if matches!(step, Cleanup::Release(var) if !staying.contains(&var)) {
                self.cleanup(step);
            }
        }
        while let Some(param) = changed.pop() {
            self.store(Place::Var(param));
            if !changed.is_empty() {
                self.restore();
            }
        }
        self.escape(start, depth, routine.level);
    }

    /// Jumps out of any scopes to a place in the function's own frame.
    fn escape(&mut self, target: Label, depth: i32, level: u32) {
        let (here, blocks) = (self.depth, self.current_frame().level - level);
        if blocks > 0 {
            self.unwind_blocks(blocks);
        }
        self.drop_to(depth);
        self.jump(target);
        self.depth = here;
    }

    fn drop_to(&mut self, depth: i32) {
        if self.depth > depth {
            self.drop(self.depth - depth);
        }
    }

    fn set_alive(&mut self, slot: Option<SlotId>) {
        if std::mem::replace(&mut self.alive, slot) != slot {
            slot.into_iter().for_each(|slot| self.mark(Item::Alive(slot)));
        }
    }
}
