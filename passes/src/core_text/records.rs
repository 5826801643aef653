//! Records and fields.

use slpc_ir::core::{Field, FieldId, Record};
use slpc_ir::frame::{Storage, ValueType, Variable};
use slpc_ir::limits::POSITIONS;
use slpc_ir::{Diagnostic, ErrorCode};

use super::names::{Name, undeclared};
use super::parser::Parser;
use crate::kit::Parsed;

impl Parser<'_> {
    /// `record = "record" name "(" [[type] name {"," [type] name}] ")" ["methods" "(" names ")"] ";"`
    ///
    /// A field with a type is new. One without is shared with an earlier record.
    pub(super) fn record(&mut self) -> Parsed<()> {
        let name = self.name()?;
        let record =
            Record { name: name.symbol, span: name.span, fields: Vec::new(), methods: Vec::new() };
        let id = self.core.records.alloc(record);
        let error = self.scopes.records.declare(name, id, &self.core.names);
        self.report(error);
        let mut positions = 0..;
        self.core.records[id].fields = self.list(|p| {
            let position = positions.next().unwrap_or_default();
            let Some(ty) = p.value_type() else { return p.known_field() };
            let name = p.name()?;
            Ok(p.new_field(name, ty, position))
        })?;
        if self.tokens.eat("methods") {
            let methods = self.list(Self::function_name)?;
            self.scopes.methods.extend(methods.into_iter().map(|name| (id, name)));
        }
        self.expect(";")
    }

    /// `field = "field" type name "at" NUMBER ";"`
    ///
    /// This declares a field that no record in the file has.
    pub(super) fn lone_field(&mut self) -> Parsed<()> {
        let ty = self.expect_type()?;
        let name = self.name()?;
        self.expect("at")?;
        let position = self.position()?;
        self.new_field(name, ty, position);
        self.expect(";")
    }

    /// The number of a field or a method.
    pub(super) fn position(&mut self) -> Parsed<u32> {
        let position = self.number("")?;
        if position >= POSITIONS {
            let message = format!("a position must be less than {POSITIONS}");
            let error = Diagnostic::new(ErrorCode::NUMBER_TOO_LARGE, message);
            return Err(self.fail(error.at(self.tokens.previous().span, "")));
        }
        Ok(position)
    }

    pub(super) fn known_field(&mut self) -> Parsed<FieldId> {
        let name = self.name()?;
        self.scopes.fields.get(name).ok_or_else(|| {
            let known = self.scopes.fields.symbols();
            self.fail(undeclared("field", name, known, &self.core.names, self.tokens.reported()))
        })
    }

    fn new_field(&mut self, name: Name, ty: ValueType, position: u32) -> FieldId {
        let variable = Variable { name: name.symbol, ty, storage: Storage::Value };
        let id = self.core.fields.alloc(Field { variable, position });
        let error = self.scopes.fields.declare(name, id, &self.core.names);
        self.report(error);
        id
    }

    /// Fills the method tables. The outermost scope must be complete, and still open.
    pub(super) fn find_methods(&mut self) {
        for (record, name) in std::mem::take(&mut self.scopes.methods) {
            match self.scopes.functions.get(name) {
                Some(method) => self.core.records[record].methods.push(method),
                None => self.no_such_function(name),
            }
        }
    }

    pub(super) fn no_such_function(&mut self, name: Name) {
        let known = self.scopes.functions.symbols();
        self.fail(undeclared("function", name, known, &self.core.names, self.tokens.reported()));
    }
}
