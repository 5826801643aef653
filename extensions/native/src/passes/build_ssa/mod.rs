//! `build-ssa`: placed → ssa. Trees become blocks of instructions, and variables become values.
//!
//! ```text
//! int m = a                          v2 = icmp sgt b.1, a.0
//! if b > a                           brif v2, block1, block2(a.0)
//!   m = b                    →     block1:
//! return m                           jump block2(b.1)
//!                                  block2(m.3):
//!                                    return m.3
//! ```
//!
//! `flow` is the construction of SSA form itself, and `builder` the means to write instructions.
//! The other files hold the templates, which spell out every check that the WTM's instructions make.

mod arithmetic;
mod arrays;
mod bodies;
mod builder;
mod calls;
mod control;
mod dispatch;
mod flow;
mod free;
mod jumps;
mod loop_effects;
mod loops;
mod objects;
mod places;
mod routine;
mod stubs;
mod values;

use cranelift_codegen::isa::CallConv;
use slpc_ir::core::{Core, Expr, Function, RecordId};
use slpc_ir::frame::ValueType;
use slpc_ir::key_of;
use slpc_ir::la_arena::ArenaMap;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::machine::Label;
use slpc_ir::machine::wtm::{FIELDS_OFFSET, Instr};
use slpc_passes::{Context, Pass};

use self::builder::{Builder, Program};
use crate::ir::placed::{Home, Placed};
use crate::ir::sites::Sites;
use crate::ir::ssa::Ssa;
use crate::ir::symbols::{Callee, Selectors, Stub, Symbols};
use crate::processor::{Simplify, cannot_compile, host};

/// In the `Tail` convention a function removes its own arguments, and x86-64's `ret` can remove less
/// than 64 KiB.
const MOST_TAIL_PARAMS: usize = 8_000;

/// Builds SSA form.
#[derive(Clone, Copy, Debug)]
pub struct BuildSsa;

impl Pass for BuildSsa {
    type Input = Placed;
    type Output = Ssa;
    const NAME: &str = "build-ssa";
    const SUMMARY: &str = "trees become blocks of instructions, and each value is made once";
    const DETAILS: &str = "In static single assignment form an assignment makes a new value instead \
        of changing a variable: n.4 is one value of n. Where paths with different values meet, the \
        block takes a parameter. Checks for null, zero, bad indices and a full stack become visible.";

    fn run(&self, mut placed: Placed, cx: &mut Context<'_>) -> Ssa {
        let c_convention = match host(Simplify::No) {
            Ok(host) => host.default_call_conv(),
            Err(error) => {
                cx.report(error);
                return Ssa::default();
            }
        };
        let (rows, classes) = describe_classes(&placed);
        placed.map.rows = rows.len().next_power_of_two() as i32;
        placed.map.furthest_field = furthest_field(&placed.core);
        let mut ssa = with_deep_stack(|| build(&placed, classes, c_convention, cx));
        ssa.symbols.rows = rows;
        ssa.symbols.map = placed.map;
        keep_names(placed, &mut ssa.symbols);
        ssa
    }
}

fn build(
    placed: &Placed,
    classes: ArenaMap<RecordId, i32>,
    c_convention: CallConv,
    cx: &mut Context<'_>,
) -> Ssa {
    let mut program = Program {
        placed,
        classes,
        c_convention,
        convention: convention(&placed.core),
        sites: Sites::default(),
        selectors: Selectors::default(),
        stubs: Vec::new(),
        refusals: Vec::new(),
    };
    let has_too_many_params = |it: &Function| it.params.len() > MOST_TAIL_PARAMS;
    if program.convention == CallConv::Tail
        && let Some(function) = placed.core.functions.values().find(|it| has_too_many_params(it))
    {
        let reason = format!("with tail calls, a function may have {MOST_TAIL_PARAMS} parameters");
        cx.report(cannot_compile(reason).at(function.span, "this has more"));
    }
    let mut ssa = Ssa::default();
    for (id, _) in placed.routines.iter() {
        ssa.graphs.push(Builder::new(&mut program, Callee::Routine(key_of(id)), id).routine());
    }
    // A stub belongs to no routine, and never looks at the one that it is given.
    let any_routine = slpc_ir::id_of(0);
    for stub in std::iter::once(Stub::Ask).chain(std::mem::take(&mut program.stubs)) {
        ssa.graphs.push(Builder::new(&mut program, Callee::Stub(stub), any_routine).stub(stub));
    }
    for (id, routine) in placed.routines.iter() {
        let function = routine.function.map(|it| &placed.core.functions[it]);
        if let Some(selector) = function.and_then(|it| program.selectors.number(it)) {
            ssa.symbols.methods.push((key_of(id), selector));
        }
    }
    for refusal in program.refusals {
        cx.report(refusal);
    }
    ssa.symbols.sites = program.sites;
    ssa.symbols.selectors = program.selectors;
    ssa
}

/// Cranelift makes tail calls only between functions of its `Tail` convention, in which the callee
/// removes the arguments. A dispatch may reach any method, so all functions get the same convention.
fn convention(core: &Core) -> CallConv {
    let has_tail_calls = core.exprs.iter().any(|(_, node)| matches!(node, Expr::TailCall(_)));
    if has_tail_calls { CallConv::Tail } else { CallConv::Fast }
}

/// The rows that the WTM's heap knows classes by, and the first row of each.
fn describe_classes(placed: &Placed) -> (Vec<Instr>, ArenaMap<RecordId, i32>) {
    let core = &placed.core;
    let mut rows = Vec::new();
    let mut classes = ArenaMap::new();
    for (id, record) in core.records.iter() {
        classes.insert(id, rows.len() as i32);
        rows.push(Instr::Class(record.fields.len() as i32));
        let routines = record.methods.iter().map(|&method| placed.routine_of[method]);
        rows.extend(routines.map(|routine| Instr::Method(Label(key_of(routine)))));
        let fields = record.fields.iter().map(|&field| core.fields[field]);
        let references = fields.filter(|field| field.variable.ty == ValueType::Object);
        rows.extend(references.map(|field| Instr::Ref(field.position as i32)));
    }
    (rows, classes)
}

/// How far from its object any field lies, in words. Core may use any field on any object.
fn furthest_field(core: &Core) -> i32 {
    FIELDS_OFFSET + core.fields.values().map(|field| field.position as i32).max().unwrap_or(0)
}

/// Keeps the names that dumps and errors need, now that the core is no longer needed.
fn keep_names(placed: Placed, symbols: &mut Symbols) {
    let Placed { core, routines, vars, .. } = placed;
    for routine in routines.values() {
        symbols.routines.push(match routine.function.map(|id| &core.functions[id]) {
            Some(function) => (Some(function.name), function.span),
            None => (None, core.exprs.span(core.main)),
        });
    }
    for (var, placement) in vars.iter() {
        if let Home::Global(offset) = placement.home {
            symbols.globals.insert(offset, core.vars[var].variable.name);
        }
    }
    symbols.names = core.names;
}
