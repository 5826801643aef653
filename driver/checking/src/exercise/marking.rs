//! Tries a student's pass on the fixed cases and then on generated programs, and cuts the first
//! program that it gets wrong down to a small one.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use slpc_common::failure::Failure;
use slpc_passes::{FrontEnd, Pipeline};

use super::judge::{Judge, Mistake, MistakeKind, Verdict};
use super::reference::{Reference, find};
use super::{folder, solution};
use crate::generate::random_program;
use crate::problem::Problem;
use crate::reduce::reduce_while;
use crate::results::{Results, Tested};

/// A slow pass is shown the smallest program that was found in this time.
const REDUCING_TIME: Duration = Duration::from_secs(60);

/// The name of the row that stands for all generated programs.
const GENERATED: &str = "generated";

/// How the work in a folder is judged.
#[derive(Debug)]
pub struct Marking {
    /// The command that runs the pass, in place of the folder's starter.
    pub command: Option<String>,
    /// How long one run of the pass may take.
    pub time_limit: Duration,
    /// How many programs are generated.
    pub count: u64,
    /// Chooses the generated programs.
    pub seed: u64,
}

impl Marking {
    /// A row for each case of each folder. Where there are several, a folder that cannot be judged
    /// at all is one failed row, so that the others still get their turn.
    pub fn results(&self, pipeline: &Pipeline, folders: &[PathBuf]) -> Result<Results, Failure> {
        let mut rows = Vec::new();
        for folder in folders {
            match self.mark(pipeline, folder) {
                Ok(marked) => rows.extend(marked),
                Err(Failure::Usage(complaint)) if folders.len() > 1 => {
                    let problem = Problem::new(complaint.message);
                    rows.push(Tested::new(&folder.join("folder"), Some(Err(problem))));
                }
                Err(failure) => return Err(failure),
            }
        }
        Ok(Results { files: rows, doubt: None })
    }

    fn mark(&self, pipeline: &Pipeline, folder: &Path) -> Result<Vec<Tested>, Failure> {
        let exercise = find(pipeline, &folder::exercise_in(folder)?)?;
        let reference = Reference::new(pipeline, exercise)?;
        let mut sheet = Sheet::new(folder, exercise.pass);
        let has_generator = random_program(pipeline, &reference.options, 0, 1).is_some();
        let judge = match solution::command(folder, self.command.as_deref(), self.time_limit)? {
            Ok(command) => Some(Judge::new(reference, command)?),
            Err(problem) => {
                sheet.unbuilt = Some(problem);
                None
            }
        };

        for &(name, text) in &exercise.cases {
            let Some(judge) = judge.as_ref().filter(|_| !sheet.was_stopped) else {
                sheet.add_untried(name);
                continue;
            };
            let start = Instant::now();
            match judge.examine(text) {
                Verdict::Unfit => return Err(judge.reference.unfit_case(name)),
                Verdict::Right => sheet.add(name, Ok(()), start),
                Verdict::Wrong(mistake) => sheet.add_mistake(name, judge, text, mistake, start),
            }
        }
        match &judge {
            _ if !has_generator || self.count == 0 => {}
            Some(judge) if !sheet.has_failed() => self.try_generated(judge, &mut sheet),
            _ => sheet.add_untried(GENERATED),
        }
        Ok(sheet.rows)
    }

    /// The programs grow from the smallest size to the largest, so an easy failure comes first.
    fn try_generated(&self, judge: &Judge<'_>, sheet: &mut Sheet) {
        let (start, reference) = (Instant::now(), &judge.reference);
        let mut seeds = fastrand::Rng::with_seed(self.seed);
        for number in 0..self.count {
            let size =
                1 + (number as f64 / self.count as f64 * FrontEnd::FULL_SIZE as f64) as usize;
            let text = random_program(reference.pipeline, &reference.options, seeds.u64(..), size);
            let text = text.unwrap_or_default();
            if let Verdict::Wrong(mistake) = judge.examine(&text) {
                return sheet.add_mistake(GENERATED, judge, &text, mistake, start);
            }
        }
        sheet.add(GENERATED, Ok(()), start);
    }
}

/// The rows of one folder.
struct Sheet {
    /// What the name of each row starts with.
    prefix: PathBuf,
    rows: Vec<Tested>,
    /// Why the solution could not be built, until a row has said so.
    unbuilt: Option<Problem>,
    was_stopped: bool,
}

impl Sheet {
    fn new(folder: &Path, exercise: &str) -> Sheet {
        let prefix = if folder == Path::new(".") {
            PathBuf::from(exercise)
        } else if folder.ends_with(exercise) {
            folder.to_owned()
        } else {
            folder.join(exercise)
        };
        Sheet { prefix, rows: Vec::new(), unbuilt: None, was_stopped: false }
    }

    fn has_failed(&self) -> bool {
        self.rows.iter().any(|row| row.problem().is_some())
    }

    fn add(&mut self, name: &str, verdict: Result<(), Problem>, start: Instant) {
        let mut row = Tested::new(&self.prefix.join(name), Some(verdict));
        row.time = start.elapsed();
        self.rows.push(row);
    }

    fn add_untried(&mut self, name: &str) {
        let problem = self.unbuilt.take();
        let problem = problem.unwrap_or_else(|| Problem::new("not tried, after the failure above"));
        self.add(name, Err(problem), Instant::now());
    }

    /// Only the first mistake is shown in full, since the others often have the same cause.
    fn add_mistake(
        &mut self,
        name: &str,
        judge: &Judge<'_>,
        text: &str,
        mistake: Mistake,
        start: Instant,
    ) {
        self.was_stopped |= mistake.kind == MistakeKind::Stopped;
        let problem = if self.has_failed() {
            Problem::new(mistake.problem.reason)
        } else {
            smallest(judge, text, mistake).problem
        };
        self.add(name, Err(problem), start);
    }
}

/// The same kind of mistake, on the smallest program that is found to show it.
fn smallest(judge: &Judge<'_>, text: &str, mut mistake: Mistake) -> Mistake {
    if mistake.kind == MistakeKind::Stopped {
        return mistake;
    }
    let start = Instant::now();
    // The reducer fails only if the judge does, and the best mistake so far is kept either way.
    let _ = reduce_while(text, &judge.reference.options, |smaller| {
        if start.elapsed() > REDUCING_TIME {
            return Err(std::io::ErrorKind::TimedOut.into());
        }
        match judge.examine(smaller) {
            Verdict::Wrong(found) if found.kind == mistake.kind => {
                mistake = found;
                Ok(true)
            }
            _ => Ok(false),
        }
    });
    mistake
}
