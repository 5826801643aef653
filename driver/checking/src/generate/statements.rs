//! Declarations of variables, and the statements of simple, slp and fool18.

use std::ops::Range;

use slpc_ir::Dialect;
use slpc_ir::rules::{Branches, Delete};

use super::features::Feature;
use super::generator::Generator;
use super::model::{FUEL, Fuel, Type, Var};

impl Generator {
    pub(super) fn variable(&mut self) -> String {
        let taken = self.vars[self.scope.vars..].to_vec();
        let name = self.unused_name(&taken);
        self.variable_named(name)
    }

    fn variable_named(&mut self, name: String) -> String {
        let ty = self.any_type(self.classes.len());
        let mut var = Var::new(name, ty);
        let value = match ty {
            _ if self.is(Dialect::Slp) && self.one_in(4) => {
                self.features.insert(Feature::LateInitialisation);
                var.is_set = false;
                String::new()
            }
            Type::Object(class) if self.rules.narrowing && self.one_in(2) => {
                format!(" = new C{}()", var.narrowed_to.insert(self.subclass(class)))
            }
            _ => format!(" = {}", self.expr(ty, 2)),
        };
        let keyword = if self.is(Dialect::Lcmc) { "var " } else { "" };
        let text = format!("{keyword}{}{value};\n", self.spell(&var));
        self.declare(var);
        text
    }

    /// `count` statements, with blocks at most `depth` deep. `result` is what a `return` gives.
    pub(super) fn statements(&mut self, count: Range<usize>, depth: usize, result: Type) -> String {
        self.several(count, |it| it.statement(depth, result))
    }

    fn statement(&mut self, depth: usize, result: Type) -> String {
        let is_simple = self.is(Dialect::Simple);
        let written = match (self.rng.u8(..20), depth.checked_sub(1)) {
            (0..5, _) => self.call_statement(),
            (5..9, _) => self.assignment(),
            (9..12, Some(depth)) => Some(self.branches(depth, result)),
            (12, Some(depth)) if !self.is_fool() => {
                self.features.insert(Feature::NestedScope);
                Some(self.block(depth, result))
            }
            (13 | 14, _) if is_simple => Some(self.variable()),
            (15 | 16, Some(depth)) if is_simple => Some(self.function(depth)),
            (17, _) if is_simple => self.deletion(),
            (13..17, _) if self.is_fool() => self.field_assignment(),
            (13, _) if self.is(Dialect::Slp) && !self.enclosing.is_empty() => {
                Some(format!("if ({}) {}", self.expr(Type::Bool, 1), self.early_return(result)))
            }
            _ => None,
        };
        written.unwrap_or_else(|| self.print())
    }

    /// A statement with the `;` that the dialect needs after it.
    pub(super) fn terminated(&self, statement: &str) -> String {
        format!("{statement}{}\n", if self.is_fool() { "" } else { ";" })
    }

    fn print(&mut self) -> String {
        let count = if self.is_fool() { self.rng.usize(1..3) } else { 1 };
        let types: Vec<_> = (0..count).map(|_| self.printable()).collect();
        let values: Vec<_> = types.into_iter().map(|ty| self.expr(ty, 2)).collect();
        self.terminated(&format!("print({})", values.join(", ")))
    }

    /// Prints each of these variables, or the one that hides it, so that a wrong value does not go unseen.
    pub(super) fn print_variables(&self, vars: &[Var]) -> String {
        let visible =
            vars.iter().filter_map(|var| self.vars.iter().rfind(|it| it.name == var.name));
        let prints_alike = |var: &Var| !self.is_portable || var.ty.class().is_none();
        let shown = visible.filter(|var| var.is_set && !var.is_deleted && prints_alike(var));
        shown.map(|var| self.terminated(&format!("print({})", var.name))).collect()
    }

    pub(super) fn call_statement(&mut self) -> Option<String> {
        let call = self.call(2, |_, _| true)?;
        Some(match call.receiver {
            Some(receiver) => self.guarded(&receiver, &call.text),
            None => self.terminated(&call.text),
        })
    }

    fn guarded(&mut self, object: &Var, statement: &str) -> String {
        if self.needs_guard(object) {
            format!("if not ({} == null) then {{ {statement} }}\n", object.name)
        } else {
            self.terminated(statement)
        }
    }

    fn assignment(&mut self) -> Option<String> {
        let level = self.enclosing.len();
        let at = self.find_var(|_, var| {
            var.name != FUEL && (var.narrowed_to.is_none() || var.level == level)
        })?;
        let var = self.vars[at].clone();
        self.note_if(var.level < level, Feature::OuterAssignment);
        // A narrowed variable is given a `new`, so that the type checker is sure to narrow it again.
        let (value, narrowed_to) =
            match var.narrowed_to.and(var.ty.class()).map(|class| self.subclass(class)) {
                Some(class) => (format!("new C{class}()"), Some(class)),
                None => (self.expr(var.ty, 2), None),
            };
        self.vars[at].is_set |= var.level == level;
        self.vars[at].narrowed_to = narrowed_to;
        Some(self.terminated(&format!("{} = {value}", var.name)))
    }

