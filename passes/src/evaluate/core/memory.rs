//! Where the values of a core program live: variables on a stack, and objects on a heap.

use la_arena::ArenaMap;
use slpc_ir::core::{RecordId, VarId};
use slpc_ir::frame::ValueType;

use crate::evaluate::outcome::FaultKind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    /// `false` is 0 and `true` is 1.
    Int(i32),
    Void,
    Null,
    /// An index into the [`Heap`].
    Object(usize),
    /// An index into the [`Stack`].
    Address(usize),
}

impl Value {
    /// What a variable of this type holds when it is declared without a value.
    pub(super) fn zero(ty: ValueType) -> Value {
        match ty {
            ValueType::Object => Value::Null,
            _ => Value::Int(0),
        }
    }
}

/// The variables of all active calls.
///
/// No function of core outlives the scope that defines it. So a variable always means its newest
/// declaration that is still in scope, and one table of addresses does the work of access links.
/// The textbooks call this shallow binding.
#[derive(Default)]
pub(super) struct Stack {
    cells: Vec<Value>,
    addresses: ArenaMap<VarId, usize>,
    /// Each variable in scope, with the address that it had in an outer call of its function.
    hidden: Vec<(VarId, Option<usize>)>,
}

/// How high the stack was when a scope began.
#[derive(Clone, Copy)]
pub(super) struct Height {
    cells: usize,
    variables: usize,
}

impl Stack {
    /// Adds a cell, and gives its address.
    pub(super) fn push(&mut self, value: Value) -> usize {
        self.cells.push(value);
        self.cells.len() - 1
    }

    /// Adds a cell for a variable, or for the first element of an array.
    pub(super) fn declare(&mut self, var: VarId, value: Value) {
        let address = self.push(value);
        let outer_address = self.addresses.insert(var, address);
        self.hidden.push((var, outer_address));
    }

    pub(super) fn address_of(&self, var: VarId) -> Result<usize, FaultKind> {
        self.addresses.get(var).copied().ok_or(FaultKind::Uninitialised)
    }

    /// Fails if the address has outlived its variable.
    pub(super) fn cell(&mut self, address: usize) -> Result<&mut Value, FaultKind> {
        self.cells.get_mut(address).ok_or(FaultKind::Deleted)
    }

    pub(super) fn height(&self) -> Height {
        Height { cells: self.cells.len(), variables: self.hidden.len() }
    }

    /// Ends every variable that was declared since the stack had this height.
    pub(super) fn pop_to(&mut self, height: Height) {
        self.cells.truncate(height.cells);
        for (var, outer_address) in self.hidden.drain(height.variables..).rev() {
            match outer_address {
                Some(address) => self.addresses.insert(var, address),
                None => self.addresses.remove(var),
            };
        }
    }
}

/// Every object ever made. A freed object keeps its index, so that any later use of it is noticed.
#[derive(Default)]
pub(super) struct Heap {
    objects: Vec<Object>,
}

pub(super) struct Object {
    pub(super) record: RecordId,
    pub(super) fields: Vec<Value>,
    /// How many counted references there are. At 0 the object is freed.
    count: usize,
}

impl Heap {
    /// Makes an object, and gives the one counted reference to it.
    pub(super) fn allocate(&mut self, record: RecordId, fields: Vec<Value>) -> Value {
        self.objects.push(Object { record, fields, count: 1 });
        Value::Object(self.objects.len() - 1)
    }

    pub(super) fn object(&mut self, reference: Value) -> Result<&mut Object, FaultKind> {
        match reference {
            Value::Object(index) if self.objects[index].count == 0 => Err(FaultKind::Freed),
            Value::Object(index) => Ok(&mut self.objects[index]),
            Value::Null => Err(FaultKind::Null),
            _ => Err(FaultKind::WrongValue),
        }
    }

    pub(super) fn retain(&mut self, reference: Value) -> Result<(), FaultKind> {
        if reference != Value::Null {
            self.object(reference)?.count += 1;
        }
        Ok(())
    }

    /// Gives up a reference. Freeing an object gives up the references in its fields too.
    pub(super) fn release(&mut self, reference: Value) -> Result<(), FaultKind> {
        let mut worklist = vec![reference];
        while let Some(value) = worklist.pop() {
            if let Value::Object(_) = value {
                let object = self.object(value)?;
                object.count -= 1;
                if object.count == 0 {
                    worklist.append(&mut object.fields);
                }
            }
        }
        Ok(())
    }
}
