//! The globals that a call needs to have values: those that the callee, or its callees, read.
//!
//! They are gathered at the first call from outside any function. By then most globals have a value
//! for good and can be left out, which keeps the sets small.

use la_arena::ArenaMap;
use slpc_ir::ast::{Ast, FunId, VarId};
use slpc_ir::{Diagnostic, IdMap, Span, key_of};

use crate::front::work::{Sets, Work};

/// Variables, each with a place in the source.
pub(super) type Vars = IdMap<Span>;

/// Something that a function's body does.
#[derive(Clone, Copy)]
pub(super) enum Need {
    Global(VarId, Span),
    Call(FunId),
}

pub(super) struct Needs {
    /// What each function does itself, until that is gathered.
    direct: ArenaMap<FunId, Vec<Need>>,
    gathered: ArenaMap<FunId, Vars>,
    sets: Sets<Span>,
}

impl Needs {
    pub(super) fn new(program: &Ast) -> Needs {
        let sets = Sets::new(Work::for_program(program));
        Needs { direct: ArenaMap::new(), gathered: ArenaMap::new(), sets }
    }

    pub(super) fn add(&mut self, function: FunId, need: Need) {
        self.direct.entry(function).or_default().push(need);
    }

    /// Which of the `unset` globals a call reads, and where. No later call may have a global unset
    /// that exists now and is not `in_doubt`.
    pub(super) fn unmet(&mut self, callee: FunId, unset: &Vars, in_doubt: &Vars) -> Vars {
        self.gather(callee, in_doubt);
        self.gathered.get(callee).map_or_else(Vars::default, |it| self.sets.intersection(it, unset))
    }

    pub(super) fn error(&self) -> Option<Diagnostic> {
        let error = self.sets.work.error("checking that this program's globals have values")?;
        Some(error.help("give the globals their values where they are declared"))
    }

    fn gather(&mut self, root: FunId, in_doubt: &Vars) {
        let (mut reached, mut waiting) = (Vec::new(), vec![root]);
        while let Some(function) = waiting.pop() {
            let Some(needs) = self.direct.remove(function) else { continue };
            waiting.extend(needs.iter().filter_map(|&need| match need {
                Need::Call(callee) => Some(callee),
                Need::Global(..) => None,
            }));
            reached.push((function, needs));
        }
        // A function calls only earlier ones, and itself, which adds nothing.
        reached.sort_by_key(|&(function, _)| function);
        for (function, needs) in reached {
            let mut globals = Vars::default();
            for need in needs {
                let more = match need {
                    Need::Global(var, span) => {
                        in_doubt.contains(key_of(var)).then(|| Vars::single(key_of(var), span))
                    }
                    Need::Call(callee) => self.gathered.get(callee).cloned(),
                };
                self.sets.absorb(&mut globals, &more.unwrap_or_default());
            }
            self.gathered.insert(function, globals);
        }
    }
}
