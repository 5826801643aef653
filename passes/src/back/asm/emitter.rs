//! The listing under construction, and what a machine must supply to fill it.

use la_arena::ArenaMap;
use slpc_ir::Span;
use slpc_ir::assembly::{Item, LabelName, Line, Listing, Stem};
use slpc_ir::core::{Cleanup, Core, ExprId, FunId, Place, RecordId, VarId};
use slpc_ir::frame::{Frame, FrameId, SlotId};
use slpc_ir::framed::{Address, Base, Framed};
use slpc_ir::machine::{Instruction, Label};

/// A machine's code templates. "The value" is where an expression leaves it: `$a0`, or on the SVM
/// the top of the stack.
pub(super) trait Templates {
    /// Computes an expression.
    fn value(&mut self, id: ExprId);
    /// Runs a statement that has no control flow, and leaves no value.
    fn effect(&mut self, id: ExprId);
    /// Computes a function's result, and puts it where the caller will look.
    fn result(&mut self, id: ExprId);
    /// Fetches the result that `result` has put away, so that it is the value again.
    fn take_result(&mut self) {}
    /// Declares a variable, which starts with the value.
    fn declare(&mut self, var: VarId);
    /// Makes a new array, full of zeros.
    fn declare_array(&mut self, array: VarId);
    /// Stores the value.
    fn store(&mut self, place: Place);
    /// Keeps the value on the stack.
    fn save(&mut self);
    /// Takes back the value that was saved last.
    fn restore(&mut self);

    fn jump(&mut self, target: Label);
    /// Jumps if the condition is false. With `direct`, it need not compute the condition's 0 or 1.
    fn jump_unless(&mut self, test: ExprId, target: Label, direct: bool);

    /// Builds a frame, or for a function the callee's part of it.
    fn enter(&mut self, frame: &Frame);
    /// Removes a frame whose variables have been dropped, and returns if it is a function's.
    fn leave(&mut self, frame: &Frame);
    /// Removes so much from the stack.
    fn drop(&mut self, amount: i32);
    /// Makes `$fp` that of the current function again, from inside so many blocks.
    fn unwind_blocks(&mut self, blocks: u32);
    /// Runs one step of a function's way out, and keeps the result.
    fn cleanup(&mut self, step: Cleanup);
    /// Leaves the current function by jumping to the callee of a `Call` or a `Dispatch`.
    fn tail_call(&mut self, call: ExprId);
    /// Writes what follows all the code.
    fn finish(&mut self);
}

/// What a `Return` leaves: the program, a function or an inlined call.
#[derive(Clone, Copy, Default)]
pub(super) struct Routine {
    pub(super) function: Option<FunId>,
    /// The level of the frame that it runs in.
    pub(super) level: u32,
    /// Where `Repeat` goes, if the routine has one.
    pub(super) start: Option<Label>,
    /// How deep the stack is there.
    pub(super) start_depth: i32,
    /// Where `Return` goes. The label is made when the first one needs it.
    pub(super) exit: Option<Label>,
    /// How deep the stack is there.
    pub(super) exit_depth: i32,
}

pub(super) struct Emitter<'a, I> {
    pub(super) framed: &'a Framed,
    pub(super) core: &'a Core,
    pub(super) listing: Listing<I>,
    /// The source of the instructions that are being emitted.
    pub(super) span: Span,
    /// How deep the stack is, from the entry of the current function.
    pub(super) depth: i32,
    /// The innermost frame.
    pub(super) frame: FrameId,
    pub(super) routine: Routine,
    /// The newest slot that holds a value, which the debugger is told of.
    pub(super) alive: Option<SlotId>,
    /// The label of each function's code.
    pub(super) functions: ArenaMap<FunId, Label>,
    /// The label of each class's table.
    pub(super) records: ArenaMap<RecordId, Label>,
    /// The label after all the code, on a machine that needs one.
    pub(super) end: Option<Label>,
    /// A node that this machine has no template for.
    pub(super) unsupported: Option<Span>,
    /// The number in the labels that were made last.
    last_number: u32,
}

