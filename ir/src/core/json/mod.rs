//! Core's JSON form, for passes in other programming languages.
//!
//! Core is declared once more here, as a grammar in which things are known by name and not by id.
//! The JSON itself, with its version, limits and errors, is then that of any other grammar.

mod grammar;
mod read;
mod write;

use self::grammar::NamedCore;
use super::program::Core;
use crate::grammar::{Grammar, Language, Terms};
use crate::tree::Tree;
use crate::{Diagnostic, ErrorCode, Representation, Stage};

pub(crate) const GRAMMAR: &Grammar = <NamedCore as Language>::GRAMMAR;

pub(super) fn to_terms(core: &Core) -> Option<Terms> {
    write::to_tree(core).terms()
}

pub(crate) fn from_terms(terms: &Terms) -> Result<Core, Vec<Diagnostic>> {
    let tree = Tree::<NamedCore>::from_terms(terms)?;
    let core = read::from_tree(&tree).map_err(|error| vec![error])?;
    core.check().map_err(|fault| {
        vec![Diagnostic::new(ErrorCode::MALFORMED_CORE, fault.message).at(fault.span, "")]
    })?;
    Ok(core)
}

impl Core {
    /// Takes over what the debugger calls the fields, which the JSON does not hold.
    #[doc(hidden)]
    pub fn copy_field_names(&mut self, from: &Core) {
        self.field_names.clone_from(&from.field_names);
        for (name, _) in self.field_names.iter_mut().flat_map(|class| &mut class.own) {
            *name = self.names.intern(&from.names[*name]);
        }
    }
}
