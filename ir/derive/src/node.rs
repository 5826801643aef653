//! `#[derive(Node)]`.
//!
//! The macro only spells out one `match` for each method of `Part`, with a call for each field.
//! What a field of each type does is ordinary code, beside the trait.

use heck::ToKebabCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, GenericArgument, PathArguments, Type, Variant};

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

    let field_types: Vec<_> =
        data.variants.iter().flat_map(|variant| &variant.fields).map(|field| &field.ty).collect();
    let needs_brackets = field_types.iter().any(|ty| {
        generic(ty).is_some_and(|(outer, _)| ["Vec", "List", "Option"].iter().any(|it| outer == it))
    });
    let warnings = warn_of_second_node(name, &field_types, &tree);

    Ok(quote! {
        #warnings

        #[automatically_derived]
        impl #tree::Node for #name {
            const NAME: &'static str = #ir_name;
            #verify
        }

        #[automatically_derived]
        #[allow(unused_variables)]
        impl #tree::Part for #name {
            const NEEDS_BRACKETS: bool = #needs_brackets;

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

/// Warns of each id of another node type, in an enum that has ids of its own type. An enum that
/// has none may be just a part of the node whose ids it holds.
fn warn_of_second_node(name: &Ident, field_types: &[&Type], tree: &TokenStream) -> TokenStream {
    let is_own = |ty: &&Type| matches!(ty, Type::Path(path) if path.path.is_ident(name) || path.path.is_ident("Self"));
    let targets = field_types.iter().filter_map(|ty| target_of_ids(ty));
    let (own, others): (Vec<_>, Vec<_>) = targets.partition(is_own);
    if own.is_empty() || others.is_empty() {
        return TokenStream::new();
    }
    let checks =
        others.iter().map(|other| quote_spanned!(other.span()=> Probe::<#other>::check();));
    quote! {
        const _: fn() = || {
            #[allow(unused_imports)]
            use #tree::second_node::{NotANode, Probe};
            #(#checks)*
        };
    }
}

/// `Stmt`, for `Id<Stmt>`, `List<Stmt>` or `Option<Id<Stmt>>`.
fn target_of_ids(ty: &Type) -> Option<&Type> {
    let (outer, inner) = generic(ty)?;
    if ["Id", "Idx", "List"].iter().any(|it| outer == it) {
        Some(inner)
    } else {
        target_of_ids(inner)
    }
}

/// `Vec` and `T`, for `Vec<T>`.
fn generic(ty: &Type) -> Option<(&Ident, &Type)> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    Some((&last.ident, inner))
}

/// A pattern for the variant, and the names that it gives to the fields. Braces fit every shape.
fn destructure(variant: &Variant) -> (TokenStream, Vec<Ident>) {
    let (name, members) = (&variant.ident, variant.fields.members());
    let fields: Vec<_> = (0..variant.fields.len()).map(|at| format_ident!("field_{at}")).collect();
    (quote!(Self::#name { #(#members: #fields),* }), fields)
}
