//! Small Simple programs that use, delete, alias and redeclare a few names with no care at all.
//!
//! Each `if` tosses a coin at run time, so that any path that `effects` considers may be taken.

use fastrand::Rng;

const VARIABLES: [&str; 3] = ["x", "y", "z"];
const PARAMETERS: [&str; 3] = ["a", "b", "c"];

pub(super) fn program(rng: &mut Rng) -> String {
    let coin = rng.u32(..1 << 31);
    let mut writer = Writer { rng, vars: VARIABLES.to_vec(), arities: Vec::new() };
    let functions: String = (0..writer.rng.u8(1..3)).map(|_| writer.function(2)).collect();
    let (call, rest) = (writer.call(), writer.statements(1));
    format!(
        "{{\nint coin = {coin};\nint x = 1;\nint y = 2;\nint z = 3;\n{functions}{call}{rest}}}\n"
    )
}

struct Writer<'a> {
    rng: &'a mut Rng,
    vars: Vec<&'static str>,
    /// How many parameters `f0`, `f1` and so on have.
    arities: Vec<usize>,
}

impl Writer<'_> {
    /// A random variable. The innermost come up most often, since only parameters can be aliases.
    fn var(&mut self) -> &'static str {
        let first = self.rng.usize(..self.vars.len());
        let second = self.rng.usize(..self.vars.len());
        self.vars[first.max(second)]
    }

    fn statements(&mut self, depth: usize) -> String {
        (0..self.rng.u8(..4)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        match (self.rng.u8(..20), depth.checked_sub(1)) {
            (0..3, _) => format!("delete {};\n", self.var()),
            (3, _) => format!("delete {0};\nint {0} = 4;\n", self.var()),
            (4, _) if self.rng.u8(..4) == 0 => {
                format!("delete f{};\n", self.rng.usize(..self.arities.len()))
            }
            (4..8, _) => self.call(),
            (8..12, Some(depth)) => self.branches(depth),
            (12 | 13, Some(depth)) => self.function(depth) + &self.call(),
            (14, Some(depth)) => {
                let local = VARIABLES[self.rng.usize(..VARIABLES.len())];
                self.block(&[local], |it| format!("int {local} = 5;\n{}", it.statements(depth)))
            }
            (15, _) => format!("{} = {} + 1;\n", self.var(), self.var()),
            _ => format!("print {};\n", self.var()),
        }
    }

    fn block(&mut self, own: &[&'static str], body: impl FnOnce(&mut Self) -> String) -> String {
        let (vars, functions) = (self.vars.len(), self.arities.len());
        self.vars.extend(own);
        let body = body(self);
        self.vars.truncate(vars);
        self.arities.truncate(functions);
        format!("{{\n{body}}}\n")
    }

    /// Often both branches delete the same variable, at different points.
    fn branches(&mut self, depth: usize) -> String {
        let shared =
            if self.rng.bool() { format!("delete {};\n", self.var()) } else { String::new() };
        let [then, otherwise] = [(); 2].map(|()| {
            self.block(&[], |it| match it.rng.u8(..3) {
                0 => it.call(),
                1 => it.statements(depth) + &shared,
                _ => shared.clone() + &it.statements(depth),
            })
        });
        format!("coin = (coin * 1664525) + 1013904223;\nif (coin > 0) then {then}else {otherwise}")
    }

    fn function(&mut self, depth: usize) -> String {
        let (index, count) = (self.arities.len(), self.rng.usize(..=PARAMETERS.len()));
        let mut params = PARAMETERS;
        self.rng.shuffle(&mut params);
        self.arities.push(count);
        let declared: Vec<_> =
            params[..count].iter().map(|name| format!("var int {name}")).collect();
        let body = self.block(&params[..count], |it| it.statements(depth));
        format!("f{index}({}) {body}", declared.join(", "))
    }

    fn call(&mut self) -> String {
        let callee = self.rng.usize(..self.arities.len());
        let args: Vec<_> = (0..self.arities[callee]).map(|_| self.var()).collect();
        format!("f{callee}({});\n", args.join(", "))
    }
}
