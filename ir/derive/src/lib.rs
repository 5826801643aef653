//! slpc's macros. They are documented where they are used from: `slpc_ir::grammar` and
//! `slpc_ir::tree`.

mod languages;
mod match_nested;
mod node;
mod paths;
mod settings;
mod template;
mod terminal;

use proc_macro::TokenStream;
use syn::Error;

/// Declares grammars, and a trait for the pass from each to the next.
#[proc_macro]
pub fn languages(input: TokenStream) -> TokenStream {
    languages::expand(input.into()).unwrap_or_else(Error::into_compile_error).into()
}

/// Builds nested forms: `template!(out, If(test, Bool(false), Bool(true)))`.
#[proc_macro]
pub fn template(input: TokenStream) -> TokenStream {
    template::expand(input.into()).unwrap_or_else(Error::into_compile_error).into()
}

/// Matches nested forms: `match_nested!(tree, match id { Not(Not(inner)) => …, _ => … })`.
#[proc_macro]
pub fn match_nested(input: TokenStream) -> TokenStream {
    match_nested::expand(input.into()).unwrap_or_else(Error::into_compile_error).into()
}

/// Makes an enum without fields a terminal of grammars.
#[proc_macro_derive(Terminal, attributes(node))]
pub fn derive_terminal(input: TokenStream) -> TokenStream {
    syn::parse(input).and_then(terminal::expand).unwrap_or_else(Error::into_compile_error).into()
}

/// Makes an enum the node type of an IR, or a part of such a node.
#[proc_macro_derive(Node, attributes(node))]
pub fn derive_node(input: TokenStream) -> TokenStream {
    syn::parse(input).and_then(node::expand).unwrap_or_else(Error::into_compile_error).into()
}
