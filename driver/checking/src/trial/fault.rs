//! How a compiler departs from a program's meaning.

use slpc_common::outcome::Ending;
use slpc_common::settings::Settings;
use slpc_ir::Source;

use crate::foreign::Answer;
use crate::problem::Problem;

/// How many words at the start of a message identify it. The rest may quote the program.
const IDENTIFYING_WORDS: usize = 6;

#[derive(Clone)]
pub(crate) struct Fault {
    pub(crate) problem: Problem,
    /// The settings under which it shows.
    pub(crate) settings: Settings,
    pub(crate) symptom: Symptom,
    /// The part of the compiler that is to blame, if that is known: the line at which it crashed,
    /// or the name of a pass.
    pub(crate) culprit: Option<String>,
    /// The code that another compiler wrote.
    pub(super) assembly: Option<Source>,
}

/// What must stay the same while a program is cut down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symptom {
    /// The compiler accepts a program that has an error. What the code then does is of no interest.
    MissedError,
    /// The compiler's code does something else than the program means. One mistake in it may show
    /// as a wrong number, a crash of the machine or an endless loop, by mere chance.
    WrongCode,
    /// The compiler rejects a correct program, or crashes. This is the gist of what it says.
    Message(String),
}

impl Fault {
    /// A fault of slpc's own pipeline.
    pub(super) fn of_pipeline(
        mut problem: Problem,
        expected: Ending,
        settings: &Settings,
    ) -> Fault {
        let culprit = blamed_pass(&problem).map(str::to_owned);
        if culprit.is_some()
            && let Some((_, message)) = problem.detail.split_once("]: ")
        {
            problem.reason = message.lines().next().unwrap_or_default().to_owned();
        }
        let has_run = problem.is_diff() || problem.detail.starts_with("error[E06");
        let symptom = if expected != Ending::Rejected && has_run {
            Symptom::WrongCode
        } else {
            Symptom::Message(gist_of(&problem))
        };
        Fault { problem, settings: settings.clone(), symptom, culprit, assembly: None }
    }

    /// A fault of another compiler.
    pub(super) fn of_answer(
        mut problem: Problem,
        answer: Answer,
        expected: Ending,
        settings: &Settings,
    ) -> Fault {
        let has_made_code = match answer.fits {
            [Ending::Rejected] => false,
            [Ending::Finished] => true,
            [Ending::Trapped] if expected != Ending::Rejected => true,
            _ => answer.assembly.is_some(),
        };
        let symptom = match expected {
            _ if !has_made_code => Symptom::Message(gist_of(&problem)),
            Ending::Rejected => Symptom::MissedError,
            _ => Symptom::WrongCode,
        };
        if symptom == Symptom::MissedError {
            problem = Problem::new("expected an error, but it accepted the program");
        }
        let culprit = crash_site(&problem).filter(|_| !has_made_code).map(str::to_owned);
        Fault { problem, settings: settings.clone(), symptom, culprit, assembly: answer.assembly }
    }

    /// Whether this fault, of a smaller program, may take the place of `original`.
    ///
    /// A compiler that overlooks an error often crashes on it later. If it simply accepts a smaller
    /// program with that error, the smaller one shows the cause better.
    pub(crate) fn stands_for(&self, original: &Fault) -> bool {
        self.symptom == original.symptom || self.symptom == Symptom::MissedError
    }

    /// Whether one bug could cause both faults. Wrong code comes from a compiler's back end, and
    /// every other symptom from a part before that.
    pub(crate) fn may_share_a_cause_with(&self, other: &Fault) -> bool {
        (self.symptom == Symptom::WrongCode) == (other.symptom == Symptom::WrongCode)
    }

    /// Whether it shows only as wrong or missing lines of output.
    pub(crate) fn needs_output(&self) -> bool {
        let lines_marked =
            |sign| self.problem.detail.lines().filter(|line| line.starts_with(sign)).count();
        self.problem.is_diff() && lines_marked('+') <= lines_marked('-')
    }

    /// What is wrong in one line, for a place where no diff follows.
    pub(crate) fn headline(&self) -> &str {
        if self.problem.is_diff() { "the output differs" } else { &self.problem.reason }
    }
}

/// The pass that an error of the pipeline names, as in "the pass `fold` panicked".
fn blamed_pass(problem: &Problem) -> Option<&str> {
    let headline = problem.detail.lines().next().filter(|line| line.starts_with("error[E00"))?;
    headline.split('`').nth(1)
}

/// The first frame of a Java stack trace that is in the compiler's own code. A course's `ExecuteVM`
/// does not count, because it fails at the same few lines whatever is wrong with the code.
fn crash_site(problem: &Problem) -> Option<&str> {
    let lines = problem.detail.lines().map(str::trim);
    let mut frames = lines.filter_map(|line| line.strip_prefix("at "));
    let own = frames.find(|frame| frame.ends_with(')') && !frame.starts_with("java."))?;
    (!own.contains("VM")).then_some(own)
}

/// What is left of a problem without the parts that change with the program.
fn gist_of(problem: &Problem) -> String {
    let (what_happened, quotation) =
        problem.reason.split_once(": ").unwrap_or((&problem.reason, ""));
    let mut lines = problem.detail.lines().map(str::trim);
    let error = lines.find(|line| line.starts_with("error[") || line.contains("Exception"));
    [what_happened, &first_words(quotation), &first_words(error.unwrap_or_default())].join("\n")
}

/// The start of a message, without numbers and paths.
fn first_words(message: &str) -> String {
    let words = message.split_whitespace().take(IDENTIFYING_WORDS);
    let words = words.filter(|word| !word.contains(['/', '\\']));
    words.flat_map(str::chars).filter(|c| c.is_alphabetic()).collect()
}
