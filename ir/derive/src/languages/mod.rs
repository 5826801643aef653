//! `languages!`, itself a small compiler:
//!
//! 1. [`parse`] reads the declarations;
//! 2. [`resolve`] applies each difference to its base, which gives whole [`model::Language`]s;
//! 3. [`check`] refuses those that make no sense;
//! 4. [`types`] writes each language's types, and [`passes`] the trait for each pair.

mod check;
mod model;
mod parse;
mod passes;
mod resolve;
mod types;

use proc_macro2::TokenStream;
use syn::parse::Parser;

use crate::paths::ir_crate;

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let declarations = parse::declarations.parse2(input)?;
    let resolve::Resolved { languages, passes } = resolve::resolve(declarations)?;

    let ir = ir_crate();
    let mut code = TokenStream::new();
    for language in &languages {
        code.extend(types::generate(language, &ir));
    }
    for (source, target) in passes {
        code.extend(passes::generate(&languages[source], &languages[target], &ir));
    }
    Ok(code)
}
