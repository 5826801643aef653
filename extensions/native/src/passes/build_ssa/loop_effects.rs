//! What a loop may do, which must be known before its body is translated.

use rustc_hash::FxHashMap;
use slpc_ir::core::{Cleanup, Expr, ExprId, Place};

use super::flow::VarSet;
use crate::ir::placed::{Home, Placed, mentioned};

#[derive(Clone, Default)]
pub(super) struct Effects {
    /// The variables that it may assign, by name or through an address that is known.
    pub(super) assigned: VarSet,
    pub(super) makes_calls: bool,
}

/// The effects of the loops that have been looked at. Without this record, a node would be visited
/// once for each loop around it.
#[derive(Default)]
pub(super) struct LoopEffects(FxHashMap<ExprId, Effects>);

impl LoopEffects {
    /// The effects of running these nodes.
    pub(super) fn of(
        &mut self,
        placed: &Placed,
        nodes: impl IntoIterator<Item = ExprId>,
    ) -> Effects {
        let mut effects = Effects::default();
        for node in nodes {
            self.add(placed, node, &mut effects);
        }
        effects
    }

    fn add(&mut self, placed: &Placed, id: ExprId, effects: &mut Effects) {
        let core = &placed.core;
        let node = core.exprs[id];
        match node {
            Expr::While(..) => {
                if !self.0.contains_key(&id) {
                    let inner = self.of(placed, core.children(id));
                    self.0.insert(id, inner);
                }
                effects.assigned.add_all(&self.0[&id].assigned);
                effects.makes_calls |= self.0[&id].makes_calls;
                return;
            }
            Expr::Call(..) | Expr::Dispatch(..) => effects.makes_calls = true,
            Expr::Inlined(function, _) => {
                for &step in &core.functions[function].cleanup {
                    if let Cleanup::CopyBack(_, home) = step
                        && let Home::AddressOf(target) = placed.home(home)
                    {
                        effects.assigned.insert(target);
                    }
                }
            }
            _ => {}
        }
        if let Some(var) = mentioned(node) {
            match (placed.home(var), node) {
                (Home::AddressOf(target), _) => effects.assigned.insert(target),
                (_, Expr::Set(Place::Var(_), _) | Expr::Swap(Place::Var(_), _))
                | (_, Expr::AddressOf(_)) => effects.assigned.insert(var),
                _ => {}
            }
        }
        for child in core.children(id) {
            self.add(placed, child, effects);
        }
    }
}
