//! Changing a pipeline. A change whose IRs do not fit does not compile; any other mistake, such as
//! a name that is taken, is an `Err`.

use std::any::TypeId;

use slpc_ir::{Dialect, ErrorCode, Stage, Target};

use super::back_end::BackEnd;
use super::chain::Passes;
use super::evaluators::Evaluator;
use super::front_end::FrontEnd;
use super::options::UsageError;
use super::pass::Pass;
use super::registry::Pipeline;
use super::step::{IrType, Step};
use crate::evaluate::{Fault, Runtime};
use crate::exercises::exercise::Exercise;

impl Pipeline {
    /// Adds a pass, or a chain, just after `anchor`. It must take and give the IR that `anchor`
    /// gives; in between, a chain may go through any IRs.
    pub fn insert_after<A, P>(mut self, _anchor: A, pass: P) -> Result<Pipeline, UsageError>
    where
        A: Pass,
        P: Passes<Takes = A::Output, Gives = A::Output>,
    {
        let (steps, at) = self.find::<A>(gives::<A::Output>)?;
        steps.splice(at + 1..at + 1, pass.into_chain().steps);
        self.validated()
    }

    /// Adds a pass, or a chain, just before `anchor`, like [`insert_after`](Self::insert_after).
    pub fn insert_before<A, P>(mut self, _anchor: A, pass: P) -> Result<Pipeline, UsageError>
    where
        A: Pass,
        P: Passes<Takes = A::Input, Gives = A::Input>,
    {
        let (steps, at) = self.find::<A>(takes::<A::Input>)?;
        steps.splice(at..at, pass.into_chain().steps);
        self.validated()
    }

    /// Runs a pass that is in the pipeline once more, after `anchor`. The second run of `NAME` is
    /// called `NAME-2`, the third `NAME-3`, and so on.
    pub fn repeat_after<A, P>(mut self, _anchor: A, pass: P) -> Result<Pipeline, UsageError>
    where
        A: Pass,
        P: Pass<Input = A::Output, Output = A::Output>,
    {
        let runs = self.all_steps().filter(|step| step.pass_type == TypeId::of::<P>()).count();
        let mut step = Step::new(pass);
        if runs > 0 {
            // A pass's name must be `'static`. A pipeline is built once, so the leak stays small.
            step.info.name = format!("{}-{}", P::NAME, runs + 1).leak();
        }
        let (steps, at) = self.find::<A>(gives::<A::Output>)?;
        steps.insert(at + 1, step);
        self.validated()
    }

    /// Puts a pass, or a chain, in the place of `old`. It may take over the name.
    pub fn replace<A, P>(mut self, _old: A, new: P) -> Result<Pipeline, UsageError>
    where
        A: Pass,
        P: Passes<Takes = A::Input, Gives = A::Output>,
    {
        let (steps, at) = self.find::<A>(|it| takes::<A::Input>(it) && gives::<A::Output>(it))?;
        steps.splice(at..=at, new.into_chain().steps);
        self.validated()
    }

    /// Takes out an [optional](Pass::IS_OPTIONAL) pass.
    pub fn remove<A>(mut self, _pass: A) -> Result<Pipeline, UsageError>
    where
        A: Pass<Output = <A as Pass>::Input>,
    {
        let (steps, at) = self.find::<A>(|it| takes::<A::Input>(it) && gives::<A::Input>(it))?;
        match steps.remove(at).info {
            removed if removed.is_optional => Ok(self),
            needed => Err(UsageError::needed(needed.name)),
        }
    }

    /// Adds a source language.
    pub fn add_front_end(mut self, front_end: FrontEnd) -> Result<Pipeline, UsageError> {
        let name = front_end.name();
        check_name(name, name.parse::<Dialect>().is_ok() || self.front_end(name).is_some())?;
        if let Some(dotted) = front_end.extensions().iter().find(|it| it.contains('.')) {
            return Err(UsageError(format!("write the extension `{dotted}` without a dot")));
        }
        self.evaluators.extend(front_end.evaluators.iter().cloned());
        self.front_ends.push(front_end);
        self.validated()
    }

    /// Adds a target.
    pub fn add_back_end<T: Stage>(mut self, back_end: BackEnd<T>) -> Result<Pipeline, UsageError> {
        let name = back_end.launcher.name;
        check_name(name, name.parse::<Target>().is_ok() || self.back_end(name).is_some())?;
        self.back_ends.push(back_end.retyped());
        self.validated()
    }

