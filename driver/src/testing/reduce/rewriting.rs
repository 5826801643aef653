//! The cuts that change a declaration and its uses together.
//!
//! They go by spelling, so that they work on programs with errors too. Where a name is declared
//! twice they may be wrong, and then the result does not fit, or loses the fault.

use slpc_ir::Symbol;
use slpc_ir::ast::{Class, Expr, ExprId, Function, Name, Stmt, TypeName, VarId};

use super::cut::{Cut, Kind};
use crate::testing::text::{Edit, Outline, Place, edited};

/// Removes a parameter or a field together with its arguments, a class's parent, or a subclass.
pub(super) fn signatures(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let declared = |var: VarId| outline.removal_from_list(ast.vars[var].name.span.range());
    for function in ast.functions.values() {
        // An override must keep in step.
        let is_namesake = |it: &&Function| it.name.symbol == function.name.symbol;
        for at in 0..function.params.len() {
            let params =
                ast.functions.values().filter(is_namesake).filter_map(|it| it.params.get(at));
            let args = without_argument(outline, at, |callee| callee == function.name.symbol);
            cuts.push(Cut::new(Kind::Removal, params.map(|&it| declared(it)).chain(args)));
        }
    }
    for class in ast.classes.values() {
        let (name, fields) = (class.name.symbol, fields_of(outline, class));
        for &(field, _) in &class.fields {
            let at = fields.iter().position(|&it| it == ast.vars[field].name.symbol).unwrap_or(0);
            let is_family = |other| {
                class_named(outline, other)
                    .is_some_and(|it| ancestry(outline, it).any(|it| it.name.symbol == name))
            };
            let args = without_argument(outline, at, is_family);
            cuts.push(Cut::new(Kind::Removal, args.into_iter().chain([declared(field)])));
            cuts.push(Cut::new(Kind::Removal, [declared(field)]));
        }
        if let Some(parent) = class.parent {
            let extends = class.name.span.range().end..outline.used(parent).end;
            cuts.push(Cut::new(Kind::Removal, [Edit::remove(extends)]));
            cuts.extend(merged(outline, class, ast.uses[parent]));
        }
    }
    cuts
}

fn without_argument(
    outline: &Outline<'_>,
    at: usize,
    is_callee: impl Fn(Symbol) -> bool,
) -> Vec<Edit> {
    let calls = outline.ast.exprs.iter().filter_map(|(id, _)| outline.call(id));
    let args = calls
        .filter(|&(name, _)| is_callee(outline.ast.uses[name].symbol))
        .filter_map(|it| it.1.get(at));
    args.map(|&arg| outline.removal_from_list(outline.expr(arg))).collect()
}

/// Makes one class of a class and its parent: either may be the one that stays.
fn merged(outline: &Outline<'_>, class: &Class, parent: Name) -> Vec<Cut> {
    let ast = outline.ast;
    let renamed = |old: Name, new: Name, except: Place| {
        let uses = ast
            .uses
            .values()
            .filter(move |it| it.symbol == old.symbol && !except.contains(&it.span.range().start));
        uses.map(move |it| Edit::replace(it.span.range(), ast.spell(new)))
    };
    let ways = outline.removals(class.span.range()).into_iter();
    let mut cuts: Vec<_> = ways
        .map(|it| {
            Cut::new(Kind::Rewrite, renamed(class.name, parent, class.span.range()).chain([it]))
        })
        .collect();
    if let Some(above) = class_named(outline, parent.symbol).filter(|it| it.span != class.span) {
        let extends = class.name.span.range().end..parent.span.range().end;
        for removal in outline.removals(above.span.range()) {
            let uses =
                renamed(parent, class.name, above.span.range()).filter(|it| !it.touches(&extends));
            cuts.push(Cut::new(
                Kind::Rewrite,
                uses.chain([removal, Edit::remove(extends.clone())]),
            ));
        }
    }
    cuts
}

fn class_named<'a>(outline: &Outline<'a>, name: Symbol) -> Option<&'a Class> {
    outline.ast.classes.values().find(|it| it.name.symbol == name)
}

fn ancestry<'a>(outline: &Outline<'a>, class: &'a Class) -> impl Iterator<Item = &'a Class> {
    let parent = |class: &&Class| class_named(outline, outline.ast.uses[class.parent?].symbol);
    // A program with errors may have a circle.
    std::iter::successors(Some(class), parent).take(outline.ast.classes.len())
}

/// In the order in which `new` takes them.
fn fields_of<'a>(outline: &Outline<'a>, class: &'a Class) -> Vec<Symbol> {
    let classes: Vec<_> = ancestry(outline, class).collect();
    let fields = classes.iter().rev().flat_map(|it| &it.fields);
    let names: indexmap::IndexSet<_> =
        fields.map(|it| outline.ast.vars[it.0].name.symbol).collect();
    names.into_iter().collect()
}

