//! Walks a program in the order in which its stack grows, giving out frames and slots.

use std::marker::PhantomData;

use la_arena::Arena;
use slpc_ir::core::{Core, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::frame::{Content, Frame, FrameId, FrameKind, Layout, ObjectLayout, Slot, SlotId};
use slpc_ir::framed::Placement;
use slpc_ir::machine::wtm;
use slpc_ir::{Span, Target};

use super::convention::{Convention, Filler, Room, Shape};

/// Where the walk is. A scope works on a copy, so its slots are free again after it.
#[derive(Clone, Copy)]
struct Position {
    frame: FrameId,
    /// The slot that was given out last. Each slot links to the one before it.
    newest: Option<SlotId>,
    room: Room,
    /// The slot that marks the start of the innermost inlined call.
    inlined: Option<SlotId>,
}

struct Planner<'a, C> {
    core: &'a Core,
    layout: Layout,
    placement: Placement,
    /// Most programs declare nothing inside an operand, and their operands need no walk.
    has_operand_scopes: bool,
    convention: PhantomData<C>,
}

pub(super) fn plan<C: Convention>(core: &Core, target: Target) -> (Layout, Placement) {
    let mut planner = Planner::<C> {
        core,
        layout: Layout::default(),
        placement: Placement::new(target),
        has_operand_scopes: (core.exprs.iter())
            .any(|(_, node)| matches!(node, Expr::Do(..) | Expr::Inlined(..))),
        convention: PhantomData,
    };
    planner.layout.slots = Arena::with_capacity(core.exprs.count() / 2);
    planner.frame(FrameKind::Program, core.exprs.span(core.main), &[], core.main, None);
    // The SVM counts no references, so its objects begin with just their class.
    planner.objects(if target.is_stack_machine() { 1 } else { wtm::FIELDS_OFFSET });
    planner.layout.field_names.clone_from(&core.field_names);
    (planner.layout, planner.placement)
}

