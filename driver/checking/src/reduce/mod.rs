//! `slpc reduce`: cuts a program down while it still goes wrong in the same way.
//!
//! The cuts come from the syntax tree ([`pruning`], [`rewriting`], [`classes`], [`lifting`]) or,
//! without one, from brackets and lines ([`blind`]). [`search`] decides which of them the compiler is asked about.

mod blind;
mod classes;
mod constants;
mod cut;
mod file;
mod lifting;
mod pruning;
mod rewriting;
mod search;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io;

use slpc_ir::Dialect;
use slpc_ir::limits::with_deep_stack;
use slpc_passes::Language;

use self::cut::Cut;
pub use self::file::reduce_file;
use self::search::Quest;
use super::text::{Outline, Tokens, lay_out};
use super::trial::{Fault, Meaning, Reference, Sample, Trial};
use slpc_common::outcome::Ending;

/// The kinds of cut, those that gain most for a run of the compiler first.
const WITH_A_TREE: &[fn(&Outline<'_>) -> Vec<Cut>] = &[
    pruning::items,
    pruning::statements,
    pruning::depths,
    pruning::expressions,
    rewriting::parameters,
    classes::fields,
    classes::parents,
    rewriting::inlining,
    rewriting::parentheses,
    rewriting::types,
    lifting::effects,
    lifting::programs,
    lifting::locals,
    lifting::bodies,
];
const WITHOUT: [fn(&Tokens<'_>) -> Vec<Cut>; 4] =
    [blind::statements, blind::lines, blind::blocks, blind::pieces];

/// The smallest program that is found to have the same fault, and how that shows in it. Without a
/// fault, what is kept is the error that the program itself meets.
///
/// `on_progress` hears the number of lines whenever it may have gone down.
pub(super) fn reduce(
    trial: &Trial<'_>,
    sample: Sample,
    fault: Option<Fault>,
    on_progress: &dyn Fn(usize),
) -> io::Result<(Sample, Option<Fault>)> {
    let (text, first) = (sample.text.clone(), sample.meaning.clone());
    let (has_tree, known) = (trial.reference.tree(&text).is_some(), [(text.clone(), true)].into());
    let mut hunt = Hunt { trial, first, has_tree, best: sample, fault, known, on_progress };
    with_deep_stack(|| {
        // A fault that goes with the comments, or with the layout, is not in the tree.
        hunt.has_tree &= hunt.has_the_fault(&text)?;
        search::smallest(text, &mut hunt)
    })?;
    Ok((hunt.best, hunt.fault))
}

/// The text as slpc lays it out; without a tree, just rid of its empty lines.
pub(super) fn tidied(reference: &Reference, text: &str) -> String {
    reference
        .tree(text)
        .map_or_else(|| blind::tidied(text), |ast| lay_out(&Outline::new(text, &ast)))
}

struct Hunt<'a> {
    trial: &'a Trial<'a>,
    /// What the original means.
    first: Meaning,
    has_tree: bool,
    /// The last program that had the fault.
    best: Sample,
    fault: Option<Fault>,
    /// The answers so far. Different cuts often lead to the same text.
    known: HashMap<String, bool>,
    on_progress: &'a dyn Fn(usize),
}

impl Hunt<'_> {
    fn tidied(&self, text: &str) -> String {
        if self.has_tree { tidied(&self.trial.reference, text) } else { blind::tidied(text) }
    }

    /// Whether a smaller program ends as the original does, and in nothing that is left open.
    fn is_alike(&self, meaning: &Meaning) -> bool {
        let (first, outcome) = (&self.first, &meaning.outcome);
        let error = |it: &Meaning| {
            it.errors()
                .next()
                .map(|it| (it.code, it.message.replace(|c: char| c.is_ascii_digit(), "")))
        };
        // A program that should print nothing can show no wrong number, and no missing one.
        let is_mute = outcome.ending == Ending::Finished && outcome.output.is_empty();
        outcome.ending == first.outcome.ending
            && error(meaning) == error(first)
            && meaning.errors().count() <= self.best.meaning.errors().count()
            && (meaning.open.is_none() || first.open.is_some() || self.fault.is_none())
            && !(is_mute && self.fault.as_ref().is_some_and(Fault::needs_output))
    }
}

impl Quest for Hunt<'_> {
    fn find_cut(&self, text: &str, accept: &mut dyn FnMut(&Cut) -> bool) -> Option<Cut> {
        let mut largest = |mut cuts: Vec<Cut>| {
            cuts.sort_by_cached_key(|cut| Reverse(cut.bytes_saved()));
            cuts.into_iter().find(|cut| accept(cut))
        };
        if self.has_tree {
            let ast = self.trial.reference.tree(text)?;
            let outline = Outline::new(text, &ast);
            return WITH_A_TREE.iter().find_map(|cuts| largest(cuts(&outline)));
        }
        let tokens =
            Tokens::new(text, self.trial.reference.language() != Language::Source(Dialect::Lcmc));
        WITHOUT.iter().find_map(|cuts| largest(cuts(&tokens)))
    }

    fn fits(&self, text: &str) -> bool {
        self.trial.reference.meaning(text).is_some_and(|meaning| self.is_alike(&meaning))
    }

    fn has_the_fault(&mut self, text: &str) -> io::Result<bool> {
        // The compiler is asked about the very text that would be saved.
        let text = self.tidied(text);
        if let Some(&answer) = self.known.get(&text) {
            return Ok(answer);
        }
        let meaning = self.trial.reference.meaning(&text).filter(|it| self.is_alike(it));
        let Some(meaning) = meaning else { return Ok(false) };
        let sample = Sample { text: text.clone(), meaning };
        let answer = match &mut self.fault {
            Some(fault) => {
                let new = self.trial.examine_under(&fault.settings, &sample)?;
                new.filter(|new| new.symptom == fault.symptom).map(|new| *fault = new).is_some()
            }
            None => true,
        };
        if answer {
            (self.on_progress)(sample.text.lines().count());
            self.best = sample;
        }
        self.known.insert(text, answer);
        Ok(answer)
    }
}
