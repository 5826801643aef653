//! Expressions of a given type. Operators are in parentheses, so any expression can be an operand.

use slpc_ir::Dialect;

use super::features::Feature;
use super::generator::Generator;
use super::model::{Type, Var};

/// Numbers at the edge of some range: of a byte, of half a word, of a word.
const EDGES: [i32; 12] =
    [i32::MIN, i32::MIN + 1, i32::MAX, -1, -2, 127, 128, 255, 256, 32_768, 65_536, 1 << 30];

impl Generator {
    /// An expression of type `ty` or a subtype, at most `depth` operators deep.
    pub(super) fn expr(&mut self, ty: Type, depth: usize) -> String {
        // A `print` shows whether an operand runs, how often, and when.
        let is_shown =
            self.rules.print_has_value && matches!(ty, Type::Int | Type::Bool) && self.one_in(6);
        let value = self.expr_without_print(ty, depth);
        if is_shown { format!("print({value})") } else { value }
    }

    fn expr_without_print(&mut self, ty: Type, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty) };
        let depth = self.scaled(depth);
        let is_scalar = matches!(ty, Type::Int | Type::Bool);
        let written = match self.rng.u8(..10) {
            0..3 if !self.is(Dialect::Simple) => self.call_giving(ty, depth),
            3 if self.is_fool() => Some(self.conditional(ty, depth)),
            4 | 5 if self.is(Dialect::Fool18) => self.field_giving(ty),
            4 if self.is(Dialect::Lcmc) && is_scalar => Some(self.chain(ty)),
            6 => Some(self.leaf(ty)),
            _ => None,
        };
        written.unwrap_or_else(|| match ty {
            Type::Int => self.arithmetic(depth),
            Type::Bool => self.condition(depth),
            Type::Void => {
                let printed = self.printable();
                format!("print({})", self.expr(printed, depth))
            }
            Type::Object(class) if self.one_in(2) => self.new_object(class, depth),
            Type::Object(_) | Type::Nullable(_) => self.leaf(ty),
        })
    }

    /// A random type whose values may be printed.
    pub(super) fn printable(&mut self) -> Type {
        let ty = self.comparable();
        if self.is_portable && ty.class().is_some() { Type::Int } else { ty }
    }

    fn comparable(&mut self) -> Type {
        let ty = self.any_type(self.classes.len());
        if ty == Type::Void || self.one_in(2) { Type::Int } else { ty }
    }

    /// A variable, `this` or a literal.
    fn leaf(&mut self, ty: Type) -> String {
        let is_this =
            |it: &Self, class| it.is(Dialect::Fool17) && it.is_subtype(Type::Object(class), ty);
        if self.class.is_some_and(|class| is_this(self, class)) && self.one_in(3) {
            return "this".to_owned();
        }
        match self.readable(|it, var| it.is_subtype(var.ty, ty)) {
            Some(var) if !self.one_in(4) => var.name,
            _ => self.literal(ty),
        }
    }

    fn literal(&mut self, ty: Type) -> String {
        match ty {
            Type::Int => self.number(),
            Type::Bool => self.rng.bool().to_string(),
            Type::Void => format!("print({})", self.number()),
            Type::Nullable(_) if self.one_in(2) => "null".to_owned(),
            Type::Object(class) | Type::Nullable(class) => self.new_object(class, 0),
        }
    }

    fn number(&mut self) -> String {
        let is_edge = self.one_in(8);
        self.note_if(is_edge, Feature::EdgeValue);
        let number = if is_edge { self.pick(&EDGES) } else { self.rng.i32(0..10) };
        self.spell_number(number)
    }

    fn spell_number(&self, number: i32) -> String {
        match number {
            0.. => number.to_string(),
            // A compiler in Java parses the digits before it applies the sign, and they overflow.
            i32::MIN if self.is_portable => format!("({} - 1)", number + 1),
            _ => format!("({number})"),
        }
    }

    /// A `new` of the class or a subclass. At depth 0 it is the class itself, whose fields can only
    /// need objects of earlier classes, so the recursion ends.
    fn new_object(&mut self, class: usize, depth: usize) -> String {
        let class = if depth > 0 { self.subclass(class) } else { class };
        self.new_of(class, depth)
    }

    pub(super) fn new_of(&mut self, class: usize, depth: usize) -> String {
        let fields =
            if self.rules.field_initialisers { vec![] } else { self.classes[class].fields.clone() };
        let args = fields.iter().map(|field| match field.ty {
            Type::Nullable(_) if depth == 0 => "null".to_owned(),
            ty => self.expr(ty, depth.saturating_sub(usize::from(ty.class().is_some()))),
        });
        format!("new C{class}({})", args.collect::<Vec<_>>().join(", "))
    }

    /// The class or any class below it.
    pub(super) fn subclass(&mut self, class: usize) -> usize {
        let is_below = |&it: &usize| self.is_subtype(Type::Object(it), Type::Object(class));
        let family: Vec<_> = (0..self.classes.len()).filter(is_below).collect();
        self.pick(&family)
    }

    fn conditional(&mut self, ty: Type, depth: usize) -> String {
        let test = self.expr(Type::Bool, depth);
        if_expression(&test, &self.expr(ty, depth), &self.expr(ty, depth))
    }

    fn arithmetic(&mut self, depth: usize) -> String {
        match self.rng.u8(..12) {
            0 if !self.is(Dialect::Lcmc) => format!("(-{})", self.expr(Type::Int, depth)),
            1 => {
                let (left, op) = (self.expr(Type::Int, depth), self.pick(&["+", "-", "*"]));
                format!("({left} - {} {op} {})", self.leaf(Type::Int), self.leaf(Type::Int))
            }
            // A divisor that may be 0 is rare, or most programs would stop early.
            2 | 3 if self.makes_mistake() || self.one_in(30) => {
                self.binary(&["/"], Type::Int, depth)
            }
            // The `print` shows whether the divisor is evaluated once, and when.
            2 if self.rules.print_has_value => {
                format!("({} / print({}))", self.expr(Type::Int, depth), self.rng.u8(1..5))
            }
            2 | 3 => {
                let divisor = self.pick(&[1, 2, 3, 8, -1, -4, i32::MIN]);
                let divisor = self.spell_number(divisor);
                format!("({} / {divisor})", self.expr(Type::Int, depth))
            }
            // Rewrites such as `x * 0` to `0` go wrong when `x` has an effect. In a dialect whose
            // `print` is a statement, only a call can have one.
            4..7 if !self.rules.print_has_value
                && !self.is(Dialect::Simple)
                && let Some(call) = self.call_giving(Type::Int, depth) =>
            {
                let mut sides = [call, self.rng.u8(..3).to_string()];
                self.rng.shuffle(&mut sides);
                format!("({} {} {})", sides[0], self.pick(&["*", "*", "+", "-"]), sides[1])
            }
            _ => self.binary(&["+", "-", "*"], Type::Int, depth),
        }
    }

    fn condition(&mut self, depth: usize) -> String {
        let equalities: &[&str] = if self.is_fool() { &["=="] } else { &["==", "!="] };
        match self.rng.u8(..8) {
            0 if self.is(Dialect::Slp) || self.is(Dialect::Lcmc) => {
                format!("(!{})", self.expr(Type::Bool, depth))
            }
            0 if self.is(Dialect::Fool18) => format!("(not {})", self.expr(Type::Bool, depth)),
            1 | 2 if !self.is(Dialect::Fool17) => self.binary(&["&&", "||"], Type::Bool, depth),
            3 | 4 => match self.comparable() {
                ty if self.rules.equality_needs_subtype && ty.class().is_some() => {
                    self.identity(depth).unwrap_or_else(|| self.ordering(depth))
                }
                ty => self.binary(equalities, ty, depth),
            },
            _ => self.ordering(depth),
        }
    }

    fn ordering(&mut self, depth: usize) -> String {
        let has_strict = !self.is(Dialect::Fool18) && !self.is(Dialect::Lcmc);
        let op = self.pick(&["<=", ">=", "<", ">"][..if has_strict { 4 } else { 2 }]);
        let mut sides = match self.rng.u8(..6) {
            // The difference of these two overflows, so a comparison by subtraction goes wrong.
            0 => [[i32::MAX, i32::MAX - 1], [-3, i32::MIN]].map(|ends| {
                let end = self.pick(&ends);
                self.spell_number(end)
            }),
            1 => std::array::repeat(self.leaf(Type::Int)),
            // Students' compilers differ in which side of `>=` runs first, so one has no effect.
            _ if op == ">=" && self.is(Dialect::Lcmc) && self.is_portable => {
                [self.expr(Type::Int, depth), self.leaf(Type::Int)]
            }
            _ => return self.binary(&[op], Type::Int, depth),
        };
        self.rng.shuffle(&mut sides);
        format!("({} {op} {})", sides[0], sides[1])
    }

    fn binary(&mut self, ops: &[&str], operands: Type, depth: usize) -> String {
        let is_constant = self.one_in(8);
        self.note_if(is_constant && operands.class().is_none(), Feature::ConstantOperands);
        let [left, right] = [(); 2].map(|()| {
            if is_constant { self.literal(operands) } else { self.expr(operands, depth) }
        });
        format!("({left} {} {right})", self.pick(ops))
    }

    fn field_giving(&mut self, ty: Type) -> Option<String> {
        let (object, field) = self.field(|it, field| it.is_subtype(field.ty, ty))?;
        Some(self.unless_null(&object, format!("{}.{}", object.name, field.name), ty))
    }

    /// Guards `access` with a test that `object` is not `null`, except by a deliberate mistake.
    pub(super) fn unless_null(&mut self, object: &Var, access: String, ty: Type) -> String {
        if !self.needs_guard(object) {
            return access;
        }
        if_expression(&format!("{} == null", object.name), &self.leaf(ty), &access)
    }

    pub(super) fn needs_guard(&mut self, object: &Var) -> bool {
        matches!(object.ty, Type::Nullable(_)) && !self.makes_mistake()
    }
}

pub(super) fn if_expression(test: &str, then: &str, otherwise: &str) -> String {
    format!("(if {test} then {{ {then} }} else {{ {otherwise} }})")
}
