//! Walks the program once, and notes how each variable is used and who calls whom.

use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::frame::Storage;
use slpc_ir::la_arena::{Arena, ArenaMap};
use slpc_ir::{Diagnostic, List, Span};

use super::addresses::Addresses;
use crate::contract::WORD;
use crate::ir::placed::{Escape, Home, Placed, Routine, RoutineId, mentioned};
use crate::processor::cannot_compile;

/// How much more a use counts for each loop around it.
const LOOP_WEIGHT: u32 = 8;
/// A function keeps an array of up to this length in its frame, and so need not ask for room.
const SHORT_ARRAY: u32 = 64;

#[derive(Default)]
pub(super) struct Survey {
    pub(super) uses: ArenaMap<VarId, Uses>,
    /// Each use of a variable from another routine than its owner.
    pub(super) outer_uses: Vec<(RoutineId, VarId)>,
    pub(super) callers: ArenaMap<FunId, Vec<RoutineId>>,
    pub(super) refusals: Vec<Diagnostic>,
}

pub(super) struct Uses {
    pub(super) owner: RoutineId,
    /// Its home, if the way that it is declared settles that.
    pub(super) settled: Option<Home>,
    pub(super) escape: Option<Escape>,
    /// Its value, as long as nothing is known to change it.
    pub(super) constant: Option<i32>,
    /// The numbers of the nodes that declare it and that use it last.
    pub(super) first: u32,
    pub(super) last: u32,
    /// A guess at how often it is used.
    pub(super) weight: u32,
}

impl Survey {
    /// It also lists the routines in `placed`.
    pub(super) fn of(placed: &mut Placed) -> Survey {
        let Placed { core, routines, routine_of, map, .. } = placed;
        let (here, addresses) = (routines.alloc(Routine::default()), Addresses::of(core));
        let (survey, returned) = (Survey::default(), ArenaMap::new());
        let mut walker =
            Walker { core, addresses, returned, routines, survey, here, at: At::START };
        for function in core.defined_functions() {
            walker.returned.insert(function, walker.addresses.returned(core, function));
        }
        // The walk adds the routines that it finds, so each comes after those around it.
        let mut done = 0;
        while done < walker.routines.len() {
            (walker.here, walker.at) = (slpc_ir::id_of(done as u32), At::START);
            match walker.routines[walker.here].function {
                Some(function) => {
                    routine_of.insert(function, walker.here);
                    walker.function(function);
                }
                None => walker.node(core.main),
            }
            map.most_arrays = map.most_arrays.max(walker.at.most_arrays);
            done += 1;
        }
        walker.survey
    }

    pub(super) fn refuse(&mut self, span: Span, reason: &str) {
        self.refusals.push(cannot_compile(reason).at(span, ""));
    }
}

struct Walker<'a> {
    core: &'a Core,
    addresses: Addresses,
    returned: ArenaMap<FunId, Vec<VarId>>,
    routines: &'a mut Arena<Routine>,
    survey: Survey,
    here: RoutineId,
    at: At,
}

/// How far the walk of one routine has got.
struct At {
    node: u32,
    weight: u32,
    /// The bytes of the arrays that are in scope, and the most that there have been.
    arrays: i64,
    most_arrays: i64,
}

impl At {
    const START: At = At { node: 0, weight: 1, arrays: 0, most_arrays: 0 };
}

