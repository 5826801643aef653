//! Errors in the use of classes and objects.

use slpc_ir::ErrorCode;
use slpc_ir::ast::{ClassId, Expr, NameId, Stmt};
use slpc_ir::resolved::Hierarchy;
use slpc_ir::typed::Type;

use super::host::{CallFilter, Host, Mutation, UNUSED_NAME, is_call, is_method_call, is_new};
use super::kind::ErrorKind;
use crate::text::Edit;

pub(super) const KINDS: &[ErrorKind] = &[
    ErrorKind::mismatch("wrong-class", |host| copies(host, are_both_roots)),
    ErrorKind::mismatch("wrong-class", |host| copies(host, are_unrelated)),
    ErrorKind::mismatch("wrong-class", |host| copies(host, are_cousins)),
    ErrorKind::mismatch("wrong-class", |host| copies(host, is_superclass)),
    ErrorKind::mismatch("type-of-argument wrong-class", |host| wrong_objects(host, is_call)),
    ErrorKind::mismatch("type-of-method-argument wrong-class", |host| {
        wrong_objects(host, is_method_call)
    }),
    ErrorKind::mismatch("type-of-new-argument wrong-class", |host| wrong_objects(host, is_new)),
    ErrorKind::mismatch("type-of-method-argument", |host| {
        host.wrong_values(host.arguments(is_method_call))
    }),
    ErrorKind::mismatch("type-of-new-argument", |host| host.wrong_values(host.arguments(is_new))),
    ErrorKind::new("method-argument-count", &[ErrorCode::MEMBER_ARGUMENT_COUNT], |host| {
        host.wrong_argument_counts(is_method_call)
    }),
    ErrorKind::new("new-argument-count", &[ErrorCode::MEMBER_ARGUMENT_COUNT], |host| {
        host.wrong_argument_counts(is_new)
    }),
    ErrorKind::new("undeclared-class", &[ErrorCode::UNDECLARED], |host| {
        host.renamings(class_of_new, &["U"])
    }),
    ErrorKind::new("no-such-method", &[ErrorCode::NO_SUCH_MEMBER], |host| {
        host.renamings(called_method, &[host.function_names(), vec![UNUSED_NAME]].concat())
    }),
];

fn class_of_new(expr: Expr) -> Option<NameId> {
    if let Expr::New(name, _) = expr { Some(name) } else { None }
}

fn called_method(expr: Expr) -> Option<NameId> {
    if let Expr::MethodCall(_, name, _) = expr { Some(name) } else { None }
}

/// How the class of a value relates to the class of the variable that it is given to.
type Relation = fn(&Hierarchy, ClassId, ClassId) -> bool;

fn root(hierarchy: &Hierarchy, class: ClassId) -> Option<ClassId> {
    hierarchy.ancestry(class).last()
}

fn are_both_roots(hierarchy: &Hierarchy, value: ClassId, variable: ClassId) -> bool {
    root(hierarchy, value) == Some(value) && root(hierarchy, variable) == Some(variable)
}

fn are_unrelated(hierarchy: &Hierarchy, value: ClassId, variable: ClassId) -> bool {
    root(hierarchy, value) != root(hierarchy, variable)
}

fn are_cousins(hierarchy: &Hierarchy, value: ClassId, variable: ClassId) -> bool {
    !are_unrelated(hierarchy, value, variable) && !is_superclass(hierarchy, value, variable)
}

fn is_superclass(hierarchy: &Hierarchy, value: ClassId, variable: ClassId) -> bool {
    hierarchy.inherits(variable, value)
}

/// Copies a variable that holds an object into a new variable of another class.
fn copies(host: &Host<'_>, relation: Relation) -> Vec<Mutation> {
    let program = host.program;
    let keyword = if host.is_lcmc() { "var " } else { "" };
    let mut mutations = Vec::new();
    for (id, &stmt) in program.stmts.iter() {
        let Stmt::Var(var, _) = stmt else { continue };
        let Type::Class(own_class) = Type::of_var(var, program) else { continue };
        let after_declaration = host.outline.with_semicolon(host.outline.stmt(id)).end;
        let value = program.spell(program.vars[var].name);
        for (other, class) in program.classes.iter() {
            if other != own_class && relation(program.hierarchy(), own_class, other) {
                let copy = host.declaration(UNUSED_NAME, program.spell(class.name));
                let declaration = format!("{keyword}{copy} = {value};");
                mutations.push(vec![Edit::insert(after_declaration, declaration)]);
            }
        }
    }
    mutations
}

/// Passes an object of any class where the chosen calls pass an object.
fn wrong_objects(host: &Host<'_>, is_chosen: CallFilter) -> Vec<Mutation> {
    let mut arguments = host.arguments(is_chosen);
    arguments.retain(|&arg| matches!(host.program.typing.types[arg], Type::Class(_) | Type::Null));
    let mut mutations = Vec::new();
    for object in host.new_expressions() {
        for &argument in &arguments {
            mutations.push(vec![Edit::replace(host.outline.expr(argument), object)]);
        }
    }
    mutations
}
