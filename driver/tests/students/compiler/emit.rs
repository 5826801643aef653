//! The stand-in's code generator, with the course's frames and objects.
//!
//! A frame has its arguments above the access link, and the return address and its locals below.
//! An object has its fields below the address of its table, and is its methods' access link.

use std::collections::HashMap;

use slpc::ir::ast::{ClassId, Expr, ExprId, FunId, Stmt};
use slpc::ir::resolved::{Binding, Resolved};
use slpc::ir::{BinaryOp, List};

use super::check::method_of;
use super::{Bug, MACHINE_WORDS};

/// Moves the top of the stack to the heap.
const TO_HEAP: &str = "lhp sw lhp push 1 add shp";

/// Copies the top of the stack.
const DUPLICATE: &str = "stm ltm ltm";

pub(super) fn program(program: &Resolved, bugs: &[Bug]) -> String {
    let mut emitter = Emitter {
        program,
        bugs,
        places: Default::default(),
        functions: String::new(),
        level: 0,
        labels: 0,
    };
    let tables: Vec<_> = program.classes.iter().map(|(class, _)| emitter.class(class)).collect();
    let main = emitter.body(program.body, -2 - tables.len() as isize).0;
    format!("push 0 {} {main} halt\n{}", tables.join(" "), emitter.functions)
}

struct Emitter<'a> {
    program: &'a Resolved,
    bugs: &'a [Bug],
    /// The level and the offset of each declaration.
    places: HashMap<Binding, (usize, isize)>,
    functions: String,
    level: usize,
    labels: usize,
}

