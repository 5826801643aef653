//! Works out each language in full, from its base and the differences that it states.

use heck::ToSnakeCase;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::check::check;
use super::model::{Language, Nonterminal};
use super::parse::{Change, Declaration, Rule, WrittenLanguage};
use crate::paths::identifier;
use crate::settings::VariantSettings;

pub(super) struct Resolved {
    pub(super) languages: Vec<Language>,
    /// The source and the target of each pass, as places in `languages`.
    pub(super) passes: Vec<(usize, usize)>,
}

pub(super) fn resolve(declarations: Vec<Declaration>) -> Result<Resolved> {
    let mut resolved = Resolved { languages: Vec::new(), passes: Vec::new() };
    for declaration in declarations {
        match declaration {
            Declaration::Language(written) => resolved.add_language(*written)?,
            Declaration::Pass(source, target) => resolved.add_pass(&source, &target)?,
        }
    }
    Ok(resolved)
}

impl Resolved {
    fn add_language(&mut self, written: WrittenLanguage) -> Result<()> {
        let WrittenLanguage { docs, settings, name, base, rules } = written;
        if self.find(&name).is_ok() {
            return Err(error(&name, format!("the language `{name}` is declared twice")));
        }
        let module = identifier(&name.to_string().to_snake_case(), name.span())?;
        let mut language = Language { docs, name, module, settings, nonterminals: Vec::new() };
        let base = base.map(|base| self.find(&base)).transpose()?;
        if let Some(base) = base {
            language.nonterminals = self.languages[base].nonterminals.clone();
            self.passes.push((base, self.languages.len()));
        }
        apply_rules(&mut language, rules)?;
        check(&language)?;
        self.languages.push(language);
        Ok(())
    }

    fn add_pass(&mut self, source: &Ident, target: &Ident) -> Result<()> {
        let pass = (self.find(source)?, self.find(target)?);
        if self.passes.contains(&pass) {
            let message = format!("the trait `{source}To{target}` exists already; drop this line");
            return Err(error(target, message));
        }
        let [from, to] = [pass.0, pass.1].map(|it| &self.languages[it].nonterminals[0].name);
        if from != to {
            let message = format!(
                "a pass keeps the start symbol, but `{source}` starts with `{from}` \
                 and `{target}` with `{to}`"
            );
            return Err(error(target, message));
        }
        self.passes.push(pass);
        Ok(())
    }

    fn find(&self, name: &Ident) -> Result<usize> {
        let known = self.languages.iter().map(|language| &language.name);
        place_of(name, known, "no language", "is declared above in this `languages!`")
    }
}

fn apply_rules(language: &mut Language, rules: Vec<Rule>) -> Result<()> {
    let (mut defined, mut removed) = (Vec::new(), Vec::new());
    for rule in rules {
        match rule {
            Rule::Define(nonterminal) => {
                let name = nonterminal.name.clone();
                if defined.contains(&name) {
                    let message = format!("`{name}` is defined twice; join its forms with `|`");
                    return Err(error(&name, message));
                }
                match find_nonterminal(language, &name) {
                    Ok(place) => language.nonterminals[place] = nonterminal,
                    Err(_) => language.nonterminals.push(nonterminal),
                }
                defined.push(name);
            }
            Rule::Change(name, settings, changes) => {
                let place = find_nonterminal(language, &name)?;
                let nonterminal = &mut language.nonterminals[place];
                // A fault in the result should be reported here, not in the base language.
                nonterminal.name = name;
                if nonterminal.is_record {
                    change_record(nonterminal, settings, changes)?;
                } else {
                    change_forms(nonterminal, changes)?;
                }
            }
            Rule::Remove(name) => {
                let place = find_nonterminal(language, &name)?;
                if place == 0 {
                    let message = format!("`{name}` is the start symbol, so it cannot be removed");
                    return Err(error(&name, message));
                }
                language.nonterminals.remove(place);
                removed.push(name);
            }
        }
    }
    removed.iter().try_for_each(|name| check_unused(language, name))
}

