//! Writes a language's types, and the little code that has to name each form.
//!
//! Every first build pays for this code. So it only describes the grammar, and takes a node apart
//! and puts one together; printing, reading and comparing are written once, in `slpc_ir::grammar`.

use heck::ToKebabCase;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::model::{Form, Language, Nonterminal};
use crate::paths::{local, local_at};

pub(super) fn generate(language: &Language, ir: &TokenStream) -> TokenStream {
    let Language { docs, name, module, nonterminals, .. } = language;
    let definitions = nonterminals.iter().map(|it| definition(language, it, ir));
    let names: Vec<_> = nonterminals.iter().map(|nonterminal| &nonterminal.name).collect();
    let numbers = 0..names.len();
    let module_doc = format!("The nonterminals of [`{name}`].");
    let language_impl = language_impl(language, ir);

    quote! {
        #(#docs)*
        #[derive(Clone, Debug)]
        #[allow(missing_docs, unreachable_pub, clippy::large_enum_variant)]
        pub enum #name {
            #(#names(#module::#names),)*
        }

        #[doc = #module_doc]
        #[allow(missing_docs, unreachable_pub, unused_imports, private_interfaces, clippy::all)]
        pub mod #module {
            use super::*;
            #(#definitions)*
        }

        #language_impl

        #(
            impl ::std::convert::From<#module::#names> for #name {
                fn from(form: #module::#names) -> Self {
                    Self::#names(form)
                }
            }

            impl #ir::grammar::NonterminalType for #module::#names {
                type Language = #name;
                const NUMBER: usize = #numbers;

                fn of(node: &#name) -> ::std::option::Option<&Self> {
                    #[allow(unreachable_patterns)]
                    match node {
                        #name::#names(form) => ::std::option::Option::Some(form),
                        _ => ::std::option::Option::None,
                    }
                }
            }

            impl #ir::grammar::support::InTemplate<#name> for #module::#names {
                type Added = #ir::grammar::Ref<Self>;

                fn add_to(self, out: &mut #ir::grammar::Builder<#name>) -> Self::Added {
                    out.add(self)
                }
            }
        )*
    }
}

/// A struct for a record, and an enum for any other nonterminal.
fn definition(language: &Language, nonterminal: &Nonterminal, ir: &TokenStream) -> TokenStream {
    let Nonterminal { docs, name, is_record, forms } = nonterminal;
    let types = |form: &Form| -> Vec<_> {
        form.fields.iter().map(|field| language.rust_type(&field.shape, ir)).collect()
    };
    if *is_record {
        let fields = forms[0].fields.iter().zip(types(&forms[0])).map(|(field, rust_type)| {
            let (docs, name) = (&field.docs, &field.name);
            quote!(#(#docs)* pub #name: #rust_type)
        });
        return quote!(#(#docs)* #[derive(Clone, Debug)] pub struct #name { #(#fields),* });
    }
    let variants = forms.iter().map(|form| {
        let (docs, name, types) = (&form.docs, &form.name, types(form));
        if types.is_empty() {
            quote!(#(#docs)* #name)
        } else {
            quote!(#(#docs)* #name(#(#types),*))
        }
    });
    quote!(#(#docs)* #[derive(Clone, Debug)] pub enum #name { #(#variants),* })
}

fn language_impl(language: &Language, ir: &TokenStream) -> TokenStream {
    let Language { name, module, settings, nonterminals, .. } = language;
    let grammar = quote!(#ir::grammar);
    let (visit, values) = (local("visit"), local("values"));

    let (mut take_apart, mut take_apart_mut, mut put_together) = (vec![], vec![], vec![]);
    for (number, (owner, form)) in language.forms().enumerate() {
        let nonterminal = &owner.name;
        let (mut fields, mut taken) = (Vec::new(), Vec::new());
        for (place, field) in form.fields.iter().enumerate() {
            // If the field's type is no terminal, these two should complain where it is written.
            let written = field.shape.names()[0].span();
            fields.push(local_at(&format!("field_{place}"), written));
            taken.push(quote_spanned!(written=> #values.take()?));
        }
        let pattern = language.construct(owner, form, &fields);
        take_apart.push(quote!(Self::#nonterminal(#pattern) => { #(#visit(#fields);)* #number }));
        if form.fields.iter().any(|field| language.holds_nodes(&field.shape)) {
            take_apart_mut.push(quote!(Self::#nonterminal(#pattern) => { #(#visit(#fields);)* }));
        }
        let built = language.construct(owner, form, &taken);
        put_together.push(quote!(#number => Self::#nonterminal(#built),));
    }

    let start = &nonterminals[0].name;
    let description = description(language, ir);
    let verify = settings.verify.as_ref().map(|verify| {
        quote! {
            fn verify_more(tree: &#ir::tree::Tree<Self>) -> ::std::result::Result<(), #grammar::Violation> {
                #verify(tree).map_err(::std::convert::Into::into)
            }
        }
    });
    quote! {
        #[automatically_derived]
        #[allow(unused_variables, unreachable_patterns)]
        impl #grammar::Language for #name {
            type Start = #module::#start;
            const GRAMMAR: &'static #grammar::Grammar = {
                static GRAMMAR: #grammar::Grammar = #description;
                &GRAMMAR
            };
            #verify

            fn each_field(&self, #visit: &mut dyn FnMut(&dyn #grammar::support::AnyField)) -> usize {
                match self { #(#take_apart)* }
            }

            fn each_field_mut(&mut self, #visit: &mut dyn FnMut(&mut dyn #grammar::support::AnyField)) {
                match self { #(#take_apart_mut)* _ => {} }
            }

            fn from_fields(form: usize, #values: &mut #grammar::support::Values<'_>) -> ::std::option::Option<Self> {
                ::std::option::Option::Some(match form {
                    #(#put_together)*
                    _ => return ::std::option::Option::None,
                })
            }
        }
    }
}

/// The grammar as a constant.
fn description(language: &Language, ir: &TokenStream) -> TokenStream {
    let grammar = quote!(#ir::grammar);
    let mut number = 0_usize;
    let mut nonterminals = Vec::new();
    for nonterminal in &language.nonterminals {
        let mut forms = Vec::new();
        for form in &nonterminal.forms {
            forms.push(form_description(language, form, number, ir));
            number += 1;
        }
        let (name, is_record) = (nonterminal.name.to_string(), nonterminal.is_record);
        nonterminals.push(quote!(#grammar::Nonterminal::new(#name, #is_record, &[#(#forms),*])));
    }
    let name = language.settings.name.clone();
    let name = name.unwrap_or_else(|| language.name.to_string().to_kebab_case());
    let depth = language.settings.depth.as_ref().map(|depth| quote!(.with_depth(#depth)));
    quote!(#grammar::Grammar::new(#name, &[#(#nonterminals),*]) #depth)
}

fn form_description(
    language: &Language,
    form: &Form,
    number: usize,
    ir: &TokenStream,
) -> TokenStream {
    let fields = form.fields.iter().map(|field| {
        let (name, rust_type) = (field.spelling(), language.rust_type(&field.shape, ir));
        quote!(#ir::grammar::support::field::<#rust_type>(#name))
    });
    let (name, settings) = (form.spelling(), &form.settings);
    let label = settings.label.as_ref().map(|label| quote!(.labelled(#label)));
    let show = settings.show.as_ref().map(|show| quote!(.shown_as(#show)));
    let function = settings.is_function.then(|| quote!(.defining_function()));
    quote!(#ir::grammar::Form::new(#number, #name, &[#(#fields),*]) #label #show #function)
}
