//! The templates for the SVM, in the instructions that its 2017 and 2018 versions share. The
//! LCMC machine has the same ones, and differs here only in `print` and `null`.
//!
//! An expression leaves its value on the stack, and a function its result in `rv`. Between calls,
//! `rv` and `ra` serve as temporaries. Nothing is ever freed, so counting references is left out.

use slpc_ir::core::{Cleanup, Expr, ExprId, FieldId, FunId, Place, RecordId, VarId};
use slpc_ir::frame::{Frame, FrameKind};
use slpc_ir::framed::Base;
use slpc_ir::machine::Label;
use slpc_ir::machine::svm::Instr::{self, *};
use slpc_ir::machine::svm::null_on;
use slpc_ir::{BinaryOp, List, Target, UnaryOp};

use super::emitter::{Emitter, Templates};

/// A method table is a row of `b` instructions, each of two words.
const TABLE_ENTRY: i32 = 2;

impl Templates for Emitter<'_, Instr> {
    fn value(&mut self, id: ExprId) {
        self.within(id, |e| e.expression(id));
    }

    fn effect(&mut self, id: ExprId) {
        match self.core.exprs[id] {
            Expr::Set(place, value) | Expr::Swap(place, value) => {
                self.value(value);
                self.store(place);
            }
            Expr::Release(reference) | Expr::Retain(reference) => self.effect(reference),
            Expr::Nothing | Expr::Get(Place::Var(_)) => {}
            Expr::Print(value) => self.print(value),
            _ => self.after(id, [Pop]),
        }
    }

    fn result(&mut self, id: ExprId) {
        self.after(id, [Srv]);
    }

    fn take_result(&mut self) {
        self.emit([Lrv]);
    }

    // The value is on top of the stack, which is where the variable belongs.
    fn declare(&mut self, _: VarId) {}

    fn declare_array(&mut self, _: VarId) {
        self.lacks_template();
    }

    fn store(&mut self, place: Place) {
        self.locate(place);
        self.emit([Sw]);
    }

    // Values are on the stack already.
    fn save(&mut self) {}

    fn restore(&mut self) {}

    fn jump(&mut self, target: Label) {
        self.emit([B(target)]);
    }

    fn jump_unless(&mut self, test: ExprId, target: Label, _: bool) {
        self.after(test, [Push(0), Beq(target)]);
    }

    fn enter(&mut self, frame: &Frame) {
        if !matches!(frame.kind, FrameKind::Function(_)) {
            self.emit([Lfp]);
        }
        self.emit([Cfp, Lra]);
    }

    fn leave(&mut self, frame: &Frame) {
        self.emit([Sra]);
        match frame.kind {
            FrameKind::Function(_) => {
                self.drop(frame.size - 1);
                self.emit([Sfp, Lra, Js]);
            }
            FrameKind::Block => self.emit([Sfp]),
            FrameKind::Program => self.emit([Sfp, Halt]),
        }
    }

    fn drop(&mut self, amount: i32) {
        (0..amount).for_each(|_| self.emit([Pop]));
    }

    fn unwind_blocks(&mut self, blocks: u32) {
        self.follow(Base::Links(blocks));
        self.emit([Sfp]);
    }

    fn cleanup(&mut self, step: Cleanup) {
        if !matches!(step, Cleanup::Release(_)) {
            self.lacks_template();
        }
    }

    fn tail_call(&mut self, _: ExprId) {
        self.lacks_template();
    }

    fn finish(&mut self) {
        for (id, record) in self.core.records.iter() {
            self.span = record.span;
            self.place_label(self.records[id]);
            record.methods.iter().for_each(|&method| self.emit([B(self.functions[method])]));
            // This gives even an empty table an address of its own.
            self.emit([Halt]);
        }
    }
}

