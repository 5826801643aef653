//! Makes up HPCLan programs, for `slpc fuzz` and for property tests.
//!
//! Every program is well formed and ends: a loop counts up to a small number, and a function calls
//! itself only with less fuel. A few programs divide by zero or index past an array. A program
//! prints only its final value, so that value is a checksum of its global variables.

use fastrand::Rng;
use slpc_passes::FrontEnd;

const FULL_SIZE: usize = FrontEnd::FULL_SIZE;

/// The lengths of arrays. The last two lie on either side of the longest that the native back end
/// keeps in a frame, and only programs of the full size have them.
const LENGTHS: [usize; 4] = [4, 7, 64, 65];

/// Only the first elements of an array are used, so that a write is likely to be read again.
const USED_ELEMENTS: usize = 4;

pub(crate) fn program(seed: u64, size: usize) -> String {
    let rng = Rng::with_seed(seed);
    let mut generator = Generator { rng, size, names_made: 0, scope: Scope::default() };
    let mut text = generator.declarations();
    for _ in 0..generator.count(0, 3) {
        text += &generator.function();
    }
    text += &generator.statements(1 + size / 3);
    text + &generator.checksum() + ";\n"
}

struct Generator {
    rng: Rng,
    size: usize,
    names_made: usize,
    scope: Scope,
}

/// The names that can be used at the current place.
#[derive(Clone, Default)]
struct Scope {
    /// The `int` variables and parameters that any statement may assign. There is at least one.
    variables: Vec<String>,
    constants: Vec<String>,
    flags: Vec<String>,
    /// Each array with its length.
    arrays: Vec<(String, usize)>,
    /// Variables that only a loop assigns, and that no loop around this place is using.
    free_counters: Vec<String>,
    /// The counters of the loops around this place.
    running_counters: Vec<String>,
    functions: Vec<Function>,
}

#[derive(Clone)]
struct Function {
    name: String,
    /// Whether its first parameter bounds its recursion.
    takes_fuel: bool,
    other_parameters: usize,
}

/// Declarations.
impl Generator {
    fn declarations(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.count(0, 2) {
            text += &self.array();
        }
        for _ in 0..self.count(usize::from(self.scope.variables.is_empty()), 3) {
            let name = self.new_name("x");
            text += &format!("int {name} = {};\n", self.rng.u8(..));
            self.scope.variables.push(name);
        }
        for _ in 0..self.count(0, 1) {
            let name = self.new_name("c");
            text += &format!("int const {name} = {};\n", self.rng.u8(..));
            self.scope.constants.push(name);
        }
        for _ in 0..self.count(0, 1) {
            let name = self.new_name("b");
            text += &format!("bool {name} = {};\n", self.rng.bool());
            self.scope.flags.push(name);
        }
        // A function may be called from inside a loop, so it must not use its caller's counters.
        self.scope.free_counters.clear();
        for _ in 0..self.count(0, 2).max(self.size / 4) {
            let name = self.new_name("i");
            text += &format!("int {name} = 0;\n");
            self.scope.free_counters.push(name);
        }
        text
    }

    fn array(&mut self) -> String {
        let lengths = if self.size == FULL_SIZE { &LENGTHS[..] } else { &LENGTHS[..2] };
        let length = pick(&mut self.rng, lengths);
        let name = self.new_name("a");
        self.scope.arrays.push((name.clone(), length));
        if self.rng.u8(..4) > 0 {
            return format!("int {name}[{length}];\n");
        }
        let constant = self.new_name("n");
        format!("int const {constant} = {length};\nint {name}[{constant}];\n")
    }

    fn function(&mut self) -> String {
        let outside = self.scope.clone();
        let function = Function {
            name: self.new_name("f"),
            takes_fuel: self.rng.bool(),
            other_parameters: self.rng.usize(..3),
        };
        let mut parameters = Vec::from_iter(function.takes_fuel.then(|| "int fuel".to_owned()));
        for _ in 0..function.other_parameters {
            let name = self.new_name("p");
            parameters.push(format!("int {name}"));
            self.scope.variables.push(name);
        }

        let mut body = self.declarations() + &self.statements(self.size / 4);
        if function.takes_fuel {
            let recursion = self.call(&function, "fuel - 1", 1);
            body += &format!("(if (fuel > 0) {{ {recursion} }} else {{ 1 }}) + ");
        }
        body += &self.number(2);

        let text = format!("int {}({}) {{\n{body}\n}}\n", function.name, parameters.join(", "));
        self.scope = outside;
        self.scope.functions.push(function);
        text
    }

    /// A value that depends on every global variable, and on a call of each function.
    fn checksum(&mut self) -> String {
        let Scope { variables, flags, arrays, functions, .. } = self.scope.clone();
        let mut parts: Vec<_> = functions.iter().map(|it| self.call(it, "2", 0)).collect();
        parts.extend(variables);
        parts.extend(flags.iter().map(|flag| format!("(if ({flag}) {{ 1 }} else {{ 0 }})")));
        for (array, _) in arrays {
            parts.extend((0..USED_ELEMENTS).map(|index| format!("{array}[{index}]")));
        }
        let weighted = parts.iter().zip((1..).step_by(2)).map(|(part, weight)| match weight {
            1 => part.clone(),
            _ => format!("{part} * {weight}"),
        });
        Vec::from_iter(weighted).join(" + ")
    }
}

