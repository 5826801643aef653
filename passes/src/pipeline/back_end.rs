//! A target of one's own: the passes from one of the standard IRs, and what becomes of the result.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use slpc_ir::{Source, Stage};

use super::chain::Passes;
use super::launcher::{Execution, Launcher, RunResult};
use super::step::{IrType, PassInfo, Step, infos};
use super::target_text::TargetText;

/// A target whose last IR is a `T`, for [`Pipeline::add_back_end`](crate::Pipeline::add_back_end).
/// Once it is added, its type is erased, and it is a plain `BackEnd`.
pub struct BackEnd<T = ()> {
    pub(super) launcher: Launcher,
    pub(super) is_optimised: bool,
    /// Where it leaves the main line.
    pub(super) input: IrType,
    pub(super) steps: Vec<Step>,
    last_ir: PhantomData<fn() -> T>,
}

impl<T: Stage> BackEnd<T> {
    /// A target that `--target NAME` chooses. Its passes must start from a standard IR, which they
    /// get after the last of the pipeline's own passes on that IR.
    pub fn new<P: Passes<Gives = T>>(name: &'static str, passes: P) -> BackEnd<T> {
        BackEnd {
            launcher: Launcher { name, runner: None, writer: None },
            is_optimised: false,
            input: IrType::of::<P::Takes>(),
            steps: passes.into_chain().steps,
            last_ir: PhantomData,
        }
    }

    /// Makes choosing it imply `-O2`.
    #[must_use]
    pub fn optimised(self) -> BackEnd<T> {
        BackEnd { is_optimised: true, ..self }
    }

    /// Says how `slpc run`, `test` and `fuzz` run the result.
    #[must_use]
    pub fn runs(
        mut self,
        run: impl Fn(T, &mut Execution<'_>) -> RunResult + Send + Sync + 'static,
    ) -> BackEnd<T> {
        self.launcher.runner = Some(Arc::new(move |ir, it| Some(run(T::from_ir(ir)?, it))));
        self
    }

    /// Says what `slpc build` writes, and the extension of that file. A later build replaces the
    /// file only if nobody has edited it.
    #[must_use]
    pub fn writes<Content: Into<Vec<u8>>>(
        mut self,
        extension: &'static str,
        write: impl Fn(T, &Source) -> Content + Send + Sync + 'static,
    ) -> BackEnd<T> {
        let write = move |ir, source: &Source| Some(write(T::from_ir(ir)?, source).into());
        self.launcher.writer = Some((extension, Arc::new(write)));
        self
    }
}

impl BackEnd<TargetText> {
    /// A target whose last pass gives [`TargetText`]. `slpc build` writes that to a file with this
    /// extension.
    pub fn text(
        name: &'static str,
        extension: &'static str,
        passes: impl Passes<Gives = TargetText>,
    ) -> BackEnd<TargetText> {
        BackEnd::new(name, passes).writes(extension, |program, _| program.text().to_owned())
    }
}

impl<T> BackEnd<T> {
    /// Its name, and how to run or write its result.
    pub fn launcher(&self) -> &Launcher {
        &self.launcher
    }

    /// Its own passes, in order.
    pub fn passes(&self) -> Vec<PassInfo> {
        infos(&self.steps)
    }

    pub(super) fn retyped<U>(&self) -> BackEnd<U> {
        BackEnd {
            launcher: self.launcher.clone(),
            is_optimised: self.is_optimised,
            input: self.input,
            steps: self.steps.clone(),
            last_ir: PhantomData,
        }
    }
}

impl<T> Clone for BackEnd<T> {
    fn clone(&self) -> Self {
        self.retyped()
    }
}

impl<T> fmt::Debug for BackEnd<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BackEnd").field(&self.launcher.name).finish()
    }
}
