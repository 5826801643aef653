//! `#[derive(Node)]`. It is documented with the trait, in `slpc_ir::tree`.
//!
//! The macro only spells out one `match` for each method of `Part`, with a call for each field.
//! What a field of each type does is ordinary code, beside the trait.

mod settings;

use heck::ToKebabCase;
use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Error, Variant};

use self::settings::{EnumSettings, VariantSettings};

/// Makes an enum the node type of an IR, or a part of such a node.
#[proc_macro_derive(Node, attributes(node))]
pub fn derive_node(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input).and_then(expand).unwrap_or_else(Error::into_compile_error).into()
}

fn expand(input: DeriveInput) -> syn::Result<TokenStream> {
    let name = &input.ident;
    let Data::Enum(data) = &input.data else {
        return Err(Error::new_spanned(name, "`Node` can be derived only for an enum"));
    };
    if !input.generics.params.is_empty() {
        return Err(Error::new_spanned(&input.generics, "a node cannot be generic"));
    }
    let tree = tree_module();
    let settings = EnumSettings::read(&input.attrs)?;
    let ir_name = settings.name.unwrap_or_else(|| name.to_string().to_kebab_case());
    let verify = settings.verify.map(|verify| {
        quote!(fn verify(tree: &#tree::Tree<Self>) -> ::std::result::Result<(), ::std::string::String> {
            #verify(tree)
        })
    });

    let (mut links, mut links_mut, mut describe) = (Vec::new(), Vec::new(), Vec::new());
    for variant in &data.variants {
        let (pattern, fields) = destructure(variant);
        let VariantSettings { label, is_function } = VariantSettings::read(&variant.attrs)?;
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

/// The path of `slpc_ir::tree`, from a crate that depends on `slpc-ir` or only on `slpc`.
fn tree_module() -> TokenStream {
    let name = |package: &str| match crate_name(package).ok()? {
        FoundCrate::Name(name) => Some(format_ident!("{name}")),
        FoundCrate::Itself => Some(format_ident!("{}", package.replace('-', "_"))),
    };
    match name("slpc-ir") {
        Some(ir) => quote!(::#ir::tree),
        None => name("slpc").map_or(quote!(::slpc::ir::tree), |slpc| quote!(::#slpc::ir::tree)),
    }
}
