//! Passes in a row. Each takes the IR that the one before gives, or the chain does not compile.

use std::fmt;
use std::marker::PhantomData;

use slpc_ir::{Diagnostic, Source, Stage};

use super::compilation::Watch;
use super::language::Origin;
use super::options::Options;
use super::pass::Pass;
use super::run::Route;
use super::step::Step;

/// Passes that together take an `Input` to an `Output`.
///
/// ```
/// use slpc_ir::Source;
/// use slpc_ir::core::Core;
/// use slpc_passes::{Chain, FoldConstants, Options, Passes, Pipeline, RemoveDeadCode, Watch};
/// use slpc_ir::Representation;
///
/// let (source, options) = (Source::new("a.slp", "{ if (1 < 2) print 3; }"), Options::default());
/// let lowered = Pipeline::standard().compile(&source, &options, &Watch::until("lower"))?;
/// let core: Core = lowered.into_ir().expect("it is accepted");
///
/// let chain = Chain::new().then(FoldConstants).then(RemoveDeadCode);
/// let tidied = chain.run_alone(core, &source, &options).ir.expect("no pass objects");
/// assert!(!tidied.dump(&source).text().contains("if"));
/// # Ok::<(), slpc_passes::UsageError>(())
/// ```
pub struct Chain<Input, Output> {
    pub(super) steps: Vec<Step>,
    types: PhantomData<fn(Input) -> Output>,
}

impl<T: Stage> Chain<T, T> {
    /// A chain of no passes.
    pub fn new() -> Chain<T, T> {
        Chain { steps: Vec::new(), types: PhantomData }
    }
}

impl<Input: Stage, Output: Stage> Chain<Input, Output> {
    /// Adds a pass, or another chain, at the end.
    pub fn then<P: Passes<Takes = Output>>(mut self, next: P) -> Chain<Input, P::Gives> {
        self.steps.extend(next.into_chain().steps);
        Chain { steps: self.steps, types: PhantomData }
    }
}

/// One [`Pass`], or a [`Chain`] of them. Every method that adds passes accepts both.
pub trait Passes: Sized {
    /// The IR that the first pass takes.
    type Takes: Stage;
    /// The IR that the last pass gives.
    type Gives: Stage;

    /// The passes as a chain.
    fn into_chain(self) -> Chain<Self::Takes, Self::Gives>;

    /// Runs just these passes on an IR, as a unit test would: each whatever its
    /// [`WHEN`](Pass::WHEN) says, and with the verifier after it. `source` is what the spans index.
    fn run_alone(self, input: Self::Takes, source: &Source, options: &Options) -> Ran<Self::Gives> {
        let origin = options.dialect.map_or(Origin::Core, Origin::Dialect);
        let route = Route::new(origin, self.into_chain().steps, options);
        let watch = Watch { verify_each: true, ..Watch::default() };
        let mut compilation = route.run_from(input.into(), source, options, &watch);
        let diagnostics = std::mem::take(&mut compilation.diagnostics);
        Ran { ir: compilation.into_ir(), diagnostics }
    }
}

/// What came of [`Passes::run_alone`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ran<T> {
    /// The last pass's result, unless there was an error.
    pub ir: Option<T>,
    /// The errors, and then the warnings.
    pub diagnostics: Vec<Diagnostic>,
}

impl<P: Pass> Passes for P {
    type Takes = P::Input;
    type Gives = P::Output;

    fn into_chain(self) -> Chain<P::Input, P::Output> {
        Chain { steps: vec![Step::new(self)], types: PhantomData }
    }
}

impl<Input: Stage, Output: Stage> Passes for Chain<Input, Output> {
    type Takes = Input;
    type Gives = Output;

    fn into_chain(self) -> Self {
        self
    }
}

impl<T: Stage> Default for Chain<T, T> {
    fn default() -> Self {
        Chain::new()
    }
}

// `derive` would make `Clone` and `Debug` bounds on the two IRs, of which a chain holds no value.
impl<Input, Output> Clone for Chain<Input, Output> {
    fn clone(&self) -> Self {
        Chain { steps: self.steps.clone(), types: PhantomData }
    }
}

impl<Input, Output> fmt::Debug for Chain<Input, Output> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.steps.iter().map(|step| step.info.name)).finish()
    }
}