impl<'a, I: Instruction> Emitter<'a, I> {
    pub(super) fn new(framed: &'a Framed, listing: Listing<I>) -> Self {
        Emitter {
            framed,
            core: &framed.core,
            listing,
            span: Span::default(),
            depth: 0,
            frame: framed.program_frame(),
            routine: Routine::default(),
            alive: None,
            functions: ArenaMap::new(),
            records: ArenaMap::new(),
            end: None,
            unsupported: None,
            last_number: 0,
        }
    }

    /// Adds instructions, and keeps track of how deep they leave the stack.
    #[inline]
    pub(super) fn emit<const N: usize>(&mut self, instrs: [I; N]) {
        self.depth += instrs.iter().map(|instr| instr.stack_effect()).sum::<i32>();
        self.listing
            .lines
            .extend(instrs.map(|instr| Line { item: Item::Instr(instr), span: self.span }));
    }

    /// Adds a line that is no instruction: a label, or a note for the debugger.
    pub(super) fn mark(&mut self, item: Item<I>) {
        self.listing.lines.push(Line { item, span: self.span });
    }

    pub(super) fn place_label(&mut self, label: Label) {
        self.mark(Item::Label(label));
    }

    /// The labels of one construct, which share a number.
    pub(super) fn labels<const N: usize>(&mut self, stems: [&'static str; N]) -> [Label; N] {
        self.numbered(stems.map(Stem::Fixed))
    }

    pub(super) fn numbered<const N: usize>(&mut self, stems: [Stem; N]) -> [Label; N] {
        self.last_number += 1;
        stems.map(|stem| self.listing.new_label(LabelName { stem, number: Some(self.last_number) }))
    }

    /// Runs `code` with a node as the source of the instructions that it emits.
    #[inline]
    pub(super) fn within(&mut self, id: ExprId, code: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.span, self.core.exprs.span(id));
        code(self);
        self.span = outer;
    }

    /// Notes that a call, made when the stack was `before` deep, has come back.
    pub(super) fn returned(&mut self, before: i32) {
        self.mark(Item::Returned(self.depth - before));
        self.depth = before;
    }

    pub(super) fn set_alive(&mut self, slot: Option<SlotId>) {
        if let Some(slot) = slot
            && self.alive != Some(slot)
        {
            self.mark(Item::Alive(slot));
        }
        self.alive = slot;
    }

    pub(super) fn current_frame(&self) -> &'a Frame {
        &self.framed.layout.frames[self.frame]
    }

    pub(super) fn address(&self, var: VarId) -> Address {
        self.framed.address(var, self.current_frame().level)
    }

    /// How to find the frame that a callee's access link must point at. A closed one needs none.
    pub(super) fn access_link(&self, callee: FunId) -> Base {
        let function = &self.core.functions[callee];
        // The method that a dispatch names may have no frame, but every open one is the program's.
        if function.method.is_some() && !function.is_closed {
            return self.framed.base(self.framed.program_frame(), self.current_frame().level);
        }
        let parent = self
            .framed
            .placement
            .functions
            .get(callee)
            .and_then(|&frame| self.framed.layout.frames[frame].parent);
        parent.map_or(Base::Links(0), |parent| self.framed.base(parent, self.current_frame().level))
    }

    /// Notes that this machine has no code for the current node.
    pub(super) fn lacks_template(&mut self) {
        self.unsupported.get_or_insert(self.span);
    }
}

impl<I: Instruction> Emitter<'_, I>
where
    Self: Templates,
{
    /// Computes an operand, and then runs these instructions.
    pub(super) fn after<const N: usize>(&mut self, operand: ExprId, instrs: [I; N]) {
        self.value(operand);
        self.emit(instrs);
    }
}
