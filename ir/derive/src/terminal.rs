//! `#[derive(Terminal)]`: each variant of an enum is written as one word.

use heck::ToKebabCase;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error};

use crate::paths::ir_crate;
use crate::settings::VariantSettings;

pub(crate) fn expand(input: DeriveInput) -> syn::Result<TokenStream> {
    const BY_HAND: &str = "for any other type, write `to_text` and `from_text` by hand";
    let name = &input.ident;
    let Data::Enum(data) = &input.data else {
        let message = format!("`Terminal` can be derived only for an enum; {BY_HAND}");
        return Err(Error::new_spanned(name, message));
    };

    let mut words = Vec::new();
    for variant in &data.variants {
        if !variant.fields.is_empty() {
            let message = format!("a derived `Terminal` has variants without fields; {BY_HAND}");
            return Err(Error::new_spanned(&variant.fields, message));
        }
        let label = VariantSettings::read(&variant.attrs)?.label;
        let word = label.unwrap_or_else(|| variant.ident.to_string().to_kebab_case());
        if words.contains(&word) {
            let message =
                format!("two variants are written `{word}`, so it could not be read back");
            return Err(Error::new_spanned(&variant.ident, message));
        }
        words.push(word);
    }

    let variants: Vec<_> = data.variants.iter().map(|variant| &variant.ident).collect();
    let ir = ir_crate();
    Ok(quote! {
        #[automatically_derived]
        impl #ir::grammar::Terminal for #name {
            const WORDS: &'static [&'static str] = &[#(#words),*];

            fn to_text(&self) -> ::std::string::String {
                ::std::string::String::from(match self { #(Self::#variants => #words,)* })
            }

            fn from_text(text: &str) -> ::std::option::Option<Self> {
                match text {
                    #(#words => ::std::option::Option::Some(Self::#variants),)*
                    _ => ::std::option::Option::None,
                }
            }
        }
    })
}