impl Emitter<'_, Instr> {
    fn expression(&mut self, id: ExprId) {
        match self.core.exprs[id] {
            Expr::Nothing => self.emit([Push(0)]),
            Expr::Int(value) => self.emit([Push(value)]),
            Expr::Null => self.emit([Push(null_on(self.framed.placement.target))]),
            Expr::Get(place) => {
                self.locate(place);
                self.emit([Lw]);
            }
            Expr::Unary(UnaryOp::Neg, operand) => self.after(operand, [Push(-1), Mult]),
            Expr::Unary(UnaryOp::Not, operand) => {
                self.after(operand, [Push(-1), Mult, Push(1), Add])
            }
            Expr::Binary(op, left, right) => self.binary(op, left, right),
            Expr::Same(left, right) => self.binary(BinaryOp::Eq, left, right),
            Expr::ShortCircuit(op, left, right) => {
                let [end] = self.labels(["end"]);
                self.after(left, [Srv, Lrv, Lrv, Push((op == BinaryOp::Or).into()), Beq(end), Pop]);
                self.value(right);
                self.place_label(end);
            }
            Expr::If(..) | Expr::Branch(..) => {
                self.conditional(id, |e, branch| e.marked(branch, |e| e.value(branch)))
            }
            Expr::Call(callee, args) => self.call(args, |e| e.direct_target(callee)),
            // The receiver is on top, and its first word is the address of its class's table.
            Expr::Dispatch(callee, args)
                if let Some(method) = self.core.functions[callee].method
                    && self.core.functions[callee].is_closed =>
            {
                self.call(args, |e| {
                    e.emit([Srv, Lrv, Lfp, Lrv, Lw, Push(TABLE_ENTRY * method.slot as i32), Add])
                });
            }
            Expr::Print(value) => {
                self.print(value);
                self.emit([Push(0)]);
            }
            Expr::New(record, inits) => self.new_object(record, inits),
            // `null` is outside the memory, so a load from it stops the machine.
            Expr::NotNull(object) => self.after(object, [Srv, Lrv, Lw, Pop, Lrv]),
            Expr::Retain(object) => self.value(object),
            Expr::Do(items, result) if let Some(value) = self.printed_and_kept(items, result) => {
                self.after(value, [Print]);
                self.depth += 1;
            }
            Expr::Do(..) | Expr::Inlined(..) => self.valued_scope(id),
            _ => self.lacks_template(),
        }
    }

    fn print(&mut self, value: ExprId) {
        self.after(value, [Print]);
        if self.framed.placement.target == Target::Lcmcvm {
            // This machine's `print` leaves its operand.
            self.depth += 1;
            self.emit([Pop]);
        }
    }

    /// The `e` in `do { int x = e; print(x); x }`. The LCMC machine's `print` leaves its operand on
    /// the stack, so there that one instruction does all the rest.
    fn printed_and_kept(&self, items: List<Expr>, result: ExprId) -> Option<ExprId> {
        let exprs = &self.core.exprs;
        let [first, second] = exprs[items] else { return None };
        let (Expr::Let(var, value), Expr::Print(shown)) = (exprs[first], exprs[second]) else {
            return None;
        };
        let is_kept = [shown, result].iter().all(|&it| exprs[it] == Expr::Get(Place::Var(var)));
        (is_kept && self.framed.placement.target == Target::Lcmcvm).then_some(value)
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId) {
        self.value(left);
        self.value(right);
        match op {
            BinaryOp::Add => self.emit([Add]),
            BinaryOp::Sub => self.emit([Sub]),
            BinaryOp::Mul | BinaryOp::And => self.emit([Mult]),
            BinaryOp::Div => self.emit([Div]),
            // With only 0 and 1 to add, (a + b + 1) / 2 is their "or".
            BinaryOp::Or => self.emit([Add, Push(1), Add, Push(2), Div]),
            BinaryOp::Eq | BinaryOp::Ne => self.comparison(Beq, op == BinaryOp::Eq),
            BinaryOp::Le | BinaryOp::Gt => self.comparison(Bleq, op == BinaryOp::Le),
            BinaryOp::Ge | BinaryOp::Lt => {
                // Swaps the operands.
                self.emit([Srv, Sra, Lrv, Lra]);
                self.comparison(Bleq, op == BinaryOp::Ge);
            }
        }
    }

    /// Turns a conditional jump on the two top values into a 0 or 1.
    fn comparison(&mut self, branch: fn(Label) -> Instr, jumps_if_true: bool) {
        let [taken, end] = self.labels([if jumps_if_true { "yes" } else { "no" }, "end"]);
        self.emit([branch(taken), Push((!jumps_if_true).into()), B(end)]);
        self.depth -= 1;
        self.place_label(taken);
        self.emit([Push(jumps_if_true.into())]);
        self.place_label(end);
    }

    /// `target` pushes the access link and the address to jump to.
    fn call(&mut self, args: List<Expr>, target: impl FnOnce(&mut Self)) {
        let before = self.depth;
        self.emit([Lfp]);
        self.core.exprs[args].iter().rev().for_each(|&arg| self.value(arg));
        target(self);
        self.emit([Js]);
        self.returned(before);
        self.emit([Lrv]);
    }

    fn direct_target(&mut self, callee: FunId) {
        self.follow(self.access_link(callee));
        self.emit([PushLabel(self.functions[callee])]);
    }

    fn new_object(&mut self, record: RecordId, inits: List<Expr>) {
        self.emit([Lhp, Lhp, Push(1 + inits.len() as i32), Add, Shp]);
        // No instruction reads under the top of the stack, so the waiting object is found from `fp`.
        let object = [Lfp, Push(-self.depth - self.current_frame().base), Add, Lw];
        self.emit([Srv, Lrv, PushLabel(self.records[record]), Lrv, Sw]);
        for &init in &self.core.exprs[inits] {
            let Expr::Init(field, value) = self.core.exprs[init] else {
                return self.lacks_template();
            };
            self.after(value, object);
            self.emit([Push(self.field_offset(field)), Add, Sw]);
        }
    }

    /// Pushes the address of a place.
    fn locate(&mut self, place: Place) {
        match place {
            Place::Var(var) => {
                self.follow(self.address(var).base);
                self.emit([Push(self.address(var).offset), Add]);
            }
            Place::Field(object, field) => {
                self.after(object, [Push(self.field_offset(field)), Add])
            }
            _ => self.lacks_template(),
        }
    }

    /// Pushes the address of an enclosing frame.
    fn follow(&mut self, base: Base) {
        let Base::Links(links) = base else { return self.lacks_template() };
        self.emit([Lfp]);
        (0..links).for_each(|_| self.emit([Lw]));
    }

    fn field_offset(&self, field: FieldId) -> i32 {
        1 + self.core.fields[field].position as i32
    }
}
