//! Plants one error in a well-formed program.
//!
//! A plant proposes edits freely. slpc's own front end then picks one that gives exactly the error
//! that was meant, and no other.

mod classes;
mod flow;
mod names;
mod overrides;
mod types;

use fastrand::Rng;
use slpc_ir::ast::{Expr, ExprId, NameId};
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{Dialect, ErrorCode};

use crate::text::{Edit, Outline, edited};
use crate::trial::Reference;

/// How many of its ways a plant tries in one program.
const TRIES: usize = 12;

/// A name that the generator never gives to anything.
const UNUSED: &str = "u";

pub(super) struct Plant {
    /// The check that a compiler lacks if it accepts the program, or two that may each be to blame.
    /// It also names the test's file.
    pub(super) kind: &'static str,
    codes: &'static [ErrorCode],
    ways: fn(&Bed<'_>) -> Vec<Way>,
}

/// Edits that are made together.
type Way = Vec<Edit>;

/// The program to plant in.
struct Bed<'a> {
    program: &'a Typed,
    outline: Outline<'a>,
}

/// The plants that may take root in a dialect, in the order in which to try them.
pub(super) fn all(dialect: Dialect, rng: &mut Rng) -> Vec<&'static Plant> {
    let has_classes = !matches!(dialect, Dialect::Simple | Dialect::Slp);
    let own = if has_classes { [classes::PLANTS, overrides::PLANTS] } else { [flow::PLANTS, &[]] };
    let mut plants: Vec<_> =
        [names::PLANTS, types::PLANTS].into_iter().chain(own).flatten().collect();
    rng.shuffle(&mut plants);
    // A plant that blames one check says more than one that blames two.
    plants.sort_by_key(|plant| plant.kind.contains(' '));
    plants
}

impl Plant {
    /// `text` with this error, if there is a place for it.
    pub(super) fn grow(&self, text: &str, reference: &Reference, rng: &mut Rng) -> Option<String> {
        let program = &reference.typed(text)?;
        let mut ways = (self.ways)(&Bed { program, outline: Outline::new(text, program) });
        rng.shuffle(&mut ways);
        ways.iter().take(TRIES).map(|way| edited(text, way)).find(|text| {
            reference.meaning(text).is_some_and(|meaning| {
                matches!(meaning.errors().collect::<Vec<_>>()[..], [it] if self.codes.contains(&it.code))
            })
        })
    }
}

impl Bed<'_> {
    /// What `pick` takes from the expressions.
    fn exprs<T>(&self, pick: impl Fn(Expr) -> Option<T>) -> Vec<T> {
        self.program.exprs.iter().filter_map(|(_, &expr)| pick(expr)).collect()
    }

    /// Each of the `new` texts in the place of each of these uses of a name.
    fn renamed(&self, pick: fn(Expr) -> Option<NameId>, new: &[&str]) -> Vec<Way> {
        let places = self.exprs(pick).into_iter().map(|name| self.outline.used(name));
        places
            .flat_map(|at| new.iter().map(move |it| vec![Edit::replace(at.clone(), it)]))
            .collect()
    }

    /// A value of every type, in the place of each of these expressions.
    fn mistyped(&self, sites: impl IntoIterator<Item = ExprId>) -> Vec<Way> {
        let is_new = |(_, expr): &(ExprId, &Expr)| matches!(expr, Expr::New(..));
        let object = self.program.exprs.iter().find(is_new).map(|it| self.outline.expr(it.0));
        let null = self.program.rules.nullable.then_some("null");
        let object = object.map(|place| self.outline.text(place)).or(null);
        let ways = |site| {
            // The nearest miss is the likeliest to slip through: for a `bool`, that is a number.
            let is_int = self.program.typing.types[site] == Type::Int;
            let values = ["7", "true"].into_iter().chain(object.filter(|_| is_int));
            values.map(move |value| vec![Edit::replace(self.outline.expr(site), value)])
        };
        sites.into_iter().flat_map(ways).collect()
    }

    /// One argument more, and one fewer, for each of the calls that `is_wanted`.
    fn miscounted(&self, is_wanted: fn(&Expr) -> bool) -> Vec<Way> {
        let (outline, mut ways) = (&self.outline, Vec::new());
        let calls = self.program.exprs.iter().filter(|(_, expr)| is_wanted(expr));
        for (name, args) in calls.filter_map(|(id, _)| outline.call(id)) {
            let Some(last) = args.last().map(|&it| outline.expr(it)) else {
                ways.push(vec![Edit::insert(outline.used(name).end + "(".len(), "7")]);
                continue;
            };
            ways.push(vec![Edit::insert(last.end, ", 7")]);
            ways.push(vec![outline.removal_from_list(last)]);
        }
        ways
    }

    /// The arguments of the calls that `is_wanted`.
    fn arguments(&self, is_wanted: fn(&Expr) -> bool) -> Vec<ExprId> {
        let calls = self.program.exprs.iter().filter(|(_, expr)| is_wanted(expr));
        calls.filter_map(|(id, _)| self.outline.call(id)).flat_map(|it| it.1).copied().collect()
    }

    /// A parameter or a field, or what follows `var` in a variable's declaration.
    fn declared(&self, name: &str, ty: &str) -> String {
        if self.is(Dialect::Lcmc) { format!("{name}:{ty}") } else { format!("{ty} {name}") }
    }

    fn is(&self, dialect: Dialect) -> bool {
        self.program.rules.dialect == dialect
    }
}