    /// Says what a program means in an IR that belongs to no front end, such as one between two
    /// inserted passes. See [`FrontEnd::with_evaluator`].
    #[must_use]
    pub fn with_evaluator<T: Stage>(
        mut self,
        evaluate: impl Fn(&T, &mut Runtime) -> Result<(), Fault> + Send + Sync + 'static,
    ) -> Pipeline {
        self.evaluators.push(Evaluator::new(evaluate));
        self
    }

    /// Adds an exercise for `slpc exercise`, after the language and the pass that it is about.
    pub fn add_exercise(mut self, exercise: Exercise) -> Result<Pipeline, UsageError> {
        let name = exercise.pass;
        self.step_named(name)?;
        if self.exercises().any(|known| known.pass == name) {
            return Err(UsageError(format!("there is an exercise on `{name}` already")));
        }
        if exercise.cases.is_empty() {
            return Err(UsageError(format!(
                "the exercise on `{name}` needs a case as its example"
            )));
        }
        self.exercises.push(exercise);
        Ok(self)
    }

    /// Adds the page that `slpc explain` shows for a code: Markdown that begins with `# A title`.
    pub fn add_page(mut self, code: ErrorCode, page: &'static str) -> Result<Pipeline, UsageError> {
        if ErrorCode::ALL.contains(&code) || self.pages().any(|(known, _)| known == code) {
            return Err(UsageError(format!("{code} has a page already")));
        }
        if !page.starts_with("# ") {
            return Err(UsageError(format!("the page of {code} must begin with `# ` and a title")));
        }
        self.pages.push((code, page));
        Ok(self)
    }

    /// The list that holds a pass, and its place there. A front end may reuse the main line's
    /// names, so the pass's own type is looked for first, and then any of its name that `fits`.
    fn find<A: Pass>(
        &mut self,
        fits: impl Fn(&Step) -> bool,
    ) -> Result<(&mut Vec<Step>, usize), UsageError> {
        let named = self.step_named(A::NAME)?.info;
        let is_itself = |step: &Step| step.pass_type == TypeId::of::<A>();
        let is_present = self.all_steps().any(is_itself);
        let is_meant = |it: &Step| {
            it.info.name == A::NAME && if is_present { is_itself(it) } else { fits(it) }
        };
        let front_ends = self.front_ends.iter_mut().map(|it| &mut it.steps);
        let back_ends = self.back_ends.iter_mut().map(|it| &mut it.steps);
        for list in [&mut self.steps].into_iter().chain(front_ends).chain(back_ends) {
            if let Some(at) = list.iter().position(is_meant) {
                return Ok((list, at));
            }
        }
        Err(UsageError(format!(
            "the pipeline's `{}` is another pass, with other IRs: it is {} → {}, and the one given \
             is {} → {}",
            A::NAME,
            named.input,
            named.output,
            A::Input::NAME,
            A::Output::NAME
        )))
    }

    /// Checks every route, from each front end to each back end: both must meet the main line, and
    /// no two passes on the route may have the same name.
    fn validated(self) -> Result<Pipeline, UsageError> {
        let fronts = self.front_ends.iter().map(Some).chain([None]);
        for front_end in fronts {
            for back_end in self.back_ends.iter().map(Some).chain([None]) {
                let steps = self.steps_between(front_end, back_end)?.unwrap_or_default();
                for (at, step) in steps.iter().enumerate() {
                    let name = step.info.name;
                    check_name(name, steps[..at].iter().any(|it| it.info.name == name))?;
                    check_optional(step)?;
                }
            }
        }
        Ok(self)
    }
}

fn takes<T: Stage>(step: &Step) -> bool {
    step.input.may_fit(IrType::of::<T>())
}

fn gives<T: Stage>(step: &Step) -> bool {
    step.output.may_fit(IrType::of::<T>())
}

fn check_name(name: &str, is_taken: bool) -> Result<(), UsageError> {
    if name == "all" || is_taken {
        return Err(UsageError(format!("the name `{name}` is taken; give another")));
    }
    // A comma would split the name in `--dump-after=a,b`, and a dot in `FILE.NAME.golden`.
    if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) {
        return Err(UsageError(format!("the name `{name}` must be letters, digits, `-` and `_`")));
    }
    Ok(())
}

fn check_optional(Step { info, input, output, .. }: &Step) -> Result<(), UsageError> {
    if (info.is_optional || info.when.condition().is_some()) && !input.may_fit(*output) {
        let name = info.name;
        return Err(UsageError(format!(
            "`{name}` may be left out, so it must give the IR it takes"
        )));
    }
    Ok(())
}
