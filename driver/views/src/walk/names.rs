//! The names in the source, each with the declaration that it means. The page needs these to lead
//! from a use of a variable to its slot.
//!
//! slpc's own dialects have this in their symbol tables. For any other language it is read from
//! core, where every variable and function knows the source that declared it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;
use slpc_ir::ast::{self, Stmt, VarKind};
use slpc_ir::core::{Core, Expr, FunId, Place, VarId};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::typed::Typing;
use slpc_ir::{Ir, Source, Span, Symbol};
use slpc_passes::{Lexeme, Origin};

use super::subject::Subject;

#[derive(Serialize)]
pub(super) struct Name {
    at: [u32; 2],
    declaration: [u32; 2],
    role: Role,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Role {
    /// It declares a local variable, a function or a class, which takes code.
    Definition,
    /// It declares a parameter or a field, which has a slot but takes no code.
    Slot,
    /// It reads, writes, calls or instantiates what it names.
    Use,
    /// It is all of an assignment's left side, so the store is the assignment's and not its own.
    Target,
    /// It only refers to its declaration, as a type or a `delete` does.
    Mention,
}

/// For the span of each name, the span of its declaration and its role.
type Table = BTreeMap<Span, (Span, Role)>;

/// In the order of the source. There are none if the program was rejected before its names had a
/// meaning.
pub(super) fn names(subject: &Subject<'_>) -> Vec<Name> {
    let mut table = Table::new();
    for ir in subject.kept_irs() {
        match ir {
            Ir::Resolved(program) => table = of_tree(program, &Typing::default()),
            Ir::Typed(program) => {
                table = of_tree(program, &program.typing);
                break;
            }
            Ir::Core(core) => {
                table = of_core(core, subject.source);
                add_mentions(&mut table, &tokens(subject), subject.source);
                break;
            }
            _ => {}
        }
    }
    let shown = |(at, (declaration, role)): (Span, (Span, Role))| {
        let at = subject.excerpt.range(at.range())?;
        Some(Name { at, declaration: subject.excerpt.range(declaration.range())?, role })
    };
    table.into_iter().filter_map(shown).collect()
}

fn of_tree(program: &Resolved, typing: &Typing) -> Table {
    let mut table = Table::new();
    let mut declare = |name: ast::Name, role| table.insert(name.span, (name.span, role));
    for var in program.vars.values() {
        declare(var.name, if var.kind == VarKind::Local { Role::Definition } else { Role::Slot });
    }
    for function in program.functions.values() {
        declare(function.name, Role::Definition);
    }
    for class in program.classes.values() {
        declare(class.name, Role::Definition);
    }

    let mut roles = FxHashMap::default();
    for (_, expr) in program.exprs.iter() {
        if let ast::Expr::New(class, _) = *expr {
            roles.insert(class, Role::Use);
        }
    }
    for (_, stmt) in program.stmts.iter() {
        match *stmt {
            Stmt::Delete(name) => roles.insert(name, Role::Mention),
            Stmt::Assign(target, _) if let ast::Expr::Name(name) = program.exprs[target] => {
                roles.insert(name, Role::Target)
            }
            _ => None,
        };
    }
    for (id, name) in program.uses.iter() {
        let field = typing.fields.get(id).map(|&field| Binding::Var(field));
        let method = typing.methods.get(id).map(|&method| Binding::Function(method));
        let Some(binding) = program.resolution.bindings.get(id).copied().or(field).or(method)
        else {
            continue;
        };
        let usual_role =
            if matches!(binding, Binding::Class(_)) { Role::Mention } else { Role::Use };
        let role = roles.get(&id).copied().unwrap_or(usual_role);
        table.entry(name.span).or_insert((binding.name(program).span, role));
    }
    table
}

fn of_core(core: &Core, source: &Source) -> Table {
    let declared = |name: Symbol, span: Span| {
        // A pass that makes names unique calls the second `x` something like `x.2`.
        let unique: &str = &core.names[name];
        let plain = unique.trim_end_matches(|it: char| it.is_ascii_digit()).strip_suffix('.');
        find_word(source, span, unique).or_else(|| find_word(source, span, plain?))
    };
    let var = |id: VarId| declared(core.vars[id].variable.name, core.vars[id].span);
    let function = |id: FunId| declared(core.functions[id].name, core.functions[id].span);

    let mut table = Table::new();
    let params = core.functions.values().flat_map(|it| &it.params).filter_map(|&id| var(id));
    let variables = core.vars.iter().filter_map(|(id, _)| var(id));
    let functions = core.functions.iter().filter_map(|(id, _)| function(id));
    table.extend(variables.chain(functions).map(|name| (name, (name, Role::Definition))));
    table.extend(params.map(|name| (name, (name, Role::Slot))));

    for (id, &expr) in core.exprs.iter() {
        let declaration = match expr {
            Expr::Get(place) | Expr::Set(place, _) | Expr::Swap(place, _) => match place {
                Place::Var(it) | Place::Deref(it) | Place::Element(it, _) => var(it),
                _ => None,
            },
            Expr::AddressOf(it) => var(it),
            Expr::Call(callee, _) => function(callee),
            _ => None,
        };
        if let Some(declaration) = declaration
            && let Some(name) = find_word(source, core.exprs.span(id), source.slice(declaration))
        {
            table.entry(name).or_insert((declaration, Role::Use));
        }
    }
    table
}

/// A name that has left nothing in core, such as the constant that gives an array its length, is
/// taken to mean the last declaration before it that is spelt the same.
fn add_mentions(table: &mut Table, tokens: &[Lexeme], source: &Source) {
    let mut declarations = FxHashMap::default();
    for token in tokens.iter().filter(|token| token.kind == "name") {
        let spelling = source.slice(token.span);
        match table.get(&token.span) {
            Some((_, Role::Definition | Role::Slot)) => {
                declarations.insert(spelling, token.span);
            }
            Some(_) => {}
            None => {
                table.extend(
                    declarations.get(spelling).map(|&it| (token.span, (it, Role::Mention))),
                );
            }
        }
    }
}

fn tokens(subject: &Subject<'_>) -> Vec<Lexeme> {
    let Origin::FrontEnd(name) = subject.compilation.origin else { return Vec::new() };
    subject.pipeline.front_end(name).and_then(|it| it.tokens(subject.source)).unwrap_or_default()
}

/// The first place within a span at which a word stands, and is not part of a longer one.
fn find_word(source: &Source, within: Span, word: &str) -> Option<Span> {
    let text = source.slice(within);
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
    let stands_alone = |&(start, _): &(usize, &str)| {
        !text[..start].ends_with(is_in_word) && !text[start + word.len()..].starts_with(is_in_word)
    };
    let (offset, _) = text.match_indices(word).find(stands_alone).filter(|_| !word.is_empty())?;
    let start = within.range().start + offset;
    Some(Span::new(start..start + word.len()))
}