    fn field_assignment(&mut self) -> Option<String> {
        let wants_object = self.one_in(2);
        let (object, field) = self.field(|_, field| !wants_object || field.ty.class().is_some())?;
        let is_cycle = self.is_subtype(object.ty, field.ty) && self.one_in(2);
        self.note_if(is_cycle, Feature::Cycle);
        let value = if is_cycle { object.name.clone() } else { self.expr(field.ty, 2) };
        Some(self.guarded(&object, &format!("{}.{} = {value}", object.name, field.name)))
    }

    /// Deletes something of the innermost scope, so that two branches never differ in it.
    fn deletion(&mut self) -> Option<String> {
        let is_on = self.rules.delete == Delete::On;
        let is_function = self.one_in(4);
        let (name, first_unsafe) = if is_function {
            let at = self.rng.choice(self.scope.functions..self.functions.len())?;
            let function =
                Some(&self.functions[at]).filter(|function| !function.is_unsafe_to_call)?;
            (function.name.clone(), at)
        } else {
            let at = self.rng.choice(self.scope.vars..self.vars.len())?;
            let var = &mut self.vars[at];
            if var.is_deleted || var.is_by_var || var.name == FUEL {
                return None;
            }
            var.is_deleted = is_on;
            let first_to_see =
                self.functions.iter().position(|function| function.visible_vars > at);
            (self.vars[at].name.clone(), first_to_see.unwrap_or(self.functions.len()))
        };
        self.functions[first_unsafe..]
            .iter_mut()
            .for_each(|function| function.is_unsafe_to_call = true);
        self.features.insert(Feature::Delete);
        let redeclares = is_on && !is_function && self.one_in(2);
        let again = if redeclares { self.variable_named(name.clone()) } else { String::new() };
        Some(format!("delete {name};\n{again}"))
    }

    pub(super) fn early_return(&mut self, result: Type) -> String {
        self.features.insert(Feature::EarlyReturn);
        let value = match result {
            Type::Void => self.call(1, |_, result| result == Type::Void).map(|call| call.text),
            _ => Some(self.expr(result, 2)),
        };
        format!("return {};\n", value.unwrap_or_default())
    }

    fn block(&mut self, depth: usize, result: Type) -> String {
        self.block_ending(depth, result, |it| {
            let returns =
                it.is(Dialect::Slp) && it.one_in(if it.enclosing.is_empty() { 20 } else { 5 });
            if returns { it.early_return(result) } else { String::new() }
        })
    }

    /// A block whose last statement is written by `ending`.
    pub(super) fn block_ending(
        &mut self,
        depth: usize,
        result: Type,
        ending: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let start = self.same_actions();
        self.in_scope(|it| {
            let variables = it.several(if it.is_fool() { 0..1 } else { 0..3 }, Self::variable);
            format!(
                "{{\n{start}{variables}{}{}}}\n",
                it.statements(1..4, depth, result),
                ending(it)
            )
        })
    }

    /// Under the rule that two branches must use the same variables, each begins by using them all.
    fn same_actions(&self) -> String {
        let is_needed = self.rules.branches == Branches::SameActions;
        let is_alive = |name| {
            self.vars.iter().rfind(|var| var.name == name).is_some_and(|var| !var.is_deleted)
        };
        let names = self
            .vars
            .iter()
            .map(|var| var.name.as_str())
            .filter(|&name| is_needed && is_alive(name));
        names.map(|name| format!("{name} = {name};\n")).collect()
    }

    fn branches(&mut self, depth: usize, result: Type) -> String {
        let test = self.expr(Type::Bool, 2);
        let has_else = self.is(Dialect::Simple) || self.one_in(2);
        self.if_statement(
            &test,
            |it| it.block(depth, result),
            |it| has_else.then(|| it.block(depth, result)),
        )
    }

    /// An `if` whose first branch runs while there is fuel, and whose second runs once it is spent.
    pub(super) fn fuel_test(
        &mut self,
        step: impl FnOnce(&mut Self) -> String,
        base: impl FnOnce(&mut Self) -> Option<String>,
    ) -> String {
        self.if_statement(&format!("{FUEL} >= 1"), |it| it.with_fuel(Fuel::OneLess, step), base)
    }

    /// An `if`. After it, a variable counts as set or narrowed only as far as both branches made it so.
    fn if_statement(
        &mut self,
        test: &str,
        then: impl FnOnce(&mut Self) -> String,
        otherwise: impl FnOnce(&mut Self) -> Option<String>,
    ) -> String {
        let before = self.vars.clone();
        let then = then(self);
        let after_then = std::mem::replace(&mut self.vars, before);
        let otherwise = otherwise(self).map(|block| format!("else {block}")).unwrap_or_default();
        for (at, first) in after_then.into_iter().enumerate() {
            self.vars[at].is_set &= first.is_set;
            let classes = first.narrowed_to.zip(self.vars[at].narrowed_to);
            self.vars[at].narrowed_to = classes.and_then(|(a, b)| self.common_superclass(a, b));
        }
        let keyword = if self.is(Dialect::Slp) { "" } else { "then " };
        format!("if ({test}) {keyword}{then}{otherwise}")
    }
}
