//! `count-references`: core → core. Makes memory management explicit.
//!
//! ```text
//! object b = a          object b = retain(a)
//! a = f(b)         →    release(swap(a, f(retain(b))))
//!                       release(b)
//! ```
//!
//! One invariant keeps the counts exact: an expression whose value is an object *owns* one count of
//! it. Whatever uses that value must store it, pass it on, or release it. So reading a variable
//! retains its object; a variable is released when its scope ends; and a parameter is released by
//! its function.
//!
//! The one exception is the `a` in `a.x`. It is not retained, because no code runs between reading
//! it and reading its field.

use slpc_ir::core::{Cleanup, Core, Expr, ExprId, Form, FunId, Function, Place, VarId};
use slpc_ir::frame::{Storage, ValueType, Variable};
use slpc_ir::{BinaryOp, Diagnostic, ErrorCode, List, UnaryOp};

use crate::pipeline::pass::{Context, Pass};

/// Inserts `retain` and `release`.
#[derive(Clone, Copy, Debug)]
pub struct CountReferences;

impl Pass for CountReferences {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "count-references";
    const SUMMARY: &str = "retain and release keep count of each object's references";
    const DETAILS: &str = "Each object counts the references to it, and is freed when none is left. \
        Copying a reference out of a variable or a field retains it. Overwriting one, dropping one \
        or leaving its scope releases it.";
    const ADDS: &[Form] = &[Form::Counting];

    fn run(&self, mut core: Core, cx: &mut Context<'_>) -> Core {
        if !core.is_counted && !core.records.is_empty() {
            let main = core.main;
            core.main = Counting::default().statement(&mut core, main);
        }
        // `copy-var-params` gives such a function its cleanup, and the releases must come after that.
        let is_too_early = |it: &&Function| it.copies_back && !it.cleanup.is_empty();
        if let Some(function) = core.functions.values().find(is_too_early) {
            let message = "`copy-var-params` must run before `count-references`";
            let error = Diagnostic::new(ErrorCode::MALFORMED_CORE, message)
                .at(function.span, "this function copies back, and has objects to release");
            cx.report(error.help("write `--passes=copy-var-params,count-references`"));
        }
        core.is_counted = true;
        core.allow(Form::Counting);
        core
    }
}

/// Adds the counting to the statements of one function, or of the main program.
#[derive(Default)]
struct Counting {
    /// The object variables of the open inner scopes, oldest first. A `return` skips the ends of
    /// those scopes, so it must release these itself.
    to_release: Vec<VarId>,
}

impl Counting {
    fn statement(&mut self, core: &mut Core, id: ExprId) -> ExprId {
        let new = match core.exprs[id] {
            Expr::Seq(items) => Expr::Seq(self.scope(core, id, items)),
            Expr::Block(items) => Expr::Block(self.scope(core, id, items)),
            Expr::If(..) | Expr::Branch(..) | Expr::While(..) => {
                // The first child is the condition, and the others are statements.
                let mut is_condition = true;
                return core.map_children(id, &mut |core, child| {
                    if std::mem::take(&mut is_condition) {
                        counted_value(core, child)
                    } else {
                        self.statement(core, child)
                    }
                });
            }
            Expr::Define(function) => {
                count_in_function(core, function);
                return id;
            }
            Expr::Return(_) | Expr::Repeat(_) | Expr::TailCall(_) => return self.way_out(core, id),
            // The new value is counted before the old one is released, in case they are the same.
            Expr::Set(place, new) if core.is_object(new) => {
                let swap = Expr::Swap(place, counted_value(core, new));
                Expr::Release(core.derive(id, swap))
            }
            // A statement drops its value, so it must release it.
            _ if core.is_object(id) => Expr::Release(counted_value(core, id)),
            _ => return counted_value(core, id),
        };
        core.derive(id, new)
    }

    /// The statements of a scope, and then a release of each of its variables, the newest first.
    fn scope(&mut self, core: &mut Core, id: ExprId, items: List<Expr>) -> List<Expr> {
        let outer_count = self.to_release.len();
        let mut counted = Vec::with_capacity(items.len());
        for index in 0..items.len() {
            let item = core.exprs[items][index];
            counted.push(self.statement(core, item));
            self.to_release.extend(object_variables(core, &[item]));
        }
        let locals = self.to_release.split_off(outer_count);
        counted.extend(releases(core, id, &locals));
        core.exprs.list(counted)
    }

    /// A `return`, `repeat` or tail call, with the releases of the scopes that it leaves before it.
    /// Its operands may read those variables, so they are computed into temporaries first.
    fn way_out(&self, core: &mut Core, id: ExprId) -> ExprId {
        let counted = counted_value(core, id);
        if self.to_release.is_empty() {
            return counted;
        }
        let mut items = Vec::new();
        let is_tail_call = matches!(core.exprs[id], Expr::TailCall(_));
        let way_out = core.map_children(counted, &mut |core, part| match core.exprs[part] {
            _ if is_tail_call => save_arguments(core, part, &mut items),
            Expr::Set(..) => core
                .map_children(part, &mut |core, value| save_in_temporary(core, value, &mut items)),
            _ => save_in_temporary(core, part, &mut items),
        });
        items.extend(releases(core, id, &self.to_release));
        let items = core.exprs.list(items.into_iter().chain([way_out]));
        core.derive(id, Expr::Seq(items))
    }
}

