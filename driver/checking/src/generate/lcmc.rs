//! What is particular to lcmc: its order of declarations, and how its programs show what they do.
//!
//! A student's compiler is slow to start, so a program should waste nothing. Whatever is declared
//! is then used, and since `print` has a value, each use can be printed where it stands.

use super::expressions::if_expression;
use super::features::Feature;
use super::functions::let_in;
use super::generator::Generator;
use super::model::{Class, FUEL, Function, Type, Var};

impl Generator {
    pub(super) fn lcmc(&mut self) -> String {
        let classes =
            if self.one_in(4) { 0 } else { self.count(2..6) - usize::from(self.one_in(4)) };
        let mut text: String = (0..classes).map(|index| self.class_in_order(index)).collect();
        for class in 0..classes {
            // The last class is the likeliest to inherit and to override.
            if class + 1 == classes || self.one_in(2) {
                text += &self.object_of(class);
            }
        }
        text += &self.several(usize::from(classes == 0)..6, |it| {
            if it.one_in(2) { it.function(2) } else { it.variable() }
        });
        let mut shown = self.uses_of_this_scope();
        shown.extend((0..self.count(0..3)).map(|_| self.scalar(3)));
        let last = shown.pop().unwrap_or_else(|| self.scalar(2));
        for (index, value) in shown.iter().enumerate() {
            text += &format!("var p{index}:int = print({value});\n");
        }
        format!("{}print({last});\n", let_in(text))
    }

    /// An `int` or a `bool`.
    fn scalar(&mut self, depth: usize) -> String {
        let ty = self.pick(&[Type::Int, Type::Bool]);
        self.expr(ty, depth)
    }

    /// Writes the next class. In lcmc a class sees only earlier classes, and a method earlier methods.
    fn class_in_order(&mut self, index: usize) -> String {
        let earliest = if self.one_in(2) { index.saturating_sub(1) } else { 0 };
        let superclass = (index > 0 && !self.one_in(5)).then(|| self.rng.usize(earliest..index));
        self.classes.push(Class { superclass, ..Class::default() });
        let mut declared = self.plan(index);
        self.rng.shuffle(&mut declared.fields);
        self.rng.shuffle(&mut declared.methods);
        // New fields follow the inherited ones in the order in which they are written.
        let inherited =
            superclass.map(|superclass| self.classes[superclass].clone()).unwrap_or_default();
        let class = &mut self.classes[index];
        let place = |field: &Var| declared.fields.iter().position(|it| it.name == field.name);
        class.fields[inherited.fields.len()..].sort_by_key(place);
        class.methods = inherited.methods;

        self.class = Some(index);
        let methods: String =
            declared.methods.iter().map(|it| self.next_method(index, it)).collect();
        self.class = None;
        let parent =
            superclass.map(|superclass| format!(" extends C{superclass}")).unwrap_or_default();
        let fields: Vec<_> = declared.fields.iter().map(|field| self.spell(field)).collect();
        format!("class C{index}{parent}({}) {{\n{methods}}}\n", fields.join(", "))
    }

    fn next_method(&mut self, class: usize, method: &Function) -> String {
        let methods = &mut self.classes[class].methods;
        methods.retain(|inherited| inherited.name != method.name);
        methods.push(method.clone());
        self.in_scope(|it| {
            it.vars.extend_from_slice(&it.classes[class].fields);
            it.functions.extend_from_slice(&it.classes[class].methods);
            it.definition(method, 2)
        })
    }

    /// A variable that holds an object of just this class, though its type may be wider.
    fn object_of(&mut self, class: usize) -> String {
        let ancestry: Vec<_> = self.ancestry(class).collect();
        let mut declared = if self.one_in(3) { self.pick(&ancestry) } else { class };
        let mut value = self.new_of(class, 1);
        if let Some((cousin, common)) = self.cousin_of(class).filter(|_| self.one_in(3)) {
            // The type of this `if` is the common superclass, which neither branch has.
            value = if_expression("true", &value, &self.new_of(cousin, 0));
            declared = common;
        }
        let var = Var::new(format!("o{class}"), Type::Object(declared));
        let text = format!("var {} = {value};\n", self.spell(&var));
        self.declare(var);
        text
    }

    /// A class that is neither above nor below this one, and the nearest class above both.
    fn cousin_of(&self, class: usize) -> Option<(usize, usize)> {
        (0..self.classes.len()).find_map(|other| {
            let common = self.common_superclass(other, class)?;
            (common != class && common != other).then_some((other, common))
        })
    }