/// Without this check, a field of the removed type would be taken for a terminal.
fn check_unused(language: &Language, removed: &Ident) -> Result<()> {
    if language.nonterminal(removed).is_some() {
        return Ok(());
    }
    for (_, form) in language.forms() {
        let mut names = form.fields.iter().flat_map(|field| field.shape.names());
        if names.any(|name| name.is_ident(removed)) {
            let message = format!("`{removed}` is removed, but `{}` still holds one", form.name);
            return Err(error(removed, message));
        }
    }
    Ok(())
}

fn change_forms(nonterminal: &mut Nonterminal, changes: Vec<Change>) -> Result<()> {
    let (owner, forms) = (&nonterminal.name, &mut nonterminal.forms);
    let original: Vec<_> = forms.iter().map(|form| form.name.clone()).collect();
    for change in changes {
        match change {
            Change::Remove(name) => {
                let known = forms.iter().map(|form| &form.name);
                forms.remove(place_of(&name, known, "no form", &format!("is in `{owner}`"))?);
            }
            Change::AddForm(form) => {
                let name = &form.name;
                if forms.iter().any(|other| other.name == *name) {
                    let message = format!(
                        "`{owner}` has a form `{name}` already; to change it, write `- {name}` first"
                    );
                    return Err(error(name, message));
                }
                forms.push(form);
            }
            Change::AddField(field) => {
                let message = format!("`{owner}` is no record, so it takes forms, not fields");
                return Err(error(&field.name, message));
            }
        }
    }
    forms.sort_by_key(|form| original_place(&original, &form.name));
    Ok(())
}

fn change_record(
    record: &mut Nonterminal,
    settings: VariantSettings,
    changes: Vec<Change>,
) -> Result<()> {
    let (owner, form) = (&record.name, &mut record.forms[0]);
    let original: Vec<_> = form.fields.iter().map(|field| field.name.unraw()).collect();
    for change in changes {
        match change {
            Change::Remove(name) => {
                let known: Vec<_> = form.fields.iter().map(|field| field.name.unraw()).collect();
                let within = format!("is in `{owner}`");
                form.fields.remove(place_of(&name.unraw(), known.iter(), "no field", &within)?);
            }
            Change::AddField(field) => form.fields.push(field),
            Change::AddForm(added) => {
                let message = format!("`{owner}` is a record, so it takes fields: `+ name: Type`");
                return Err(error(&added.name, message));
            }
        }
    }
    form.fields.sort_by_key(|field| original_place(&original, &field.name.unraw()));
    form.settings.label = settings.label.or(form.settings.label.take());
    form.settings.show = settings.show.or(form.settings.show.take());
    form.settings.is_function |= settings.is_function;
    Ok(())
}

/// What is removed and added again keeps its place. What is new goes last.
fn original_place(original: &[Ident], name: &Ident) -> usize {
    original.iter().position(|other| other == name).unwrap_or(original.len())
}

fn find_nonterminal(language: &Language, name: &Ident) -> Result<usize> {
    let known = language.nonterminals.iter().map(|nonterminal| &nonterminal.name);
    place_of(name, known, "no nonterminal", &format!("is in `{}`", language.name))
}

/// The place of `name` among the `known`, or an error that lists them.
fn place_of<'a>(
    name: &Ident,
    known: impl Iterator<Item = &'a Ident>,
    no_such: &str,
    there: &str,
) -> Result<usize> {
    let known: Vec<_> = known.collect();
    known.iter().position(|other| *other == name).ok_or_else(|| {
        let mut message = format!("{no_such} `{name}` {there}");
        if !known.is_empty() {
            let known: Vec<_> = known.iter().map(|other| format!("`{other}`")).collect();
            message += &format!("; there are {}", known.join(", "));
        }
        error(name, message)
    })
}

fn error(at: &Ident, message: String) -> Error {
    Error::new(at.span(), message)
}
