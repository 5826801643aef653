//! Makes up well-typed programs, for `slpc fuzz`, the exercises and the property tests.
//!
//! It works backwards from a type to an expression of that type. A mistake in a pass shows only if
//! it changes the one number that is printed, so the choices lean to what makes mistakes matter:
//! few names, so that they hide each other; assignments inside lambdas and operands; and sums that
//! read each variable once more at the end of its scope.

use fastrand::Rng;

const NAMES: [&str; 5] = ["a", "b", "c", "x", "y"];

/// A list that is longer than this gets a line for each part.
const WIDTH: usize = 60;

/// A program whose length grows with `size`. Nearly all of them end soon.
pub(crate) fn program(seed: u64, size: usize) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), scope: Vec::new() };
    let mut lines = Vec::new();
    for number in 1..=generator.rng.usize(0..=size.div_ceil(2)) {
        lines.push(generator.definition(format!("f{number}"), 2 + 3 * size));
    }
    lines.push(generator.let_form(&Type::Integer, 4 + 8 * size));
    lines.join("\n") + "\n"
}

#[derive(Clone, PartialEq, Eq)]
enum Type {
    Integer,
    Boolean,
    Void,
    Vector(Vec<Type>),
    Function(Vec<Type>, Box<Type>),
}

impl Type {
    fn text(&self) -> String {
        let each = |types: &[Type]| types.iter().map(|ty| ty.text() + " ").collect::<String>();
        match self {
            Type::Integer => "Integer".to_owned(),
            Type::Boolean => "Boolean".to_owned(),
            Type::Void => "Void".to_owned(),
            Type::Vector(elements) => {
                format!("({})", format!("Vector {}", each(elements)).trim_end())
            }
            Type::Function(params, result) => format!("({}-> {})", each(params), result.text()),
        }
    }

    /// Whether calls and `vector-ref`s can get a value of the wanted type out of one of this type.
    fn leads_to(&self, wanted: &Type) -> bool {
        match self {
            _ if self == wanted => true,
            Type::Vector(elements) => elements.iter().any(|element| element.leads_to(wanted)),
            Type::Function(_, result) => result.leads_to(wanted),
            _ => false,
        }
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// The counter of a loop must be left alone, or the loop might not end.
    is_counter: bool,
}

/// Each method takes a `budget`: about how many forms its expression may have.
struct Generator {
    rng: Rng,
    /// The variables and the definitions that have been declared, innermost last.
    scope: Vec<Variable>,
}

impl Generator {
    fn definition(&mut self, name: String, budget: usize) -> String {
        let (params, result) = (self.types(3, 1), self.ty(1));
        let is_recursive = self.rng.u8(..3) == 0;
        let (mut heading, outside) = (vec![name.clone()], self.scope.len());
        if is_recursive {
            heading.push("[n : Integer]".to_owned());
            self.declare("n", Type::Integer, true);
        }
        heading.extend(self.params(&params));
        let mut body = self.exp(&result, budget);
        if is_recursive {
            let mut call = vec![name.clone(), "(- n 1)".to_owned()];
            call.extend(self.exps(&params, budget));
            body = form(
                "if",
                [format!("(and (> n 0) (< n {}))", self.rng.u8(2..6)), list(call), body],
            );
        }
        self.scope.truncate(outside);
        let definition =
            form(&format!("define ({}) : {}", heading.join(" "), result.text()), [body]);
        let params = is_recursive.then_some(Type::Integer).into_iter().chain(params).collect();
        self.declare(&name, Type::Function(params, Box::new(result)), false);
        definition
    }

    fn ty(&mut self, depth: usize) -> Type {
        match self.rng.u8(..if depth == 0 { 8 } else { 14 }) {
            0..6 => Type::Integer,
            6 => Type::Boolean,
            7 => Type::Void,
            8..10 => Type::Vector(self.types(3, depth - 1)),
            _ => Type::Function(self.types(2, depth - 1), Box::new(self.ty(depth - 1))),
        }
    }

    fn types(&mut self, most: usize, depth: usize) -> Vec<Type> {
        (0..self.rng.usize(0..=most)).map(|_| self.ty(depth)).collect()
    }

