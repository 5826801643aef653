//! `match_nested!`: a form inside a pattern becomes a variable, and a guard that looks at its node.
//!
//! ```text
//! Not(Not(inner)) => …     →     Not(child) if let Not(inner) = tree.look_at(&child) => …
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprMatch, Pat, PatIdent, Token};

use crate::paths::{local_at, may_be_form};

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let arguments = |input: ParseStream<'_>| {
        let tree: Expr = input.parse()?;
        if input.parse::<Option<Token![,]>>()?.is_none() || !input.peek(Token![match]) {
            let message = "write the tree and then a `match`: `match_nested!(out, match id { … })`";
            return Err(Error::new_spanned(tree, message));
        }
        let written: ExprMatch = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        Ok((tree, written))
    };
    let (tree, mut written) = arguments.parse2(input)?;

    for arm in &mut written.arms {
        let (mut pattern, own_guard) = match &arm.pat {
            Pat::Guard(guarded) => ((*guarded.pat).clone(), Some(&guarded.guard)),
            unguarded => (unguarded.clone(), None),
        };
        let mut guard = Guard { tree: &tree, conditions: Vec::new(), variable_count: 0 };
        guard.flatten_form(&mut pattern)?;
        let mut conditions = guard.conditions;
        if conditions.is_empty() {
            continue;
        }
        conditions.extend(own_guard.map(|own| parenthesise_if_or(own)));
        arm.pat = Pat::Verbatim(quote!(#pattern if #(#conditions)&&*));
        // A record has one form, so its pattern always matches.
        arm.attrs.push(syn::parse_quote!(#[allow(irrefutable_let_patterns)]));
    }
    let id = &written.expr;
    *written.expr = Expr::Verbatim(quote!(#tree.look_at(&#id)));
    Ok(written.into_token_stream())
}

fn parenthesise_if_or(condition: &Expr) -> TokenStream {
    match condition {
        Expr::Binary(binary) if matches!(binary.op, BinOp::Or(_)) => quote!((#condition)),
        _ => quote!(#condition),
    }
}

/// The conditions that one arm's pattern turns into, outermost first.
struct Guard<'a> {
    tree: &'a Expr,
    conditions: Vec<TokenStream>,
    variable_count: usize,
}

impl Guard<'_> {
    /// Takes the nested forms out of a pattern that is matched against a form.
    fn flatten_form(&mut self, pattern: &mut Pat) -> syn::Result<()> {
        match pattern {
            Pat::TupleStruct(form) => {
                form.elems.iter_mut().try_for_each(|it| self.flatten_field(it))
            }
            Pat::Struct(record) => {
                record.fields.iter_mut().try_for_each(|field| self.flatten_field(&mut field.pat))
            }
            Pat::Paren(inner) => self.flatten_form(&mut inner.pat),
            Pat::Ident(PatIdent { subpat: Some((_, inner)), .. }) => self.flatten_form(inner),
            Pat::Or(alternatives) => alternatives.cases.iter_mut().try_for_each(|case| {
                let (before, written) = (self.conditions.len(), case.clone());
                self.flatten_form(case)?;
                if self.conditions.len() == before {
                    return Ok(());
                }
                let message = "an alternative of `|` cannot hold a nested form or a list; \
                               give it an arm of its own";
                Err(Error::new_spanned(written, message))
            }),
            _ => Ok(()),
        }
    }

    /// Replaces each nested form or list in a field's pattern with a variable, and adds a condition
    /// on that variable.
    fn flatten_field(&mut self, pattern: &mut Pat) -> syn::Result<()> {
        let (variable, mut inner) = match pattern {
            Pat::Ident(PatIdent { ident, subpat, .. })
                if subpat.as_ref().is_some_and(|(_, inner)| needs_guard(inner)) =>
            {
                let Some((_, inner)) = subpat.take() else { return Ok(()) };
                (ident.clone(), *inner)
            }
            _ if needs_guard(pattern) => {
                let variable = self.new_variable(pattern);
                let inner = std::mem::replace(pattern, Pat::Verbatim(quote!(#variable)));
                (variable, inner)
            }
            Pat::Tuple(tuple) => {
                return tuple.elems.iter_mut().try_for_each(|item| self.flatten_field(item));
            }
            // What is left holds no form itself, but `Some(…)` may have one inside.
            _ => return self.flatten_form(pattern),
        };

        // This condition goes before its children's, which use the variables that it binds.
        let insert_at = self.conditions.len();
        let tree = self.tree;
        let condition = if let Pat::Slice(list) = &mut inner {
            list.elems.iter_mut().try_for_each(|item| self.flatten_field(item))?;
            quote!(let #inner = #variable[..])
        } else {
            self.flatten_form(&mut inner)?;
            quote!(let #inner = #tree.look_at(&#variable))
        };
        self.conditions.insert(insert_at, condition);
        Ok(())
    }

    fn new_variable(&mut self, pattern: &Pat) -> Ident {
        self.variable_count += 1;
        local_at(&format!("child_{}", self.variable_count), pattern.span())
    }
}

/// Whether this pattern is a form or a list. The field holds only an id or a `Vec`, which Rust
/// cannot match against such a pattern, so it needs a guard.
fn needs_guard(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(name) => name.subpat.is_none() && may_be_form(&name.ident.clone().into()),
        Pat::Path(form) => may_be_form(&form.path),
        Pat::TupleStruct(form) => may_be_form(&form.path),
        Pat::Struct(_) | Pat::Slice(_) => true,
        Pat::Paren(inner) => needs_guard(&inner.pat),
        Pat::Or(alternatives) => alternatives.cases.iter().any(needs_guard),
        _ => false,
    }
}
