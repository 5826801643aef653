//! `template!`: nested forms become one call of the builder for each.
//!
//! ```text
//! template!(out, Not(Bool(true)))    →    { let form = Not({ let form = Bool(true); out.add(form) });
//!                                           out.add(form) }
//! ```
//!
//! The macro knows no grammar. It keeps the user's tokens, so Rust itself reports a form that the
//! language lacks, or a field of the wrong type, at the place where it is written.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprArray, ExprRange, Token};

use crate::paths::{local, local_at, may_be_form};

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let arguments = |input: ParseStream<'_>| {
        let builder: Expr = input.parse()?;
        if input.parse::<Option<Token![,]>>()?.is_none() {
            let message = "a template starts with its builder, as in `template!(out, Int(1))`";
            return Err(Error::new_spanned(builder, message));
        }
        let template: Expr = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        Ok((builder, template))
    };
    let (builder, template) = arguments.parse2(input)?;
    Ok(build(&builder, &template))
}

fn build(builder: &Expr, template: &Expr) -> TokenStream {
    match template {
        Expr::Path(form) if may_be_form(&form.path) => add(builder, quote!(#form), template),
        Expr::Call(call) => {
            let Expr::Path(callee) = &*call.func else { return quote!(#template) };
            let fields = call.args.iter().map(|field| build(builder, field));
            let built = quote_spanned!(call.paren_token.span=> #callee(#(#fields),*));
            if may_be_form(&callee.path) {
                add(builder, built, template)
            } else if callee.path.is_ident("Some") {
                built
            } else {
                quote!(#template)
            }
        }
        Expr::Struct(record) => {
            let mut built = record.clone();
            for field in built.fields.iter_mut().filter(|field| field.colon_token.is_some()) {
                field.expr = Expr::Verbatim(build(builder, &field.expr));
            }
            add(builder, quote!(#built), template)
        }
        Expr::Tuple(tuple) => {
            let items = tuple.elems.iter().map(|item| build(builder, item));
            quote_spanned!(tuple.paren_token.span=> (#(#items,)*))
        }
        Expr::Array(list) => build_list(builder, list),
        _ => quote!(#template),
    }
}

/// The form is made first, since its fields use the builder too.
fn add(builder: &Expr, built: TokenStream, written: &Expr) -> TokenStream {
    let form = local_at("form", written.span());
    quote_spanned!(form.span()=> { let #form = #built; #builder.add_if_form(#form) })
}

/// `[a, ..rest]` becomes a `Vec` of `a` and all that `rest` holds.
fn build_list(builder: &Expr, written: &ExprArray) -> TokenStream {
    if written.elems.is_empty() {
        return quote!(::std::vec::Vec::new());
    }
    let list = local("list");
    let steps = written.elems.iter().map(|item| match item {
        Expr::Range(ExprRange { start: None, end: Some(rest), .. }) => quote!(#list.extend(#rest);),
        _ => {
            let item = build(builder, item);
            quote!(#list.push(#item);)
        }
    });
    quote!({ let mut #list = ::std::vec::Vec::new(); #(#steps)* #list })
}