    /// A body that prints its parameters and locals, and some outer names, before it gives its result.
    pub(super) fn lcmc_body(&mut self, function: &Function, depth: usize) -> String {
        let locals = if self.one_in(2) { self.local_let(1..4, depth) } else { String::new() };
        self.note_if(self.class.is_some() && !locals.is_empty(), Feature::MethodLocal);
        let mut shown = self.uses_of_this_scope();
        if self.one_in(2) {
            let own = self.vars[self.scope.vars..].to_vec();
            let outer = self.readable(|_, var| own.iter().all(|it| it.name != var.name));
            shown.extend(outer.into_iter().flat_map(|var| self.uses_of(&var, 1)));
        }
        if let Some(callee) = self.callee(Self::call_will_end).filter(|_| !self.one_in(3)) {
            shown.extend(self.call_to(&callee, 0).map(|call| as_number(call, callee.result)));
        }
        let prints: Vec<_> = shown.iter().map(|value| format!("print({value})")).collect();
        let (prints, value) = (prints.join(" + "), self.value(function));
        let value = match function.result {
            _ if shown.is_empty() => value,
            Type::Int => format!("{prints} + {value}"),
            result => if_expression(&format!("{prints} == 3"), &self.expr(result, 0), &value),
        };
        format!("{locals}{value};\n")
    }

    /// Expressions that are numbers, and that depend on what the innermost scope declares.
    fn uses_of_this_scope(&mut self) -> Vec<String> {
        let (vars, functions) = (
            self.vars[self.scope.vars..].to_vec(),
            self.functions[self.scope.functions..].to_vec(),
        );
        let calls_each = if self.enclosing.is_empty() { 4 } else { 1 };
        let mut uses = Vec::new();
        for var in vars.iter().filter(|var| var.name != FUEL) {
            uses.extend(self.uses_of(var, calls_each));
        }
        for function in &functions {
            let call = self.call_will_end(function).then(|| self.call_to(function, 1)).flatten();
            uses.extend(call.map(|call| as_number(call, function.result)));
        }
        uses
    }

    /// A variable itself or, if it holds an object, calls of at most `most` of its methods.
    fn uses_of(&mut self, var: &Var, most: usize) -> Vec<String> {
        let mut methods = var.ty.class().map_or(Vec::new(), |it| self.classes[it].methods.clone());
        methods.retain(|method| self.call_will_end(method));
        self.rng.shuffle(&mut methods);
        let calls = methods.iter().take(most).filter_map(|method| {
            let call = format!("{}.{}", var.name, self.call_to(method, 1)?);
            Some(self.unless_null(var, as_number(call, method.result), Type::Int))
        });
        let calls: Vec<_> = calls.collect();
        if calls.is_empty() { vec![as_number(var.name.clone(), var.ty)] } else { calls }
    }

    /// `a == b` for objects, where one side must be a subtype of the other.
    pub(super) fn identity(&mut self, depth: usize) -> Option<String> {
        let var = self.readable(|_, var| var.ty.class().is_some())?;
        let mut sides = [self.expr(Type::Nullable(var.ty.class()?), depth), var.name];
        self.rng.shuffle(&mut sides);
        Some(format!("({})", sides.join(" == ")))
    }

    /// Operators with no parentheses between them, so that the grammar does the grouping.
    pub(super) fn chain(&mut self, ty: Type) -> String {
        self.features.insert(Feature::OperatorChain);
        let shapes: &[&str] = match ty {
            Type::Int => {
                &["i + i * i", "i - i + i", "i * i / 3", "i / 2 * i", "i - i / 2", "i / 3 / 2"]
            }
            _ => &[
                "b || b && b",
                "b && b || b",
                "! b && b",
                "! i == i",
                "i + i <= i",
                "i == i <= i",
                "i <= i && b",
                "b || i == i",
            ],
        };
        let words = self.pick(shapes).split(' ').map(|word| match word {
            "i" => self.expr(Type::Int, 0),
            "b" => self.expr(Type::Bool, 0),
            _ => word.to_owned(),
        });
        format!("({})", words.collect::<Vec<_>>().join(" "))
    }
}

/// An expression that can be printed, and depends on `value`. An object is compared with `null`.
fn as_number(value: String, ty: Type) -> String {
    if ty.class().is_some() { format!("({value} == null)") } else { value }
}
