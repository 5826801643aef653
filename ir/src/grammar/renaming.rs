//! Equality up to renaming.
//!
//! Two programs are equal if one becomes the other when each of its names is replaced, everywhere,
//! by a name of its own. A grammar does not say which names are binders, so this is
//! alpha-equivalence for programs in which no two binders share a name. For other programs it is
//! stricter: `(lambda x (lambda x x))` is not equal to `(lambda x (lambda y y))`.

use la_arena::Idx;
use rustc_hash::FxHashMap;

use super::terms::{Term, Terms, Value};
use crate::Symbol;

impl Terms {
    /// Whether the two are the same program, but for their spans and a one-to-one renaming.
    pub fn equals_up_to_renaming(&self, other: &Terms) -> bool {
        self.first_difference(other).is_none()
    }

    /// The first two nodes, in written order, that keep the programs from being equal in that way.
    pub fn first_difference(&self, other: &Terms) -> Option<(Idx<Term>, Idx<Term>)> {
        let mut comparison = Comparison::default();
        let mut waiting = vec![(self.root, other.root)];
        while let Some((left_id, right_id)) = waiting.pop() {
            let (left, right) = (&self.nodes[left_id], &other.nodes[right_id]);
            if left.form.name != right.form.name
                || !comparison.all_agree(&left.fields, &right.fields)
            {
                return Some((left_id, right_id));
            }
            waiting.extend(comparison.children.drain(..).rev());
        }
        None
    }
}

#[derive(Default)]
struct Comparison {
    left_to_right: FxHashMap<Symbol, Symbol>,
    right_to_left: FxHashMap<Symbol, Symbol>,
    /// The pairs of children in the fields that have just been compared.
    children: Vec<(Idx<Term>, Idx<Term>)>,
}

impl Comparison {
    fn all_agree(&mut self, left: &[Value], right: &[Value]) -> bool {
        left.len() == right.len() && left.iter().zip(right).all(|(a, b)| self.agree(a, b))
    }

    fn agree(&mut self, left: &Value, right: &Value) -> bool {
        match (left, right) {
            (Value::Node(left), Value::Node(right)) => {
                self.children.push((*left, *right));
                true
            }
            (Value::Name(left), Value::Name(right)) => {
                let (left, right) = (left.symbol, right.symbol);
                *self.left_to_right.entry(left).or_insert(right) == right
                    && *self.right_to_left.entry(right).or_insert(left) == left
            }
            (Value::List(left), Value::List(right)) | (Value::Tuple(left), Value::Tuple(right)) => {
                self.all_agree(left, right)
            }
            _ => left == right,
        }
    }
}
