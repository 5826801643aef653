//! The errors that need classes.
//!
//! Most go into a new declaration that nothing uses. A compiler that lets one through then runs the
//! program to its end, where a crash might have passed for a rejection.

use slpc_ir::ast::{ClassId, Expr, Function, Name, NameId, Stmt};
use slpc_ir::resolved::Hierarchy;
use slpc_ir::typed::Type;
use slpc_ir::{Dialect, ErrorCode};

use super::names::functions;
use super::types::mismatch;
use super::{Bed, Plant, UNUSED, Way};
use crate::testing::text::{Edit, edited};

const CLASH: &[ErrorCode] = &[ErrorCode::BAD_OVERRIDE, ErrorCode::DECLARED_TWICE];

pub(super) const PLANTS: &[Plant] = &[
    mismatch("wrong-class", |bed| misassigned(bed, |tree, a, b| root(tree, a) != root(tree, b))),
    mismatch("wrong-class", |bed| {
        misassigned(bed, |tree, a, b| root(tree, a) == root(tree, b) && !tree.inherits(b, a))
    }),
    mismatch("wrong-class", |bed| misassigned(bed, |tree, a, b| tree.inherits(b, a))),
    mismatch("type-of-method-argument", |bed| bed.mistyped(bed.arguments(is_method_call))),
    mismatch("type-of-new-argument", |bed| bed.mistyped(bed.arguments(is_new))),
    Plant {
        kind: "method-argument-count",
        codes: &[ErrorCode::MEMBER_ARGUMENT_COUNT],
        ways: |bed| bed.miscounted(is_method_call),
    },
    Plant {
        kind: "new-argument-count",
        codes: &[ErrorCode::MEMBER_ARGUMENT_COUNT],
        ways: |bed| bed.miscounted(is_new),
    },
    Plant {
        kind: "undeclared-class",
        codes: &[ErrorCode::UNDECLARED],
        ways: |bed| {
            bed.renamed(|it| if let Expr::New(name, _) = it { Some(name) } else { None }, &["U"])
        },
    },
    Plant {
        kind: "no-such-method",
        codes: &[ErrorCode::NO_SUCH_MEMBER],
        ways: |bed| bed.renamed(method_name, &[&functions(bed)[..], &[UNUSED]].concat()),
    },
    Plant { kind: "bad-override", codes: CLASH, ways: |bed| overrides(bed, other_result) },
    Plant { kind: "bad-override", codes: CLASH, ways: |bed| overrides(bed, other_params) },
    Plant { kind: "bad-override", codes: CLASH, ways: |bed| overrides(bed, more_params) },
    Plant { kind: "bad-field-override", codes: CLASH, ways: field_overrides },
    Plant { kind: "field-and-method", codes: CLASH, ways: crossed_members },
];

fn is_method_call(expr: &Expr) -> bool {
    matches!(expr, Expr::MethodCall(..))
}

fn is_new(expr: &Expr) -> bool {
    matches!(expr, Expr::New(..))
}

fn method_name(expr: Expr) -> Option<NameId> {
    if let Expr::MethodCall(_, name, _) = expr { Some(name) } else { None }
}

fn root(tree: &Hierarchy, class: ClassId) -> Option<ClassId> {
    tree.ancestry(class).last()
}

/// Copies a variable that holds an object into one of another class, where the two `are_wanted`.
fn misassigned(bed: &Bed<'_>, are_wanted: fn(&Hierarchy, ClassId, ClassId) -> bool) -> Vec<Way> {
    let (program, mut ways) = (bed.program, Vec::new());
    let keyword = if bed.is(Dialect::Lcmc) { "var " } else { "" };
    for (id, &stmt) in program.stmts.iter() {
        let Stmt::Var(var, _) = stmt else { continue };
        let Type::Class(held) = Type::of_var(var, program) else { continue };
        let end = bed.outline.with_semicolon(bed.outline.stmt(id)).end;
        for (other, class) in program.classes.iter() {
            if other != held && are_wanted(program.hierarchy(), held, other) {
                let copy = bed.declared(UNUSED, program.spell(class.name));
                let value = program.spell(program.vars[var].name);
                ways.push(vec![Edit::insert(end, format!("{keyword}{copy} = {value};"))]);
            }
        }
    }
    ways
}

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

/// Classes are left out, since a compiler may be wrong about those and yet check overrides.
fn retyped(bed: &Bed<'_>, name: Name) -> [Edit; 2] {
    ["int", "bool"].map(|ty| Edit::replace(bed.outline.type_of(name), ty))
}

fn other_result(bed: &Bed<'_>, method: &Function) -> Vec<Edit> {
    retyped(bed, method.name).into()
}

fn other_params(bed: &Bed<'_>, method: &Function) -> Vec<Edit> {
    method.params.iter().flat_map(|&param| retyped(bed, bed.program.vars[param].name)).collect()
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
