//! The names and paths that generated code uses.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Path;

/// The path of `slpc_ir`, from a crate that depends on `slpc-ir` or only on `slpc`.
pub(crate) fn ir_crate() -> TokenStream {
    let name = |package: &str| match crate_name(package).ok()? {
        FoundCrate::Name(name) => Some(format_ident!("{name}")),
        FoundCrate::Itself => Some(format_ident!("{}", package.replace('-', "_"))),
    };
    match name("slpc-ir") {
        Some(ir) => quote!(::#ir),
        None => name("slpc").map_or(quote!(::slpc::ir), |slpc| quote!(::#slpc::ir)),
    }
}

/// A variable of the generated code, which no variable of the user's can clash with.
pub(crate) fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The same, where an error about the variable should point at the user's token.
pub(crate) fn local_at(name: &str, token: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(token))
}

/// An identifier for `word`, which is raw if the word is one of Rust's keywords, such as `else`.
pub(crate) fn identifier(word: &str, span: Span) -> syn::Result<Ident> {
    if syn::parse_str::<Ident>(word).is_ok() {
        return Ok(Ident::new(word, span));
    }
    if syn::parse_str::<Ident>(&format!("r#{word}")).is_ok() {
        return Ok(Ident::new_raw(word, span));
    }
    Err(syn::Error::new(span, format!("Rust reserves `{word}`; choose another name")))
}

/// Whether a path may name a form. Forms are in camel case, unlike functions and constants.
pub(crate) fn may_be_form(path: &Path) -> bool {
    let Some(last) = path.segments.last() else { return false };
    let name = last.ident.to_string();
    let is_constant = name.len() > 1 && !name.contains(char::is_lowercase);
    name.starts_with(char::is_uppercase) && !is_constant && name != "Some" && name != "None"
}
