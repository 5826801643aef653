//! What must hold of a whole language, once its differences have been applied.

use std::collections::HashMap;

use syn::{Error, LitStr, Result};

use super::model::{Form, Language};

/// The keys that every node has in JSON, besides its fields.
const RESERVED_FIELDS: [&str; 3] = ["form", "span", "name_spans"];

pub(super) fn check(language: &Language) -> Result<()> {
    let name = &language.name;
    if language.nonterminals.is_empty() {
        let message = format!("`{name}` needs a nonterminal, such as `Exp = Int(i32);`");
        return Err(Error::new(name.span(), message));
    }
    if let Some(empty) = language.nonterminals.iter().find(|it| it.forms.is_empty()) {
        let message = format!("`{0}` has no form left; to remove it, write `- {0};`", empty.name);
        return Err(Error::new(empty.name.span(), message));
    }

    let mut owners = HashMap::new();
    for (owner, form) in language.forms() {
        if let Some(first) = owners.insert(form.spelling(), &owner.name) {
            let message = format!(
                "`{}` is a form of `{first}` already; a form's name is unique in `{name}`",
                form.name
            );
            return Err(Error::new(form.name.span(), message));
        }
        check_fields(form)?;
        if let Some(show) = &form.settings.show {
            check_show(form, show)?;
        }
    }
    Ok(())
}

fn check_fields(form: &Form) -> Result<()> {
    for (place, field) in form.fields.iter().enumerate() {
        let name = field.spelling();
        let message = if RESERVED_FIELDS.contains(&name.as_str()) {
            format!("a field cannot be called `{name}`, since every node has that key in JSON")
        } else if form.fields[..place].iter().any(|earlier| earlier.spelling() == name) {
            format!("`{}` has two fields called `{name}`", form.name)
        } else {
            continue;
        };
        return Err(Error::new(field.name.span(), message));
    }
    Ok(())
}

/// A dump that left out a field would show two different programs alike.
fn check_show(form: &Form, show: &LitStr) -> Result<()> {
    let text = show.value();
    let fields: Vec<_> = form.fields.iter().map(|field| field.spelling()).collect();
    let holes = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let mut holes: Vec<_> = holes.collect();
    // Braces around anything but a word are plain text.
    holes.retain(|hole| !hole.is_empty() && hole.chars().all(|c| c.is_alphanumeric() || c == '_'));

    if let Some(unknown) = holes.iter().find(|hole| !fields.iter().any(|field| field == *hole)) {
        let message = format!("`{}` has no field `{unknown}` to show", form.name);
        return Err(Error::new(show.span(), message));
    }
    for field in &fields {
        if holes.iter().filter(|hole| *hole == field).count() != 1 {
            let message = format!(
                "`show` must hold `{{{field}}}` once, since `{}` has that field",
                form.name
            );
            return Err(Error::new(show.span(), message));
        }
    }
    Ok(())
}
