//! `effects`: hpc-typed → hpc-checked. Finds what is ever assigned, which no constant may be.
//!
//! ```text
//! int n = 4;             (var int n:1 [fixed] 4)
//! int i = 0;       →     (var int i:2 [assigned] 0)
//! i = n;                 (= i:2 n:1)
//! ```

use std::collections::HashMap;

use slpc_ir::ast::Name;
use slpc_ir::grammar::{Grammar, Language, Terms};
use slpc_ir::tree::{Annotated, Facts, Id, Tree};
use slpc_ir::{Diagnostic, ErrorCode, Representation, Span, Stage, Symbol};
use slpc_passes::{Context, Pass};

use crate::convert::to_grammar;
use crate::grammar::Checked;
use crate::recheck::recheck;
use crate::symbols::{Kind, Symbols};
use crate::syntax::Syntax;
use crate::typecheck::Types;

pub(crate) const ASSIGNED_CONSTANT: ErrorCode = ErrorCode::error(360);

/// Checks that constants stay so, and notes which variables do too.
#[derive(Clone, Copy, Debug)]
pub struct Effects;

impl Pass for Effects {
    type Input = Annotated<Types>;
    type Output = Annotated<Assignments>;
    const NAME: &str = "effects";
    const SUMMARY: &str = "no constant is assigned";
    const DETAILS: &str = "Every variable starts with a value and none is deleted, so the only \
        effect to track is assignment. A variable that has none is fixed, and can be an array's length.";

    fn run(
        &self,
        Annotated { tree, facts }: Annotated<Types>,
        cx: &mut Context<'_>,
    ) -> Annotated<Assignments> {
        let symbols = facts.symbols;
        for name in assigned_names(&tree) {
            let (remark, help) = match symbols[name].kind {
                Kind::Constant => {
                    ("declared `const` here", "remove `const`, or assign another variable")
                }
                Kind::Counter => {
                    ("the `mapred` counts with it", "to choose the steps, write a `while` loop")
                }
                _ => continue,
            };
            let message = format!("the constant `{}` is assigned", symbols.spell(&tree, name));
            let error = Diagnostic::new(ASSIGNED_CONSTANT, message).at(name.span, "");
            cx.report(error.at(symbols[name].name.span, remark).help(help));
        }
        let facts = Assignments::new(&tree, symbols);
        Annotated { tree, facts }
    }
}

/// The target of each assignment to a variable, in written order.
fn assigned_names(tree: &Tree<Syntax>) -> Vec<Name> {
    let mut names = Vec::new();
    tree.walk(|id| {
        if let Syntax::Assign(target, _) = tree[id]
            && let Syntax::Use(name) = tree[target]
        {
            names.push(name);
        }
    });
    names
}

/// Which variables are ever assigned.
#[derive(Clone, Debug)]
pub struct Assignments {
    pub(crate) symbols: Symbols,
    /// Where each is first assigned.
    pub(crate) first: HashMap<Symbol, Span>,
}

impl Assignments {
    fn new(tree: &Tree<Syntax>, symbols: Symbols) -> Assignments {
        let mut first = HashMap::new();
        for name in assigned_names(tree) {
            first.entry(name.symbol).or_insert(name.span);
        }
        Assignments { symbols, first }
    }
}

impl Facts for Assignments {
    type Node = Syntax;
    const NAME: &str = "hpc-checked";
    const GRAMMAR: Option<&'static Grammar> = Some(Checked::GRAMMAR);

    fn remark(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Option<String> {
        let (Syntax::Var(_, name, _) | Syntax::Param(_, name)) = tree[id] else { return None };
        Some(
            if self.first.contains_key(&name.symbol) { " [assigned]" } else { " [fixed]" }
                .to_owned(),
        )
    }

    fn verify(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Result<(), String> {
        self.symbols.verify(tree, id)
    }

    fn terms(&self, tree: &Tree<Syntax>) -> Option<Terms> {
        to_grammar(tree).terms()
    }

    fn from_terms(terms: &Terms) -> Result<(Tree<Syntax>, Assignments), Vec<Diagnostic>> {
        let Annotated { tree, facts: symbols } = recheck(&Tree::from_terms(terms)?)?;
        let facts = Assignments::new(&tree, symbols);
        Ok((tree, facts))
    }
}
