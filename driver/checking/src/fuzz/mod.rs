//! `slpc fuzz`: looks for programs that a compiler gets wrong.
//!
//! [`supply`] makes the programs, and [`plant`] puts an error into some. [`campaign`] runs them,
//! cuts down what goes wrong, and keeps it if [`findings`] has none of its kind. [`traits`] tells the
//! kinds apart.

mod campaign;
mod findings;
mod plant;
mod room;
mod save;
mod supply;
#[cfg(test)]
mod tests;
mod traits;

use std::num::NonZeroUsize;
use std::path::Path;

use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::{Dialect, Rules};

use self::campaign::Campaign;
use self::room::Room;
use self::supply::Supply;
use super::summary::FailedTest;
use super::trial::{Reference, Subject, Trial};

/// What to try, and on which compiler.
pub struct Fuzz<'a> {
    pub dialect: Dialect,
    pub subject: Subject<'a>,
    pub settings: &'a Settings,
    pub count: usize,
    pub seed: u64,
    pub jobs: Option<NonZeroUsize>,
    /// Where the findings are saved. It is made for the first one.
    pub folder: &'a Path,
}

/// What a run has to tell, as soon as it knows.
pub enum News {
    /// A test that has been saved.
    Finding(FailedTest),
    Warning(String),
    Progress(String),
}

#[derive(Debug, Default)]
pub struct Tally {
    pub tried: usize,
    pub planted: usize,
    pub wrong: usize,
    pub saved: usize,
}

type Listener<'a> = &'a mut dyn FnMut(News) -> Result<(), Failure>;

impl Fuzz<'_> {
    pub fn run(&self, listener: Listener<'_>) -> Result<Tally, Failure> {
        let (options, foreign) = (&self.settings.options, self.subject.foreign());
        let room = foreign.map_or(Room::AT_HOME, |_| Room::of_course(self.dialect));
        let reference = Reference::of_dialect(self.dialect, self.settings, room.steps);
        let trial = Trial::new(reference, self.subject, self.settings)?;
        let rules = Rules::new(self.dialect, options.compat, &options.rules);
        let supply = Supply::new(&trial.reference, rules, room, self.seed);
        with_deep_stack(|| Campaign::new(self, &trial, supply, listener).run())
    }
}
