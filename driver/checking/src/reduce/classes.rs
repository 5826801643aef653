//! The cuts that make a hierarchy of classes smaller. They too go by spelling.

use slpc_ir::Symbol;
use slpc_ir::ast::{Class, Name};

use super::cut::{Cut, Kind};
use super::rewriting::without_argument;
use crate::text::{Edit, Outline, Place};

/// Removes a field, with its arguments or, if it only repeats an inherited one, without.
pub(super) fn fields(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    for class in ast.classes.values() {
        let fields = fields_of(outline, class);
        let is_family = |other| {
            let above =
                class_named(outline, other).into_iter().flat_map(|it| ancestry(outline, it));
            above.map(|it| it.name.symbol).any(|it| it == class.name.symbol)
        };
        for name in class.fields.iter().map(|&(field, _)| ast.vars[field].name) {
            let at = fields.iter().position(|&it| it == name.symbol).unwrap_or(0);
            let (args, field) = (
                without_argument(outline, at, is_family),
                outline.removal_from_list(name.span.range()),
            );
            cuts.push(Cut::new(Kind::Removal, args.into_iter().chain([field.clone()])));
            cuts.push(Cut::new(Kind::Removal, [field]));
        }
    }
    cuts
}

/// Parts a class from its parent, or makes one class of the two: either may be the one that stays.
pub(super) fn parents(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    for class in ast.classes.values() {
        let Some(parent) = class.parent.map(|it| ast.uses[it]) else { continue };
        let extends = Edit::remove(class.name.span.range().end..parent.span.range().end);
        cuts.push(Cut::new(Kind::Removal, [extends.clone()]));
        cuts.extend(replaced(outline, class, parent).map(|edits| Cut::new(Kind::Rewrite, edits)));
        let above = class_named(outline, parent.symbol).filter(|it| it.span != class.span);
        let Some(above) = above else { continue };
        for mut edits in replaced(outline, above, class.name) {
            edits.retain(|edit| !edit.touches(&extends.place));
            edits.push(extends.clone());
            cuts.push(Cut::new(Kind::Rewrite, edits.clone()));
            edits.extend([("(", ","), ("{", "")].into_iter().filter_map(|(open, gap)| {
                let [inherited, own] = [above, class].map(|it| bracketed(outline, it, open));
                let (inherited, own) = (outline.text(inherited?).trim(), own?);
                let is_alone = inherited.is_empty() || outline.text(own.clone()).trim().is_empty();
                Some(Edit::insert(own.start, [inherited, if is_alone { "" } else { gap }].concat()))
            }));
            cuts.push(Cut::new(Kind::Rewrite, edits));
        }
    }
    cuts
}

/// The ways to remove a class, and to name another wherever it was named.
fn replaced(
    outline: &Outline<'_>,
    old: &Class,
    new: Name,
) -> impl Iterator<Item = Vec<Edit>> + use<> {
    let uses = outline.ast.uses.values();
    let uses = uses.filter(|it| it.symbol == old.name.symbol && !old.span.contains(it.span));
    let edits: Vec<_> =
        uses.map(|it| Edit::replace(it.span.range(), outline.ast.spell(new))).collect();
    let removals = outline.removals(old.span.range()).into_iter();
    removals.map(move |removal| edits.iter().cloned().chain([removal]).collect())
}

/// What is inside a class's own parentheses, or its own braces.
fn bracketed(outline: &Outline<'_>, class: &Class, open: &str) -> Option<Place> {
    let tokens = &outline.tokens;
    let Place { start, end } = tokens.within(&class.span.range());
    let mut outermost = tokens.balanced_ends(start).take_while(|&index| index < end);
    let first = outermost.find(|&index| tokens.word(index) == open)?;
    Some(tokens.places[first].end..tokens.places[tokens.balanced_ends(first).next()? - 1].start)
}

fn class_named<'a>(outline: &Outline<'a>, name: Symbol) -> Option<&'a Class> {
    outline.ast.classes.values().find(|it| it.name.symbol == name)
}

fn ancestry<'a>(outline: &Outline<'a>, class: &'a Class) -> impl Iterator<Item = &'a Class> {
    let parent = |class: &&Class| class_named(outline, outline.ast.uses[class.parent?].symbol);
    // A program with errors may have a circle.
    std::iter::successors(Some(class), parent).take(outline.ast.classes.len())
}

/// In the order in which `new` takes them.
fn fields_of<'a>(outline: &Outline<'a>, class: &'a Class) -> Vec<Symbol> {
    let classes: Vec<_> = ancestry(outline, class).collect();
    let fields = classes.iter().rev().flat_map(|it| &it.fields);
    let names: indexmap::IndexSet<_> =
        fields.map(|it| outline.ast.vars[it.0].name.symbol).collect();
    names.into_iter().collect()
}
