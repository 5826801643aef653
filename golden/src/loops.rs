//! Random HPCLan programs. No other language has loops and arrays, or statements inside an operand.

use fastrand::Rng;

use crate::case::Case;

/// Lengths on both sides of where an array stops fitting in a native frame.
const LENGTHS: [u32; 4] = [4, 7, 64, 65];

/// A well-formed program that ends, and whose value depends on all its globals.
pub fn loops(rng: &mut Rng) -> Case {
    let mut writer = Writer { rng, names: 0, scope: Scope::default(), functions: Vec::new() };
    let mut text = writer.declarations();
    (0..writer.rng.u8(..4)).for_each(|_| text += &writer.function());
    text += &writer.statements(3);
    let Scope { variables, arrays, .. } = &writer.scope;
    let elements =
        arrays.iter().flat_map(|(name, _)| (0..4).map(move |at| format!("{name}[{at}]")));
    let values = variables.iter().cloned().chain(elements);
    text += &values.fold("0".to_owned(), |sum, it| format!("({sum}) * 31 + {it}"));
    Case::of_file("hpc", text + ";\n")
}

struct Writer<'a> {
    rng: &'a mut Rng,
    names: u32,
    scope: Scope,
    functions: Vec<String>,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<String>,
    arrays: Vec<(String, u32)>,
    /// The counters that no loop around here is using. Only its own loop assigns one.
    counters: Vec<String>,
    /// Those of the loops around here.
    running: Vec<String>,
}

impl Writer<'_> {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
        items[rng.usize(..items.len())].clone()
    }

    fn declarations(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.rng.u8(1..3) {
            let (name, length) = (self.name("a"), Self::pick(self.rng, &LENGTHS));
            text += &format!("int {name}[{length}];\n");
            self.scope.arrays.push((name, length));
        }
        for _ in 0..self.rng.u8(1..4) {
            let name = self.name("x");
            text += &format!("int {name} = {};\n", self.rng.u8(..));
            self.scope.variables.push(name);
        }
        self.scope.counters = (0..2).map(|_| self.name("i")).collect();
        self.scope.counters.iter().fold(text, |text, name| text + &format!("int {name} = 0;\n"))
    }

    /// It may call itself, with less fuel.
    fn function(&mut self) -> String {
        let (outside, name, param) = (self.scope.clone(), self.name("f"), self.name("p"));
        self.scope.variables.push(param.clone());
        let body = self.declarations() + &self.statements(2);
        let (result, argument) = (self.value(2), self.value(1));
        let again = format!("if (fuel > 0) {{ {name}(fuel - 1, {argument}) }} else {{ 1 }}");
        let result = if self.rng.bool() { format!("({again}) + {result}") } else { result };
        self.scope = outside;
        self.functions.push(name.clone());
        format!("int {name}(int fuel, int {param}) {{\n{body}{result}\n}}\n")
    }

    fn statements(&mut self, depth: u8) -> String {
        (0..self.rng.u8(1..4)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: u8) -> String {
        match (self.rng.u8(..10), depth.checked_sub(1)) {
            (0..3, Some(depth)) if let Some(counter) = self.scope.counters.pop() => {
                self.scope.running.push(counter.clone());
                let (turns, body) = (self.rng.u8(..5), self.statements(depth));
                self.scope.counters.extend(self.scope.running.pop());
                let step = format!("{counter} = {counter} + 1;");
                format!("{counter} = 0;\nwhile ({counter} < {turns}) {{\n{body}{step}\n}}\n")
            }
            (3 | 4, Some(depth)) => {
                let (test, then) = (self.test(depth), self.statements(depth));
                let otherwise =
                    if self.rng.bool() { self.statements(depth) } else { String::new() };
                format!("if ({test}) {{\n{then}}} else {{\n{otherwise}}}\n")
            }
            (5, _) => {
                let (array, length) = Self::pick(self.rng, &self.scope.arrays);
                format!("mapred (k upto {length}: {array}[k] = k + {})\n", self.value(0))
            }
            (6 | 7, _) => format!("{} = {};\n", self.element(depth), self.value(depth)),
            _ => format!("{} = {};\n", self.variable(), self.value(depth)),
        }
    }

    fn variable(&mut self) -> String {
        Self::pick(self.rng, &self.scope.variables)
    }

    /// The index is nearly always in range.
    fn element(&mut self, depth: u8) -> String {
        let (array, length) = Self::pick(self.rng, &self.scope.arrays);
        let index = match self.rng.u8(..60) {
            0 => self.value(depth.saturating_sub(1)),
            1..30 if !self.scope.running.is_empty() => Self::pick(self.rng, &self.scope.running),
            _ => self.rng.u32(..length.min(5)).to_string(),
        };
        format!("{array}[{index}]")
    }

    fn test(&mut self, depth: u8) -> String {
        let operator = Self::pick(self.rng, &["<", "<=", "==", "!=", ">", ">="]);
        let test = format!("{} {operator} {}", self.value(depth), self.value(0));
        match self.rng.u8(..6) {
            0 => format!("{test} && {}", self.test(0)),
            1 => format!("!({test}) || {}", self.test(0)),
            _ => test,
        }
    }

    fn value(&mut self, depth: u8) -> String {
        match (self.rng.u8(..16), depth.checked_sub(1)) {
            (0..5, Some(depth)) => {
                let operator = Self::pick(self.rng, &["+", "-", "*", "+", "-", "*", "/"]);
                format!("({} {operator} {})", self.value(depth), self.value(depth))
            }
            (5, Some(depth)) => format!("({} / {})", self.value(depth), self.rng.u8(1..10)),
            (6, Some(depth)) => {
                let (test, first) = (self.test(depth), self.statement(depth));
                let (then, otherwise) = (self.value(depth), self.value(depth));
                format!("(if ({test}) {{ {first}{then} }} else {{ {otherwise} }})")
            }
            (7 | 8, Some(depth)) if !self.functions.is_empty() => {
                let function = Self::pick(self.rng, &self.functions);
                format!("{function}({}, {})", self.rng.u8(..3), self.value(depth))
            }
            (9..12, _) => self.element(depth),
            (12, _) => self.rng.u8(1..).to_string(),
            _ => self.variable(),
        }
    }
}
