//! Errors in the use of classes and objects.

use slpc_ir::ast::{ClassId, Expr, ExprId, NameId, Stmt};
use slpc_ir::resolved::Hierarchy;
use slpc_ir::typed::Type;
use slpc_ir::{Dialect, ErrorCode};

use super::names::functions;
use super::types::mismatch;
use super::{Bed, Plant, UNUSED, Way};
use crate::text::Edit;

pub(super) const PLANTS: &[Plant] = &[
    mismatch("wrong-class", |bed| {
        misassigned(bed, |tree, a, b| [a, b].iter().all(|&it| root(tree, it) == Some(it)))
    }),
    mismatch("wrong-class", |bed| misassigned(bed, |tree, a, b| root(tree, a) != root(tree, b))),
    mismatch("wrong-class", |bed| {
        misassigned(bed, |tree, a, b| root(tree, a) == root(tree, b) && !tree.inherits(b, a))
    }),
    mismatch("wrong-class", |bed| misassigned(bed, |tree, a, b| tree.inherits(b, a))),
    mismatch("type-of-argument wrong-class", |bed| {
        misclassed(bed, bed.arguments(|it| matches!(it, Expr::Call(..))))
    }),
    mismatch("type-of-method-argument wrong-class", |bed| {
        misclassed(bed, bed.arguments(is_method_call))
    }),
    mismatch("type-of-new-argument wrong-class", |bed| misclassed(bed, bed.arguments(is_new))),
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

/// An object of any class, in the place of each of these expressions that is an object.
fn misclassed(bed: &Bed<'_>, mut sites: Vec<ExprId>) -> Vec<Way> {
    sites.retain(|&site| matches!(bed.program.typing.types[site], Type::Class(_) | Type::Null));
    let objects = bed.program.exprs.iter().filter(|(_, expr)| is_new(expr));
    let objects = objects.map(|(id, _)| bed.outline.text(bed.outline.expr(id)));
    let ways =
        |object| sites.iter().map(move |&it| vec![Edit::replace(bed.outline.expr(it), object)]);
    objects.flat_map(ways).collect()
}
