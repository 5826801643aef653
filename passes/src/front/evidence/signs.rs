//! Weighs the *signs* that tell the dialects apart: keywords, operators and forms of declaration.
//!
//! A sign that a text shows counts against every dialect that lacks it. The likeliest dialect is
//! the one with the least against it. `patterns` explains the notation in the tables.

use slpc_ir::Dialect::{self, Fool17, Fool18, Lcmc, Simple, Slp};

use super::patterns::Text;

/// A sign's weight, the dialects that have it, and its patterns. Any one pattern shows the sign.
type Sign = (i32, &'static [Dialect], &'static [&'static str]);

pub(super) const ASSIGNMENT: &[&str] = &["START NAME =", ";/in/{/}/) NAME =", "NAME . NAME ="];
pub(super) const LCMC_DECLARATION: &[&str] = &["var NAME :", "fun NAME :/("];
pub(super) const INITIALISED_FIELD: &[&str] = &["class/extends/implements NAME ( TYPE/NAME NAME ="];
pub(super) const PLAIN_FIELD: &[&str] = &["class/extends/implements NAME ( TYPE/NAME NAME ,/)"];

/// Signs that a language added by an extension, such as HPCLan, is not likely to have.
const DISTINCTIVE: &[Sign] = &[
    (6, &[Slp, Simple], &["START {"]),
    (6, &[Fool17, Fool18, Lcmc], &["let TYPE/NAME/var/fun/class", "; in", "class NAME"]),
    (2, Dialect::ALL, &["print"]),
    (4, &[Lcmc], LCMC_DECLARATION),
    (2, &[Lcmc], &["NAME : TYPE"]),
    (2, &[Lcmc], &["let class"]),
    (3, &[Simple], &["delete NAME"]),
    (2, &[Slp, Simple], &["var TYPE"]),
    (2, &[Slp, Fool18], &["return"]),
    (2, &[Simple, Fool17, Fool18, Lcmc], &["then"]),
    (1, &[Slp, Fool17, Fool18], &["void NAME"]),
    (3, &[Fool18, Lcmc], &["extends NAME"]),
    (3, &[Fool17], &["implements NAME"]),
];

/// Signs that tell the dialects apart, but that an added language may well have too.
const OTHERS: &[Sign] = &[
    // Declarations. The first is a program that lacks its outer braces.
    (2, &[Slp, Simple], &["START TYPE NAME", "START NAME (…) {", "START NAME ="]),
    (3, &[Slp, Simple, Fool17, Fool18], &["TYPE NAME =/(", "let NAME NAME"]),
    (1, &[Slp], &["TYPE NAME ;"]),
    (2, &[Slp], &["TYPE NAME (…) {"]),
    (2, &[Simple], &["START NAME (…) {", ";/{/}/NUMBER NAME (…) {"]),
    (3, &[Fool18], INITIALISED_FIELD),
    (2, &[Fool17], PLAIN_FIELD),
    (1, &[Fool17, Lcmc], &["} class"]),
    (1, &[Fool18], &["} ; class"]),
    // Statements.
    (3, &[Slp, Simple, Fool18], ASSIGNMENT),
    (1, &[Slp, Simple, Fool18], &[")/NAME/NUMBER ; print", "} print"]),
    (2, &[Fool18], &["print (…) print/if/NAME", "print ( NAME/NUMBER ,"]),
    (1, &[Slp, Simple], &["print NAME/NUMBER/true/false"]),
    (1, &[Slp], &["if (…) {/print/return/NAME"]),
    // Expressions.
    (1, &[Fool17, Lcmc], &["new NAME ( VALUE"]),
    (1, &[Fool17], &["new NAME ;/,/)"]),
    (1, &[Fool17], &["this"]),
    (1, &[Fool18, Lcmc], &["null/NULL"]),
    (1, &[Fool18], &["not VALUE"]),
    (1, &[Slp, Simple, Fool18, Lcmc], &["&&/||"]),
    (1, &[Slp, Simple, Fool17], &["</>"]),
    (1, &[Slp, Lcmc], &["!"]),
    (1, &[Slp, Simple], &["!="]),
];

/// The text ends in an expression. No pattern can express that, so [`Text::final_value`] finds it.
const FINAL_VALUE: Sign = (1, &[Fool17, Lcmc], &[]);

/// A function with a result, in a text that has no `return`.
const RESULT_WITHOUT_RETURN: Sign = (1, &[Fool17], &["int/bool NAME ("]);

/// The signs that a text shows. Each counts only once, so that one mistake that the writer repeats
/// cannot outweigh all the other signs.
pub(crate) struct Signs {
    distinctive: Vec<Sign>,
    others: Vec<Sign>,
}

impl Signs {
    pub(crate) fn of(text: &str) -> Signs {
        let text = Text::new(text);
        let shown = |signs: &[Sign]| -> Vec<Sign> {
            signs.iter().copied().filter(|(.., patterns)| text.has_any(patterns)).collect()
        };
        let distinctive = shown(DISTINCTIVE);
        let mut others = shown(OTHERS);
        if text.final_value().is_some() {
            others.push(FINAL_VALUE);
        }
        if !text.has("return") {
            others.extend(shown(&[RESULT_WITHOUT_RETURN]));
        }
        Signs { distinctive, others }
    }

    /// The total weight of the text's signs that a dialect lacks.
    pub(crate) fn against(&self, dialect: Dialect) -> i32 {
        let signs = self.distinctive.iter().chain(&self.others);
        signs.filter(|(_, owners, _)| !owners.contains(&dialect)).map(|(weight, ..)| weight).sum()
    }

    /// The same for an added language. Every distinctive sign counts against it, and the
    /// `own_signs` that it finds in the text count double in its favour.
    pub(crate) fn against_outsider(&self, own_signs: i32) -> i32 {
        let against: i32 = self.distinctive.iter().map(|(weight, ..)| weight).sum();
        against.saturating_sub(own_signs.saturating_mul(2))
    }
}
