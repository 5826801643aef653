//! Walks the program once, to list its routines and to fill the [`Survey`].

use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::frame::Storage;
use slpc_ir::la_arena::{Arena, ArenaMap};
use slpc_ir::{List, Span};

use super::addresses::Addresses;
use super::survey::{Call, Survey, Uses};
use crate::contract::WORD;
use crate::ir::placed::{Escape, Home, Placed, Routine, RoutineId, mentioned};

/// How much more a use counts for each loop around it.
const LOOP_WEIGHT: u32 = 8;
/// A function keeps an array of up to this length in its frame, and so need not ask for room.
const SHORT_ARRAY: u32 = 64;

pub(super) fn survey(placed: &mut Placed) -> Survey {
    let Placed { core, routines, routine_of, .. } = placed;
    let addresses = Addresses::of(core);
    let functions = core.defined_functions().into_iter();
    let returned = functions.map(|it| (it, addresses.returned(core, it))).collect();
    let mut walker = Walker {
        core,
        addresses,
        returned,
        here: routines.alloc(Routine::default()),
        routines,
        survey: Survey::default(),
        at: Position::START,
        open_loops: Vec::new(),
    };
    // The walk adds the routines that it finds, so each comes after those around it.
    let mut done = 0;
    while done < walker.routines.len() {
        walker.here = slpc_ir::id_of(done as u32);
        walker.at = Position::START;
        match walker.routines[walker.here].function {
            Some(function) => {
                routine_of.insert(function, walker.here);
                walker.function(function);
            }
            None => walker.node(core.main),
        }
        done += 1;
    }
    walker.survey
}

struct Walker<'a> {
    core: &'a Core,
    addresses: Addresses,
    /// The address parameters that each function does without; see [`Home::Returned`].
    returned: ArenaMap<FunId, Vec<VarId>>,
    routines: &'a mut Arena<Routine>,
    survey: Survey,
    /// The routine that is being walked.
    here: RoutineId,
    at: Position,
    /// The loops around the current node, outermost first.
    open_loops: Vec<Loop>,
}

/// How far the walk of one routine has got.
#[derive(Clone, Copy)]
struct Position {
    /// The number of the current node.
    node: u32,
    /// What a use here adds to a variable's weight.
    weight: u32,
    /// The bytes of the arrays that are in scope.
    array_bytes: i64,
}

impl Position {
    const START: Position = Position { node: 0, weight: 1, array_bytes: 0 };
}

struct Loop {
    first_node: u32,
    /// Its place in [`Survey::loop_ends`].
    index: usize,
}

