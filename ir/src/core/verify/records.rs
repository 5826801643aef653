//! Verifies the tables of fields and methods, once the program has been walked.

use super::verifier::{Verdict, Verifier, require};
use crate::core::program::{Field, Record};
use crate::frame::Storage;
use crate::limits::POSITIONS;

impl Verifier<'_> {
    pub(super) fn records(&self) -> Verdict {
        let core = self.core;
        // A field need not be in any record to be used, and every back end makes an offset from it.
        for field in core.fields.values() {
            self.field(field)?;
        }
        for function in core.functions.values() {
            require!(
                function.method.is_none_or(|method| method.slot < POSITIONS),
                function.span,
                "the slot of `{}` is not less than {POSITIONS}",
                &core.names[function.name]
            );
        }
        core.records.values().try_for_each(|record| self.record(record))
    }

    fn field(&self, field: &Field) -> Verdict {
        let name = &self.core.names[field.variable.name];
        // A field has no place of its own in the source.
        let span = self.core.exprs.span(self.core.main);
        require!(
            field.variable.storage == Storage::Value,
            span,
            "the field `{name}` holds an address or an array"
        );
        require!(
            field.position < POSITIONS,
            span,
            "the position of the field `{name}` is not less than {POSITIONS}"
        );
        Ok(())
    }

    fn record(&self, record: &Record) -> Verdict {
        let core = self.core;
        for (position, &field) in (0..).zip(&record.fields) {
            let field = core.fields[field];
            require!(
                field.position == position,
                record.span,
                "the field `{}` belongs at {}, but stands at {position}",
                &core.names[field.variable.name],
                field.position
            );
        }
        for (slot, &id) in (0..).zip(&record.methods) {
            let name = self.name(id);
            require!(self.is_defined(id), record.span, "the method `{name}` is not defined");
            require!(
                core.functions[id].method.is_some_and(|method| method.slot == slot),
                record.span,
                "`{name}` is not a method for slot {slot}"
            );
        }
        Ok(())
    }
}
