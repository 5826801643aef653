//! The `n == 3` of `break 8 if n == 3`.

use std::cmp::Ordering;
use std::fmt;

use slpc_vm::{Machine, Value};

use super::names::register;

/// A sign, and the orderings for which it holds.
type Comparison = (&'static str, fn(Ordering) -> bool);

/// `<=` must be tried before `<`, since a text that contains the one also contains the other.
const COMPARISONS: [Comparison; 6] = [
    ("==", Ordering::is_eq),
    ("!=", Ordering::is_ne),
    ("<=", Ordering::is_le),
    (">=", Ordering::is_ge),
    ("<", Ordering::is_lt),
    (">", Ordering::is_gt),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Condition {
    left: String,
    /// An index into [`COMPARISONS`].
    comparison: usize,
    right: String,
}

impl Condition {
    pub(super) fn parse(text: &str) -> Option<Condition> {
        let comparison = COMPARISONS.iter().position(|(sign, _)| text.contains(sign))?;
        let (left, right) = text.split_once(COMPARISONS[comparison].0)?;
        let [left, right] = [left, right].map(|side| side.trim().to_owned());
        let is_operand = |side: &str| {
            let is_allowed = |c: char| c.is_ascii_alphanumeric() || "_.$@[]".contains(c);
            side.parse::<i32>().is_ok()
                || side.starts_with(|c: char| !c.is_ascii_digit()) && side.chars().all(is_allowed)
        };
        (is_operand(&left) && is_operand(&right)).then_some(Condition { left, comparison, right })
    }

    /// The variables and registers that its two sides begin with.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let paths = [&self.left, &self.right].into_iter().filter(|it| constant(it, 0).is_none());
        paths.filter_map(|path| path.split(['.', '[']).next())
    }

    /// Fails with the side that has no value here.
    pub(super) fn holds(&self, machine: &Machine<'_>) -> Result<bool, &str> {
        let [left, right] = [&self.left, &self.right].map(|it| number(machine, it).ok_or(&**it));
        Ok(COMPARISONS[self.comparison].1(left?.cmp(&right?)))
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left, COMPARISONS[self.comparison].0, self.right)
    }
}

fn number(machine: &Machine<'_>, operand: &str) -> Option<i32> {
    constant(operand, machine.null()).or_else(|| match machine.variable(0, operand) {
        Some(cell) => match machine.before_tail_call(&cell).unwrap_or(cell.value) {
            Value::Int(number) | Value::Object { address: number, .. } => Some(number),
            Value::Bool(truth) => Some(truth.into()),
            Value::Null => Some(machine.null()),
            _ => None,
        },
        None => register(machine, operand).map(|it| it.1),
    })
}

/// A number, a truth value, `null`, or an object such as `Node@1`.
fn constant(operand: &str, null: i32) -> Option<i32> {
    match operand {
        "true" => Some(1),
        "false" => Some(0),
        "null" => Some(null),
        _ => operand.rsplit('@').next()?.parse().ok(),
    }
}
