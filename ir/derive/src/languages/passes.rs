//! Writes the trait for a pass from one language to another.
//!
//! For the nonterminal `Exp` and its form `Not`, the trait has these methods, each of which calls
//! the next by default:
//!
//! | Method | Does |
//! |---|---|
//! | `visit_exp` | nothing more; a pass overrides it to act on every `Exp` |
//! | `dispatch_exp` | notes the node's span, and finds its form |
//! | `before_not` | visits the children |
//! | `after_not` | builds the same form in the target; has no default if the target lacks it |

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::model::{Form, Language, Nonterminal, Shape};
use crate::paths::local;

pub(super) fn generate(source: &Language, target: &Language, ir: &TokenStream) -> TokenStream {
    let pass = Pass { source, target, ir, input: local("input"), out: local("out") };
    let mut methods = TokenStream::new();
    for nonterminal in &source.nonterminals {
        if target.nonterminal(&nonterminal.name).is_some() {
            methods.extend(pass.nonterminal_methods(nonterminal));
            methods
                .extend(nonterminal.forms.iter().map(|form| pass.form_methods(nonterminal, form)));
        }
    }

    let (from, to) = (&source.name, &target.name);
    let name = format_ident!("{from}To{to}", span = to.span());
    let doc = format!("A pass from [`{from}`] to [`{to}`]. It states only the forms that change.");
    let visit_start = method("visit", &source.nonterminals[0].name);
    quote! {
        #[doc = #doc]
        #[allow(missing_docs, unreachable_pub, dead_code, private_interfaces, clippy::all)]
        pub trait #name {
            /// Runs the pass on a whole program.
            fn translate(&mut self, input: &#ir::tree::Tree<#from>) -> #ir::tree::Tree<#to> {
                #ir::grammar::support::translate(input, &mut |out| {
                    self.#visit_start(input, out, input.start())
                })
            }

            #methods
        }
    }
}

struct Pass<'a> {
    source: &'a Language,
    target: &'a Language,
    ir: &'a TokenStream,
    input: Ident,
    out: Ident,
}