    fn exp(&mut self, ty: &Type, budget: usize) -> String {
        if budget > 1 {
            match self.rng.u8(..12) {
                0..3 => return self.let_form(ty, budget - 1),
                3..6 => return form("begin", [self.effect(budget / 2), self.exp(ty, budget / 2)]),
                6 => {
                    return form(
                        "if",
                        self.exps(&[Type::Boolean, ty.clone(), ty.clone()], budget - 1),
                    );
                }
                7..10 => return self.construction(ty, budget - 1),
                _ => {}
            }
        }
        // A call needs arguments, so with nothing left to spend only a variable itself will do.
        let variable = self.pick(|it| if budget == 0 { it.ty == *ty } else { it.ty.leads_to(ty) });
        match variable {
            Some(variable) if self.rng.u8(..5) > 0 => {
                self.extraction(variable.name, &variable.ty, ty, budget)
            }
            _ => self.construction(ty, 0),
        }
    }

    fn exps(&mut self, types: &[Type], budget: usize) -> Vec<String> {
        types.iter().map(|ty| self.exp(ty, budget / types.len())).collect()
    }

    fn let_form(&mut self, ty: &Type, budget: usize) -> String {
        // A closure is most telling if there is a variable for it to capture.
        let is_first = !self.scope.iter().any(|variable| variable.ty == Type::Integer);
        let bound = if is_first { Type::Integer } else { self.ty(2) };
        let spent = if matches!(bound, Type::Function(..)) { budget / 2 } else { budget / 5 };
        let (name, value) = (self.name(), self.exp(&bound, spent));
        self.declare(name, bound.clone(), false);
        let mut body = self.exp(ty, budget - spent);
        if *ty == Type::Integer && bound.leads_to(ty) && self.rng.u8(..4) > 0 {
            body = form("+", [body, self.extraction(name.to_owned(), &bound, ty, 1)]);
        }
        self.scope.pop();
        form(&format!("let ([{name} {}])", indented(&value)), [body])
    }

    /// An expression that makes a new value of the type.
    fn construction(&mut self, ty: &Type, budget: usize) -> String {
        let integers = [Type::Integer, Type::Integer];
        match (ty, self.rng.u8(..10)) {
            (Type::Integer, 0) if budget == 0 => self.rng.i32(..).to_string(),
            (Type::Integer, _) if budget == 0 => self.rng.i32(-2..10).to_string(),
            (Type::Integer, 0) => match self.ty(1) {
                ty @ Type::Vector(_) => form("vector-length", [self.exp(&ty, budget)]),
                ty @ Type::Function(..) => form("procedure-arity", [self.exp(&ty, budget)]),
                _ => form("-", [self.exp(&Type::Integer, budget)]),
            },
            (Type::Integer, _) => {
                form(self.one_of(&["+", "-", "-", "*"]), self.exps(&integers, budget))
            }
            (Type::Boolean, _) if budget == 0 => self.one_of(&["#t", "#f"]).to_owned(),
            (Type::Boolean, 0..2) => form("not", [self.exp(ty, budget)]),
            (Type::Boolean, 2..6) => {
                form(self.one_of(&["and", "or"]), self.exps(&[ty.clone(), ty.clone()], budget))
            }
            (Type::Boolean, 6) => match self.ty(1) {
                Type::Function(..) => form("eq?", self.exps(&integers, budget)),
                ty => form("eq?", self.exps(&[ty.clone(), ty], budget)),
            },
            (Type::Boolean, _) => {
                form(self.one_of(&["<", "<=", ">", ">="]), self.exps(&integers, budget))
            }
            (Type::Void, _) if budget == 0 => "(void)".to_owned(),
            (Type::Void, 0..2) => self.bounded_loop(budget),
            (Type::Void, _) => self.assignment(budget),
            (Type::Vector(elements), _) => form("vector", self.exps(elements, budget)),
            (Type::Function(params, result), _) => {
                let outside = self.scope.len();
                let heading =
                    format!("lambda: ({}) : {}", self.params(params).join(" "), result.text());
                let body = self.exp(result, budget);
                self.scope.truncate(outside);
                form(&heading, [body])
            }
        }
    }

