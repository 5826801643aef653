//! Finds what a name means, by the scope rules of the source.

use slpc_ir::frame::{Content, FrameId, FrameKind, Slot, Storage};

use super::inspector::Inspector;
use super::objects::object;
use super::view::{Cell, Value};

/// Looks up a name, and any fields after it, from the active call with this number.
pub(crate) fn find(machine: Inspector<'_>, call: usize, path: &str) -> Option<Cell> {
    let call = machine.activations().nth(call)?;
    let scope =
        Scope { function: call.function, newest: machine.newest_slot(call), entry: call.entry };
    let mut names = path.split('.').map(str::trim);
    let first = names.next()?;
    let mut scopes = std::iter::successors(Some(scope), |inner| inner.enclosing(machine));
    let variable = scopes.find_map(|scope| {
        let in_this = || field(machine, &scope.variable(machine, "this")?, first);
        scope.variable(machine, first).or_else(in_this)
    })?;
    names.try_fold(variable, |owner, name| field(machine, &owner, name))
}

/// The slots of one call that are in scope.
struct Scope<'a> {
    function: FrameId,
    newest: Option<&'a Slot>,
    /// `$sp` when the call was entered.
    entry: i32,
}

impl<'a> Scope<'a> {
    fn variable(&self, machine: Inspector<'a>, name: &str) -> Option<Cell> {
        let name = machine.map.info.names.find(name)?;
        machine.slots(self.newest, self.entry).find_map(|(slot, address)| match slot.content {
            Content::Variable(it) if it.name == name && it.storage != Storage::Home => {
                Some(machine.variable_cell(it, address))
            }
            _ => None,
        })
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
        Some(Scope { function, newest: frame.sees.map(|slot| &layout.slots[slot]), entry })
    }
}

/// Where a class declares a name again, the last field is the one that the name means.
fn field(machine: Inspector<'_>, owner: &Cell, name: &str) -> Option<Cell> {
    let Value::Object { address, .. } = owner.value else { return None };
    object(machine, address)?.fields.into_iter().rfind(|field| field.name == name)
}
