//! Cuts a program down while a compiler still gets it wrong, and for one and the same reason.

use std::collections::HashMap;
use std::io;
use std::ops::ControlFlow;

use slpc_common::outcome::Ending;
use slpc_ir::limits::with_deep_stack;

use super::repair::repaired;
use super::search::{Coverage, Oracle, search};
use crate::text::{Lexicon, Notation, Tokens};
use crate::trial::{Fault, Harness, Meaning, TestProgram};

const COST_OF_A_NEW_TOKEN: usize = 10;

/// The result of cutting a program down.
pub(crate) struct Reduction {
    pub(crate) program: TestProgram,
    /// How the fault shows in that program.
    pub(crate) fault: Option<Fault>,
    /// The most similar program that the compiler was seen to get right.
    pub(crate) nearest_passing: Option<TestProgram>,
    /// Whether the text was so long that only a sample of its cuts was tried.
    pub(crate) was_sampled: bool,
    /// Whether the search was stopped before its end.
    pub(crate) was_interrupted: bool,
}

/// How far a reduction has got.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// The length of the smallest program so far.
    pub(crate) lines: usize,
    pub(crate) cuts_tried: usize,
}

/// Finds a small program that has the same fault. Without a fault, what is kept is the error that
/// the program itself meets.
///
/// `on_progress` is called before each cut is tried, and can stop the search.
pub(crate) fn reduce(
    harness: &Harness<'_>,
    program: TestProgram,
    fault: Option<Fault>,
    on_progress: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> io::Result<Reduction> {
    with_deep_stack(|| {
        let text = program.text.clone();
        let options = harness.reference.options();
        let notation = Notation::of(&text, options);
        let by_lines = Notation::Lines(Lexicon::of(options.dialect));
        let mut oracle = SameFault {
            harness,
            notation: &notation,
            original: program.meaning.clone(),
            must_stay_repairable: may_hide_errors(&program.meaning)
                && repaired(&harness.reference, &program).is_some(),
            answers: HashMap::from([(text.clone(), true)]),
            passing: Vec::new(),
            progress: Progress { lines: text.lines().count(), cuts_tried: 0 },
            on_progress,
            smallest: program,
            fault,
        };
        let searched = oracle.has_fault(&text).and_then(|survives_layout| {
            // A fault that goes away with the comments or the layout is not in the tree.
            if !survives_layout {
                oracle.notation = &by_lines;
            }
            search(text, oracle.notation, &mut oracle)
        });
        match searched {
            Ok(coverage) => oracle.finish(coverage),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(Reduction {
                program: oracle.smallest,
                fault: oracle.fault,
                nearest_passing: None,
                was_sampled: false,
                was_interrupted: true,
            }),
            Err(error) => Err(error),
        }
    })
}

/// The oracle: a program is valid if it ends as the original does, and has the fault if the
/// compiler gets it wrong with the same symptom.
struct SameFault<'a> {
    harness: &'a Harness<'a>,
    notation: &'a Notation,
    original: Meaning,
    /// Whether the original has just one error, which could hide others that a cut brings in.
    must_stay_repairable: bool,
    /// The last program that had the fault.
    smallest: TestProgram,
    fault: Option<Fault>,
    /// Whether each text that was asked about has the fault. Many cuts lead to the same text.
    answers: HashMap<String, bool>,
    /// The programs that the compiler has got right.
    passing: Vec<TestProgram>,
    progress: Progress,
    on_progress: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
}

impl Oracle for SameFault<'_> {
    fn is_valid(&mut self, text: &str) -> io::Result<bool> {
        self.progress.cuts_tried += 1;
        if (self.on_progress)(self.progress).is_break() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        Ok(self.valid_program(text.to_owned()).is_some())
    }

    fn has_fault(&mut self, text: &str) -> io::Result<bool> {
        // The compiler is asked about the very text that would be saved.
        let Some(text) = self.notation.laid_out(text) else { return Ok(false) };
        if let Some(&answer) = self.answers.get(&text) {
            return Ok(answer);
        }
        let Some(program) = self.valid_program(text.clone()) else { return Ok(false) };
        let answer = self.still_goes_wrong(&program)?;
        if answer {
            self.progress.lines = text.lines().count();
            self.smallest = program;
        }
        self.answers.insert(text, answer);
        Ok(answer)
    }
}

