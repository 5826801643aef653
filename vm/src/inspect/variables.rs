//! Finds what a name means, by the scope rules of the source.

use slpc_ir::frame::{Content, FrameId, FrameKind, Slot, Storage};

use super::inspector::Inspector;
use super::objects::object;
use super::view::{Cell, Value};
use crate::calls::from_stack::Activation;

/// Why a name has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Absence {
    Unknown,
    /// It is in scope, but its declaration has not run.
    NotYetDeclared,
}

/// Looks up a name, and any fields after it, from the active call with this number.
pub(crate) fn find(machine: Inspector<'_>, call: usize, path: &str) -> Result<Cell, Absence> {
    let call = machine.activations().nth(call).ok_or(Absence::Unknown)?;
    let newest = machine.newest_slot(call);
    let scope = Scope { function: call.function, newest, made: newest, entry: call.entry };
    let mut names = path.split('.').map(str::trim);
    let first = names.next().unwrap_or_default();
    let of_this = if first == "this" { names.next() } else { None };
    let mut scopes = std::iter::successors(Some(scope), |inner| inner.enclosing(machine));
    let variable = scopes.find_map(|scope| match of_this {
        Some(name) => scope.field(machine, name).map(Ok),
        None => scope.variable(machine, first).or_else(|| scope.field(machine, first).map(Ok)),
    });
    let variable = variable.unwrap_or(Err(Absence::Unknown))?;
    names.try_fold(variable, |owner, name| field(machine, &owner, name)).ok_or(Absence::Unknown)
}

/// What the innermost call's variable at an address would be, if its slot held `raw`.
pub(crate) fn former_value(machine: Inspector<'_>, address: i32, raw: i32) -> Option<Value> {
    let call = machine.activations().next()?;
    let mut slots = machine.slots(machine.newest_slot(call), call.entry);
    let Content::Variable(variable) = slots.find(|&(_, at)| at == address)?.0.content else {
        return None;
    };
    Some(machine.meaning(variable, raw).1)
}

/// The slots of one call that are in scope.
struct Scope<'a> {
    function: FrameId,
    /// The newest slot that is in scope. Each slot links to the one before it.
    newest: Option<&'a Slot>,
    /// The newest slot that the call has made so far.
    made: Option<&'a Slot>,
    /// `$sp` when the call was entered.
    entry: i32,
}

impl<'a> Scope<'a> {
    fn variable(&self, machine: Inspector<'a>, name: &str) -> Option<Result<Cell, Absence>> {
        let name = machine.map.info.names.find(name)?;
        let all = &machine.map.info.layout.slots;
        let mut seen = std::iter::successors(self.newest, |slot| Some(&all[slot.previous?]));
        let slot = seen.find(|slot| match slot.content {
            Content::Variable(it) | Content::Array(it, _) => {
                it.name == name && it.storage != Storage::Home
            }
            _ => false,
        })?;
        let made = machine.slots(self.made, self.entry).find(|(it, _)| std::ptr::eq(*it, slot));
        let absence = if self.is_waiting() { Absence::NotYetDeclared } else { Absence::Unknown };
        Some(made.map(|(_, address)| machine.slot_cell(slot, address)).ok_or(absence))
    }

    /// A field of `this`, by the name that the method's own class has for it.
    fn field(&self, machine: Inspector<'a>, name: &str) -> Option<Cell> {
        let (this, info) = (self.variable(machine, "this")?.ok()?, machine.map.info);
        if info.layout.field_names.is_empty() {
            return field(machine, &this, name);
        }
        let is_this = |&(slot, address): &(&Slot, i32)| {
            address == this.address && matches!(slot.content, Content::Variable(_))
        };
        let method = machine.slots(self.made, self.entry).find(is_this)?.0.span;
        let position = info.layout.field_position(method, info.names.find(name)?)?;
        let Value::Object { address, .. } = this.value else { return None };
        object(machine, address)?.fields.into_iter().nth(position as usize)
    }

    /// Whether this is the scope of an enclosing function, as an inner function sees it. Only then
    /// can a name be in scope before its variable has been made.
    fn is_waiting(&self) -> bool {
        self.newest.map(std::ptr::from_ref) != self.made.map(std::ptr::from_ref)
    }

    /// The call of the function around this one.
    fn enclosing(&self, machine: Inspector<'a>) -> Option<Scope<'a>> {
        let layout = &machine.map.info.layout;
        let frame = &layout.frames[self.function];
        let parent = frame.parent?;
        let mut around = std::iter::successors(Some(parent), |&inner| layout.frames[inner].parent);
        let function = around.find(|&it| layout.frames[it].kind != FrameKind::Block)?;
        // The program's place is known without a link, which the SLPVM would not have.
        let entry = match layout.frames[function].kind {
            FrameKind::Program => machine.stack_base,
            _ => {
                machine.load(machine.map.word, self.entry).wrapping_sub(layout.frames[parent].base)
            }
        };
        // The enclosing call is waiting at the site of the first call that was made on top of it.
        let callee = machine.seen.get(machine.seen.partition_point(|call| call.sp >= entry))?;
        let made = machine.newest_slot(Activation { function, pc: callee.site, entry });
        Some(Scope { function, newest: frame.sees.map(|slot| &layout.slots[slot]), made, entry })
    }
}

/// Where a class declares a name again, the last field is the one that the name means.
fn field(machine: Inspector<'_>, owner: &Cell, name: &str) -> Option<Cell> {
    let Value::Object { address, .. } = owner.value else { return None };
    object(machine, address)?.fields.into_iter().rfind(|field| field.name == name)
}
