//! The labels of functions and classes. Core allows any name, and an assembler does not.

use rustc_hash::FxHashSet;
use slpc_ir::assembly::{LabelName, Stem};
use slpc_ir::core::FunId;
use slpc_ir::machine::Instruction;
use slpc_ir::machine::wtm::CLASS_LABEL_SUFFIX;
use slpc_ir::{Symbol, Target};

use super::emitter::Emitter;

impl<I: Instruction> Emitter<'_, I> {
    pub(super) fn label_functions(&mut self, functions: &[FunId]) {
        for &id in functions {
            let function = &self.core.functions[id];
            let stem = self.stem(function.label.unwrap_or(function.name));
            let [label] = self.numbered([stem]);
            self.functions.insert(id, label);
        }
    }

    /// The WTM reads a class's name from its label, so that a built file still knows it. Such a
    /// label has no number, so only the first class with each spelling can have one.
    pub(super) fn label_records(&mut self) {
        let mut spellings = FxHashSet::default();
        for (id, record) in self.core.records.iter() {
            let stem = self.stem(record.name);
            let name = &self.listing.names[record.name];
            let is_first = spellings.insert(name.replace('.', ""));
            let label = if I::TARGET == Target::Wtm && is_first && stem == Stem::Name(record.name) {
                let name = format!("{name}{CLASS_LABEL_SUFFIX}");
                let stem = Stem::Name(self.listing.names.intern(&name));
                self.listing.new_label(LabelName { stem, number: None })
            } else {
                self.numbered([stem])[0]
            };
            self.records.insert(id, label);
        }
    }

    /// As much of a name as this machine's assembler takes. Dots are left out when it is printed.
    fn stem(&mut self, mut name: Symbol) -> Stem {
        if self.framed.placement.target == Target::Lcmcvm {
            let without_underscores = self.listing.names[name].replace('_', "");
            name = self.listing.names.intern(&without_underscores);
        }
        let text = &self.listing.names[name];
        let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && text.bytes().all(|c| c.is_ascii_alphanumeric() || b"_.".contains(&c));
        if is_word { Stem::Name(name) } else { Stem::Fixed("unnamed") }
    }
}
