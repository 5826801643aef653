//! The templates for the SimpLanPlus machine.
//!
//! An expression leaves its value in `$a0`. The course's machine keeps two temporaries: `$t1` holds
//! an operand or an address, and `$t2` points at the globals.

use slpc_ir::core::{Cleanup, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::frame::{Frame, FrameKind, Storage, ValueType};
use slpc_ir::framed::Base;
use slpc_ir::machine::Label;
use slpc_ir::machine::slpvm::Instr::{self, *};
use slpc_ir::machine::slpvm::Reg::{self, *};
use slpc_ir::machine::slpvm::WORD;
use slpc_ir::{BinaryOp, List, UnaryOp};

use super::emitter::{Emitter, Templates};

impl Templates for Emitter<'_, Instr> {
    fn value(&mut self, id: ExprId) {
        self.within(id, |e| e.expression(id));
    }

    fn effect(&mut self, id: ExprId) {
        let Expr::Set(place, value) = self.core.exprs[id] else { return self.value(id) };
        self.value(value);
        self.store(place);
    }

    fn result(&mut self, id: ExprId) {
        self.value(id);
    }

    fn declare(&mut self, var: VarId) {
        self.store(Place::Var(var));
    }

    fn declare_array(&mut self, _: VarId) {
        self.lacks_template();
    }

    fn store(&mut self, place: Place) {
        self.access(place, A0, [Sb, Sw]);
    }

    fn save(&mut self) {
        self.emit([Push(A0)]);
    }

    fn restore(&mut self) {
        self.emit([Pop(A0)]);
    }

    fn jump(&mut self, target: Label) {
        self.emit([Beq(A0, A0, target)]);
    }

    fn jump_unless(&mut self, test: ExprId, target: Label, _: bool) {
        self.value(test);
        self.emit([Li(T1, 0), Beq(A0, T1, target)]);
    }

    fn enter(&mut self, frame: &Frame) {
        match frame.kind {
            FrameKind::Function(_) => self.emit([Push(Ra), Push(Fp), Mov(Fp, Sp)]),
            FrameKind::Block => {
                self.reserve(frame.size - WORD);
                self.emit([Push(Fp), Mov(Fp, Sp)]);
            }
            FrameKind::Program => {
                self.reserve(frame.size - 2 * WORD);
                self.emit([Push(Ra), Push(Fp), Mov(Fp, Sp), Mov(T2, Fp)]);
            }
        }
    }

    fn leave(&mut self, frame: &Frame) {
        self.emit([Pop(Fp)]);
        match frame.kind {
            FrameKind::Function(_) => self.emit([Pop(Ra), Addi(Sp, Sp, frame.size), Jr(Ra)]),
            FrameKind::Block => self.drop(frame.size - WORD),
            FrameKind::Program => {
                self.drop(frame.size - WORD);
                // `halt` is only a breakpoint here, so a program ends by jumping past its code.
                let [end] = self.labels(["finish"]);
                self.jump(end);
                self.end = Some(end);
            }
        }
    }

    fn drop(&mut self, amount: i32) {
        if amount > 0 {
            self.emit([Addi(Sp, Sp, amount)]);
        }
    }

    fn unwind_blocks(&mut self, blocks: u32) {
        (0..blocks).for_each(|_| self.emit([Lw(Fp, 0, Fp)]));
    }

    fn cleanup(&mut self, step: Cleanup) {
        let Cleanup::CopyBack(var, home) = step else { return self.lacks_template() };
        // `$ra` is safe in the frame, so it can carry the value while `$a0` keeps the result.
        self.access(Place::Var(var), Ra, [Lb, Lw]);
        self.access(Place::Deref(home), Ra, [Sb, Sw]);
    }

    fn tail_call(&mut self, _: ExprId) {
        self.lacks_template();
    }

    fn finish(&mut self) {
        if let Some(end) = self.end {
            self.place_label(end);
        }
    }
}

