//! The reference evaluator: what a program means, in any of the grammars.
//!
//! It is the textbook's interpreter with environments. A `lambda:` keeps the environment that it was
//! made in, so it captures variables and not their values, and needs no box.

use rustc_hash::FxHashMap;
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::Ref;
use slpc_ir::tree::Tree;
use slpc_passes::evaluate::{Fault, FaultKind, Runtime};

use super::widen::Widen;
use crate::grammars::any::Exp::{self, *};
use crate::grammars::any::{Binding, Capture, Code, Param};
use crate::grammars::{Any, Op};

/// The evaluator frees nothing, so it gives up once it has made this many variables and objects.
const CAPACITY: usize = 4_000_000;

/// Runs a program, and prints its value.
pub(crate) fn evaluate<L: Widen>(program: &Tree<L>, runtime: &mut Runtime) -> Result<(), Fault> {
    let tree = &L::widen(program);
    let program = &tree[tree.start()];
    let mut evaluator = Evaluator {
        tree,
        runtime,
        variables: Vec::new(),
        vectors: Vec::new(),
        functions: Vec::new(),
        definitions: FxHashMap::default(),
        globals: FxHashMap::default(),
        codes: program.codes.iter().map(|&code| (tree[code].name.symbol, &tree[code])).collect(),
    };
    for &definition in &program.definitions {
        let definition = &tree[definition];
        let function = evaluator.function(&definition.params, definition.body, None);
        evaluator.definitions.insert(definition.name.symbol, function);
        evaluator.globals.insert(definition.name.symbol, function);
    }
    for &global in &program.globals {
        let value = evaluator.value(tree[global].value, None)?;
        evaluator.globals.insert(tree[global].name.symbol, value);
    }
    match evaluator.value(program.body, None)? {
        Value::Integer(number) => evaluator.runtime.print(number),
        _ => return Err(evaluator.wrong_value()),
    }
    Ok(())
}

/// Vectors and functions are places in the evaluator's tables, so `==` compares their identity.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    Integer(i32),
    Boolean(bool),
    Void,
    Vector(usize),
    Function(usize),
}

/// The newest variable that is in scope. Each leads on to the one before.
type Environment = Option<usize>;

struct Variable {
    name: Symbol,
    value: Value,
    outer: Environment,
}

#[derive(Clone, Copy)]
struct Function<'a> {
    params: &'a [Ref<Param>],
    body: Ref<Exp>,
    environment: Environment,
}

/// How far an expression gets before all that is left is the part in tail position.
enum Step {
    Done(Value),
    Continue(Ref<Exp>, Environment),
}

struct Evaluator<'a> {
    tree: &'a Tree<Any>,
    runtime: &'a mut Runtime,
    variables: Vec<Variable>,
    vectors: Vec<Vec<Value>>,
    functions: Vec<Function<'a>>,
    /// Each definition as it is written.
    definitions: FxHashMap<Symbol, Value>,
    /// What each definition's name stands for now, after any `set!`.
    globals: FxHashMap<Symbol, Value>,
    codes: FxHashMap<Symbol, &'a Code>,
}

impl<'a> Evaluator<'a> {
    /// The part in tail position is run by the loop, so a tail call takes no stack.
    fn value(&mut self, mut exp: Ref<Exp>, mut environment: Environment) -> Result<Value, Fault> {
        self.runtime.enter(self.tree.span(exp))?;
        loop {
            if self.variables.len() + self.vectors.len() + self.functions.len() > CAPACITY {
                return Err(self.runtime.fault(FaultKind::StepLimit));
            }
            match self.step(exp, environment)? {
                Step::Continue(next, inner) => (exp, environment) = (next, inner),
                Step::Done(value) => {
                    self.runtime.leave();
                    return Ok(value);
                }
            }
            self.runtime.step()?;
        }
    }

    fn step(&mut self, exp: Ref<Exp>, environment: Environment) -> Result<Step, Fault> {
        let next = match self.tree[exp] {
            Let(ref bindings, body) => return self.bind_all(bindings, body, environment),
            Apply(function, ref arguments) => {
                let function = self.value(function, environment)?;
                return self.call(function, arguments, environment);
            }
            Call(name, ref arguments) => {
                return self.call(self.definitions[&name.symbol], arguments, environment);
            }
            Shared(_, body) => body,
            If(test, then, otherwise) => {
                if self.holds(test, environment)? {
                    then
                } else {
                    otherwise
                }
            }
            And(left, right) => match self.holds(left, environment)? {
                true => right,
                false => return Ok(Step::Done(Value::Boolean(false))),
            },
            Or(left, right) => match self.holds(left, environment)? {
                true => return Ok(Step::Done(Value::Boolean(true))),
                false => right,
            },
            Begin(ref effects, last) => {
                self.values(effects, environment)?;
                last
            }
            _ => return self.without_tail(exp, environment).map(Step::Done),
        };
        Ok(Step::Continue(next, environment))
    }

    /// The value of a form that has no part in tail position.
    fn without_tail(&mut self, exp: Ref<Exp>, environment: Environment) -> Result<Value, Fault> {
        Ok(match self.tree[exp] {
            Int(number) => Value::Integer(number),
            Bool(truth) => Value::Boolean(truth),
            Var(name) | ClosureRef(_, name) => *self.place(name, environment)?,
            FunRef(name) | GetGlobal(name) => *self.place(name, None)?,
            Set(name, value) | SetFun(name, value) | SetGlobal(name, value) => {
                let value = self.value(value, environment)?;
                *self.place(name, environment)? = value;
                Value::Void
            }
            Not(operand) => Value::Boolean(!self.holds(operand, environment)?),
            While(test, body) => {
                while self.holds(test, environment)? {
                    self.value(body, environment)?;
                }
                Value::Void
            }
            Prim(op, ref operands) => {
                let operands = self.values(operands, environment)?;
                self.operate(op, operands).ok_or_else(|| self.wrong_value())?
            }
            Lambda(ref params, _, body) | LambdaWithFree(ref params, _, _, body) => {
                self.function(params, body, environment)
            }
            Closure(ref captures, code) => self.closure(captures, code, environment)?,
            _ => Value::Void,
        })
    }

