//! The syntax of `languages!`, read by recursive descent.

use heck::ToSnakeCase;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Peek};
use syn::spanned::Spanned;
use syn::token::{Brace, Paren};
use syn::{Attribute, Error, GenericArgument, PathArguments, Result, Token, Type};

use super::model::{Field, Form, Nonterminal, Shape};
use crate::paths::identifier;
use crate::settings::{EnumSettings, VariantSettings};

mod keyword {
    syn::custom_keyword!(extends);
    syn::custom_keyword!(pass);
}

pub(super) enum Declaration {
    Language(Box<WrittenLanguage>),
    /// `pass Source -> Target;`
    Pass(Ident, Ident),
}

pub(super) struct WrittenLanguage {
    pub(super) docs: Vec<Attribute>,
    pub(super) settings: EnumSettings,
    pub(super) name: Ident,
    pub(super) base: Option<Ident>,
    pub(super) rules: Vec<Rule>,
}

pub(super) enum Rule {
    /// `Exp = …` or `Def { … }`
    Define(Nonterminal),
    /// `Exp - Not + Unless(…)`, with the settings that stand before it.
    Change(Ident, VariantSettings, Vec<Change>),
    /// `- Stmt`
    Remove(Ident),
}

pub(super) enum Change {
    /// A form, or a record's field.
    Remove(Ident),
    AddForm(Form),
    AddField(Field),
}

/// `declarations = {language | "pass" NAME "->" NAME ";"}`
pub(super) fn declarations(input: ParseStream<'_>) -> Result<Vec<Declaration>> {
    let mut declarations = Vec::new();
    while !input.is_empty() {
        if input.parse::<Option<keyword::pass>>()?.is_some() {
            let source = input.parse()?;
            input.parse::<Token![->]>()?;
            declarations.push(Declaration::Pass(source, input.parse()?));
            input.parse::<Token![;]>()?;
        } else {
            declarations.push(Declaration::Language(Box::new(language(input)?)));
        }
    }
    Ok(declarations)
}

/// `language = NAME ["extends" NAME] "{" {rule [";"]} "}"`
fn language(input: ParseStream<'_>) -> Result<WrittenLanguage> {
    let attributes = attributes(input)?;
    if input.peek(Token![pub]) {
        return Err(input.error("a language is always public; leave out `pub`"));
    }
    let name: Ident = input.parse()?;
    let base = match input.parse::<Option<keyword::extends>>()? {
        Some(_) => Some(input.parse()?),
        None => None,
    };
    if !input.peek(Brace) {
        return Err(input.error(format!("expected `{{` or `extends` after the language `{name}`")));
    }
    let body;
    syn::braced!(body in input);
    let mut rules = Vec::new();
    while !body.is_empty() {
        rules.push(rule(&body)?);
        body.parse::<Option<Token![;]>>()?;
    }
    let settings = EnumSettings::read(&attributes)?;
    Ok(WrittenLanguage { docs: docs(&attributes), settings, name, base, rules })
}

/// `rule = NAME "=" form {"|" form} | NAME "{" fields "}" | NAME change {change} | "-" NAME`
fn rule(input: ParseStream<'_>) -> Result<Rule> {
    let attributes = attributes(input)?;
    if input.parse::<Option<Token![-]>>()?.is_some() {
        return Ok(Rule::Remove(input.parse()?));
    }
    if !input.peek(syn::Ident) {
        return Err(input
            .error("expected a nonterminal; forms are separated by `|`, and rules end with `;`"));
    }
    let name: Ident = input.parse()?;
    let (docs, settings) = (docs(&attributes), VariantSettings::read(&attributes)?);

    if input.peek(Brace) {
        let body;
        syn::braced!(body in input);
        let form = Form { docs: Vec::new(), name: name.clone(), settings, fields: fields(&body)? };
        Ok(Rule::Define(Nonterminal { docs, name, is_record: true, forms: vec![form] }))
    } else if input.parse::<Option<Token![=]>>()?.is_some() {
        if let Some(setting) = attributes.iter().find(|it| it.path().is_ident("node")) {
            let message = "`#[node(…)]` belongs before one form, after the `=` or a `|`";
            return Err(Error::new_spanned(setting, message));
        }
        let mut forms = Vec::new();
        while forms.is_empty() || is_ahead(input, Token![|]) {
            let before_bar = self::attributes(input)?;
            input.parse::<Option<Token![|]>>()?;
            forms.push(form(before_bar, input)?);
        }
        Ok(Rule::Define(Nonterminal { docs, name, is_record: false, forms }))
    } else if input.peek(Token![-]) || is_ahead(input, Token![+]) {
        Ok(Rule::Change(name, settings, changes(input)?))
    } else {
        let message = format!(
            "expected `=`, `{{`, `+` or `-` after the nonterminal `{name}`; \
             if it is a form, a `|` or `+` is missing before it"
        );
        Err(Error::new(name.span(), message))
    }
}

/// `change = "-" NAME | "+" form | "+" NAME ":" shape`
fn changes(input: ParseStream<'_>) -> Result<Vec<Change>> {
    let mut changes = Vec::new();
    loop {
        if input.parse::<Option<Token![-]>>()?.is_some() {
            let name = Ident::parse_any(input)?;
            if input.peek(Paren) {
                return Err(input.error(format!("a form is removed by its name alone: `- {name}`")));
            }
            changes.push(Change::Remove(name));
        } else if is_ahead(input, Token![+]) {
            let before_plus = attributes(input)?;
            input.parse::<Token![+]>()?;
            let ahead = input.fork();
            attributes(&ahead)?;
            changes.push(if is_at_field_name(&ahead) {
                let (mut field, _) = field(input)?;
                field.docs.splice(0..0, docs(&before_plus));
                Change::AddField(field)
            } else {
                Change::AddForm(form(before_plus, input)?)
            });
        } else {
            return Ok(changes);
        }
    }
}

