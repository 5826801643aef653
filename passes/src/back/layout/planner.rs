//! Walks a program in the order in which its stack grows, giving out frames and slots.

use std::marker::PhantomData;

use la_arena::Arena;
use slpc_ir::core::{Core, Expr, ExprId, FunId, VarId};
use slpc_ir::frame::{
    Content, Frame, FrameId, FrameKind, Layout, ObjectLayout, Slot, SlotId, Variable,
};
use slpc_ir::framed::Placement;
use slpc_ir::machine::wtm;
use slpc_ir::{Span, Target};

/// How a machine's frames are shaped.
pub(super) trait Convention {
    /// The frame for a body, when its function's stack is `depth` deep.
    fn shape(core: &Core, kind: FrameKind, params: &[VarId], body: ExprId, depth: i32) -> Shape;

    /// Takes room for a variable, and gives its offset.
    fn take(room: &mut Room, variable: Variable) -> i32;
}

pub(super) struct Shape {
    pub(super) base: i32,
    pub(super) size: i32,
    /// The offsets that are filled before the body runs, in the order in which they are pushed.
    pub(super) slots: Vec<(i32, Filler)>,
    pub(super) room: Room,
}

#[derive(Clone, Copy)]
pub(super) enum Filler {
    Bookkeeping(Content),
    Param(VarId),
}

#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The offset of the next variable.
    pub(super) next: i32,
    /// How deep the function's stack is.
    pub(super) depth: i32,
}

/// Where the walk is. A scope works on a copy, so its slots are free again after it.
#[derive(Clone, Copy)]
struct Position {
    frame: FrameId,
    newest: Option<SlotId>,
    room: Room,
}

struct Planner<'a, C> {
    core: &'a Core,
    layout: Layout,
    placement: Placement,
    convention: PhantomData<C>,
}

pub(super) fn plan<C: Convention>(core: &Core, target: Target) -> (Layout, Placement) {
    let mut planner = Planner::<C> {
        core,
        layout: Layout::default(),
        placement: Placement::new(target),
        convention: PhantomData,
    };
    planner.layout.slots = Arena::with_capacity(core.exprs.count() / 2);
    planner.frame(FrameKind::Program, core.exprs.span(core.main), &[], core.main, None);
    // The SVM counts no references, so its objects begin with just their class.
    planner.objects(if target.is_stack_machine() { 1 } else { wtm::FIELDS_OFFSET });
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
        let same_call = outer.filter(|_| kind == FrameKind::Block);
        let Shape { base, size, slots, room } =
            C::shape(self.core, kind, params, body, same_call.map_or(0, |it| it.room.depth));
        let (parent, sees) = (outer.map(|it| it.frame), outer.and_then(|it| it.newest));
        let level = parent.map_or(u32::from(kind != FrameKind::Program), |parent| {
            self.layout.frames[parent].level + 1
        });
        let frame = self.layout.frames.alloc(Frame { kind, span, level, parent, base, size, sees });
        let mut here = Position { frame, newest: same_call.and_then(|it| it.newest), room };
        for (offset, filler) in slots {
            let slot = match filler {
                Filler::Bookkeeping(content) => self.slot(&mut here, offset, content, span),
                Filler::Param(param) => self.variable(&mut here, offset, param),
            };
            self.placement.first_alive.insert(frame, slot);
        }
        self.scope(body, here);
        frame
    }

    fn scope(&mut self, id: ExprId, mut here: Position) {
        for &item in self.core.statements(id) {
            if let Expr::Let(var, _) = self.core.exprs[item] {
                let offset = C::take(&mut here.room, self.core.vars[var].variable);
                self.variable(&mut here, offset, var);
            } else {
                self.statement(item, here);
            }
        }
    }

    fn statement(&mut self, id: ExprId, here: Position) {
        match self.core.exprs[id] {
            Expr::Define(function) => self.function(function, here),
            Expr::Block(_) => {
                let frame =
                    self.frame(FrameKind::Block, self.core.exprs.span(id), &[], id, Some(here));
                self.placement.blocks.insert(id, frame);
            }
            Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) => {
                self.statement(then, here);
                self.statement(otherwise, here);
            }
            _ => self.scope(id, here),
        }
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
        let slot = self.slot(here, offset, Content::Variable(var.variable), var.span);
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
