//! Random core that the verifier accepts, but that is wrong in every way that it cannot see.
//!
//! It dispatches any method on any object, uses any field of any object, retains and releases at
//! random, keeps addresses past their scopes, and calls functions before the variables that they
//! use are declared. It does no arithmetic, so every number that it can rightly get hold of is small.

use fastrand::Rng;

use crate::case::Case;

/// How many arguments a method takes after `this`. The larger numbers do not fit in registers.
const ARITIES: [usize; 5] = [0, 0, 1, 9, 20];
/// Lengths that fit in a native frame, that do not, and that fit in no memory.
const LENGTHS: [u32; 6] = [3, 3, 64, 65, 65, 600_000_000];
const RECORDS: usize = 3;

/// A program in core text.
pub fn lying_core(rng: &mut Rng) -> Case {
    let mut writer = Writer { rng, names: 0, methods: Vec::new(), scope: Scope::default() };
    let mut text = "slpc core 1\ncounted;\nfield int far at 40;\n".to_owned();
    for record in 0..RECORDS {
        text += &writer.record(record);
    }
    for method in writer.methods.clone() {
        text += &writer.method(&method);
    }
    writer.scope = Scope::default();
    text += &writer.scope_body(2);
    Case::of_file("core", text)
}

struct Writer<'a> {
    rng: &'a mut Rng,
    /// How many names have been made.
    names: u32,
    methods: Vec<Method>,
    scope: Scope,
}

#[derive(Clone)]
struct Method {
    name: String,
    slot: usize,
    arity: usize,
    has_result: bool,
}

/// The names that can be used.
#[derive(Clone, Default)]
struct Scope {
    numbers: Vec<String>,
    objects: Vec<String>,
    addresses: Vec<String>,
    arrays: Vec<String>,
    /// Each takes an address, and gives a number.
    functions: Vec<String>,
}

