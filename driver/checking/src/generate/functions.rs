//! Functions and methods.
//!
//! Every call must end, and two rules see to that. A function that takes fuel is called from another
//! function only where a test has shown that fuel is left, and gets one less. A function without
//! fuel calls another without fuel only if that has a lower rank, or is declared inside it.

use slpc_ir::Dialect;
use slpc_ir::rules::Globals;

use super::expressions::if_expression;
use super::features::Feature;
use super::generator::Generator;
use super::model::{FUEL, Fuel, Function, Type, Var};

impl Generator {
    /// Declares a function. Those inside it are at most `depth` deep.
    pub(super) fn function(&mut self, depth: usize) -> String {
        let mut function = self.signature("f");
        if self.is(Dialect::Lcmc) && self.one_in(6) {
            // The function takes the name of one in an outer scope, but not of one that it is inside.
            let own: Vec<_> =
                self.functions[self.scope.functions..].iter().map(|it| it.rank).collect();
            let hidden = self.callee(|it, outer| {
                !own.contains(&outer.rank) && !it.enclosing.contains(&outer.rank)
            });
            function.name = hidden.map_or(function.name, |hidden| hidden.name);
        }
        self.functions.push(function.clone());
        self.definition(&function, depth)
    }

    /// Chooses the name, the parameters and the result of a new function.
    pub(super) fn signature(&mut self, prefix: &str) -> Function {
        let mut params = Vec::new();
        for _ in 0..self.count(0..5) {
            let param = Var::new(self.unused_name(&params), self.any_type(self.classes.len()));
            params.push(Var { is_by_var: !self.is_fool() && self.one_in(2), ..param });
        }
        if self.one_in(2) && self.wants_more() {
            params.insert(self.rng.usize(..=params.len()), Var::new(FUEL.to_owned(), Type::Int));
        }
        let is_void = self.is(Dialect::Simple) || !self.is(Dialect::Lcmc) && self.one_in(5);
        let result = if is_void { Type::Void } else { self.any_type(self.classes.len()) };
        self.last_rank += 1;
        Function {
            name: format!("{prefix}{}", self.last_rank),
            params,
            result,
            rank: self.last_rank,
            visible_vars: self.vars.len(),
            is_unsafe_to_call: false,
        }
    }

    /// The text of a function with this signature.
    pub(super) fn definition(&mut self, function: &Function, depth: usize) -> String {
        let vars_outside = self.vars.clone();
        let forbidden_outside = self.forbidden_ranks.len();
        if self.rules.globals == Globals::Hidden {
            self.vars.clear();
        }
        if !function.takes_fuel() {
            self.forbidden_ranks.push(function.rank..self.last_rank + 1);
        }
        // A function without fuel of its own can spend that of the function around it.
        let borrows_fuel = self.fuel == Fuel::OneLess && !function.takes_fuel();
        let fuel = if borrows_fuel { Fuel::OneLess } else { Fuel::Exhausted };
        self.enclosing.push(function.rank);
        let body = self.in_scope(|it| {
            function.params.iter().for_each(|param| it.declare(param.clone()));
            it.with_fuel(fuel, |it| it.body(function, depth))
        });
        self.enclosing.pop();
        self.forbidden_ranks.truncate(forbidden_outside);
        self.vars = vars_outside;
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
                format!("{}{};\n", self.local_let(0..4, depth), self.value(function))
            }
            Dialect::Fool18 => self.fool18_body(function, depth),
            Dialect::Lcmc => self.lcmc_body(function, depth),
            _ => self.braced_body(function, depth),
        }
    }

    /// The `let … in` at the start of a function of fool17 or lcmc.
    pub(super) fn local_let(&mut self, count: std::ops::Range<usize>, depth: usize) -> String {
        let_in(self.several(count, |it| match depth.checked_sub(1) {
            Some(depth) if it.one_in(3) => it.function(depth),
            _ => it.variable(),
        }))
    }

    fn fool18_body(&mut self, function: &Function, depth: usize) -> String {
        let mut text =
            let_in(self.several(0..3, Self::variable)) + &self.print_variables(&function.params);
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
        let step = self.with_fuel(Fuel::OneLess, |it| {
            it.tail_result(function).unwrap_or_else(|| it.expr(function.result, 3))
        });
        if_expression(&format!("{FUEL} >= 1"), &step, &self.expr(function.result, 1))
    }

    /// The body of a function of simple or slp.
    fn braced_body(&mut self, function: &Function, depth: usize) -> String {
        let result = function.result;
        let mut text = self.several(0..3, Self::variable) + &self.print_variables(&function.params);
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
        // At depth 0 the arguments are variables, so parameters often swap their values. That is the
        // hard case for a tail call, which overwrites the parameters one by one.
        let depth = self.pick(&[0, 0, 1, 2]);
        if self.one_in(3) {
            return None;
        }
        let call = self.call_to(function, depth)?;
        let is_reference = |param: &Var| param.is_by_var || param.ty.class().is_some();
        let has_reference = function.params.iter().any(is_reference);
        self.note_if(has_reference, Feature::TailCallWithReference);
        self.note_if(!has_reference, Feature::TailCall);
        Some(call)
    }

    /// A tail call as the function's result. It may be the second operand of `&&` or `||`.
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
