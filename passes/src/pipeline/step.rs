//! A *step* is a pass whose types have been checked and then erased, so that one list can hold passes
//! on different IRs.

use std::any::{Any, TypeId};
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use slpc_ir::core::{Core, Form};
use slpc_ir::grammar::{Grammar, Terms};
use slpc_ir::{Diagnostic, ErrorCode, Ir, Representation, Stage};

use super::pass::{Context, Pass, When};

/// What there is to know of a [`Pass`] without running it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PassInfo {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it does, in one line.
    pub summary: &'static str,
    /// What it does, in two or three sentences.
    pub details: &'static str,
    /// The name of the IR that it takes.
    pub input: &'static str,
    /// The name of the IR that it gives.
    pub output: &'static str,
    /// When it runs.
    pub when: When,
    /// Whether it can be skipped or removed.
    pub is_optional: bool,
    /// The grammar of the IR that it takes, if that has one.
    pub input_grammar: Option<&'static Grammar>,
    /// The grammar of the IR that it gives, if that has one.
    pub output_grammar: Option<&'static Grammar>,
    /// The forms of core that it may add.
    pub adds: &'static [Form],
    /// The forms of core that it removes.
    pub removes: &'static [Form],
    /// Whether its two IRs dump in one notation, so that a diff shows what it changed.
    pub dumps_alike: bool,
}

#[derive(Clone)]
pub(crate) struct Step {
    pub(super) info: PassInfo,
    pub(super) pass_type: TypeId,
    pub(super) input: IrType,
    pub(super) output: IrType,
    pub(super) run: Arc<Runner>,
    /// Makes the IR that it gives, from that IR's text or JSON.
    pub(super) from_terms: fn(&Terms) -> ReadBack,
    /// The pass whose place it has taken, if it is a stand-in.
    pub(super) replaced: Option<Arc<Step>>,
}

/// The steps of a route, as a `Compilation` keeps them. The wrapper gives them `Debug`.
#[derive(Clone)]
pub(super) struct Steps(pub(super) Vec<Step>);

impl fmt::Debug for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter().map(|step| step.info.name)).finish()
    }
}

// A `Compilation` holds these, and can cross `catch_unwind`. A pass is only ever read.
impl UnwindSafe for Steps {}
impl RefUnwindSafe for Steps {}

/// Runs a pass. It gives nothing only after it has reported an error.
type Runner = dyn Fn(Ir, &mut Context<'_>) -> Option<Box<dyn PassOutput>> + Send + Sync;

/// An IR that was read from outside and has passed its verifier, or else the errors.
pub(super) type ReadBack = Result<Box<dyn PassOutput>, Vec<Diagnostic>>;

/// A pass's result. It keeps its own type until it has been dumped and verified.
pub(super) trait PassOutput: Representation {
    fn into_ir(self: Box<Self>) -> Ir;
}

impl<T: Stage> PassOutput for T {
    fn into_ir(self: Box<Self>) -> Ir {
        (*self).into()
    }
}

/// The type of an IR, as a value. Two IRs may share a name, so the name alone would not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct IrType {
    id: TypeId,
    pub(super) name: &'static str,
    is_distinct: bool,
}

impl IrType {
    pub(super) fn of<T: Stage>() -> IrType {
        IrType { id: TypeId::of::<T>(), name: T::NAME, is_distinct: T::IS_DISTINCT }
    }

    pub(super) fn is<T: Stage>(self) -> bool {
        self.id == TypeId::of::<T>()
    }

    /// Whether a pass that takes one of these IRs might accept the other. A type that only wraps a
    /// standard IR does not say which, so it may fit any, and a mismatch shows when the pass runs.
    pub(super) fn may_fit(self, other: IrType) -> bool {
        self == other || !self.is_distinct || !other.is_distinct
    }
}

impl Step {
    pub(super) fn new<P: Pass>(pass: P) -> Step {
        let info = PassInfo {
            name: P::NAME,
            summary: P::SUMMARY,
            details: P::DETAILS,
            input: P::Input::NAME,
            output: P::Output::NAME,
            when: P::WHEN,
            is_optional: P::IS_OPTIONAL,
            input_grammar: P::Input::GRAMMAR,
            output_grammar: P::Output::GRAMMAR,
            adds: P::ADDS,
            removes: P::REMOVES,
            dumps_alike: P::Input::NAME == P::Output::NAME
                || P::Input::DUMPS_TERMS && P::Output::DUMPS_TERMS,
        };
        Step::of::<P, _, _>(info, move |input, cx| {
            let mut output = pass.run(input, cx);
            if let Some(core) = (&mut output as &mut dyn Any).downcast_mut::<Core>() {
                P::REMOVES.iter().for_each(|&form| core.rule_out(form));
            }
            Some(output)
        })
    }

    /// A step that is known by the type `P`, and does `work`.
    pub(super) fn of<P: 'static, Input: Stage, Output: Stage>(
        info: PassInfo,
        work: impl Fn(Input, &mut Context<'_>) -> Option<Output> + Send + Sync + 'static,
    ) -> Step {
        let run = Arc::new(move |ir, cx: &mut Context<'_>| {
            let Some(input) = Input::from_ir(ir) else {
                cx.report(wrong_input(info));
                return None;
            };
            Some(Box::new(work(input, cx)?) as Box<dyn PassOutput>)
        });
        let (input, output) = (IrType::of::<Input>(), IrType::of::<Output>());
        let from_terms =
            |terms: &Terms| Ok(Box::new(Output::from_terms(terms)?) as Box<dyn PassOutput>);
        Step { info, pass_type: TypeId::of::<P>(), input, output, run, from_terms, replaced: None }
    }
}

fn wrong_input(PassInfo { name, input, .. }: PassInfo) -> Diagnostic {
    let message = format!("the pass `{name}` takes the {input} IR, but is given another");
    Diagnostic::new(ErrorCode::BROKEN_PASS, message)
        .note("this is a fault in the pipeline, not in the program")
}

pub(super) fn infos(steps: &[Step]) -> Vec<PassInfo> {
    steps.iter().map(|step| step.info).collect()
}