    fn values(&mut self, exps: &[Ref<Exp>], environment: Environment) -> Result<Vec<Value>, Fault> {
        let mut values = Vec::with_capacity(exps.len());
        for &exp in exps {
            values.push(self.value(exp, environment)?);
        }
        Ok(values)
    }

    fn holds(&mut self, test: Ref<Exp>, environment: Environment) -> Result<bool, Fault> {
        match self.value(test, environment)? {
            Value::Boolean(truth) => Ok(truth),
            _ => Err(self.wrong_value()),
        }
    }

    fn bind_all(
        &mut self,
        bindings: &[Ref<Binding>],
        body: Ref<Exp>,
        outer: Environment,
    ) -> Result<Step, Fault> {
        let mut inner = outer;
        for &binding in bindings {
            let value = self.value(self.tree[binding].value, outer)?;
            inner = self.bind(self.tree[binding].name, value, inner);
        }
        Ok(Step::Continue(body, inner))
    }

    fn call(
        &mut self,
        callee: Value,
        arguments: &[Ref<Exp>],
        environment: Environment,
    ) -> Result<Step, Fault> {
        let arguments = self.values(arguments, environment)?;
        let Value::Function(function) = callee else { return Err(self.wrong_value()) };
        let Function { params, body, environment: mut inner } = self.functions[function];
        for (&param, argument) in params.iter().zip(arguments) {
            inner = self.bind(self.tree[param].name, argument, inner);
        }
        Ok(Step::Continue(body, inner))
    }

    fn function(
        &mut self,
        params: &'a [Ref<Param>],
        body: Ref<Exp>,
        environment: Environment,
    ) -> Value {
        self.functions.push(Function { params, body, environment });
        Value::Function(self.functions.len() - 1)
    }

    /// The record of a closure is an environment that has nothing but copies of the captured values.
    fn closure(
        &mut self,
        captures: &[Ref<Capture>],
        code: Name,
        environment: Environment,
    ) -> Result<Value, Fault> {
        let mut record = None;
        for &capture in captures {
            let value = self.value(self.tree[capture].value, environment)?;
            record = self.bind(self.tree[capture].name, value, record);
        }
        let code = self.codes[&code.symbol];
        Ok(self.function(&code.params, code.body, record))
    }

    fn bind(&mut self, name: Name, value: Value, outer: Environment) -> Environment {
        self.variables.push(Variable { name: name.symbol, value, outer });
        Some(self.variables.len() - 1)
    }

    /// Where a name's value is kept: in the nearest variable of that name, or else among the globals.
    fn place(&mut self, name: Name, mut environment: Environment) -> Result<&mut Value, Fault> {
        while let Some(variable) = environment {
            if self.variables[variable].name == name.symbol {
                return Ok(&mut self.variables[variable].value);
            }
            environment = self.variables[variable].outer;
        }
        let undeclared = self.wrong_value();
        self.globals.get_mut(&name.symbol).ok_or(undeclared)
    }

    /// An operator's result, unless its operands do not fit it.
    fn operate(&mut self, op: Op, operands: Vec<Value>) -> Option<Value> {
        use Value::{Boolean, Integer, Vector};
        Some(match (op, operands.as_slice()) {
            (Op::Add, &[Integer(a), Integer(b)]) => Integer(a.wrapping_add(b)),
            (Op::Subtract, &[Integer(a), Integer(b)]) => Integer(a.wrapping_sub(b)),
            (Op::Subtract, &[Integer(a)]) => Integer(a.wrapping_neg()),
            (Op::Multiply, &[Integer(a), Integer(b)]) => Integer(a.wrapping_mul(b)),
            (Op::Less, &[Integer(a), Integer(b)]) => Boolean(a < b),
            (Op::LessOrEqual, &[Integer(a), Integer(b)]) => Boolean(a <= b),
            (Op::Greater, &[Integer(a), Integer(b)]) => Boolean(a > b),
            (Op::GreaterOrEqual, &[Integer(a), Integer(b)]) => Boolean(a >= b),
            (Op::Equal, &[a, b]) => Boolean(a == b),
            (Op::Vector, _) => {
                self.vectors.push(operands);
                Vector(self.vectors.len() - 1)
            }
            (Op::VectorRef, &[Vector(vector), Integer(index)]) => {
                *self.vectors[vector].get(index as usize)?
            }
            (Op::VectorSet, &[Vector(vector), Integer(index), value]) => {
                *self.vectors[vector].get_mut(index as usize)? = value;
                Value::Void
            }
            (Op::VectorLength, &[Vector(vector)]) => Integer(self.vectors[vector].len() as i32),
            (Op::ProcedureArity, &[Value::Function(function)]) => {
                Integer(self.functions[function].params.len() as i32)
            }
            _ => return None,
        })
    }

    /// No program that the type checker accepts comes to this.
    fn wrong_value(&self) -> Fault {
        self.runtime.fault(FaultKind::WrongValue)
    }
}
