//! A grammar, as the macro knows it.

use std::fmt;

use heck::ToKebabCase;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Path};

use crate::settings::{EnumSettings, VariantSettings};

pub(super) struct Language {
    pub(super) docs: Vec<Attribute>,
    pub(super) name: Ident,
    /// The module that holds a type for each nonterminal.
    pub(super) module: Ident,
    pub(super) settings: EnumSettings,
    /// The first is the start symbol.
    pub(super) nonterminals: Vec<Nonterminal>,
}

#[derive(Clone)]
pub(super) struct Nonterminal {
    pub(super) docs: Vec<Attribute>,
    pub(super) name: Ident,
    /// A record has one form, of its own name, and becomes a struct.
    pub(super) is_record: bool,
    pub(super) forms: Vec<Form>,
}

#[derive(Clone)]
pub(super) struct Form {
    pub(super) docs: Vec<Attribute>,
    pub(super) name: Ident,
    pub(super) settings: VariantSettings,
    pub(super) fields: Vec<Field>,
}

#[derive(Clone)]
pub(super) struct Field {
    pub(super) docs: Vec<Attribute>,
    pub(super) name: Ident,
    pub(super) shape: Shape,
}

/// The type of a field.
#[derive(Clone)]
pub(super) enum Shape {
    /// A nonterminal if the language has one of this name, and otherwise a terminal.
    Named(Path),
    List(Box<Shape>),
    Option(Box<Shape>),
    Tuple(Vec<Shape>),
}

impl Language {
    pub(super) fn nonterminal(&self, name: &Ident) -> Option<&Nonterminal> {
        self.nonterminals.iter().find(|nonterminal| nonterminal.name == *name)
    }

    pub(super) fn has_nonterminal(&self, path: &Path) -> bool {
        path.get_ident().is_some_and(|name| self.nonterminal(name).is_some())
    }

    /// Every form with its nonterminal. A form's place in this order is its number.
    pub(super) fn forms(&self) -> impl Iterator<Item = (&Nonterminal, &Form)> {
        self.nonterminals.iter().flat_map(|owner| owner.forms.iter().map(move |form| (owner, form)))
    }

    /// Whether a field of this shape can hold nodes.
    pub(super) fn holds_nodes(&self, shape: &Shape) -> bool {
        shape.names().into_iter().any(|name| self.has_nonterminal(name))
    }

    /// The Rust type of a field, as seen from beside the language's module.
    pub(super) fn rust_type(&self, shape: &Shape, ir: &TokenStream) -> TokenStream {
        let module = &self.module;
        match shape {
            Shape::Named(name) if self.has_nonterminal(name) => {
                quote!(#ir::grammar::Ref<#module::#name>)
            }
            Shape::Named(terminal) => quote!(#terminal),
            Shape::List(item) => {
                let item = self.rust_type(item, ir);
                quote!(::std::vec::Vec<#item>)
            }
            Shape::Option(item) => {
                let item = self.rust_type(item, ir);
                quote!(::std::option::Option<#item>)
            }
            Shape::Tuple(items) => {
                let items = items.iter().map(|item| self.rust_type(item, ir));
                quote!((#(#items),*))
            }
        }
    }

    /// A form with these fields. It serves both as an expression and as a pattern.
    pub(super) fn construct(
        &self,
        owner: &Nonterminal,
        form: &Form,
        fields: &[impl ToTokens],
    ) -> TokenStream {
        let (module, nonterminal, variant) = (&self.module, &owner.name, &form.name);
        if owner.is_record {
            let names = form.fields.iter().map(|field| &field.name);
            quote!(#module::#nonterminal { #(#names: #fields),* })
        } else if form.fields.is_empty() {
            quote!(#module::#nonterminal::#variant)
        } else {
            quote!(#module::#nonterminal::#variant(#(#fields),*))
        }
    }
}

impl Form {
    /// Its name in dumps, text and JSON.
    pub(super) fn spelling(&self) -> String {
        self.name.unraw().to_string().to_kebab_case()
    }
}

impl Field {
    /// Its key in JSON.
    pub(super) fn spelling(&self) -> String {
        self.name.unraw().to_string()
    }
}

impl Shape {
    /// The nonterminals and terminals that it mentions.
    pub(super) fn names(&self) -> Vec<&Path> {
        match self {
            Shape::Named(name) => vec![name],
            Shape::List(item) | Shape::Option(item) => item.names(),
            Shape::Tuple(items) => items.iter().flat_map(Shape::names).collect(),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::Named(name) => f.write_str(&name.to_token_stream().to_string().replace(' ', "")),
            Shape::List(item) => write!(f, "Vec<{item}>"),
            Shape::Option(item) => write!(f, "Option<{item}>"),
            Shape::Tuple(items) => {
                let items: Vec<_> = items.iter().map(Shape::to_string).collect();
                write!(f, "({})", items.join(", "))
            }
        }
    }
}