    /// Calls and indexes `exp`, of type `ty`, until it has the wanted type.
    fn extraction(&mut self, exp: String, ty: &Type, wanted: &Type, budget: usize) -> String {
        match ty {
            Type::Vector(elements) if ty != wanted => {
                let fitting: Vec<_> =
                    (0..elements.len()).filter(|&it| elements[it].leads_to(wanted)).collect();
                let index = self.one_of(&fitting);
                self.extraction(
                    form("vector-ref", [exp, index.to_string()]),
                    &elements[index],
                    wanted,
                    budget,
                )
            }
            Type::Function(params, result) if ty != wanted => {
                let call = list([vec![exp], self.exps(params, budget.saturating_sub(1))].concat());
                self.extraction(call, result, wanted, budget / 2)
            }
            _ => exp,
        }
    }

    fn effect(&mut self, budget: usize) -> String {
        match self.pick(|variable| matches!(variable.ty, Type::Function(..))) {
            Some(Variable { name, ty: Type::Function(params, _), .. }) if self.rng.u8(..3) == 0 => {
                form(&name, self.exps(&params, budget))
            }
            _ => self.construction(&Type::Void, budget),
        }
    }

    fn assignment(&mut self, budget: usize) -> String {
        // A function that is assigned may come to call itself without end, so that is kept rare.
        let wants_number = self.rng.u8(..3) > 0;
        match self.pick(|it| !it.is_counter && (it.ty == Type::Integer || !wants_number)) {
            Some(Variable { name, ty: Type::Vector(elements), .. })
                if !elements.is_empty() && self.rng.bool() =>
            {
                let index = self.rng.usize(..elements.len());
                form(
                    &format!("vector-set! {name} {index}"),
                    [self.exp(&elements[index], budget - 1)],
                )
            }
            Some(Variable { name, ty: Type::Integer, .. }) if self.rng.bool() => {
                let change = form(&format!("+ {name}"), [self.exp(&Type::Integer, budget - 1)]);
                form(&format!("set! {name}"), [change])
            }
            Some(Variable { name, ty, .. }) => {
                form(&format!("set! {name}"), [self.exp(&ty, budget - 1)])
            }
            None => "(void)".to_owned(),
        }
    }

    fn bounded_loop(&mut self, budget: usize) -> String {
        self.declare("i", Type::Integer, true);
        let body = form("begin", [self.effect(budget - 1), "(set! i (+ i 1))".to_owned()]);
        self.scope.pop();
        form("let ([i 0])", [form(&format!("while (< i {})", self.rng.u8(..4)), [body])])
    }

    /// Declares parameters of these types, and gives their text.
    fn params(&mut self, types: &[Type]) -> Vec<String> {
        let mut names = NAMES;
        self.rng.shuffle(&mut names);
        let mut params = Vec::new();
        for (name, ty) in names.into_iter().zip(types) {
            self.declare(name, ty.clone(), false);
            params.push(format!("[{name} : {}]", ty.text()));
        }
        params
    }

    fn declare(&mut self, name: &str, ty: Type, is_counter: bool) {
        self.scope.push(Variable { name: name.to_owned(), ty, is_counter });
    }

    /// One of the variables that suit and that no other hides.
    fn pick(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let is_hidden = |place: usize| {
            self.scope[place + 1..].iter().any(|it| it.name == self.scope[place].name)
        };
        let places: Vec<_> =
            (0..self.scope.len()).filter(|&it| !is_hidden(it) && suits(&self.scope[it])).collect();
        self.rng.choice(places).map(|place| self.scope[place].clone())
    }

    fn name(&mut self) -> &'static str {
        self.one_of(&NAMES)
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }
}

fn form(head: &str, parts: impl IntoIterator<Item = String>) -> String {
    list(std::iter::once(head.to_owned()).chain(parts).collect())
}

fn list(parts: Vec<String>) -> String {
    let line = parts.join(" ");
    if line.len() <= WIDTH {
        format!("({line})")
    } else {
        format!("({})", indented(&parts.join("\n")))
    }
}

fn indented(text: &str) -> String {
    text.replace('\n', "\n  ")
}
