//! The code of scopes, branches, loops and returns, for any machine.

use rustc_hash::FxHashSet;
use slpc_ir::assembly::Item;
use slpc_ir::core::{Cleanup, Expr, ExprId, FunId, Place};
use slpc_ir::frame::FrameId;
use slpc_ir::machine::{Instruction, Label};
use slpc_ir::{List, Span};

use super::emitter::{Emitter, Routine, Templates};

impl<I: Instruction> Emitter<'_, I>
where
    Self: Templates,
{
    /// The statements of a function or the program, and its way out, whose source is `end`. Its
    /// variables are left on the stack.
    pub(super) fn body(&mut self, function: Option<FunId>, body: ExprId, end: Span) {
        let core = self.core;
        let level = self.current_frame().level;
        let routine = Routine { function, level, start_depth: self.depth, ..Routine::default() };
        let outer = std::mem::replace(&mut self.routine, routine);
        if function.is_some() && self.repeats(body) {
            let [label] = self.labels(["again"]);
            self.routine.start = Some(label);
            self.place_label(label);
        }
        let mut items = core.statements(body).iter().peekable();
        while let Some(&item) = items.next() {
            // The body's own variables come before any return, so this is the depth at the exit.
            self.routine.exit_depth = self.depth;
            match (core.exprs[item], items.peek()) {
                // A `return` at the very end needs no jump to the exit.
                (Expr::Return(value), None) => self.marked(item, |e| e.result(value)),
                _ => self.statement(item),
            }
        }
        self.span = end.exit();
        if let Some(exit) = self.routine.exit {
            self.place_label(exit);
        }
        if let Some(function) = function {
            core.functions[function].cleanup.iter().for_each(|&step| self.cleanup(step));
        }
        self.routine = outer;
    }

    /// Whether a statement holds a `Repeat`.
    fn repeats(&self, id: ExprId) -> bool {
        match self.core.exprs[id] {
            Expr::Repeat(_) => true,
            Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) => {
                self.repeats(then) || self.repeats(otherwise)
            }
            Expr::While(_, body) => self.repeats(body),
            _ => self.core.statements(id).iter().any(|&item| self.repeats(item)),
        }
    }

    fn statement(&mut self, id: ExprId) {
        match self.core.exprs[id] {
            Expr::Nothing | Expr::Define(_) => {}
            Expr::Seq(_) => self.within(id, |e| e.scope(id, None)),
            Expr::Block(_) => {
                self.within(id, |e| e.scope(id, Some(e.framed.placement.blocks[&id])))
            }
            Expr::If(..) | Expr::Branch(..) => {
                self.marked(id, |e| e.conditional(id, |e, branch| e.statement(branch)))
            }
            Expr::While(test, body) => self.within(id, |e| {
                let [again, end] = e.labels(["while", "endwhile"]);
                e.place_label(again);
                e.marked(id, |e| e.jump_unless(test, end, true));
                e.statement(body);
                e.jump(again);
                e.place_label(end);
            }),
            Expr::Let(var, value) => self.marked(id, |e| {
                if e.core.length(var).is_some() {
                    e.declare_array(var);
                } else {
                    e.value(value);
                    e.declare(var);
                }
                e.set_alive(Some(e.framed.placement.vars[var]));
            }),
            Expr::Return(value) => self.marked(id, |e| {
                e.result(value);
                let exit = e.routine.exit.unwrap_or_else(|| e.labels(["exit"])[0]);
                e.routine.exit = Some(exit);
                e.jump_out_of_scopes(exit, e.routine.exit_depth);
            }),
            Expr::Repeat(sets) => self.marked(id, |e| e.repeat(sets)),
            Expr::TailCall(call) => self.marked(id, |e| e.tail_call(call)),
            // The release at the end of a scope is no statement of the source, so the debugger
            // does not stop at it.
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

    /// The statements of a `Seq`, or of a `Block` with its frame.
    fn scope(&mut self, id: ExprId, frame: Option<FrameId>) {
        let (outer, alive) = (self.frame, self.alive);
        if let Some(frame) = frame {
            self.open(frame);
        }
        let depth = self.depth;
        self.core.statements(id).iter().for_each(|&item| self.statement(item));
        self.span = self.span.exit();
        self.drop_to(depth);
        if frame.is_some() {
            self.leave(self.current_frame());
        }
        self.frame = outer;
        self.set_alive(alive);
    }

    /// A `Do` or an `Inlined`. Its result is put away while its variables leave the stack.
    pub(super) fn valued_scope(&mut self, id: ExprId) {
        let (core, depth, alive) = (self.core, self.depth, self.alive);
        match core.exprs[id] {
            Expr::Do(items, value) => {
                core.exprs[items].iter().for_each(|&item| self.statement(item));
                self.result(value);
            }
            Expr::Inlined(callee, args) => {
                let function = &core.functions[callee];
                for (&param, &arg) in function.params.iter().zip(&core.exprs[args]).rev() {
                    self.value(arg);
                    self.declare(param);
                }
                self.set_alive(Some(self.framed.placement.inlined[callee]));
                self.body(Some(callee), function.body, function.span.last_byte());
            }
            _ => self.lacks_template(),
        }
        self.drop_to(depth);
        self.set_alive(alive);
        self.span = core.exprs.span(id);
        self.take_result();
    }

    /// Builds a frame, which becomes the innermost.
    pub(super) fn open(&mut self, frame: FrameId) {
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
        let [second, end] = self.labels(["else", "endif"]);
        let depth = self.depth;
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

    fn repeat(&mut self, sets: List<Expr>) {
        let Routine { function: Some(function), start: Some(start), start_depth, .. } =
            self.routine
        else {
            return self.lacks_template();
        };
        let function = &self.core.functions[function];
        // Each new value but the last waits on the stack until all have run.
        let mut changed = Vec::new();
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
        let mut staying: FxHashSet<_> = function.params.iter().copied().collect();
        for param in &changed {
            staying.remove(param);
        }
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
        self.jump_out_of_scopes(start, start_depth);
    }

    /// Jumps out of any scopes to a place in the function's own frame.
    fn jump_out_of_scopes(&mut self, target: Label, depth: i32) {
        let here = self.depth;
        let blocks = self.current_frame().level - self.routine.level;
        if blocks > 0 {
            self.unwind_blocks(blocks);
        }
        self.drop_to(depth);
        self.jump(target);
        self.depth = here;
    }

    /// Removes from the stack all that lies deeper than this.
    pub(super) fn drop_to(&mut self, depth: i32) {
        if self.depth > depth {
            self.drop(self.depth - depth);
        }
    }
}
