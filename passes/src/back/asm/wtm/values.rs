//! The WTM's templates for expressions, addresses and calls.

use slpc_ir::core::{Expr, ExprId, FieldId, FunId, Place, RecordId};
use slpc_ir::framed::Base;
use slpc_ir::machine::wtm::FIELDS_OFFSET;
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::{self, *};
use slpc_ir::{BinaryOp, List, UnaryOp};

use crate::back::asm::emitter::{Emitter, Templates};

impl Emitter<'_, Instr> {
    pub(super) fn expression(&mut self, id: ExprId) {
        match self.core.exprs[id] {
            Expr::Nothing | Expr::Null => self.emit([Li(A0, 0)]),
            Expr::Int(value) => self.emit([Li(A0, value)]),
            Expr::Get(Place::Element(array, index)) => self.get_element(array, index),
            Expr::Get(place) => self.load(A0, place),
            Expr::AddressOf(var) => {
                let (offset, base) = self.locate(Place::Var(var));
                self.emit([Addi(A0, base, offset)]);
            }
            Expr::Unary(UnaryOp::Neg, operand) => self.after(operand, [Csig(A0, A0)]),
            Expr::Unary(UnaryOp::Not, operand) => self.after(operand, [Li(T1, 1), Sub(A0, T1, A0)]),
            Expr::Binary(op, left, right) => {
                self.operands(left, right);
                self.operator(op);
            }
            Expr::ShortCircuit(op, left, right) => {
                let [end] = self.labels(["end"]);
                self.after(left, [Li(T1, (op == BinaryOp::Or).into()), Beq(T1, A0, end)]);
                self.value(right);
                self.place_label(end);
            }
            Expr::If(..) | Expr::Branch(..) => {
                self.conditional(id, |e, branch| e.marked(branch, |e| e.value(branch)))
            }
            Expr::Call(callee, args) => {
                self.call(callee, args, |e| e.emit([Jal(e.functions[callee])]))
            }
            // The receiver was the last argument to run, so it is still in `$a0`.
            Expr::Dispatch(callee, args)
                if let Some(method) = self.core.functions[callee].method =>
            {
                self.call(callee, args, |e| e.emit([Lookup(T1, A0, method.slot as i32), Jalr(T1)]));
            }
            Expr::Print(value) => self.after(value, [Print(A0)]),
            Expr::New(record, inits) => self.new_object(record, inits),
            Expr::NotNull(object) => self.after(object, [NonNull(A0)]),
            Expr::Retain(object) => self.after(object, [Retain(A0)]),
            Expr::Swap(place, value) => {
                self.swap(place, value);
                self.emit([Move(A0, T1)]);
            }
            Expr::Same(left, right) => {
                self.operands(left, right);
                self.emit([Release(T1), Release(A0)]);
                self.operator(BinaryOp::Eq);
            }
            Expr::Do(..) | Expr::Inlined(..) => self.valued_scope(id),
            _ => self.lacks_template(),
        }
    }

    /// Leaves the left operand in `$t1` and the right one in `$a0`.
    pub(super) fn operands(&mut self, left: ExprId, right: ExprId) {
        self.after(left, [Push(A0)]);
        self.after(right, [Top(T1), Pop]);
    }

    /// Combines `$t1` with `$a0`.
    fn operator(&mut self, op: BinaryOp) {
        match op {
            BinaryOp::Add => self.emit([Add(A0, T1, A0)]),
            BinaryOp::Sub => self.emit([Sub(A0, T1, A0)]),
            BinaryOp::Mul | BinaryOp::And => self.emit([Mult(A0, T1, A0)]),
            BinaryOp::Div => self.emit([Div(A0, T1, A0)]),
            // With only 0 and 1 to add, (a + b + 1) / 2 is their "or".
            BinaryOp::Or => {
                self.emit([Add(A0, T1, A0), Addi(A0, A0, 1), Li(T1, 2), Div(A0, A0, T1)])
            }
            _ => self.comparison(op),
        }
    }

    fn call(&mut self, callee: FunId, args: List<Expr>, jump: impl FnOnce(&mut Self)) {
        let before = self.depth;
        self.emit([Push(Fp)]);
        self.push_arguments_and_link(callee, args);
        jump(self);
        self.returned(before);
    }

    pub(super) fn push_arguments_and_link(&mut self, callee: FunId, args: List<Expr>) {
        self.core.exprs[args].iter().rev().for_each(|&arg| self.after(arg, [Push(A0)]));
        let link = self.follow(self.access_link(callee));
        self.emit([Push(link)]);
    }

    /// The new object waits on the stack while its fields' values run.
    fn new_object(&mut self, record: RecordId, inits: List<Expr>) {
        self.emit([Alloc(A0, self.records[record]), Push(A0)]);
        for &init in &self.core.exprs[inits] {
            let Expr::Init(field, value) = self.core.exprs[init] else {
                return self.lacks_template();
            };
            self.after(value, [Top(T1), Sw(A0, self.field_offset(field), T1)]);
        }
        self.emit([Top(A0), Pop]);
    }

    /// Stores a value, and leaves what the place held in `$t1`.
    pub(super) fn swap(&mut self, place: Place, value: ExprId) {
        self.value(value);
        let (offset, base) = self.locate(place);
        self.emit([Lw(T1, offset, base), Sw(A0, offset, base)]);
    }

    pub(super) fn load(&mut self, register: Reg, place: Place) {
        let (offset, base) = self.locate(place);
        self.emit([Lw(register, offset, base)]);
    }

    /// Finds a place as an offset from a register, and leaves `$a0` and `$t1` alone.
    pub(super) fn locate(&mut self, place: Place) -> (i32, Reg) {
        let pointer = self.pointer();
        match place {
            Place::Var(var) => {
                return (self.address(var).offset, self.follow(self.address(var).base));
            }
            Place::Field(object, field) => {
                self.point_at(object);
                return (self.field_offset(field), pointer);
            }
            Place::Deref(var) => self.load(pointer, Place::Var(var)),
            _ => self.lacks_template(),
        }
        (0, pointer)
    }

    /// Loads the object of a field into the register for addresses.
    fn point_at(&mut self, object: ExprId) {
        self.within(object, |e| match e.core.exprs[object] {
            Expr::Get(place) => e.load(e.pointer(), place),
            Expr::NotNull(inner) => {
                e.point_at(inner);
                e.emit([NonNull(e.pointer())]);
            }
            _ => e.lacks_template(),
        });
    }

    /// Follows access links, and gives the register that points at the frame.
    fn follow(&mut self, base: Base) -> Reg {
        let Base::Links(links) = base else { return Al };
        let mut frame = Fp;
        for _ in 0..links {
            self.emit([Lw(self.pointer(), 0, frame)]);
            frame = self.pointer();
        }
        frame
    }

    /// The register for addresses. When `$al` is kept for the globals, `$ra` stands in: it is free
    /// between a function's entry, which saves it, and its exit.
    fn pointer(&self) -> Reg {
        if self.framed.placement.has_global_pointer { Ra } else { Al }
    }

    fn field_offset(&self, field: FieldId) -> i32 {
        FIELDS_OFFSET + self.core.fields[field].position as i32
    }
}
