//! Prints each routine's variables with their homes, and its way to those of other routines.

use rustc_hash::FxHashSet;
use slpc_ir::core::VarId;
use slpc_ir::frame::Storage;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::{Dump, Source};

use super::program::{Escape, Home, Placed, RoutineId, mentioned};

pub(super) fn program(placed: &Placed, source: &Source) -> Dump {
    let core = &placed.core;
    let mut dump = Dump::default();
    for (id, routine) in placed.routines.iter() {
        let span = routine.function.map_or(core.exprs.span(core.main), |f| core.functions[f].span);
        let kind = if routine.function.is_some() { "function " } else { "" };
        dump.gap();
        dump.line(span, format_args!("{kind}{}", name(placed, id)));
        dump.step_in();
        if let Some(parent) = routine.parent.filter(|_| routine.takes_link) {
            let home = routine.frame.link.map_or("register".into(), |at| format!("frame+{at}"));
            let note = format!("the frame of {}", name(placed, parent));
            dump.line(span, row("access link", "", &home, &note));
        }
        let own = routine.vars.iter().map(|&var| (var, own_home(placed, var)));
        let outer = outer_variables(placed, id).map(|var| (var, way_to(placed, id, var)));
        // The inlined copies of a variable are shown once, unless their homes differ.
        let mut shown = FxHashSet::default();
        for (var, (home, note)) in own.chain(outer) {
            let span = core.vars[var].span;
            let line = format!("line {}", source.line_of(span));
            let mark = if core.vars[var].variable.storage == Storage::Home { "&" } else { "" };
            let row = row(&format!("{mark}{}", var_name(placed, var)), &line, &home, &note);
            if shown.insert((span, row.clone())) {
                dump.line(span, row);
            }
        }
        dump.step_out();
    }
    dump
}

fn row(name: &str, line: &str, home: &str, note: &str) -> String {
    format!("{name:<12} {line:<9} {home:<14} {note}")
}

/// A variable's home, and a note on why it is there.
fn own_home(placed: &Placed, var: VarId) -> (String, String) {
    let home = match placed.home(var) {
        Home::Register => "register".into(),
        Home::Constant(value) => return (format!("constant {value}"), "never changes".into()),
        Home::Global(offset) => format!("base{offset}"),
        Home::Frame(offset) => format!("frame+{offset}"),
        Home::Array(depth) => format!("arrays-{depth}"),
        Home::AddressOf(other) => {
            return (
                "nowhere".into(),
                format!("always the address of {}", var_name(placed, other)),
            );
        }
        Home::Returned => return ("nowhere".into(), "the caller copies the value back".into()),
    };
    let note = match placed.vars[var].escape {
        Some(Escape::UsedBy(user)) => format!("escapes: {} uses it", name(placed, user)),
        Some(Escape::AddressTaken) => "escapes: its address is passed".into(),
        Some(Escape::LivesLong) => "lives too long for a register".into(),
        None => placed.core.length(var).map_or(String::new(), |it| format!("{it} elements")),
    };
    (home, note)
}

/// The home of an outer variable, and a note on how `user` reaches it.
fn way_to(placed: &Placed, user: RoutineId, var: VarId) -> (String, String) {
    let owner = placed.vars[var].owner;
    let of = name(placed, owner);
    let (home, _) = own_home(placed, var);
    let is_fixed = matches!(placed.home(var), Home::Constant(_));
    let note = match placed.routines[user].level - placed.routines[owner].level {
        _ if is_fixed || placed.routines[owner].level == 0 => format!("of {of}"),
        1 => format!("of {of}, 1 link away"),
        links => format!("of {of}, {links} links away"),
    };
    (home, note)
}

fn outer_variables(placed: &Placed, user: RoutineId) -> impl Iterator<Item = VarId> {
    let core = &placed.core;
    let mut used = Vec::new();
    with_deep_stack(|| {
        core.walk(placed.body(user), &mut |node| used.extend(mentioned(core.exprs[node])))
    });
    used.sort_unstable();
    used.dedup();
    used.into_iter().filter(move |&var| placed.vars[var].owner != user)
}

fn name(placed: &Placed, routine: RoutineId) -> &str {
    let core = &placed.core;
    placed.routines[routine].function.map_or("program", |it| &core.names[core.functions[it].name])
}

fn var_name(placed: &Placed, var: VarId) -> &str {
    &placed.core.names[placed.core.vars[var].variable.name]
}
