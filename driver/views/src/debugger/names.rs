//! How a user may name a function, a variable, an object or a register.

use slpc_ir::code::DebugInfo;
use slpc_ir::frame::FrameKind;
use slpc_vm::{Cell, Machine, Object, Value};

/// Whether `name` stands for this function. A method such as `List.sum` also answers to `sum`.
pub(crate) fn is_called(function: &str, name: &str) -> bool {
    function == name || function.split_once('.').is_some_and(|(_, method)| method == name)
}

/// The function that the instruction at an address belongs to; `None` for the program.
pub(crate) fn function_at(info: &DebugInfo, address: usize) -> Option<&str> {
    match info.layout.frames[info.functions.in_force(address)?].kind {
        FrameKind::Function(name) => Some(&info.names[name]),
        _ => None,
    }
}

/// The full name and the value of a register. Its `$` may be left out.
pub(super) fn register(machine: &Machine<'_>, name: &str) -> Option<(&'static str, i32)> {
    let name = name.trim_start_matches('$');
    if name == "pc" {
        return Some(("pc", machine.pc() as i32));
    }
    let mut registers = machine.registers().into_iter();
    registers.find(|it| it.name.trim_start_matches('$') == name).map(|it| (it.name, it.value))
}

/// What a name means in one of the active calls. It may begin with an object, as `Node@1.next`, or
/// end with an index, as `a[3]` or `a[i]`.
pub(super) fn look_up(machine: &Machine<'_>, call: usize, path: &str) -> Option<Cell> {
    if let Some((array, index)) = indexed(path) {
        let index = index.parse().ok().or_else(|| match machine.variable(call, index)?.value {
            Value::Int(number) => Some(number),
            _ => None,
        })?;
        return machine.element(&machine.variable(call, array)?, index);
    }
    let Some((first, fields)) = path.split_once('.').filter(|(first, _)| first.contains('@'))
    else {
        return machine.variable(call, path);
    };
    let mut owner = Some(object(machine, first)?);
    let mut found = None;
    for name in fields.split('.') {
        let field = owner?.fields.into_iter().rfind(|field| field.name == name)?;
        owner = match field.value {
            Value::Object { address, .. } => machine.object_at(address),
            _ => None,
        };
        found = Some(field);
    }
    found
}

/// The `a` and the `i` of `a[i]`.
pub(super) fn indexed(path: &str) -> Option<(&str, &str)> {
    let (array, index) = path.strip_suffix(']')?.split_once('[')?;
    Some((array.trim(), index.trim()))
}

/// The object that is written `Node@1`, or just `@1`.
pub(super) fn object(machine: &Machine<'_>, title: &str) -> Option<Object> {
    let (class, address) = title.split_once('@')?;
    let address = address.parse().ok()?;
    // Only a walk through the heap tells an object's start from a field that looks like one.
    let object = machine.objects().find(|object| object.address >= address)?;
    (object.address == address && ["", &object.class].contains(&class)).then_some(object)
}
