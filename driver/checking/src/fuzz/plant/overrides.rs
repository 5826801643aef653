//! Members that cannot stand in for those that they override.
//!
//! Each goes into a new class that nothing uses. A compiler that lets it through then runs the
//! program to its end, where a crash might have passed for a rejection.

use slpc_ir::ast::{ClassId, Function, Name, TypeName};
use slpc_ir::{Dialect, ErrorCode};

use super::{Bed, Plant, UNUSED, Way};
use crate::text::{Edit, edited};

const CLASH: &[ErrorCode] = &[ErrorCode::BAD_OVERRIDE, ErrorCode::DECLARED_TWICE];

pub(super) const PLANTS: &[Plant] = &[
    Plant { kind: "bad-override", codes: CLASH, ways: |bed| overrides(bed, other_result) },
    Plant { kind: "bad-override", codes: CLASH, ways: |bed| overrides(bed, other_params) },
    Plant { kind: "bad-override", codes: CLASH, ways: |bed| overrides(bed, more_params) },
    Plant {
        kind: "bad-override wrong-class",
        codes: CLASH,
        ways: |bed| overrides(bed, other_classes),
    },
    Plant { kind: "bad-field-override", codes: CLASH, ways: field_overrides },
    Plant { kind: "field-and-method", codes: CLASH, ways: crossed_members },
];

/// A new subclass of `parent`, just after it.
fn subclass(bed: &Bed<'_>, parent: ClassId, fields: &str, methods: &str) -> Way {
    let class = &bed.program.classes[parent];
    let (before, keyword) = match bed.program.rules.dialect {
        Dialect::Fool17 => ("", "implements"),
        Dialect::Fool18 => (";", "extends"),
        _ => ("", "extends"),
    };
    let is_bare = fields.is_empty() && !bed.is(Dialect::Lcmc);
    let fields = if is_bare { String::new() } else { format!("({fields})") };
    let name = bed.program.spell(class.name);
    let text = format!("{before} class U {keyword} {name}{fields} {{ {methods} }}");
    vec![Edit::insert(class.span.range().end, text)]
}

/// Overrides a method with a copy of itself, after one of the `changes` to its signature.
fn overrides(bed: &Bed<'_>, changes: fn(&Bed<'_>, &Function) -> Vec<Edit>) -> Vec<Way> {
    let (program, mut ways) = (bed.program, Vec::new());
    for (class, _) in program.classes.iter() {
        for method in program.hierarchy().methods_of(class) {
            let method = &program.functions[method];
            let place = bed.outline.with_semicolon(method.span.range());
            for change in changes(bed, method) {
                let copy = edited(bed.outline.text(0..place.end), [&change]);
                ways.push(subclass(bed, class, "", &copy[place.start..]));
            }
        }
    }
    ways
}

fn retyped(bed: &Bed<'_>, name: Name) -> [Edit; 2] {
    ["int", "bool"].map(|ty| Edit::replace(bed.outline.type_of(name), ty))
}

fn other_result(bed: &Bed<'_>, method: &Function) -> Vec<Edit> {
    retyped(bed, method.name).into()
}

fn other_params(bed: &Bed<'_>, method: &Function) -> Vec<Edit> {
    method.params.iter().flat_map(|&param| retyped(bed, bed.program.vars[param].name)).collect()
}

fn other_classes(bed: &Bed<'_>, method: &Function) -> Vec<Edit> {
    let program = bed.program;
    let params = method.params.iter().map(|&it| (program.vars[it].name, program.vars[it].ty));
    let objects = params
        .chain([(method.name, method.result)])
        .filter(|it| matches!(it.1, TypeName::Class(_)));
    let edits = objects.flat_map(|(name, _)| {
        let classes = program.classes.values().map(|class| program.spell(class.name));
        classes.map(move |class| Edit::replace(bed.outline.type_of(name), class))
    });
    edits.collect()
}

fn more_params(bed: &Bed<'_>, method: &Function) -> Vec<Edit> {
    let tokens = &bed.outline.tokens;
    let close = tokens.within(&method.span.range()).find(|&index| tokens.word(index) == ")");
    let comma = if method.params.is_empty() { "" } else { "," };
    let param = format!("{comma} {}", bed.declared(UNUSED, "int"));
    Vec::from_iter(close.map(|index| Edit::insert(tokens.places[index].start, param)))
}

fn field_overrides(bed: &Bed<'_>) -> Vec<Way> {
    let (program, mut ways) = (bed.program, Vec::new());
    for (class, _) in program.classes.iter() {
        for field in program.hierarchy().fields_of(class) {
            let name = program.spell(program.vars[field].name);
            let value = if program.rules.field_initialisers { " = true" } else { "" };
            let fields = ["int", "bool"].map(|ty| bed.declared(name, ty) + value);
            ways.extend(fields.map(|field| subclass(bed, class, &field, "")));
        }
    }
    ways
}

/// A field named like an inherited method, and the reverse. Only lcmc minds.
fn crossed_members(bed: &Bed<'_>) -> Vec<Way> {
    let (program, mut ways) = (bed.program, Vec::new());
    for (class, _) in program.classes.iter().filter(|_| bed.is(Dialect::Lcmc)) {
        for method in program.hierarchy().methods_of(class) {
            let field = bed.declared(program.spell(program.functions[method].name), "int");
            ways.push(subclass(bed, class, &field, ""));
        }
        for field in program.hierarchy().fields_of(class) {
            let method = format!("fun {}:int () 7;", program.spell(program.vars[field].name));
            ways.push(subclass(bed, class, "", &method));
        }
    }
    ways
}
