//! Functions and methods.
//!
//! Every call ends. A function that takes fuel calls others of its kind only while some is left.
//! One that takes none calls only those of its kind with an earlier rank, or declared inside it.

use slpc_ir::Dialect;
use slpc_ir::rules::Globals;

use super::expressions::choice;
use super::features::Feature;
use super::generator::Generator;
use super::model::{FUEL, Fuel, Function, Type, Var};

impl Generator {
    /// Declares a function. Those inside it are at most `depth` deep.
    pub(super) fn function(&mut self, depth: usize) -> String {
        let mut function = self.signature("f");
        if self.is(Dialect::Lcmc) && self.one_in(6) {
            // It hides a function or a method of an outer scope, but none that it is part of.
            let own: Vec<_> = self.functions[self.scope.1..].iter().map(|it| it.rank).collect();
            let hidden = self
                .callee(|it, outer| !own.contains(&outer.rank) && !it.open.contains(&outer.rank));
            function.name = hidden.map_or(function.name, |hidden| hidden.name);
        }
        self.functions.push(function.clone());
        self.definition(&function, depth)
    }

    pub(super) fn signature(&mut self, prefix: &str) -> Function {
        let mut params = Vec::new();
        for _ in 0..self.count(0..5) {
            let param = Var::new(self.name_beside(&params), self.any_type(self.classes.len()));
            params.push(Var { is_by_var: !self.is_fool() && self.one_in(2), ..param });
        }
        if self.one_in(2) && self.has_room() {
            params.insert(self.rng.usize(..=params.len()), Var::new(FUEL.to_owned(), Type::Int));
        }
        let is_void = self.is(Dialect::Simple) || !self.is(Dialect::Lcmc) && self.one_in(5);
        let result = if is_void { Type::Void } else { self.any_type(self.classes.len()) };
        self.ranks += 1;
        let (rank, sees) = (self.ranks, self.vars.len());
        Function { name: format!("{prefix}{rank}"), params, result, rank, sees, is_spoilt: false }
    }

    pub(super) fn definition(&mut self, function: &Function, depth: usize) -> String {
        let (vars, barred) = (self.vars.clone(), self.barred.len());
        if self.rules.globals == Globals::Hidden {
            self.vars.clear();
        }
        if !function.takes_fuel() {
            self.barred.push(function.rank..self.ranks + 1);
        }
        // A function without fuel of its own can spend that of the function around it.
        let borrows = self.fuel == Fuel::Left && !function.takes_fuel();
        self.open.push(function.rank);
        let body = self.in_scope(|it| {
            function.params.iter().for_each(|param| it.declare(param.clone()));
            it.with_fuel(if borrows { Fuel::Left } else { Fuel::Spent }, |it| {
                it.body(function, depth)
            })
        });
        self.open.pop();
        self.barred.truncate(barred);
        self.vars = vars;
        let params: Vec<_> = function.params.iter().map(|param| self.spell(param)).collect();
        let (name, result, params) = (&function.name, function.result.spell(), params.join(", "));
        match self.rules.dialect {
            Dialect::Simple => format!("{name}({params}) {body}"),
            Dialect::Lcmc => format!("fun {name}:{result} ({params}) {body}"),
            _ => format!("{result} {name}({params}) {body}"),
        }
    }

    fn body(&mut self, function: &Function, depth: usize) -> String {
        match self.rules.dialect {
            Dialect::Fool17 => {
                format!("{}{};\n", self.fool17_let(0..4, depth), self.value(function))
            }
            Dialect::Fool18 => self.fool18_body(function, depth),
            Dialect::Lcmc => self.lcmc_body(function, depth),
            _ => self.braced_body(function, depth),
        }
    }

    pub(super) fn fool17_let(&mut self, count: std::ops::Range<usize>, depth: usize) -> String {
        let_in(self.several(count, |it| match depth.checked_sub(1) {
            Some(depth) if it.one_in(3) => it.function(depth),
            _ => it.variable(),
        }))
    }

    fn fool18_body(&mut self, function: &Function, depth: usize) -> String {
        let mut text = let_in(self.several(0..3, Self::variable)) + &self.show(&function.params);
        let is_void = function.result == Type::Void;
        text += &self.statements(usize::from(is_void)..3, depth, Type::Void);
        if function.takes_fuel() && (is_void || self.one_in(2)) {
            let ending = |it: &mut Self| is_void.then(|| it.tail_call(function)).flatten();
            let step = |it: &mut Self| {
                it.block_ending(depth, Type::Void, |it| ending(it).unwrap_or_default())
            };
            text += &self.fuel_test(step, |_| None);
        }
        if is_void { text + ";\n" } else { format!("{text}return {};\n", self.value(function)) }
    }

    /// The result of a FOOL function.
    pub(super) fn value(&mut self, function: &Function) -> String {
        if !function.takes_fuel() {
            let depth = self.pick(&[0, 0, 2, 3, 3]);
            return self.expr(function.result, depth);
        }
        let step = self.with_fuel(Fuel::Left, |it| {
            it.tail_result(function).unwrap_or_else(|| it.expr(function.result, 3))
        });
        choice(&format!("{FUEL} >= 1"), &step, &self.expr(function.result, 1))
    }

    fn braced_body(&mut self, function: &Function, depth: usize) -> String {
        let result = function.result;
        let mut text = self.several(0..3, Self::variable) + &self.show(&function.params);
        text += &self.statements(0..3, depth, result);
        if function.takes_fuel() {
            let ending = |it: &mut Self| match it.tail_result(function) {
                Some(call) if it.is(Dialect::Simple) => format!("{call};\n"),
                Some(call) if result == Type::Void && it.one_in(2) => {
                    format!("{call};\n{}", it.pick(&["", "return;\n"]))
                }
                Some(call) => format!("return {call};\n"),
                None => it.statements(1..3, depth, result),
            };
            let base = |it: &mut Self| {
                it.is(Dialect::Simple).then(|| it.block_ending(0, result, |_| String::new()))
            };
            text += &self.fuel_test(|it| it.block_ending(depth, result, ending), base);
        }
        if result != Type::Void {
            text += &format!("return {};\n", self.expr(result, 2));
        }
        format!("{{\n{text}}}\n")
    }

    /// Most of the time, a call of the function to itself.
    fn tail_call(&mut self, function: &Function) -> Option<String> {
        // Bare variables make the parameters change places.
        let depth = self.pick(&[0, 0, 1, 2]);
        let call = if self.one_in(3) { return None } else { self.call_to(function, depth)? };
        let is_reference = |param: &Var| param.is_by_var || param.ty.class().is_some();
        let has_reference = function.params.iter().any(is_reference);
        self.note_if(has_reference, Feature::TailCallWithReference);
        self.note_if(!has_reference, Feature::TailCall);
        Some(call)
    }

    /// The same as a result, where it may also be the second operand of `&&` or `||`.
    fn tail_result(&mut self, function: &Function) -> Option<String> {
        let call = self.tail_call(function)?;
        if function.result != Type::Bool || self.is(Dialect::Fool17) || self.one_in(3) {
            return Some(call);
        }
        Some(format!("({} {} {call})", self.expr(Type::Bool, 1), self.pick(&["&&", "||"])))
    }
}

pub(super) fn let_in(declarations: String) -> String {
    if declarations.is_empty() { declarations } else { format!("let\n{declarations}in\n") }
}
