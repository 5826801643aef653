//! The switchable rules, by name.

use std::fmt;
use std::str::FromStr;

use super::choices::*;

/// Declares [`Rule`] from its table: the name, its values, the dialects that have it.
macro_rules! rules {
    ($($text:literal => $name:ident in $($dialect:ident)|+,)*) => {
        /// One setting of one switchable rule, as in `--rule dispatch=dynamic`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = concat!("`", $text, "=…`")] $name($name),)*
        }

        impl Rule {
            /// Every setting of every rule.
            pub fn all() -> impl Iterator<Item = Rule> {
                std::iter::empty()$(.chain($name::ALL.iter().copied().map(Rule::$name)))*
            }

            /// The dialects that have this rule.
            pub fn dialects(self) -> &'static [Dialect] {
                match self { $(Rule::$name(_) => &[$(Dialect::$dialect),+],)* }
            }
        }

        impl fmt::Display for Rule {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self { $(Rule::$name(value) => write!(f, "{}={value}", $text),)* }
            }
        }

        impl FromStr for Rule {
            type Err = String;

            fn from_str(text: &str) -> Result<Rule, String> {
                match text.split_once('=') {
                    $(Some(($text, value)) => value.parse().map(Rule::$name),)*
                    _ => Err(format!("expected NAME=VALUE, with one of these names: {}", [$($text),*].join(", "))),
                }
            }
        }
    };
}

rules! {
    "grouping" => Grouping in Simple | Fool17 | Fool18,
    "var-params" => VarParams in Simple | Slp,
    "logic" => Logic in Simple | Slp | Fool18,
    "delete" => Delete in Simple,
    "branches" => Branches in Simple,
    "globals" => Globals in Slp,
    "dispatch" => Dispatch in Fool17,
    "subtyping" => Subtyping in Fool17,
}