impl Walker<'_> {
    fn function(&mut self, id: FunId) {
        let function = &self.core.functions[id];
        for &param in &function.params {
            self.declare(param, self.returned[id].contains(&param).then_some(Home::Returned));
            if function.method.is_some() && self.holds_address(param) {
                self.survey.refuse(self.core.vars[param].span, "a method takes an address");
            }
        }
        self.body(id);
    }

    fn body(&mut self, id: FunId) {
        let function = &self.core.functions[id];
        self.node(function.body);
        for &step in &function.cleanup {
            match step {
                Cleanup::Release(var) => self.touch(var),
                Cleanup::CopyBack(var, home) => {
                    [var, home].into_iter().for_each(|it| self.touch(it))
                }
                _ => self.survey.refuse(function.span, "this kind of cleanup is unknown"),
            }
        }
    }

    fn node(&mut self, id: ExprId) {
        let (core, node, outside) =
            (self.core, self.core.exprs[id], (self.at.arrays, self.at.weight));
        self.at.node += 1;
        match node {
            Expr::Define(function) => {
                let (parent, level) = (Some(self.here), self.routines[self.here].level + 1);
                let function = Some(function);
                self.routines.alloc(Routine { function, parent, level, ..Routine::default() });
            }
            // The only node whose arrays outlive it.
            Expr::Let(var, value) => return self.variable(var, value),
            Expr::Call(callee, args) => self.call(callee, args),
            Expr::Inlined(callee, args) => self.inlined(callee, args),
            _ => {
                match node {
                    Expr::While(..) => self.at.weight = self.at.weight.saturating_mul(LOOP_WEIGHT),
                    Expr::Dispatch(..) => self.routines[self.here].makes_calls = true,
                    _ => self.access(id),
                }
                core.children(id).for_each(|child| self.node(child));
            }
        }
        (self.at.arrays, self.at.weight) = outside;
    }

    fn variable(&mut self, var: VarId, value: ExprId) {
        self.node(value);
        let array = self.core.length(var).map(|length| {
            let routine = &mut self.routines[self.here];
            if routine.function.is_some() && length <= SHORT_ARRAY {
                let bytes = length.next_multiple_of(2) as i32 * WORD;
                return Home::Frame(routine.frame.take(bytes));
            }
            routine.has_arrays = true;
            self.at.arrays += i64::from(length) * i64::from(WORD);
            self.at.most_arrays = self.at.most_arrays.max(self.at.arrays);
            Home::Array(self.at.arrays)
        });
        self.declare(var, array);
        if !self.addresses.assigned.contains(&var) {
            self.survey.uses[var].constant = self.constant(value);
        }
    }

    fn constant(&self, value: ExprId) -> Option<i32> {
        if let Expr::Int(number) = self.core.exprs[value] { Some(number) } else { None }
    }

    fn call(&mut self, callee: FunId, args: List<Expr>) {
        self.routines[self.here].makes_calls = true;
        self.survey.callers.entry(callee).or_default().push(self.here);
        for (param, &arg) in self.core.functions[callee].params.iter().zip(&self.core.exprs[args]) {
            match self.named_by(arg).filter(|_| self.returned[callee].contains(param)) {
                Some(var) => self.lend(var),
                None => self.node(arg),
            }
        }
    }

    fn inlined(&mut self, callee: FunId, args: List<Expr>) {
        for (&param, &arg) in self.core.functions[callee].params.iter().zip(&self.core.exprs[args])
        {
            let target = self.named_by(arg).filter(|_| !self.addresses.assigned.contains(&param));
            match target {
                Some(var) => self.lend(var),
                None => self.node(arg),
            }
            self.declare(param, target.map(Home::AddressOf));
        }
        self.body(callee);
    }

    /// The variable whose address a node gives, if that is known.
    fn named_by(&self, id: ExprId) -> Option<VarId> {
        match self.core.exprs[id] {
            Expr::AddressOf(var) => Some(var),
            Expr::Get(Place::Var(param)) => match self.survey.uses[param].settled {
                Some(Home::AddressOf(var)) => Some(var),
                _ => None,
            },
            _ => None,
        }
    }

    fn access(&mut self, id: ExprId) {
        let node = self.core.exprs[id];
        let Some(var) = mentioned(node) else { return };
        self.touch(var);
        if let Some(target) = self.named_by(id) {
            self.lend(target);
            self.survey.uses[target].escape = Some(Escape::AddressTaken);
        }
        // Each of these could leave an address that leads to no variable.
        let owner = self.survey.uses[var].owner;
        let is_param = || {
            self.routines[owner]
                .function
                .is_some_and(|it| self.core.functions[it].params.contains(&var))
        };
        let is_set = matches!(node, Expr::Set(Place::Var(_), _));
        if self.holds_address(var) && owner != self.here && (is_set || !is_param()) {
            let reason = "an inner function sets an address, or uses one that is no parameter";
            self.survey.refuse(self.core.exprs.span(id), reason);
        }
    }

    fn holds_address(&self, var: VarId) -> bool {
        matches!(self.core.vars[var].variable.storage, Storage::Reference | Storage::Home)
    }

    fn declare(&mut self, var: VarId, settled: Option<Home>) {
        let (owner, first, last) = (self.here, self.at.node, self.at.node);
        let uses = Uses { owner, settled, escape: None, constant: None, first, last, weight: 0 };
        self.survey.uses.insert(var, uses);
        self.routines[owner].vars.push(var);
    }

    /// A use by a call that may change the variable.
    fn lend(&mut self, var: VarId) {
        self.touch(var);
        self.survey.uses[var].constant = None;
    }

    fn touch(&mut self, var: VarId) {
        let uses = &mut self.survey.uses[var];
        if uses.owner == self.here {
            (uses.last, uses.weight) = (self.at.node, uses.weight.saturating_add(self.at.weight));
        } else {
            uses.escape.get_or_insert(Escape::UsedBy(self.here));
            self.survey.outer_uses.push((self.here, var));
        }
    }
}
