//! The cuts that make a hierarchy of classes smaller. They match names by their spelling.

use std::ops::Range;

use indexmap::IndexSet;
use slpc_ir::Symbol;
use slpc_ir::ast::{Class, Name};

use super::declarations::argument_removals;
use crate::reduce::cut::{Cut, Kind};
use crate::text::{Edit, Outline, Place};

/// Removes a field together with its argument in each `new`. A field that only repeats an inherited
/// one goes alone.
pub(super) fn fields(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let mut cuts = Vec::new();
    for class in ast.classes.values() {
        let all_fields = all_fields(outline, class);
        let has_the_fields = |other: Symbol| {
            class_named(outline, other).is_some_and(|other| {
                ancestry(outline, other).any(|ancestor| ancestor.name.symbol == class.name.symbol)
            })
        };
        for &(field, _) in &class.fields {
            let name = ast.vars[field].name;
            let declaration = outline.removal_from_list(name.span.range());
            let position = all_fields.get_index_of(&name.symbol).unwrap_or(0);
            let mut with_arguments = argument_removals(outline, position, has_the_fields);
            with_arguments.push(declaration.clone());
            cuts.push(Cut::new(Kind::Removal, with_arguments));
            cuts.push(Cut::new(Kind::Removal, [declaration]));
        }
    }
    cuts
}

/// Takes a class's `extends` away, or makes one class of it and its superclass.
pub(super) fn superclasses(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let mut cuts = Vec::new();
    for class in ast.classes.values() {
        let Some(super_name) = class.parent.map(|name| ast.uses[name]) else { continue };
        let drop_extends = Edit::remove(class.name.span.range().end..super_name.span.range().end);
        cuts.push(Cut::new(Kind::Removal, [drop_extends.clone()]));

        // The superclass stays, and the class goes.
        for edits in replacements_of_class(outline, class, super_name) {
            cuts.push(Cut::new(Kind::Rewrite, edits));
        }

        // The class stays, without the members of the superclass or with them.
        let superclass = class_named(outline, super_name.symbol).filter(|it| it.span != class.span);
        let Some(superclass) = superclass else { continue };
        for mut edits in replacements_of_class(outline, superclass, class.name) {
            edits.retain(|edit| !edit.overlaps(&drop_extends.place));
            edits.push(drop_extends.clone());
            cuts.push(Cut::new(Kind::Rewrite, edits.clone()));
            edits.extend(copy_members(outline, superclass, class, "(", ","));
            edits.extend(copy_members(outline, superclass, class, "{", ""));
            cuts.push(Cut::new(Kind::Rewrite, edits));
        }
    }
    cuts
}

/// The ways to remove the class `old`, and to write `new` wherever it was named.
fn replacements_of_class(outline: &Outline<'_>, old: &Class, new: Name) -> Vec<Vec<Edit>> {
    let uses = outline.ast.uses.values();
    let renamings: Vec<_> = uses
        .filter(|used| used.symbol == old.name.symbol && !old.span.contains(used.span))
        .map(|used| Edit::replace(used.span.range(), outline.ast.spell(new)))
        .collect();
    let removals = outline.removals(old.span.range()).into_iter();
    removals.map(|removal| [&renamings[..], &[removal]].concat()).collect()
}

/// Copies the fields or the methods of one class, whichever `bracket` opens, to the start of
/// another's.
fn copy_members(
    outline: &Outline<'_>,
    from: &Class,
    to: &Class,
    bracket: &str,
    separator: &str,
) -> Option<Edit> {
    let copied = outline.text(inside_brackets(outline, from, bracket)?).trim();
    let target = inside_brackets(outline, to, bracket)?;
    let needs_separator = !copied.is_empty() && !outline.text(target.clone()).trim().is_empty();
    Some(Edit::insert(
        target.start,
        [copied, if needs_separator { separator } else { "" }].concat(),
    ))
}

/// What is inside a class's own parentheses, or its own braces.
fn inside_brackets(outline: &Outline<'_>, class: &Class, bracket: &str) -> Option<Place> {
    let tokens = &outline.tokens;
    let Range { start, end } = tokens.indices_in(&class.span.range());
    let mut outermost = tokens.balanced_ends(start).take_while(|&index| index < end);
    let open = outermost.find(|&index| tokens.word(index) == bracket)?;
    let close = tokens.balanced_ends(open).next()? - 1;
    Some(tokens.places[open].end..tokens.places[close].start)
}

fn class_named<'a>(outline: &Outline<'a>, name: Symbol) -> Option<&'a Class> {
    outline.ast.classes.values().find(|class| class.name.symbol == name)
}

/// A class, its superclass, and so on.
fn ancestry<'a>(outline: &Outline<'a>, class: &'a Class) -> impl Iterator<Item = &'a Class> {
    let superclass = |class: &&Class| class_named(outline, outline.ast.uses[class.parent?].symbol);
    // In a program with errors, the classes may form a cycle.
    std::iter::successors(Some(class), superclass).take(outline.ast.classes.len())
}

/// A class's inherited and own fields, in the order in which `new` takes them.
fn all_fields<'a>(outline: &Outline<'a>, class: &'a Class) -> IndexSet<Symbol> {
    let classes: Vec<_> = ancestry(outline, class).collect();
    let fields = classes.iter().rev().flat_map(|class| &class.fields);
    fields.map(|&(field, _)| outline.ast.vars[field].name.symbol).collect()
}