impl Pass<'_> {
    fn nonterminal_methods(&self, nonterminal: &Nonterminal) -> TokenStream {
        let Pass { source, input, out, .. } = self;
        let name = &nonterminal.name;
        let (visit, dispatch) = (method("visit", name), method("dispatch", name));
        let (input_parameter, out_parameter) = (self.input_parameter(), self.out_parameter());
        let (id_type, result) = (self.reference(source, name), self.reference(self.target, name));
        let arms = nonterminal.forms.iter().map(|form| {
            let fields: Vec<_> =
                (0..form.fields.len()).map(|place| local(&format!("field_{place}"))).collect();
            let pattern = source.construct(nonterminal, form, &fields);
            let before = method("before", &form.name);
            quote!(#pattern => self.#before(#input, #out, #(#fields),*),)
        });
        quote! {
            fn #visit(&mut self, #input_parameter, #out_parameter, id: #id_type) -> #result {
                self.#dispatch(#input, #out, id)
            }

            fn #dispatch(&mut self, #input_parameter, #out_parameter, id: #id_type) -> #result {
                let outer = #out.move_to(#input.span(id));
                let translated = match ::std::clone::Clone::clone(&#input[id]) { #(#arms)* };
                #out.move_to(outer);
                translated
            }
        }
    }

    fn form_methods(&self, owner: &Nonterminal, form: &Form) -> TokenStream {
        let Pass { source, target, ir, out, .. } = self;
        let (input_parameter, out_parameter) = (self.input_parameter(), self.out_parameter());
        let result = self.reference(target, &owner.name);
        let names: Vec<_> = form.fields.iter().map(|field| &field.name).collect();
        // An error about a missing method points at the form that it is for.
        let at_form = form.name.span();

        let before = method("before", &form.name);
        let types = form.fields.iter().map(|field| source.rust_type(&field.shape, ir));
        let before = quote_spanned! {at_form=>
            fn #before(&mut self, #input_parameter, #out_parameter, #(#names: #types),*) -> #result
        };
        if !form.fields.iter().all(|field| self.can_translate(&field.shape)) {
            return quote_spanned!(at_form=> #before;);
        }

        let after = method("after", &form.name);
        let mut visits = Vec::new();
        for field in form.fields.iter().filter(|field| source.holds_nodes(&field.shape)) {
            let (name, translated) = (&field.name, self.translate(&field.shape, &field.name));
            visits.push(quote!(let #name = #translated;));
        }
        let after_body = match self.same_form_in_target(owner, form) {
            Some((owner, form)) => {
                let copy = target.construct(owner, form, &names);
                quote!({ #out.add(#copy) })
            }
            None => quote_spanned!(at_form=> ;),
        };
        let types = form.fields.iter().map(|field| target.rust_type(&field.shape, ir));
        quote_spanned! {at_form=>
            #before {
                #(#visits)*
                self.#after(#out, #(#names),*)
            }

            fn #after(&mut self, #out_parameter, #(#names: #types),*) -> #result #after_body
        }
    }

    /// Whether each name in a field's type is a nonterminal of both languages, or of neither.
    fn can_translate(&self, shape: &Shape) -> bool {
        let mut names = shape.names().into_iter();
        names.all(|name| self.source.has_nonterminal(name) == self.target.has_nonterminal(name))
    }

    fn same_form_in_target(
        &self,
        owner: &Nonterminal,
        form: &Form,
    ) -> Option<(&Nonterminal, &Form)> {
        let fields = |form: &Form| -> Vec<_> {
            form.fields.iter().map(|field| (field.spelling(), field.shape.to_string())).collect()
        };
        let new_owner = self.target.nonterminal(&owner.name)?;
        let new_form = new_owner.forms.iter().find(|other| other.name == form.name)?;
        (fields(form) == fields(new_form)).then_some((new_owner, new_form))
    }

    /// An expression that visits every node in `value`, from left to right.
    fn translate(&self, shape: &Shape, value: &Ident) -> TokenStream {
        let Pass { input, out, .. } = self;
        if !self.source.holds_nodes(shape) {
            return quote!(#value);
        }
        let item = local("item");
        match shape {
            Shape::Named(nonterminal) => {
                let visit = nonterminal.get_ident().map(|name| method("visit", name));
                quote!(self.#visit(#input, #out, #value))
            }
            Shape::List(inner) => {
                let (list, translated) = (local("list"), self.translate(inner, &item));
                quote!({
                    let mut #list = ::std::vec::Vec::with_capacity(#value.len());
                    for #item in #value {
                        #list.push(#translated);
                    }
                    #list
                })
            }
            Shape::Option(inner) => {
                let translated = self.translate(inner, &item);
                quote!(#value.map(|#item| #translated))
            }
            Shape::Tuple(shapes) => {
                let items: Vec<_> =
                    (0..shapes.len()).map(|place| local(&format!("item_{place}"))).collect();
                let translated =
                    shapes.iter().zip(&items).map(|(shape, it)| self.translate(shape, it));
                quote!({ let (#(#items),*) = #value; (#(#translated),*) })
            }
        }
    }

    fn input_parameter(&self) -> TokenStream {
        let (Pass { ir, input, .. }, language) = (self, &self.source.name);
        quote!(#input: &#ir::tree::Tree<#language>)
    }

    fn out_parameter(&self) -> TokenStream {
        let (Pass { ir, out, .. }, language) = (self, &self.target.name);
        quote!(#out: &mut #ir::grammar::Builder<#language>)
    }

    fn reference(&self, language: &Language, nonterminal: &Ident) -> TokenStream {
        let (ir, module) = (self.ir, &language.module);
        quote!(#ir::grammar::Ref<#module::#nonterminal>)
    }
}

/// `before` and `VectorRef` give `before_vector_ref`.
fn method(prefix: &str, name: &Ident) -> Ident {
    format_ident!("{prefix}_{}", name.unraw().to_string().to_snake_case(), span = name.span())
}
