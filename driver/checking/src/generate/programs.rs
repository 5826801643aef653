//! The outermost shape of a program in each dialect.

use slpc_ir::Dialect;

use super::features::Feature;
use super::functions::let_in;
use super::generator::Generator;
use super::model::Type;

impl Generator {
    pub(super) fn program(&mut self) -> String {
        match self.rules.dialect {
            Dialect::Fool17 => self.fool17(),
            Dialect::Fool18 => self.fool18(),
            Dialect::Lcmc => self.lcmc(),
            _ => format!("{{\n{}{}}}\n", self.declarations(2).concat(), self.main_statements()),
        }
    }

    fn declarations(&mut self, depth: usize) -> Vec<String> {
        let mut declarations = vec![self.variable()];
        declarations.extend(self.wants_more().then(|| self.variable()));
        for _ in 0..self.count(0..5) + self.scaled(2) {
            declarations.push(if self.one_in(2) { self.function(depth) } else { self.variable() });
        }
        declarations
    }

    /// Statements with many calls, so that most functions run. At the end every variable is printed.
    fn main_statements(&mut self) -> String {
        let least = self.scaled(2).max(1);
        let statements = self.several(least..least + 4, |it| {
            it.statements(1..2, 2, Type::Void) + &it.call_statement().unwrap_or_default()
        });
        statements + &self.print_variables(&self.vars)
    }

    fn fool17(&mut self) -> String {
        let classes = self.classes().join("\n");
        let mut declarations = self.declarations(2);
        for index in 0..self.count(0..5) + self.scaled(2) {
            let ty = self.printable();
            let value = self.call_giving(ty, 2).unwrap_or_else(|| self.expr(ty, 3));
            declarations.push(format!("void p{index} = print({value});\n"));
        }
        let classes = if classes.is_empty() { classes } else { classes + ";\n" };
        format!("{classes}{}{};\n", let_in(declarations.concat()), self.expr(Type::Void, 3))
    }

    fn fool18(&mut self) -> String {
        let mut parts = self.classes();
        for _ in 0..self.count(1..3) {
            let block = self.in_scope(Self::fool18_let);
            parts.insert(self.rng.usize(..=parts.len()), block);
        }
        parts.join(";\n") + ";\n"
    }

    /// In fool18 a function can use what is declared after it. So some functions are generated last,
    /// when every name is known, and then put anywhere. No initialiser may call one of these.
    fn fool18_let(&mut self) -> String {
        let late: Vec<_> = (0..self.count(0..3)).map(|_| self.signature("f")).collect();
        self.functions.extend_from_slice(&late);
        let mark_late = |it: &mut Self, is_unsafe_to_call| {
            it.functions[..late.len()]
                .iter_mut()
                .for_each(|function| function.is_unsafe_to_call = is_unsafe_to_call)
        };
        mark_late(self, true);
        let mut declarations = self.declarations(1);
        mark_late(self, false);
        for function in &late {
            let text = self.definition(function, 1);
            declarations.insert(self.rng.usize(..=declarations.len()), text);
        }
        let (function, call) =
            self.wants_more().then(|| self.overwritten_argument()).flatten().unwrap_or_default();
        let_in(declarations.concat() + &function) + &call + &self.main_statements()
    }

    /// A function that overwrites the place which its argument came from, and a call of it. Then only
    /// the parameter keeps the object alive, which tests reference counting, and is rare by chance.
    fn overwritten_argument(&mut self) -> Option<(String, String)> {
        let field = self.field(|_, field| field.ty.class().is_some());
        let (place, ty) = match field.filter(|(object, _)| matches!(object.ty, Type::Object(_))) {
            Some((object, field)) if object.narrowed_to.is_none() && !self.one_in(3) => {
                (format!("{}.{}", object.name, field.name), field.ty)
            }
            _ => self
                .readable(|_, var| var.ty.class().is_some() && var.narrowed_to.is_none())
                .map(|var| (var.name, var.ty))?,
        };
        self.features.insert(Feature::OverwrittenArgument);
        let (class, renew) = (ty.spell(), format!("{place} = new {}()", ty.spell()));
        let function =
            format!("void keep({class} old) {renew} print(old == {place}) {place} = old;\n");
        Some((function, format!("{renew}\nkeep({place})\n")))
    }
}