impl Walker<'_> {
    fn function(&mut self, id: FunId) {
        let function = &self.core.functions[id];
        for &param in &function.params {
            self.declare(param, self.returned[id].contains(&param).then_some(Home::Returned));
            self.survey.uses[param].is_param = true;
        }
        if function.method.is_some() {
            self.refuse_address_params(id);
        }
        self.body(id);
    }

    /// A dispatch checks how many arguments a method takes, but not which of them are addresses.
    fn refuse_address_params(&mut self, method: FunId) {
        for &param in &self.core.functions[method].params {
            if self.holds_address(param) {
                self.survey.refuse(self.core.vars[param].span, "a method takes an address");
            }
        }
    }

    fn body(&mut self, id: FunId) {
        let function = &self.core.functions[id];
        self.node(function.body);
        for &step in &function.cleanup {
            match step {
                Cleanup::Release(var) => self.note_use(var),
                Cleanup::CopyBack(var, home) => {
                    self.note_use(var);
                    self.note_use(home);
                    self.check_outer_address(home, false, function.span.last_byte());
                }
                _ => self.survey.refuse(function.span, "this kind of cleanup is unknown"),
            }
        }
    }

    fn node(&mut self, id: ExprId) {
        let outside = self.at;
        self.at.node += 1;
        match self.core.exprs[id] {
            Expr::Define(function) => {
                self.routines.alloc(Routine {
                    function: Some(function),
                    parent: Some(self.here),
                    level: self.routines[self.here].level + 1,
                    ..Routine::default()
                });
            }
            // An array stays in scope after its declaration, so its bytes are not given back.
            Expr::Let(var, value) => return self.variable(var, value),
            Expr::Call(callee, args) => self.call(callee, args),
            Expr::Inlined(callee, args) => self.inlined(callee, args),
            Expr::While(..) => self.while_loop(id),
            Expr::Dispatch(callee, _) => {
                // The parameters of a method that is defined are checked with its body.
                if !self.returned.contains_idx(callee) {
                    self.refuse_address_params(callee);
                }
                self.note_call(Call::Dispatch);
                self.children(id);
            }
            _ => {
                self.access(id);
                self.children(id);
            }
        }
        self.at = Position { node: self.at.node, ..outside };
    }

    fn children(&mut self, id: ExprId) {
        for child in self.core.children(id) {
            self.node(child);
        }
    }

    fn while_loop(&mut self, id: ExprId) {
        let index = self.survey.loop_ends.len();
        self.survey.loop_ends.push(0);
        self.open_loops.push(Loop { first_node: self.at.node, index });
        self.at.weight = self.at.weight.saturating_mul(LOOP_WEIGHT);
        self.children(id);
        self.open_loops.pop();
        self.survey.loop_ends[index] = self.at.node;
    }

    fn variable(&mut self, var: VarId, value: ExprId) {
        self.node(value);
        let home = self.core.length(var).map(|length| self.home_of_array(length));
        self.declare(var, home);
        if let Expr::Int(number) = self.core.exprs[value]
            && !self.addresses.assigned.contains(&var)
        {
            self.survey.uses[var].constant = Some(number);
        }
    }

    fn home_of_array(&mut self, length: u32) -> Home {
        let routine = &mut self.routines[self.here];
        if routine.function.is_some() && length <= SHORT_ARRAY {
            // The array is cleared two elements at a time.
            return Home::Frame(routine.frame.take(length.next_multiple_of(2) as i32 * WORD));
        }
        routine.has_arrays = true;
        self.at.array_bytes += i64::from(length) * i64::from(WORD);
        Home::Array(self.at.array_bytes)
    }

    fn call(&mut self, callee: FunId, args: List<Expr>) {
        self.note_call(Call::Direct(callee));
        self.survey.callers.entry(callee).or_default().push(self.here);
        for (param, &arg) in self.core.functions[callee].params.iter().zip(&self.core.exprs[args]) {
            match self.pointee(arg).filter(|_| self.returned[callee].contains(param)) {
                Some(var) => self.note_change(var),
                None => self.node(arg),
            }
        }
    }

    fn note_call(&mut self, call: Call) {
        self.routines[self.here].makes_calls = true;
        self.survey.calls.entry(self.here).or_default().push((self.at.node, call));
    }

    fn inlined(&mut self, callee: FunId, args: List<Expr>) {
        let params = &self.core.functions[callee].params;
        for (&param, &arg) in params.iter().zip(&self.core.exprs[args]) {
            let pointee = self.pointee(arg).filter(|_| !self.addresses.assigned.contains(&param));
            match pointee {
                Some(var) => self.note_change(var),
                None => self.node(arg),
            }
            self.declare(param, pointee.map(Home::AddressOf));
        }
        self.body(callee);
    }

    /// The variable whose address a node gives, if that is known.
    fn pointee(&self, id: ExprId) -> Option<VarId> {
        match self.core.exprs[id] {
            Expr::AddressOf(var) => Some(var),
            Expr::Get(Place::Var(param)) => match self.survey.uses[param].settled {
                Some(Home::AddressOf(var)) => Some(var),
                _ => None,
            },
            _ => None,
        }
    }

    /// Notes the variable that a node reads, writes or takes the address of, if there is one.
    fn access(&mut self, id: ExprId) {
        let node = self.core.exprs[id];
        let Some(var) = mentioned(node) else { return };
        self.note_use(var);
        if let Some(pointee) = self.pointee(id) {
            self.note_change(pointee);
            self.survey.uses[pointee].escape = Some(Escape::AddressTaken);
        }
        let is_set = matches!(node, Expr::Set(Place::Var(_), _));
        self.check_outer_address(var, is_set, self.core.exprs.span(id));
    }

    /// An inner function that sets an outer address could leave it pointing into a frame that is
    /// gone. One that uses an address which is no parameter could do so before that has a value.
    fn check_outer_address(&mut self, var: VarId, is_set: bool, span: Span) {
        let Uses { owner, is_param, .. } = self.survey.uses[var];
        if self.holds_address(var) && owner != self.here && (is_set || !is_param) {
            let reason = "an inner function sets an address, or uses one that is no parameter";
            self.survey.refuse(span, reason);
        }
    }

    fn holds_address(&self, var: VarId) -> bool {
        matches!(self.core.vars[var].variable.storage, Storage::Reference | Storage::Home)
    }

    fn declare(&mut self, var: VarId, settled: Option<Home>) {
        let uses = Uses {
            owner: self.here,
            is_param: false,
            settled,
            escape: None,
            constant: None,
            first: self.at.node,
            last: self.at.node,
            last_loop: None,
            weight: 0,
        };
        self.survey.uses.insert(var, uses);
        self.routines[self.here].vars.push(var);
    }

    /// Notes a use that may change the variable through its address.
    fn note_change(&mut self, var: VarId) {
        self.note_use(var);
        self.survey.uses[var].constant = None;
    }

    fn note_use(&mut self, var: VarId) {
        let uses = &mut self.survey.uses[var];
        if uses.owner != self.here {
            uses.escape.get_or_insert(Escape::UsedBy(self.here));
            self.survey.outer_uses.push((self.here, var));
            return;
        }
        uses.last = self.at.node;
        uses.weight = uses.weight.saturating_add(self.at.weight);
        let loops_around_declaration =
            self.open_loops.partition_point(|it| it.first_node <= uses.first);
        if let Some(outermost) = self.open_loops.get(loops_around_declaration) {
            uses.last_loop = Some(outermost.index);
        }
    }
}
