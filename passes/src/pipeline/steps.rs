//! A pipeline as a list. The types of the passes are checked while it is built, then forgotten.

use std::marker::PhantomData;
use std::sync::Arc;

use slpc_ir::code::Code;
use slpc_ir::{Ir, Stage};

use super::options::UsageError;
use super::pass::{Context, Pass, When};

/// The passes that take a program from text to resolved code.
#[derive(Clone)]
pub struct Pipeline {
    pub(super) steps: Vec<Step>,
}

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
}

/// Runs a pass; `None` if the IR is not the one that it takes.
type Runner = dyn Fn(Ir, &mut Context<'_>) -> Option<Ir> + Send + Sync;

#[derive(Clone)]
pub(super) struct Step {
    pub(super) info: PassInfo,
    pub(super) run: Arc<Runner>,
}

impl Step {
    fn new<P: Pass>(pass: P) -> Step {
        let info = PassInfo {
            name: P::NAME,
            summary: P::SUMMARY,
            details: P::DETAILS,
            input: P::Input::NAME,
            output: P::Output::NAME,
            when: P::WHEN,
        };
        let run = Arc::new(move |ir, cx: &mut Context<'_>| {
            Some(pass.run(P::Input::from_ir(ir)?, cx).into())
        });
        Step { info, run }
    }
}

impl Pipeline {
    /// Every pass, in order.
    pub fn passes(&self) -> impl Iterator<Item = PassInfo> {
        self.steps.iter().map(|step| step.info)
    }

    /// Adds `pass` just after `anchor`. It must take and give the IR that `anchor` gives, or the
    /// call does not compile. Fails if `anchor` is not in the pipeline or the name is taken.
    pub fn insert_after<A, P>(self, _anchor: A, pass: P) -> Result<Pipeline, UsageError>
    where
        A: Pass,
        P: Pass<Input = A::Output, Output = A::Output>,
    {
        let at = self.position(A::NAME)?;
        self.insert(at + 1, Step::new(pass))
    }

    /// Adds `pass` just before `anchor`, like [`insert_after`](Self::insert_after).
    pub fn insert_before<A, P>(self, _anchor: A, pass: P) -> Result<Pipeline, UsageError>
    where
        A: Pass,
        P: Pass<Input = A::Input, Output = A::Input>,
    {
        let at = self.position(A::NAME)?;
        self.insert(at, Step::new(pass))
    }

    fn insert(mut self, at: usize, step: Step) -> Result<Pipeline, UsageError> {
        let name = step.info.name;
        if name == "all" || self.position(name).is_ok() {
            return Err(UsageError(format!("the name `{name}` is taken; give the pass another")));
        }
        // The name must survive `--dump-after=a,b` and `FILE.NAME.golden`.
        if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) {
            return Err(UsageError(format!(
                "the name `{name}` must be letters, digits, `-` and `_`"
            )));
        }
        self.steps.insert(at, step);
        Ok(self)
    }

    pub(super) fn position(&self, name: &str) -> Result<usize, UsageError> {
        self.passes().position(|pass| pass.name == name).ok_or_else(|| {
            let known: Vec<_> = self.passes().map(|pass| pass.name).collect();
            UsageError(format!("there is no pass `{name}`; the passes are: {}", known.join(", ")))
        })
    }
}

impl std::fmt::Debug for Pipeline {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.passes().map(|pass| pass.name)).finish()
    }
}

/// A pipeline under construction, whose last pass gives a `T`.
pub(crate) struct Chain<T>(Vec<Step>, PhantomData<T>);

impl<T: Stage> Chain<T> {
    pub(crate) fn new() -> Chain<T> {
        Chain(Vec::new(), PhantomData)
    }

    pub(crate) fn then<P: Pass<Input = T>>(mut self, pass: P) -> Chain<P::Output> {
        self.0.push(Step::new(pass));
        Chain(self.0, PhantomData)
    }
}

impl Chain<Code> {
    pub(crate) fn finish(self) -> Pipeline {
        Pipeline { steps: self.0 }
    }
}