/// Rewrites an expression so that its value, if that is an object, owns a count.
fn counted_value(core: &mut Core, id: ExprId) -> ExprId {
    let new = match core.exprs[id] {
        Expr::Get(_) if core.is_object(id) => Expr::Retain(id),
        Expr::Get(Place::Field(..)) => return id,
        Expr::Set(place @ Place::Field(..), new) => Expr::Set(place, counted_value(core, new)),
        // Comparing objects uses up both operands. `Same` releases them after comparing.
        Expr::Binary(op, left, right) if core.is_object(left) => {
            let same = Expr::Same(counted_value(core, left), counted_value(core, right));
            if op == BinaryOp::Eq { same } else { Expr::Unary(UnaryOp::Not, core.derive(id, same)) }
        }
        Expr::Do(items, result) => do_expression(core, id, items, result),
        Expr::Inlined(function, args) => {
            let args = core.exprs[args].to_vec();
            let args: Vec<_> = args.into_iter().map(|arg| counted_value(core, arg)).collect();
            count_in_function(core, function);
            Expr::Inlined(function, core.exprs.list(args))
        }
        _ => return core.map_children(id, &mut counted_value),
    };
    core.derive(id, new)
}

/// Rewrites `do { items; result }`. Its variables are released once the result has been computed.
fn do_expression(core: &mut Core, id: ExprId, items: List<Expr>, result: ExprId) -> Expr {
    let mut items = core.exprs[items].to_vec();
    let locals = object_variables(core, &items);
    for item in &mut items {
        *item = Counting::default().statement(core, *item);
    }
    let mut result = counted_value(core, result);
    if !locals.is_empty() {
        result = save_in_temporary(core, result, &mut items);
        items.extend(releases(core, id, &locals));
    }
    Expr::Do(core.exprs.list(items), result)
}

/// Rewrites a function's body. Its parameters and outermost variables can be released only after
/// the result has been computed, so their releases go in its cleanup, which runs on every way out.
fn count_in_function(core: &mut Core, id: FunId) {
    let mut counting = Counting::default();
    let body = core.functions[id].body;
    let body = core.map_children(body, &mut |core, item| counting.statement(core, item));
    let mut variables = core.functions[id].params.clone();
    variables.retain(|&param| holds_object(core, param));
    variables.extend(object_variables(core, core.statements(body)));
    core.functions[id].body = body;
    core.functions[id].cleanup.extend(variables.into_iter().rev().map(Cleanup::Release));
}

/// Adds to `items` a temporary that keeps `value` while some releases run, and gives the expression
/// that reads it. That read takes over the value's count, so it needs no retain and no release.
fn save_in_temporary(core: &mut Core, value: ExprId, items: &mut Vec<ExprId>) -> ExprId {
    if matches!(core.exprs[value], Expr::Nothing | Expr::Int(_) | Expr::Null) {
        return value;
    }
    let (var, declaration) = core.temporary("held", value);
    items.push(declaration);
    core.derive(value, Expr::Get(Place::Var(var)))
}

/// Saves each of a call's arguments in a temporary. They run in their usual order, right to left.
fn save_arguments(core: &mut Core, call: ExprId, items: &mut Vec<ExprId>) -> ExprId {
    let mut held = Vec::new();
    let call = core.map_children(call, &mut |core, arg| save_in_temporary(core, arg, &mut held));
    items.extend(held.into_iter().rev());
    call
}

/// A release of each variable, in reverse order, placed in the source at the end of the node `id`.
fn releases(core: &mut Core, id: ExprId, vars: &[VarId]) -> Vec<ExprId> {
    let end = core.exprs.span(id).exit();
    let release = |&var| {
        let reference = core.exprs.alloc(Expr::Get(Place::Var(var)), end);
        core.exprs.alloc(Expr::Release(reference), end)
    };
    vars.iter().rev().map(release).collect()
}

/// The variables that hold objects, of those that these statements declare.
fn object_variables(core: &Core, items: &[ExprId]) -> Vec<VarId> {
    let mut variables = Vec::new();
    for &item in items {
        if let Expr::Let(var, _) = core.exprs[item]
            && holds_object(core, var)
        {
            variables.push(var);
        }
    }
    variables
}

/// Whether a variable holds an object itself, and not the address of a variable that does.
fn holds_object(core: &Core, var: VarId) -> bool {
    let Variable { ty, storage, .. } = core.vars[var].variable;
    ty == ValueType::Object && storage == Storage::Value
}
