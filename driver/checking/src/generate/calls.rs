//! Calls, and the choice of an object's field or method.

use super::features::Feature;
use super::generator::Generator;
use super::model::{Class, FUEL, Fuel, Function, Type, Var};

/// The text of a call, and for a method the variable before the dot.
pub(super) struct Call {
    pub(super) text: String,
    pub(super) receiver: Option<Var>,
}

impl Generator {
    /// A call whose result has type `ty`, guarded against `null` where it must be.
    pub(super) fn call_giving(&mut self, ty: Type, depth: usize) -> Option<String> {
        let Call { text, receiver } = self.call(depth, |it, result| it.is_subtype(result, ty))?;
        Some(match receiver {
            Some(receiver) => self.unless_null(&receiver, text, ty),
            None => text,
        })
    }

    /// A call to any function or method whose result is `wanted`.
    pub(super) fn call(
        &mut self,
        depth: usize,
        wanted: impl Fn(&Self, Type) -> bool,
    ) -> Option<Call> {
        let is_careless = self.makes_mistake();
        if self.one_in(2)
            && let Some((receiver, method)) = self.member(
                |class| &class.methods,
                |it, callee| it.may_call(callee, is_careless, &wanted),
            )
        {
            let text = format!("{}.{}", receiver.name, self.call_to(&method, depth)?);
            return Some(Call { text, receiver: Some(receiver) });
        }
        let callee = self.callee(|it, callee| it.may_call(callee, is_careless, &wanted))?;
        Some(Call { text: self.call_to(&callee, depth)?, receiver: None })
    }

    /// A function or a method that can be called by its bare name, and is `wanted`.
    pub(super) fn callee(&mut self, wanted: impl Fn(&Self, &Function) -> bool) -> Option<Function> {
        let is_hidden = |at: usize| {
            self.functions[at + 1..].iter().any(|later| later.name == self.functions[at].name)
        };
        let visible = (0..self.functions.len()).filter(|&at| !is_hidden(at));
        let callees: Vec<_> = visible.filter(|&at| wanted(self, &self.functions[at])).collect();
        Some(self.functions[self.rng.choice(callees)?].clone())
    }

    fn may_call(
        &self,
        callee: &Function,
        is_careless: bool,
        gives: impl Fn(&Self, Type) -> bool,
    ) -> bool {
        gives(self, callee.result)
            && (is_careless || !callee.is_unsafe_to_call)
            && self.call_will_end(callee)
    }

    /// Whether a call from the current place is sure to end. `functions` has the argument for that.
    pub(super) fn call_will_end(&self, callee: &Function) -> bool {
        if callee.takes_fuel() {
            self.fuel != Fuel::Exhausted
        } else {
            !self.forbidden_ranks.iter().any(|ranks| ranks.contains(&callee.rank))
        }
    }

    /// `None` if there is no variable to pass for a `var` parameter.
    pub(super) fn call_to(&mut self, callee: &Function, depth: usize) -> Option<String> {
        // A recursion that stands for a loop passes many of its parameters on unchanged.
        let is_loop = self.enclosing.last() == Some(&callee.rank) && self.one_in(2);
        let args = callee.params.iter().map(|param| {
            let is_same = |_: &Self, var: &Var| var.name == param.name && var.ty == param.ty;
            let passes_on = is_loop && param.name != FUEL && !self.one_in(4);
            let same = passes_on.then(|| self.readable(is_same)).flatten();
            same.map(|var| var.name).or_else(|| self.argument(param, depth))
        });
        let args: Vec<String> = args.collect::<Option<_>>()?;
        let by_var = callee.params.iter().zip(&args).filter(|(param, _)| param.is_by_var);
        let by_var: Vec<_> = by_var.map(|(_, arg)| arg).collect();
        let is_aliased = (0..by_var.len()).any(|at| by_var[..at].contains(&by_var[at]));
        self.note_if(is_aliased, Feature::AliasedArguments);
        self.note_if(args.iter().any(|arg| has_call(arg)), Feature::NestedCall);
        self.note_if(
            self.class.is_some() && callee.name.starts_with('m'),
            Feature::MethodCallsMethod,
        );
        if let Some((&innermost, outer)) = self.enclosing.split_last() {
            self.note_if(outer.contains(&callee.rank), Feature::CallToParent);
            self.note_if(innermost == callee.rank, Feature::Recursion);
        }
        Some(format!("{}({})", callee.name, args.join(", ")))
    }

    fn argument(&mut self, param: &Var, depth: usize) -> Option<String> {
        if param.is_by_var {
            return Some(self.readable(|_, var| var.ty == param.ty && var.name != FUEL)?.name);
        }
        Some(match self.fuel {
            Fuel::Constant if param.name == FUEL => self.rng.u8(1..4).to_string(),
            _ if param.name == FUEL => format!("{FUEL} - 1"),
            _ => self.expr(param.ty, depth),
        })
    }

    /// A variable that holds an object, and a field of it that is `wanted`.
    pub(super) fn field(&mut self, wanted: impl Fn(&Self, &Var) -> bool) -> Option<(Var, Var)> {
        self.member(|class| &class.fields, wanted)
    }

    /// A variable that holds an object, and one of its `members` that is `wanted`.
    fn member<T: Clone>(
        &mut self,
        members: fn(&Class) -> &[T],
        wanted: impl Fn(&Self, &T) -> bool,
    ) -> Option<(Var, T)> {
        // The wanted members of a variable's object, each with its position in the class.
        let reachable = |it: &Self, var: &Var| -> Vec<(usize, T)> {
            let class =
                var.narrowed_to.filter(|_| var.level == it.enclosing.len()).or(var.ty.class());
            let Some(class) = class else { return Vec::new() };
            let all = members(&it.classes[class]).iter().cloned().enumerate();
            all.filter(|(_, member)| wanted(it, member)).collect()
        };
        let object = self.readable(|it, var| !reachable(it, var).is_empty())?;
        let (position, member) = self.pick(&reachable(self, &object));
        let declared = members(&self.classes[object.ty.class()?]).len();
        self.note_if(position >= declared, Feature::Narrowing);
        Some((object, member))
    }
}

/// Functions are called `f1`, `f2` and so on, and methods `m1`; nothing else has such a name.
fn has_call(text: &str) -> bool {
    text.as_bytes().windows(2).any(|pair| b"fm".contains(&pair[0]) && pair[1].is_ascii_digit())
}
