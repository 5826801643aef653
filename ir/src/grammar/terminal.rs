//! The leaves of a grammar that are written as a word, such as operators.

use crate::frame::ValueType;
use crate::{BinaryOp, UnaryOp};

/// A type of your own that a field may have. Derive it for an enum without fields: each variant is
/// then written in kebab case, or as its `#[node(label = "+")]`.
pub trait Terminal: Sized {
    /// Every way to write one, if they are few. Printed grammars and errors list them.
    const WORDS: &'static [&'static str] = &[];

    /// How it is written in dumps, text and JSON.
    fn to_text(&self) -> String;

    /// The reverse of [`to_text`](Self::to_text). The text may come from a damaged file.
    fn from_text(text: &str) -> Option<Self>;
}

macro_rules! terminals {
    ($($type:ident { $($variant:ident = $word:literal),* })*) => {$(
        impl Terminal for $type {
            const WORDS: &'static [&'static str] = &[$($word),*];

            fn to_text(&self) -> String {
                match self { $($type::$variant => $word.to_owned()),* }
            }

            fn from_text(text: &str) -> Option<$type> {
                match text {
                    $($word => Some($type::$variant),)*
                    _ => None,
                }
            }
        }
    )*};
}

terminals! {
    UnaryOp { Neg = "-", Not = "not" }
    BinaryOp {
        Add = "+", Sub = "-", Mul = "*", Div = "/",
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=",
        And = "&&", Or = "||"
    }
    ValueType { Int = "int", Bool = "bool", Void = "void", Object = "object" }
}
