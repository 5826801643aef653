//! Members that cannot stand in for those that they override.
//!
//! Each goes into a new class that nothing uses. A compiler that lets it through then runs the
//! program to its end, where a crash might have passed for a rejection.

use slpc_ir::ast::{ClassId, Function, Name, TypeName};
use slpc_ir::{Dialect, ErrorCode};

use super::host::{Host, Mutation, UNUSED_NAME};
use super::kind::ErrorKind;
use crate::text::{Edit, edited};

const CODES: &[ErrorCode] = &[ErrorCode::BAD_OVERRIDE, ErrorCode::DECLARED_TWICE];

pub(super) const KINDS: &[ErrorKind] = &[
    ErrorKind::new("bad-override", CODES, |host| overrides(host, other_result)),
    ErrorKind::new("bad-override", CODES, |host| overrides(host, other_parameter_types)),
    ErrorKind::new("bad-override", CODES, |host| overrides(host, one_more_parameter)),
    ErrorKind::new("bad-override wrong-class", CODES, |host| overrides(host, other_classes)),
    ErrorKind::new("bad-field-override", CODES, field_overrides),
    ErrorKind::new("field-and-method", CODES, fields_for_methods),
];

/// Adds a subclass with these members, just after its superclass.
fn new_subclass(host: &Host<'_>, superclass: ClassId, fields: &str, methods: &str) -> Mutation {
    let superclass = &host.program.classes[superclass];
    let (separator, keyword) = match host.program.rules.dialect {
        Dialect::Fool17 => ("", "implements"),
        Dialect::Fool18 => (";", "extends"),
        _ => ("", "extends"),
    };
    // Only lcmc writes an empty list of fields.
    let fields =
        if fields.is_empty() && !host.is_lcmc() { String::new() } else { format!("({fields})") };
    let name = host.program.spell(superclass.name);
    let text = format!("{separator} class U {keyword} {name}{fields} {{ {methods} }}");
    vec![Edit::insert(superclass.span.range().end, text)]
}

/// Overrides a method with a copy of itself that has one of the `changes` to its signature.
fn overrides(host: &Host<'_>, changes: fn(&Host<'_>, &Function) -> Vec<Edit>) -> Vec<Mutation> {
    let program = host.program;
    let mut mutations = Vec::new();
    for (class, _) in program.classes.iter() {
        for method in program.hierarchy().methods_of(class) {
            let method = &program.functions[method];
            let place = host.outline.with_semicolon(method.span.range());
            for change in changes(host, method) {
                // A change has its place in the whole text, so the method is cut out afterwards.
                let up_to_the_copy = edited(host.outline.text(0..place.end), [&change]);
                mutations.push(new_subclass(host, class, "", &up_to_the_copy[place.start..]));
            }
        }
    }
    mutations
}

fn as_int_or_bool(host: &Host<'_>, declared: Name) -> [Edit; 2] {
    ["int", "bool"].map(|ty| Edit::replace(host.outline.type_of(declared), ty))
}

fn other_result(host: &Host<'_>, method: &Function) -> Vec<Edit> {
    as_int_or_bool(host, method.name).into()
}

fn other_parameter_types(host: &Host<'_>, method: &Function) -> Vec<Edit> {
    let names = method.params.iter().map(|&param| host.program.vars[param].name);
    names.flat_map(|name| as_int_or_bool(host, name)).collect()
}

/// Gives any class to each parameter, or to the result, that has a class as its type.
fn other_classes(host: &Host<'_>, method: &Function) -> Vec<Edit> {
    let program = host.program;
    let params = method.params.iter().map(|&param| &program.vars[param]);
    let typed_names =
        params.map(|param| (param.name, param.ty)).chain([(method.name, method.result)]);
    let mut edits = Vec::new();
    for (name, ty) in typed_names {
        if let TypeName::Class(_) = ty {
            let classes = program.classes.values().map(|class| program.spell(class.name));
            edits.extend(classes.map(|class| Edit::replace(host.outline.type_of(name), class)));
        }
    }
    edits
}

fn one_more_parameter(host: &Host<'_>, method: &Function) -> Vec<Edit> {
    let tokens = &host.outline.tokens;
    let close = tokens.indices_in(&method.span.range()).find(|&index| tokens.word(index) == ")");
    let comma = if method.params.is_empty() { "" } else { "," };
    let param = format!("{comma} {}", host.declaration(UNUSED_NAME, "int"));
    Vec::from_iter(close.map(|index| Edit::insert(tokens.places[index].start, param)))
}

fn field_overrides(host: &Host<'_>) -> Vec<Mutation> {
    let program = host.program;
    let initialiser = if program.rules.field_initialisers { " = true" } else { "" };
    let mut mutations = Vec::new();
    for (class, _) in program.classes.iter() {
        for field in program.hierarchy().fields_of(class) {
            let name = program.spell(program.vars[field].name);
            for ty in ["int", "bool"] {
                let field = host.declaration(name, ty) + initialiser;
                mutations.push(new_subclass(host, class, &field, ""));
            }
        }
    }
    mutations
}

/// A field named like an inherited method, and the reverse. Only lcmc forbids that.
fn fields_for_methods(host: &Host<'_>) -> Vec<Mutation> {
    if !host.is_lcmc() {
        return Vec::new();
    }
    let program = host.program;
    let mut mutations = Vec::new();
    for (class, _) in program.classes.iter() {
        for method in program.hierarchy().methods_of(class) {
            let field = host.declaration(program.spell(program.functions[method].name), "int");
            mutations.push(new_subclass(host, class, &field, ""));
        }
        for field in program.hierarchy().fields_of(class) {
            let method = format!("fun {}:int () 7;", program.spell(program.vars[field].name));
            mutations.push(new_subclass(host, class, "", &method));
        }
    }
    mutations
}