/// Whether this sign comes next. A form's attributes may stand before its sign, or after it.
fn is_ahead(input: ParseStream<'_>, sign: impl Peek) -> bool {
    let ahead = input.fork();
    attributes(&ahead).is_ok() && ahead.peek(sign)
}

/// `form = NAME ["(" fields ")"]`
fn form(mut attributes: Vec<Attribute>, input: ParseStream<'_>) -> Result<Form> {
    attributes.extend(self::attributes(input)?);
    let name: Ident = input.parse()?;
    if input.peek(Brace) {
        let message = format!("a form's fields stand in parentheses: `{name}(name: Type, …)`");
        return Err(input.error(message));
    }
    let mut form_fields = Vec::new();
    if input.peek(Paren) {
        let body;
        syn::parenthesized!(body in input);
        form_fields = fields(&body)?;
    }
    let settings = VariantSettings::read(&attributes)?;
    Ok(Form { docs: docs(&attributes), name, settings, fields: form_fields })
}

/// `fields = [field {"," field} [","]]`
///
/// Fields that are named after the same type are numbered: `exp1`, `exp2`.
fn fields(input: ParseStream<'_>) -> Result<Vec<Field>> {
    let written: Vec<_> = input.parse_terminated(field, Token![,])?.into_iter().collect();
    let mut fields = Vec::new();
    for (place, (field, is_named)) in written.iter().enumerate() {
        let count_among = |others: &[(Field, bool)]| {
            others.iter().filter(|(other, _)| other.name == field.name).count()
        };
        let mut field = field.clone();
        if !is_named && count_among(&written) > 1 {
            let numbered = format!("{}{}", field.spelling(), count_among(&written[..=place]));
            field.name = Ident::new(&numbered, field.name.span());
        }
        fields.push(field);
    }
    Ok(fields)
}

/// `field = [NAME ":"] shape`. Also says whether the name was written.
fn field(input: ParseStream<'_>) -> Result<(Field, bool)> {
    let docs = docs(&attributes(input)?);
    let mut written_name = None;
    if is_at_field_name(input) {
        written_name = Some(Ident::parse_any(input)?);
        input.parse::<Token![:]>()?;
    }
    let written_type: Type = input.call(Type::without_plus)?;
    let shape = shape(&written_type)?;
    let name = match &written_name {
        Some(name) => identifier(&name.unraw().to_string(), name.span())?,
        None => identifier(&default_name(&shape), written_type.span())?,
    };
    Ok((Field { docs, name, shape }, written_name.is_some()))
}

fn is_at_field_name(input: ParseStream<'_>) -> bool {
    input.peek(Ident::peek_any) && input.peek2(Token![:]) && !input.peek2(Token![::])
}

/// `Exp` gives `exp`, `Vec<Exp>` gives `exps`, and `i32` gives `value`.
fn default_name(shape: &Shape) -> String {
    match shape {
        Shape::Named(path) => {
            let name = path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
            if name.starts_with(char::is_uppercase) { name.to_snake_case() } else { "value".into() }
        }
        Shape::List(item) => default_name(item) + "s",
        Shape::Option(item) => default_name(item),
        Shape::Tuple(_) => "tuple".to_owned(),
    }
}

/// `shape = NAME | "Vec" "<" shape ">" | "Option" "<" shape ">" | "(" shape "," shape … ")"`
fn shape(written: &Type) -> Result<Shape> {
    const SHAPES: &str = "a field is a nonterminal, a terminal, a `Vec`, an `Option` or a tuple";
    let refuse = |message: &str| Err(Error::new_spanned(written, message));
    let path = match written {
        Type::Group(inner) => return shape(&inner.elem),
        Type::Tuple(tuple) if (2..=4).contains(&tuple.elems.len()) => {
            return Ok(Shape::Tuple(tuple.elems.iter().map(shape).collect::<Result<_>>()?));
        }
        Type::Tuple(_) => return refuse("a tuple has two to four items; for more, use a record"),
        Type::Path(path) if path.qself.is_none() => &path.path,
        _ => return refuse(SHAPES),
    };
    let last = path.segments.last().ok_or_else(|| Error::new(Span::call_site(), SHAPES))?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return Ok(Shape::Named(path.clone()));
    };
    let (Some(GenericArgument::Type(item)), 1) = (arguments.args.first(), arguments.args.len())
    else {
        return refuse(SHAPES);
    };
    match (last.ident.to_string().as_str(), shape(item)?) {
        ("Vec", item) => Ok(Shape::List(Box::new(item))),
        ("Option", Shape::Option(_)) => {
            refuse("an option of an option cannot be read back, since both would be `null`")
        }
        ("Option", item) => Ok(Shape::Option(Box::new(item))),
        ("Box" | "Id" | "Idx" | "Ref", item) => {
            refuse(&format!("write just `{item}`: a grammar keeps its nodes in an arena by itself"))
        }
        ("List", item) => refuse(&format!("in a grammar, a list is written `Vec<{item}>`")),
        _ => refuse(SHAPES),
    }
}

fn attributes(input: ParseStream<'_>) -> Result<Vec<Attribute>> {
    let attributes = input.call(Attribute::parse_outer)?;
    match attributes.iter().find(|it| !it.path().is_ident("doc") && !it.path().is_ident("node")) {
        Some(other) => {
            let message = "a grammar takes only doc comments and `#[node(…)]`";
            Err(Error::new_spanned(other, message))
        }
        None => Ok(attributes),
    }
}

fn docs(attributes: &[Attribute]) -> Vec<Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).cloned().collect()
}
