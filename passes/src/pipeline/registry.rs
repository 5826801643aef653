//! What a pipeline holds: its main line of passes, its front and back ends, and `explain` pages.

use std::fmt;

use slpc_ir::assembly::Assembly;
use slpc_ir::code::Code;
use slpc_ir::{ErrorCode, Source};

use super::back_end::BackEnd;
use super::chain::Chain;
use super::evaluators::Evaluator;
use super::front_end::FrontEnd;
use super::step::{IrType, PassInfo, Step};
use crate::exercises::exercise::Exercise;

/// The passes that take a program from text to resolved code, and the languages and targets that
/// have been added to them. Every tool follows it.
#[derive(Clone)]
pub struct Pipeline {
    pub(super) steps: Vec<Step>,
    pub(super) front_ends: Vec<FrontEnd>,
    pub(super) back_ends: Vec<BackEnd>,
    /// For slpc's own IRs, and for those of everything that has been added.
    pub(super) evaluators: Vec<Evaluator>,
    /// The names of the passes that something outside stands in for.
    pub(super) stand_ins: Vec<&'static str>,
    pub(super) exercises: Vec<Exercise>,
    pub(super) pages: Vec<(ErrorCode, &'static str)>,
}

impl Pipeline {
    pub(crate) fn new(main_line: Chain<Source, Code>, exercises: Vec<Exercise>) -> Pipeline {
        Pipeline {
            steps: main_line.steps,
            front_ends: Vec::new(),
            back_ends: Vec::new(),
            evaluators: Evaluator::standard(),
            stand_ins: Vec::new(),
            exercises,
            pages: Vec::new(),
        }
    }

    /// Every pass of the main line, in order.
    pub fn passes(&self) -> impl Iterator<Item = PassInfo> {
        self.steps.iter().map(|step| step.info)
    }

    /// The languages that have been added.
    pub fn front_ends(&self) -> &[FrontEnd] {
        &self.front_ends
    }

    /// The targets that have been added.
    pub fn back_ends(&self) -> &[BackEnd] {
        &self.back_ends
    }

    /// The added language of this name.
    pub fn front_end(&self, name: &str) -> Option<&FrontEnd> {
        self.front_ends.iter().find(|it| it.name() == name)
    }

    /// The added target of this name.
    pub fn back_end(&self, name: &str) -> Option<&BackEnd> {
        self.back_ends.iter().find(|it| it.launcher.name == name)
    }

    /// The `explain` pages that have been added, as Markdown.
    pub fn pages(&self) -> impl Iterator<Item = (ErrorCode, &'static str)> {
        self.pages.iter().copied()
    }

    /// The exercises, in the order in which they were added.
    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.exercises.iter()
    }

    /// The passes of the main line, then those of each front end and back end.
    pub(super) fn all_steps(&self) -> impl Iterator<Item = &Step> {
        let fronts = self.front_ends.iter().flat_map(|it| &it.steps);
        self.steps.iter().chain(fronts).chain(self.back_ends.iter().flat_map(|it| &it.steps))
    }

    /// Where an IR that was made elsewhere enters the main line: just after that IR is first made.
    pub(super) fn entry(&self, ir: IrType) -> Option<usize> {
        match ir {
            _ if ir.is::<Source>() => Some(0),
            // The optimisations on assembly assume slpc's own templates, so other assembly skips them.
            _ if ir.is::<Assembly>() => self.exit(ir),
            _ => self.steps.iter().position(|step| step.output == ir).map(|maker| maker + 1),
        }
    }

    /// Where an IR leaves the main line: just before the last pass that takes it.
    pub(super) fn exit(&self, ir: IrType) -> Option<usize> {
        if ir.is::<Code>() {
            return Some(self.steps.len());
        }
        self.steps.iter().rposition(|step| step.input == ir)
    }
}

impl fmt::Debug for Pipeline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        list.entries(self.passes().map(|pass| pass.name));
        list.entries(&self.front_ends).entries(&self.back_ends).finish()
    }
}