impl Emitter<'_> {
    /// Builds the class's table on the heap, and leaves its address as a global.
    fn class(&mut self, id: ClassId) -> String {
        let (class, hierarchy) = (&self.program.classes[id], self.program.hierarchy());
        self.places.insert(Binding::Class(id), (0, -2 - id.into_raw().into_u32() as isize));
        for &(field, _) in &class.fields {
            let offset = -1 - hierarchy.fields[field].position as isize;
            self.places.insert(Binding::Var(field), (1, offset));
        }
        self.level = 1;
        class.methods.iter().for_each(|&method| self.function(method));
        self.level = 0;
        let methods = hierarchy.methods_of(id).into_iter();
        methods.fold("lhp".to_owned(), |code, it| format!("{code} push {} {TO_HEAP}", label(it)))
    }

    fn function(&mut self, id: FunId) {
        let function = &self.program.functions[id];
        self.level += 1;
        for (offset, &param) in (1..).zip(&function.params) {
            self.places.insert(Binding::Var(param), (self.level, offset));
        }
        let is_off = function.class.is_some() && self.bugs.contains(&Bug::MethodOffsets);
        let (body, locals) = self.body(function.body, if is_off { -1 } else { -2 });
        self.level -= 1;
        let (locals, params) = ("pop ".repeat(locals), "pop ".repeat(function.params.len()));
        self.functions += &format!(
            "{}: cfp lra {body} stm {locals} sra pop {params} sfp ltm lra js\n",
            label(id)
        );
    }

    /// The code, and how many locals it leaves below its value.
    fn body(&mut self, body: List<Stmt>, first_offset: isize) -> (String, usize) {
        let (stmts, mut code) = (&self.program.stmts, Vec::new());
        for (offset, &id) in (0..).map(|at| first_offset - at).zip(&stmts[body]) {
            code.extend(stmts[id].exprs().map(|value| self.expr(value)));
            if let Stmt::Var(var, _) = stmts[id] {
                self.places.insert(Binding::Var(var), (self.level, offset));
            } else if let Stmt::Function(function) = stmts[id] {
                self.places.insert(Binding::Function(function), (self.level, offset));
                self.function(function);
                code.push(format!("push {}", label(function)));
            }
        }
        (code.join("\n"), body.len() - 1)
    }

    fn frame(&self, level: usize) -> String {
        format!("lfp{}", " lw".repeat(self.level - level))
    }

    fn expr(&mut self, id: ExprId) -> String {
        let program = self.program;
        match program.exprs[id] {
            Expr::Int(number) => format!("push {number}"),
            Expr::Bool(truth) => format!("push {}", u8::from(truth)),
            Expr::Name(name) => {
                let (mut level, offset) = self.places[&Binding::Var(program.var(name))];
                let is_field = program.hierarchy().fields.contains_idx(program.var(name));
                if is_field && self.bugs.contains(&Bug::UnreachableField) {
                    level = self.level - 1;
                }
                format!("{} push {offset} add lw", self.frame(level))
            }
            Expr::Unary(_, operand) => format!("push 1 {} sub", self.expr(operand)),
            Expr::Binary(op, left, right) => self.binary(op, left, right),
            Expr::If(test, then, otherwise) => {
                let [test, then, otherwise] = [test, then, otherwise].map(|it| self.expr(it));
                self.choice(&format!("{test} push 1 beq"), &then, &otherwise)
            }
            Expr::Call(name, args) => self.call(program.function(name), None, args),
            Expr::MethodCall(receiver, name, args) => {
                let method = method_of(program, receiver, name).expect("it has been checked");
                self.call(method, Some(receiver), args)
            }
            Expr::New(name, args) => {
                let values: Vec<_> = program.exprs[args].iter().map(|&it| self.expr(it)).collect();
                let table =
                    MACHINE_WORDS as isize + self.places[&Binding::Class(program.class(name))].1;
                let fields = format!("{TO_HEAP} ").repeat(values.len());
                format!("{} {fields} push {table} lw {TO_HEAP} lhp push 1 sub", values.join(" "))
            }
            Expr::Print(values) => self.expr(program.exprs[values][0]) + " print",
            _ => "push -1".to_owned(),
        }
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> String {
        let (a, b, yes, no) = (self.expr(left), self.expr(right), "push 1", "push 0");
        match op {
            BinaryOp::Add => format!("{a} {b} add"),
            BinaryOp::Sub => format!("{a} {b} sub"),
            BinaryOp::Mul => format!("{a} {b} mult"),
            BinaryOp::Div => format!("{a} {b} div"),
            BinaryOp::And => self.choice(&format!("{a} {yes} beq"), &b, no),
            BinaryOp::Or => {
                let again = self.bugs.contains(&Bug::OperandTwice).then(|| self.expr(left));
                self.choice(&format!("{a} {yes} beq"), again.as_deref().unwrap_or(yes), &b)
            }
            BinaryOp::Eq => self.choice(&format!("{a} {b} beq"), yes, no),
            BinaryOp::Le => self.choice(&format!("{a} {b} bleq"), yes, no),
            _ if self.bugs.contains(&Bug::Overflow) => {
                self.choice(&format!("push 0 {a} {b} sub bleq"), yes, no)
            }
            // As in many students' compilers, the right side runs first.
            _ => self.choice(&format!("{b} {a} bleq"), yes, no),
        }
    }

    /// `test` ends in a branch that lacks its label.
    fn choice(&mut self, test: &str, then: &str, otherwise: &str) -> String {
        self.labels += 1;
        let label = self.labels;
        format!("{test} then{label} {otherwise} b end{label}\nthen{label}: {then}\nend{label}:")
    }

    fn call(&mut self, callee: FunId, receiver: Option<ExprId>, args: List<Expr>) -> String {
        let args: Vec<_> = self.program.exprs[args].iter().rev().map(|&it| self.expr(it)).collect();
        let slot = self.program.hierarchy().methods.get(callee).map(|member| member.position);
        let link_and_address = match (slot, receiver) {
            (Some(_), None) if self.bugs.contains(&Bug::MissedOverride) => {
                format!("{} push {}", self.frame(1), label(callee))
            }
            (Some(slot), _) => {
                let object = receiver.map(|it| self.expr(it)).unwrap_or_else(|| self.frame(1));
                format!("{object} {DUPLICATE} lw push {slot} add lw")
            }
            (None, _) => {
                let (level, offset) = self.places[&Binding::Function(callee)];
                format!("{} {DUPLICATE} push {offset} add lw", self.frame(level))
            }
        };
        format!("lfp {} {link_and_address} js", args.join(" "))
    }
}

fn label(function: FunId) -> String {
    format!("function{}", function.into_raw())
}