impl SameFault<'_> {
    fn valid_program(&self, text: String) -> Option<TestProgram> {
        // An empty file shows nothing, even if the compiler gets it wrong.
        if text.trim().is_empty() {
            return None;
        }
        let reference = &self.harness.reference;
        let program = reference.program(text)?;
        let is_valid = self.ends_like_the_original(&program.meaning)
            && self.can_show_the_fault(&program.meaning)
            && (!self.must_stay_repairable || repaired(reference, &program).is_some());
        is_valid.then_some(program)
    }

    fn ends_like_the_original(&self, meaning: &Meaning) -> bool {
        // The numbers in a message, such as an index, change with the program.
        let first_error = |meaning: &Meaning| {
            let error = meaning.errors().next()?;
            Some((error.code, error.message.replace(|c: char| c.is_ascii_digit(), "")))
        };
        meaning.outcome.ending == self.original.outcome.ending
            && first_error(meaning) == first_error(&self.original)
            && meaning.errors().count() <= self.smallest.meaning.errors().count()
    }

    /// Whether a difference from this meaning could be the compiler's fault.
    fn can_show_the_fault(&self, meaning: &Meaning) -> bool {
        let Some(fault) = &self.fault else { return true };
        let became_unspecified =
            meaning.unspecified.is_some() && self.original.unspecified.is_none();
        let prints_nothing =
            meaning.outcome.ending == Ending::Finished && meaning.outcome.output.is_empty();
        !(became_unspecified || prints_nothing && fault.needs_output())
    }

    fn still_goes_wrong(&mut self, program: &TestProgram) -> io::Result<bool> {
        let Some(fault) = &mut self.fault else { return Ok(true) };
        match self.harness.test_under(&fault.settings, program)? {
            Some(new) if new.stands_for(fault) => {
                *fault = new;
                Ok(true)
            }
            Some(_) => Ok(false),
            None => {
                self.passing.push(program.clone());
                Ok(false)
            }
        }
    }

    fn finish(mut self, coverage: Coverage) -> io::Result<Reduction> {
        let lexicon = self.notation.lexicon();
        let distance =
            |other: &TestProgram| tokens_changed(&self.smallest.text, &other.text, lexicon);
        let mut nearest_passing = self.passing.iter().min_by_key(|it| distance(it)).cloned();
        if let Some(fault) = &mut self.fault {
            if nearest_passing.is_none()
                && let Some(repaired) = repaired(&self.harness.reference, &self.smallest)
                && let Some(repaired) = self.notation.laid_out(&repaired)
                && let Some(repaired) = self.harness.reference.program(repaired)
                && self.harness.test_under(&fault.settings, &repaired)?.is_none()
            {
                nearest_passing = Some(repaired);
            }
            self.harness.locate(&self.smallest, fault)?;
        }
        Ok(Reduction {
            program: self.smallest,
            fault: self.fault,
            nearest_passing,
            was_sampled: coverage == Coverage::Sampled,
            was_interrupted: false,
        })
    }
}

/// After an error in a name, which has a code in E02, no types are checked.
fn may_hide_errors(meaning: &Meaning) -> bool {
    meaning.rejection().is_some_and(|error| error.code.to_string().starts_with("E02"))
}

/// How much two texts differ in their tokens, apart from parentheses. A new token counts as many
/// lost ones, because a program that only lacks something shows best what the fault needs.
fn tokens_changed(old: &str, new: &str, lexicon: Lexicon) -> usize {
    let mut surplus = HashMap::<&str, isize>::new();
    for (text, change) in [(old, 1), (new, -1)] {
        for word in Tokens::new(text, lexicon).words() {
            *surplus.entry(word).or_default() += change;
        }
    }
    surplus.retain(|word, _| !matches!(*word, "(" | ")"));
    let cost = |&lost: &isize| lost.unsigned_abs() * if lost < 0 { COST_OF_A_NEW_TOKEN } else { 1 };
    surplus.values().map(cost).sum()
}
