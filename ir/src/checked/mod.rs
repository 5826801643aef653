//! The tree after `effects`: an accepted program, with what the analysis learnt about it.
//!
//! Beside the invariants of the typed tree, it has one: the effects cover the whole program. Every
//! function has a behavioural type, or every variable a history, where the dialect has those.

mod behaviour;
mod print_behaviour;
mod print_states;
mod program;

// The inside of the analysis. A pass reads its results through `Checked`.
#[doc(hidden)]
pub use behaviour::{Action, ActionId, Behaviours, Object, Site, Summary};
pub use program::{Checked, Effects, History};

use rustc_hash::FxHashSet;

use crate::base::representation::{ensure, print};
use crate::resolved::Binding;
use crate::tree::Outline;
use crate::{Dump, Representation, Source};

impl Representation for Checked {
    fn dump(&self, source: &Source) -> Dump {
        print(|dump| match &self.effects {
            Effects::Behaviours(behaviours) => {
                print_behaviour::types(self, behaviours, source, dump)
            }
            Effects::States(histories) => print_states::table(self, histories, source, dump),
            Effects::None => {
                dump.plain("// Nothing is deleted, and every variable starts with a value.");
                crate::typed::print::program(self, dump);
            }
        })
    }

    fn verify(&self) -> Result<(), String> {
        self.typed.verify()?;
        match &self.effects {
            Effects::Behaviours(behaviours) => {
                for (id, function) in self.functions.iter() {
                    let is_typed =
                        behaviours.bodies.contains_idx(id) && behaviours.summaries.contains_idx(id);
                    ensure!(is_typed, "`{}` has no behavioural type", self.spell(function.name));
                }
            }
            Effects::States(histories) => {
                let known: FxHashSet<_> = histories.iter().map(|&(binding, _)| binding).collect();
                for (id, var) in self.vars.iter() {
                    ensure!(
                        known.contains(&Binding::Var(id)),
                        "`{}` has no state",
                        self.spell(var.name)
                    );
                }
            }
            Effects::None => {}
        }
        Ok(())
    }

    fn size(&self) -> usize {
        self.typed.size()
    }

    fn outline(&self, source: &Source) -> Option<Outline> {
        self.typed.outline(source)
    }
}
