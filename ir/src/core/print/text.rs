//! Writes core text: the form of a program that reads back.

use indexmap::IndexSet;
use pretty::DocAllocator;
use rustc_hash::FxHashSet;

use super::printer::Printer;
use super::tags::{Tags, quoted};
use crate::Dump;
use crate::base::docs::call;
use crate::base::dump::Docs;
use crate::base::representation::print;
use crate::core::form::Form;
use crate::core::program::{Core, Expr, FieldId, FunId};

/// The first line of core text is these words, and the version of its format.
pub const TEXT_HEADING: &str = "slpc core";
/// The version of the format that [`write_core`] writes.
pub const TEXT_VERSION: u32 = 1;

/// A program as core text. `after` names the pass that gave it, for compiling to go on from there.
pub fn write_core(core: &Core, after: Option<&str>) -> String {
    let text = print(|dump| {
        let bodiless = core.bodiless_methods();
        let tags = Tags::for_text(core, &bodiless);
        let printer = Printer { core, tags, addresses: None, level: Default::default() };
        header(core, after, dump);
        dump.gap();
        printer.records(dump);
        for &method in &bodiless {
            dump.unindented_doc(printer.heading(&Docs::new(), method) + ";");
        }
        dump.gap();
        for &item in core.statements(core.main) {
            dump.unindented_doc(printer.braced_statement(&Docs::new(), item));
        }
    });
    text.text().to_owned()
}

fn header(core: &Core, after: Option<&str>, dump: &mut Dump) {
    dump.plain(format_args!("{TEXT_HEADING} {TEXT_VERSION}"));
    if let Some(pass) = after {
        let is_word = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_lowercase());
        let pass = if pass.split('-').all(is_word) { pass.to_owned() } else { quoted(pass) };
        dump.plain(format_args!("after {pass};"));
    }
    if core.is_counted {
        dump.plain("counted;");
    }
    let mut removed = Vec::new();
    for &form in Form::ALL {
        // A header that lacks `counted;` already implies `without counting`.
        let is_implied = form == Form::Counting && !core.is_counted;
        if !core.may_have(form) && !is_implied {
            removed.push(form.name());
        }
    }
    if !removed.is_empty() {
        dump.plain(format_args!("without {};", removed.join(", ")));
    }
}

impl Core {
    /// The methods that a dispatch names for their slot and signature, though no class has them.
    pub(crate) fn bodiless_methods(&self) -> Vec<FunId> {
        let defined: FxHashSet<_> = self.defined_functions().into_iter().collect();
        let mut methods = IndexSet::new();
        self.walk_all(|id| {
            if let Expr::Dispatch(method, _) = self.exprs[id]
                && !defined.contains(&method)
            {
                methods.insert(method);
            }
        });
        methods.into_iter().collect()
    }
}

impl Printer<'_> {
    /// Writes the records. A field is declared, with its type, in the first record that has it. One
    /// that no record has gets a `field` line of its own.
    fn records(&self, dump: &mut Dump) {
        let core = self.core;
        let mut declared = FxHashSet::default();
        let typed =
            |id: FieldId| format!("{} {}", core.fields[id].variable.ty.name(), self.tags.field(id));
        for (id, record) in core.records.iter() {
            let docs = Docs::new();
            let fields = record.fields.iter().map(|&field| {
                docs.text(if declared.insert(field) {
                    typed(field)
                } else {
                    self.tags.field(field)
                })
            });
            let mut doc =
                call(&docs, docs.text(format!("record {}", self.tags.record(id))), fields);
            if !record.methods.is_empty() {
                let methods = record.methods.iter().map(|&id| docs.text(self.tags.function(id)));
                doc = doc + docs.softline() + call(&docs, docs.text("methods"), methods);
            }
            dump.doc(doc + ";");
        }
        for (id, field) in core.fields.iter().filter(|(id, _)| !declared.contains(id)) {
            dump.plain(format_args!("field {} at {};", typed(id), field.position));
        }
    }
}
