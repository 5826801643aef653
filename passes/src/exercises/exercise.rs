//! What a teacher says about one exercise: the task, the fixed cases, and the pass's job.

use std::fmt;
use std::sync::Arc;

use slpc_ir::{Ir, Stage};

/// An exercise in writing a pass, for [`Pipeline::add_exercise`](crate::Pipeline::add_exercise).
///
/// The pipeline's own pass is the reference. A student's pass gets the same input, and its output
/// must fit the grammar, pass the verifier, and print the same. [`saving`](Self::saving) and
/// [`with_check`](Self::with_check) say what else it must do.
///
/// ```
/// use slpc_passes::{Cost, Exercise, Pipeline};
///
/// let exercise = Exercise::new("slp", "branch-conditions", "Turn each `if` into a `branch`.")
///     .with_case("less", "{ int x = 1; if (x < 2) print x; }")
///     .saving(Cost::InstructionsRun, 75);
/// let pipeline = Pipeline::standard().add_exercise(exercise)?;
/// assert_eq!(pipeline.exercises().last().map(|it| it.pass), Some("branch-conditions"));
/// # Ok::<(), slpc_passes::UsageError>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Exercise {
    /// The language of its programs, as `--dialect` names it.
    pub dialect: &'static str,
    /// The pass to write, which is also the exercise's name.
    pub pass: &'static str,
    /// What to do, in Markdown. A section `## Hints` is moved to the end of the student's page.
    pub task: &'static str,
    /// What the forms of the IR mean, in Markdown. Exercises on one IR can share it.
    pub primer: &'static str,
    /// The page of the manual to read first, unless this is empty.
    pub reading: &'static str,
    /// The name and the source of each fixed case. The first is the worked example.
    pub cases: Vec<(&'static str, &'static str)>,
    /// The optional passes that run besides this one. All the others are left out.
    pub other_passes: Vec<&'static str>,
    /// For an optimisation: each cost, and the percentage of the reference's saving that is enough.
    pub savings: Vec<(Cost, u64)>,
    check: Option<Arc<Check>>,
}

type Check = dyn Fn(&Ir, &Ir) -> Result<(), String> + Send + Sync;

/// What an optimisation saves, as measured on the WTM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// How many instructions run.
    InstructionsRun,
    /// How many instructions the code has.
    CodeSize,
}

impl Exercise {
    /// An exercise on the pass of this name, as it runs on programs in `dialect`. Both of the pass's
    /// IRs must have a JSON form. If the language has a generator, its programs follow the cases.
    pub fn new(dialect: &'static str, pass: &'static str, task: &'static str) -> Exercise {
        Exercise {
            dialect,
            pass,
            task,
            primer: "",
            reading: "",
            cases: Vec::new(),
            other_passes: Vec::new(),
            savings: Vec::new(),
            check: None,
        }
    }

    /// Adds a fixed case: a program that is accepted and soon ends. There must be at least one.
    #[must_use]
    pub fn with_case(mut self, name: &'static str, source: &'static str) -> Exercise {
        self.cases.push((name, source));
        self
    }

    /// Sets the [`primer`](Self::primer).
    #[must_use]
    pub fn with_primer(self, primer: &'static str) -> Exercise {
        Exercise { primer, ..self }
    }

    /// Sets the [`reading`](Self::reading).
    #[must_use]
    pub fn with_reading(self, reading: &'static str) -> Exercise {
        Exercise { reading, ..self }
    }

    /// Lets another optional pass run too, at its usual place.
    #[must_use]
    pub fn with_pass(mut self, optional_pass: &'static str) -> Exercise {
        self.other_passes.push(optional_pass);
        self
    }

    /// Demands, on every program, at least `percent` of what the reference saves of this cost. The
    /// pass must be optional, since the saving is measured against a run without it.
    #[must_use]
    pub fn saving(mut self, cost: Cost, percent: u64) -> Exercise {
        self.savings.push((cost, percent.min(100)));
        self
    }

    /// Adds a check of the pass's job. It gets the reference's output and then the student's, which
    /// is well formed and runs rightly, and says what is wrong in words that can follow "the pass".
    #[must_use]
    pub fn with_check<T: Stage>(self, check: fn(&T, &T) -> Result<(), String>) -> Exercise {
        let check = move |reference: &Ir, student: &Ir| match (
            T::from_ir(reference.clone()),
            T::from_ir(student.clone()),
        ) {
            (Some(reference), Some(student)) => check(&reference, &student),
            _ => Err(format!("cannot be checked: it does not give the {} IR", T::NAME)),
        };
        Exercise { check: Some(Arc::new(check)), ..self }
    }

    /// Runs [that check](Self::with_check), if there is one.
    pub fn check(&self, reference: &Ir, student: &Ir) -> Result<(), String> {
        self.check.as_ref().map_or(Ok(()), |check| check(reference, student))
    }
}

impl fmt::Debug for Exercise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Exercise").field(&self.pass).finish()
    }
}