/// Statements. `depth` is how many more levels they may nest.
impl Generator {
    fn statements(&mut self, depth: usize) -> String {
        (0..self.count(1, 3)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let has_arrays = !self.scope.arrays.is_empty();
        match self.rng.u8(..11) {
            0..3 if depth > 0 && !self.scope.free_counters.is_empty() => self.while_loop(depth - 1),
            3 | 4 if depth > 0 => self.if_statement(depth - 1),
            5 if has_arrays => {
                let (array, length) = pick(&mut self.rng, &self.scope.arrays);
                format!("mapred (k upto {length}: {array}[k] = k + {})\n", self.number(0))
            }
            6 | 7 if has_arrays => format!("{} = {};\n", self.element(depth), self.number(depth)),
            8 if !self.scope.flags.is_empty() => {
                let flag = pick(&mut self.rng, &self.scope.flags);
                format!("{flag} = {};\n", self.condition(depth))
            }
            _ => format!("{} = {};\n", self.variable(), self.number(depth)),
        }
    }

    fn while_loop(&mut self, depth: usize) -> String {
        let counter = self.scope.free_counters.remove(0);
        self.scope.running_counters.push(counter.clone());
        let body = self.statements(depth);
        self.scope.free_counters.extend(self.scope.running_counters.pop());
        let turns = self.rng.usize(..=USED_ELEMENTS);
        format!(
            "{counter} = 0;\nwhile ({counter} < {turns}) {{\n{body}{counter} = {counter} + 1;\n}}\n"
        )
    }

    fn if_statement(&mut self, depth: usize) -> String {
        let start = format!("if ({}) {{\n{}}}", self.condition(depth), self.statements(depth));
        match self.rng.u8(..3) {
            0 => format!("{start}\n"),
            1 => format!("{start} else {{\n}}\n"),
            _ => format!("{start} else {{\n{}}}\n", self.statements(depth)),
        }
    }
}

/// Expressions. `depth` is how many more levels they may nest.
impl Generator {
    fn condition(&mut self, depth: usize) -> String {
        if !self.scope.flags.is_empty() && self.rng.u8(..6) == 0 {
            return pick(&mut self.rng, &self.scope.flags);
        }
        let operator = pick(&mut self.rng, &["<", "<=", "==", "!=", ">", ">="]);
        let left = self.number(depth);
        // Only equal operands tell `<` from `<=`.
        let right = if depth == 0 && self.rng.u8(..3) == 0 { left.clone() } else { self.number(0) };
        let comparison = format!("{left} {operator} {right}");
        match self.rng.u8(..6) {
            0 => format!("({comparison} && {})", self.condition(depth.saturating_sub(1))),
            1 => format!("(!({comparison}) || {})", self.condition(depth.saturating_sub(1))),
            _ => comparison,
        }
    }

    fn number(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match self.rng.u8(..18) {
            0..5 if depth > 0 => {
                let operator = pick(&mut self.rng, &["+", "-", "*", "+", "-", "*", "/"]);
                format!("({} {operator} {})", self.number(inner), self.number(inner))
            }
            5 if depth > 0 => format!("({} / {})", self.number(inner), self.rng.u8(1..10)),
            6 if depth > 0 => {
                let condition = self.condition(inner);
                let statement = if self.rng.bool() { self.statement(inner) } else { String::new() };
                let then = statement + &self.number(inner);
                format!("(if ({condition}) {{ {then} }} else {{ {} }})", self.number(inner))
            }
            7 | 8 if depth > 0 && !self.scope.functions.is_empty() => {
                let function = pick(&mut self.rng, &self.scope.functions);
                let fuel = self.rng.u8(..3).to_string();
                self.call(&function, &fuel, inner)
            }
            9 if depth > 0 => format!("(-{})", self.number(inner)),
            10..13 if !self.scope.arrays.is_empty() => self.element(inner),
            13 if !self.scope.constants.is_empty() => pick(&mut self.rng, &self.scope.constants),
            14 | 15 => self.rng.u8(1..).to_string(),
            _ => self.variable(),
        }
    }

    fn call(&mut self, function: &Function, fuel: &str, depth: usize) -> String {
        let mut arguments = Vec::from_iter(function.takes_fuel.then(|| fuel.to_owned()));
        arguments.extend((0..function.other_parameters).map(|_| self.number(depth)));
        format!("{}({})", function.name, arguments.join(", "))
    }

    fn variable(&mut self) -> String {
        pick(&mut self.rng, &self.scope.variables)
    }

    /// An element of an array. Its index is nearly always in range.
    fn element(&mut self, depth: usize) -> String {
        let (array, _) = pick(&mut self.rng, &self.scope.arrays);
        let counters = &self.scope.running_counters;
        let index = match self.rng.u8(..60) {
            0 => self.number(depth),
            1..30 if !counters.is_empty() => pick(&mut self.rng, counters),
            _ => self.rng.usize(..USED_ELEMENTS).to_string(),
        };
        format!("{array}[{index}]")
    }
}

/// Random choices.
impl Generator {
    fn new_name(&mut self, prefix: &str) -> String {
        self.names_made += 1;
        format!("{prefix}{}", self.names_made)
    }

    /// A number from `least` to `most`. The smaller the program, the nearer it is to `least`.
    fn count(&mut self, least: usize, most: usize) -> usize {
        let chances = self.rng.usize(..=most - least);
        least + (0..chances).filter(|_| self.rng.usize(..FULL_SIZE) < self.size).count()
    }
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}