/// Puts the value of a variable, or the body of a function, in the one place that uses it.
pub(super) fn inlining(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let users = |name: Name| {
        let is_user = move |&(id, expr): &(ExprId, &Expr)| match (*expr, outline.call(id)) {
            (Expr::Name(used), _) | (_, Some((used, _))) => {
                ast.uses[used].symbol == name.symbol && ast.uses[used].span.start > name.span.start
            }
            _ => false,
        };
        ast.exprs.iter().filter(is_user).map(|(id, _)| id).take(2).collect::<Vec<_>>()
    };
    for (id, stmt) in ast.stmts.iter() {
        let Stmt::Var(var, Some(value)) = *stmt else { continue };
        let (removal, value) =
            (outline.removal(outline.stmt(id)), outline.text(outline.expr(value)));
        // In a `let`, a value that is there for what it prints can be the `let`'s own.
        let next = outline.tokens.within(&outline.with_semicolon(outline.stmt(id))).end;
        let result = ast.stmts.iter().filter(|_| outline.tokens.word(next) == "in").find_map(
            |(id, stmt)| {
                stmt.exprs()
                    .next()
                    .filter(|_| outline.tokens.within(&outline.stmt(id)).start == next + 1)
            },
        );
        for user in users(ast.vars[var].name).first().copied().into_iter().chain(result) {
            let user = Edit::replace(outline.expr(user), format!("({value})"));
            cuts.extend(
                (!user.touches(&removal.place))
                    .then(|| Cut::new(Kind::Rewrite, [removal.clone(), user])),
            );
        }
    }
    for function in ast.functions.values() {
        if let [call] = users(function.name)[..]
            && !function.span.contains(ast.exprs.span(call))
        {
            let removal = outline.removal(function.span.range());
            cuts.extend(
                inlined(outline, function, call)
                    .map(|body| Cut::new(Kind::Rewrite, [body, removal])),
            );
        }
    }
    cuts
}

fn inlined(outline: &Outline<'_>, function: &Function, call: ExprId) -> Option<Edit> {
    let ast = outline.ast;
    let (args, stmts) = (outline.call(call)?.1, &ast.stmts[function.body]);
    let (body, target, brackets) = match ast.stmts[*stmts.first()?] {
        Stmt::Return(Some(value)) => (outline.expr(value), outline.expr(call), ["(", ")"]),
        _ if function.result == TypeName::Void => {
            let statement = ast.stmts.iter().find(|(_, stmt)| **stmt == Stmt::Eval(call))?.0;
            let body = outline.stmt(stmts[0]).start..outline.stmt(*stmts.last()?).end;
            (body, outline.stmt(statement), ["", ""])
        }
        _ => return None,
    };
    let arguments =
        ast.uses.values().filter(|it| body.contains(&it.span.range().start)).filter_map(|used| {
            let at =
                function.params.iter().position(|&it| ast.vars[it].name.symbol == used.symbol)?;
            let place = used.span.range().start - body.start..used.span.range().end - body.start;
            Some(Edit::replace(place, outline.text(outline.expr(*args.get(at)?))))
        });
    let text = edited(outline.text(body.clone()), &arguments.collect::<Vec<_>>());
    Some(Edit::replace(target, [brackets[0], &text, brackets[1]].concat()))
}

/// Removes parentheses and `var`, and makes a class's name as a type into `int`.
pub(super) fn details(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, tokens) = (outline.ast, &outline.tokens);
    let mut cuts = Vec::new();
    for (id, _) in ast.exprs.iter() {
        let Place { start, end } = tokens.within(&outline.expr(id));
        if tokens.word(start) == "(" && tokens.balanced_ends(start).next() == Some(end) {
            cuts.push(Cut::hoist(outline.expr(id), tokens.place(start + 1..end - 1)));
        }
    }
    let of_variables = ast.stmts.iter().filter_map(|(_, stmt)| match *stmt {
        Stmt::Var(var, value) => Some((ast.vars[var].name, ast.vars[var].ty, value?)),
        _ => None,
    });
    let of_functions = ast.functions.values().filter_map(|function| {
        Some((
            function.name,
            function.result,
            ast.stmts[*ast.stmts[function.body].last()?].exprs().next()?,
        ))
    });
    for (name, _, value) in
        of_variables.chain(of_functions).filter(|it| matches!(it.1, TypeName::Class(_)))
    {
        let ty = Edit::replace(outline.type_of(name), "int");
        let values = ast.operands(value).map(|it| outline.text(outline.expr(it))).chain(["1"]);
        cuts.extend(values.map(|new| {
            Cut::new(Kind::Constant, [ty.clone(), Edit::replace(outline.expr(value), new)])
        }));
    }
    cuts
}
