//! `#[derive(Node)]`.
//!
//! The macro only spells out one `match` for each method of `Part`, with a call for each field.
//! What a field of each type does is ordinary code, beside the trait.

use heck::ToKebabCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Error, Variant};

use crate::paths::ir_crate;
use crate::settings::{EnumSettings, VariantSettings};

pub(crate) fn expand(input: DeriveInput) -> syn::Result<TokenStream> {
    let name = &input.ident;
    let Data::Enum(data) = &input.data else {
        return Err(Error::new_spanned(name, "`Node` can be derived only for an enum"));
    };
    if !input.generics.params.is_empty() {
        return Err(Error::new_spanned(&input.generics, "a node cannot be generic"));
    }
    let ir = ir_crate();
    let tree = quote!(#ir::tree);
    let settings = EnumSettings::read(&input.attrs)?;
    if let Some(depth) = settings.depth {
        return Err(Error::new_spanned(depth, "only a language in `languages!` takes `depth`"));
    }
    let ir_name = settings.name.unwrap_or_else(|| name.to_string().to_kebab_case());
    let verify = settings.verify.map(|verify| {
        quote!(fn verify(tree: &#tree::Tree<Self>) -> ::std::result::Result<(), ::std::string::String> {
            #verify(tree)
        })
    });

    let (mut links, mut links_mut, mut describe) = (Vec::new(), Vec::new(), Vec::new());
    for variant in &data.variants {
        let (pattern, fields) = destructure(variant);
        let VariantSettings { label, show, is_function } = VariantSettings::read(&variant.attrs)?;
        if let Some(show) = show {
            return Err(Error::new_spanned(show, "only a form in `languages!` takes `show`"));
        }
        let label = label.unwrap_or_else(|| variant.ident.to_string().to_kebab_case());
        let function = is_function.then(|| quote!(label.of_function();));
        links.push(quote!(#pattern => { #(#tree::Part::links(#fields, visit);)* }));
        links_mut.push(quote!(#pattern => { #(#tree::Part::links_mut(#fields, visit);)* }));
        describe.push(quote!(#pattern => {
            label.word(#label);
            #function
            #(#tree::Part::describe(#fields, label);)*
        }));
    }

    Ok(quote! {
        #[automatically_derived]
        impl #tree::Node for #name {
            const NAME: &'static str = #ir_name;
            #verify
        }

        #[automatically_derived]
        #[allow(unused_variables)]
        impl #tree::Part for #name {
            #[inline]
            fn links<N: 'static>(&self, visit: &mut impl FnMut(#tree::Link<N>)) {
                match self { #(#links)* }
            }

            #[inline]
            fn links_mut<N: 'static>(&mut self, visit: &mut impl FnMut(#tree::LinkMut<'_, N>)) {
                match self { #(#links_mut)* }
            }

            fn describe(&self, label: &mut #tree::Label<'_>) {
                match self { #(#describe)* }
            }
        }
    })
}

/// A pattern for the variant, and the names that it gives to the fields. Braces fit every shape.
fn destructure(variant: &Variant) -> (TokenStream, Vec<Ident>) {
    let (name, members) = (&variant.ident, variant.fields.members());
    let fields: Vec<_> = (0..variant.fields.len()).map(|at| format_ident!("field_{at}")).collect();
    (quote!(Self::#name { #(#members: #fields),* }), fields)
}