impl Emitter<'_, Instr> {
    fn expression(&mut self, id: ExprId) {
        match self.core.exprs[id] {
            Expr::Nothing => self.emit([Li(A0, 0)]),
            Expr::Int(value) => self.emit([Li(A0, value)]),
            Expr::Get(place) => self.access(place, A0, [Lb, Lw]),
            Expr::AddressOf(var) => {
                let (offset, base) = self.locate(var);
                self.emit([Addi(A0, base, offset)]);
            }
            Expr::Unary(op, operand) => {
                self.value(operand);
                self.emit([if op == UnaryOp::Neg { Neg(A0, A0) } else { Not(A0, A0) }]);
            }
            Expr::Binary(op, left, right) => {
                self.value(left);
                self.save();
                self.value(right);
                self.emit([Pop(T1), operator(op)(A0, T1, A0)]);
            }
            Expr::ShortCircuit(op, left, right) => {
                let [end] = self.labels(["end"]);
                self.value(left);
                self.emit([Li(T1, (op == BinaryOp::Or).into()), Beq(A0, T1, end)]);
                self.value(right);
                self.place_label(end);
            }
            Expr::If(..) | Expr::Branch(..) => self.conditional(id, Self::value),
            Expr::Call(callee, args) => self.call(callee, args),
            Expr::Do(..) | Expr::Inlined(..) => self.valued_scope(id),
            Expr::Print(value) => {
                self.value(value);
                self.emit([Print(A0)]);
            }
            _ => self.lacks_template(),
        }
    }

    /// The caller makes room for the callee's variables, and then pushes the arguments.
    fn call(&mut self, callee: FunId, args: List<Expr>) {
        let (core, before) = (self.core, self.depth);
        let frame = &self.framed.layout.frames[self.framed.placement.functions[callee]];
        let size = |param| if self.is_byte(Place::Var(param)) { 1 } else { WORD };
        let sizes: Vec<i32> = core.functions[callee].params.iter().copied().map(size).collect();
        self.reserve(frame.size - sizes.iter().sum::<i32>());
        for (&arg, size) in core.exprs[args].iter().zip(sizes).rev() {
            self.value(arg);
            if size == WORD { self.save() } else { self.emit([Subi(Sp, Sp, size), Sb(A0, 0, Sp)]) }
        }
        self.emit([Jal(self.functions[callee])]);
        self.returned(before);
    }

    /// Makes room on the stack.
    fn reserve(&mut self, bytes: i32) {
        if bytes > 0 {
            self.emit([Subi(Sp, Sp, bytes)]);
        }
    }

    /// Loads or stores a place, by the instruction for a byte or the one for a word.
    fn access(
        &mut self,
        place: Place,
        register: Reg,
        [byte, word]: [fn(Reg, i32, Reg) -> Instr; 2],
    ) {
        let (offset, base) = match place {
            Place::Var(var) => self.locate(var),
            Place::Deref(var) => {
                self.access(Place::Var(var), T1, [Lb, Lw]);
                (0, T1)
            }
            _ => return self.lacks_template(),
        };
        self.emit([if self.is_byte(place) { byte } else { word }(register, offset, base)]);
    }

    fn is_byte(&self, place: Place) -> bool {
        let variable = self.core.variable_at(place);
        variable.ty == ValueType::Bool
            && (variable.storage == Storage::Value || matches!(place, Place::Deref(_)))
    }

    /// Finds a variable as an offset from a register.
    fn locate(&mut self, var: VarId) -> (i32, Reg) {
        let address = self.address(var);
        let Base::Links(links) = address.base else { return (address.offset, T2) };
        // Only blocks are linked: a function's frame does not lead to the one around it.
        if links > self.current_frame().level - self.routine.level {
            self.lacks_template();
        }
        let mut frame = Fp;
        for _ in 0..links {
            self.emit([Lw(T1, 0, frame)]);
            frame = T1;
        }
        (address.offset, frame)
    }
}

/// The instruction for an operator.
fn operator(op: BinaryOp) -> fn(Reg, Reg, Reg) -> Instr {
    match op {
        BinaryOp::Add => Add,
        BinaryOp::Sub => Sub,
        BinaryOp::Mul => Mult,
        BinaryOp::Div => Div,
        BinaryOp::Eq => Eq,
        BinaryOp::Ne => Neq,
        BinaryOp::Lt => Lt,
        BinaryOp::Le => Lte,
        BinaryOp::Gt => Gt,
        BinaryOp::Ge => Gte,
        BinaryOp::And => And,
        BinaryOp::Or => Or,
    }
}