impl Writer<'_> {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn pick(&mut self, names: impl Fn(&Scope) -> &Vec<String>) -> Option<String> {
        self.rng.choice(names(&self.scope)).cloned()
    }

    fn record(&mut self, record: usize) -> String {
        let mut names = Vec::new();
        for slot in 0..self.rng.usize(..3) {
            let name = format!("R{record}.m{slot}");
            let arity = ARITIES[self.rng.usize(..ARITIES.len())];
            names.push(name.clone());
            self.methods.push(Method { name, slot, arity, has_result: self.rng.u8(..4) > 0 });
        }
        // The field that holds a number in one record holds a reference in the next.
        let mut fields = [format!("int n{record}"), format!("object o{record}")];
        fields.rotate_left(record % 2);
        format!("record R{record}({}) methods({});\n", fields.join(", "), names.join(", "))
    }

    /// A method prints all its parameters, and may end in a tail call of another.
    fn method(&mut self, method: &Method) -> String {
        let Method { name, slot, arity, has_result } = method;
        let numbers: Vec<String> = (0..*arity).map(|_| self.name("p")).collect();
        let params: String = numbers.iter().map(|it| format!(", int {it}")).collect();
        let prints: String = numbers.iter().map(|it| format!("print({it}); ")).collect();
        self.scope = Scope { numbers, objects: vec!["this".to_owned()], ..Scope::default() };
        let end = match self.rng.u8(..4) {
            0 if let Some(call) = self.dispatch(*has_result) => format!("tail {call};"),
            _ if *has_result => format!("return {};", self.number()),
            _ => String::new(),
        };
        let result = if *has_result { "int" } else { "void" };
        format!(
            "function {result} {name}(object this{params}) slot {slot} replaceable {{ {prints}{end} }}\n"
        )
    }

    /// Statements and declarations, and then a function that any of them may have called.
    fn scope_body(&mut self, depth: u32) -> String {
        let function = (depth > 0).then(|| self.name("f"));
        self.scope.functions.extend(function.clone());
        let mut text = String::new();
        for _ in 0..self.rng.u8(2..5) {
            text += &self.declaration();
            for _ in 0..self.rng.u8(..3) {
                text += &self.statement(depth).unwrap_or_default();
            }
        }
        if let Some(function) = function {
            self.scope.functions.pop();
            text += &self.function(&function, depth - 1);
        }
        text
    }

    fn function(&mut self, name: &str, depth: u32) -> String {
        let outer = self.scope.clone();
        // Native code refuses most uses of an outer address, so few programs get to try one.
        if self.rng.u8(..8) > 0 {
            self.scope.addresses.clear();
        }
        let param = self.name("p");
        self.scope.addresses.push(param.clone());
        let shown =
            outer.numbers.iter().cloned().chain(outer.arrays.iter().map(|it| format!("{it}[1]")));
        let prints: String = shown.map(|it| format!("print({it}); ")).collect();
        let body = self.scope_body(depth);
        let result = self.number();
        let copy_back = match (self.pick(|it| &it.addresses), self.pick(|it| &it.numbers)) {
            (Some(address), Some(number)) => format!("*{address} = {number};"),
            _ => String::new(),
        };
        self.scope = outer;
        format!(
            "function int {name}(int *{param}) {{\n{prints}{body}return {result};\n\
             on every way out {{ {copy_back} }} }}\n"
        )
    }

    fn declaration(&mut self) -> String {
        let name = self.name("v");
        match self.rng.u8(..8) {
            0 if let Some(number) = self.pick(|it| &it.numbers) => {
                self.scope.addresses.push(name.clone());
                format!("int *{name} = &{number};\n")
            }
            1 => {
                self.scope.arrays.push(name.clone());
                format!("int[{}] {name};\n", LENGTHS[self.rng.usize(..LENGTHS.len())])
            }
            2..5 => {
                let value = self.object();
                self.scope.objects.push(name.clone());
                format!("object {name} = {value};\n")
            }
            _ => {
                let value = self.number();
                self.scope.numbers.push(name.clone());
                format!("int {name} = {value};\n")
            }
        }
    }

    /// Nothing, if the kind that was chosen needs a name that is not in scope.
    fn statement(&mut self, depth: u32) -> Option<String> {
        let record = self.rng.usize(..RECORDS);
        Some(match self.rng.u8(..12) {
            0 | 1 => format!("release({});\n", self.pick(|it| &it.objects)?),
            2 => format!("{} = {};\n", self.number_place()?, self.number()),
            3 => format!("{}.o{record} = {};\n", self.pick(|it| &it.objects)?, self.object()),
            4 => {
                format!("{} = &{};\n", self.pick(|it| &it.addresses)?, self.pick(|it| &it.numbers)?)
            }
            5 => format!("{};\n", self.dispatch(false)?),
            6 => format!("print({});\n", self.dispatch(true)?),
            7 if depth > 0 => {
                let outer = self.scope.clone();
                let body = self.scope_body(depth - 1);
                self.scope = outer;
                format!("{{\n{body}}}\n")
            }
            8..11 => {
                let function = self.scope.functions.last()?.clone();
                let number = self.name("t");
                format!("{{ int {number} = 3; print({number}); print({function}(&{number})); }}\n")
            }
            _ => format!("print({});\n", self.number()),
        })
    }

    fn dispatch(&mut self, has_result: bool) -> Option<String> {
        let fitting = self.methods.iter().filter(|it| it.has_result == has_result);
        let Method { name, arity, .. } = self.rng.choice(fitting.collect::<Vec<_>>())?.clone();
        let receiver = self.object();
        Some(format!("dispatch {name}({receiver}{})", ", 1".repeat(arity)))
    }

    fn number(&mut self) -> String {
        self.number_place().unwrap_or_else(|| self.rng.u8(..).to_string())
    }

    fn number_place(&mut self) -> Option<String> {
        Some(match self.rng.u8(..6) {
            0 => format!("{}.n{}", self.pick(|it| &it.objects)?, self.rng.usize(..RECORDS)),
            1 => format!("{}.far", self.pick(|it| &it.objects)?),
            2 => format!("*{}", self.pick(|it| &it.addresses)?),
            3 => format!("{}[{}]", self.pick(|it| &it.arrays)?, self.rng.u8(..3)),
            _ => self.pick(|it| &it.numbers)?,
        })
    }

    fn object(&mut self) -> String {
        let record = self.rng.usize(..RECORDS);
        match (self.rng.u8(..6), self.pick(|it| &it.objects)) {
            (0, Some(object)) => format!("{object}.o{record}"),
            (1, Some(object)) => format!("retain({object})"),
            (2, Some(object)) => object,
            (_, object) => {
                let object = object.unwrap_or_else(|| "null".to_owned());
                format!("new R{record}(n{record} = {}, o{record} = {object})", self.number())
            }
        }
    }
}