impl<C: Convention> Planner<'_, C> {
    /// Plans a frame and all that is inside it. `outer` is the place that its access link leads to.
    fn frame(
        &mut self,
        kind: FrameKind,
        span: Span,
        params: &[VarId],
        body: ExprId,
        outer: Option<Position>,
    ) -> FrameId {
        // A block goes on where the stack of its function has got to.
        let same_call = outer.filter(|_| kind == FrameKind::Block);
        let Shape { base, size, slots, room } =
            C::shape(self.core, kind, params, body, same_call.map_or(0, |it| it.room.depth));
        let parent = outer.map(|it| it.frame);
        let sees = outer.and_then(|it| it.newest);
        let level = match parent {
            Some(parent) => self.layout.frames[parent].level + 1,
            None if kind == FrameKind::Program => 0,
            // A closed function has no frame around it.
            None => 1,
        };
        let frame = self.layout.frames.alloc(Frame { kind, span, level, parent, base, size, sees });
        let mut here =
            Position { frame, newest: same_call.and_then(|it| it.newest), room, inlined: None };
        for (offset, filler) in slots {
            let slot = match filler {
                Filler::Bookkeeping(content) => self.slot(&mut here, offset, content, span),
                Filler::Param(param) => self.variable(&mut here, offset, param),
            };
            self.placement.first_alive.insert(frame, slot);
        }
        self.scope(self.core.statements(body), here);
        frame
    }

    /// Plans statements, and gives the position after them.
    fn scope(&mut self, items: &[ExprId], mut here: Position) -> Position {
        for &item in items {
            self.node(item, here);
            if let Expr::Let(var, _) = self.core.exprs[item] {
                let offset = C::take(&mut here.room, self.core, var);
                self.variable(&mut here, offset, var);
            }
        }
        here
    }

    fn node(&mut self, id: ExprId, mut here: Position) {
        let core = self.core;
        if let (Some(call), Some(var)) = (here.inlined, core.used_by(id)) {
            self.layout
                .named_by_inlined
                .entry(call)
                .or_default()
                .extend(self.placement.vars.get(var));
        }
        match core.exprs[id] {
            Expr::Define(function) => self.function(function, here),
            Expr::Block(_) => {
                let frame = self.frame(FrameKind::Block, core.exprs.span(id), &[], id, Some(here));
                self.placement.blocks.insert(id, frame);
            }
            Expr::Seq(items) => _ = self.scope(&core.exprs[items], here),
            Expr::If(..) | Expr::Branch(..) | Expr::While(..) => {
                self.one_at_a_time(core.children(id), here)
            }
            _ if !self.has_operand_scopes => {}
            Expr::Do(items, value) => {
                let inside = self.scope(&core.exprs[items], here);
                self.node(value, inside);
            }
            Expr::Inlined(function, args) => self.inlined(id, function, &core.exprs[args], here),
            Expr::Binary(..) | Expr::Same(..) | Expr::Repeat(_) => {
                self.stacked(core.children(id), here)
            }
            Expr::Set(Place::Element(_, index), value) => self.stacked([value, index], here),
            // The caller's `$fp` lies under the arguments, and a new object under its fields' values.
            Expr::Call(_, args) | Expr::Dispatch(_, args) => {
                C::wait(&mut here.room);
                self.stacked(core.exprs[args].iter().rev().copied(), here);
            }
            // A tail call keeps the `$fp` that the frame already has.
            Expr::TailCall(call)
                if let Expr::Call(_, args) | Expr::Dispatch(_, args) = core.exprs[call] =>
            {
                self.stacked(core.exprs[args].iter().rev().copied(), here);
            }
            Expr::New(..) => {
                C::wait(&mut here.room);
                self.one_at_a_time(core.children(id), here);
            }
            _ => self.one_at_a_time(core.children(id), here),
        }
    }

    /// Parts that each leave nothing on the stack, so all start from the same position.
    fn one_at_a_time(&mut self, parts: impl Iterator<Item = ExprId>, here: Position) {
        parts.for_each(|part| self.node(part, here));
    }

    /// Operands whose values wait on the stack until the last has run.
    fn stacked(&mut self, operands: impl IntoIterator<Item = ExprId>, mut here: Position) {
        for operand in operands {
            self.node(operand, here);
            C::wait(&mut here.room);
        }
    }

    /// The arguments stay where they are pushed, and become the parameters once all have run.
    fn inlined(&mut self, call: ExprId, id: FunId, args: &[ExprId], mut here: Position) {
        let core = self.core;
        let function = &core.functions[id];
        let mut params = Vec::new();
        let start = here.room.next;
        for (&param, &arg) in function.params.iter().zip(args).rev() {
            self.node(arg, here);
            params.push((C::take(&mut here.room, core, param), param));
        }
        let mark = Content::InlinedCall(function.name);
        let mut newest = self.slot(&mut here, start, mark, core.exprs.span(call));
        here.inlined = Some(newest);
        for (offset, param) in params {
            newest = self.variable(&mut here, offset, param);
        }
        self.placement.inlined.insert(id, newest);
        self.scope(core.statements(function.body), here);
    }

    fn function(&mut self, id: FunId, here: Position) {
        let function = &self.core.functions[id];
        let outer = (!function.is_closed).then_some(here);
        let frame = self.frame(
            FrameKind::Function(function.name),
            function.span,
            &function.params,
            function.body,
            outer,
        );
        self.placement.functions.insert(id, frame);
        self.layout.results.insert(frame, function.result);
    }

    fn variable(&mut self, here: &mut Position, offset: i32, id: VarId) -> SlotId {
        let var = self.core.vars[id];
        let content = match self.core.length(id) {
            Some(length) => Content::Array(var.variable, length),
            None => Content::Variable(var.variable),
        };
        let slot = self.slot(here, offset, content, var.span);
        self.placement.vars.insert(id, slot);
        slot
    }

    fn slot(&mut self, here: &mut Position, offset: i32, content: Content, span: Span) -> SlotId {
        let slot = self.layout.slots.alloc(Slot {
            frame: here.frame,
            offset,
            content,
            span,
            previous: here.newest,
        });
        *here.newest.insert(slot)
    }

    fn objects(&mut self, fields_offset: i32) {
        for (id, record) in self.core.records.iter() {
            let fields =
                record.fields.iter().map(|&field| self.core.fields[field].variable).collect();
            let methods =
                record.methods.iter().map(|&method| self.placement.functions[method]).collect();
            let object = ObjectLayout {
                name: record.name,
                span: record.span,
                fields_offset,
                fields,
                methods,
            };
            self.placement.records.insert(id, self.layout.objects.alloc(object));
        }
    }
}
