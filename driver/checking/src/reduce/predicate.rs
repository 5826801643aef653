//! Cuts a text down for as long as a condition holds of it.

use std::collections::HashMap;
use std::io;

use slpc_ir::limits::with_deep_stack;
use slpc_passes::Options;

use super::search::{Oracle, search};
use crate::text::{Lexicon, Notation};

/// Cuts a program down for as long as `holds` is true of it, and gives the smallest that was found.
///
/// If `options` name a dialect, the cuts follow its syntax tree. Otherwise they follow the lists of
/// a text in s-expressions, or the lines and brackets of any other. `holds` must be true of `text`.
/// It is asked about each text at most once, and must itself refuse the programs that a cut has
/// made invalid. An error from it ends the search.
pub fn reduce_while(
    text: &str,
    options: &Options,
    holds: impl FnMut(&str) -> io::Result<bool>,
) -> io::Result<String> {
    with_deep_stack(|| {
        let mut notation = Notation::of(text, options);
        let mut condition = Condition { holds, answers: HashMap::new(), smallest: text.to_owned() };
        // The condition may depend on the comments or the layout.
        if !(Predicate { notation: &notation, condition: &mut condition }).has_fault(text)? {
            notation = Notation::Lines(Lexicon::of(options.dialect));
        }
        let mut oracle = Predicate { notation: &notation, condition: &mut condition };
        search(text.to_owned(), &notation, &mut oracle)?;
        Ok(condition.smallest)
    })
}

struct Condition<F> {
    holds: F,
    answers: HashMap<String, bool>,
    smallest: String,
}

/// An oracle that has only one question to ask, and asks it of every cut.
struct Predicate<'a, F> {
    notation: &'a Notation,
    condition: &'a mut Condition<F>,
}

impl<F: FnMut(&str) -> io::Result<bool>> Predicate<'_, F> {
    /// The text as it is laid out, if the condition holds of that.
    fn accepted(&mut self, text: &str) -> io::Result<Option<String>> {
        let Some(text) = self.notation.laid_out(text) else { return Ok(None) };
        let holds = match self.condition.answers.get(&text) {
            Some(&answer) => answer,
            None => (self.condition.holds)(&text)?,
        };
        self.condition.answers.insert(text.clone(), holds);
        Ok(holds.then_some(text))
    }
}

impl<F: FnMut(&str) -> io::Result<bool>> Oracle for Predicate<'_, F> {
    fn is_valid(&mut self, text: &str) -> io::Result<bool> {
        Ok(self.accepted(text)?.is_some())
    }

    fn has_fault(&mut self, text: &str) -> io::Result<bool> {
        let Some(text) = self.accepted(text)? else { return Ok(false) };
        self.condition.smallest = text;
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use slpc_ir::Dialect;

    use super::*;

    fn reduced(text: &str, options: &Options, mut holds: impl FnMut(&str) -> bool) -> String {
        reduce_while(text, options, |text| Ok(holds(text))).unwrap()
    }

    #[test]
    fn a_dialect_is_cut_along_its_tree() {
        let mut options = Options::default();
        options.dialect = Some(Dialect::Lcmc);
        let text = "let var a:int = 3; fun f:int (n:int) n * (a - 2); in print(f(a) + 1);";
        assert_eq!(reduced(text, &options, |text| text.contains('*')), "2 * 1;\n");
    }

    #[test]
    fn s_expressions_are_cut_along_their_lists() {
        let text = "#lang racket\n; a (comment\n(define (f [x : Integer]) : Integer (- x 1))\n\
                    (let ([v (vector 1 2)]) (begin (f 3) (vector-set! v 0 (f 4))))";
        let small = reduced(text, &Options::default(), |text| text.contains("(vector-set! v"));
        assert_eq!(small, "(vector-set! v)\n");
    }

    #[test]
    fn the_questions_grow_slowly_where_no_line_can_go() {
        let questions = |lines: usize| {
            let text: String = (0..lines).map(|line| format!("addi $a0 $a0 {line}\n")).collect();
            let mut questions = 0;
            let small = reduced(&text, &Options::default(), |smaller| {
                questions += 1;
                smaller == text
            });
            assert_eq!(small, text);
            questions
        };
        let (short, long) = (questions(250), questions(1000));
        assert!(long < short, "{short} questions for 250 lines, and {long} for 1,000");
    }
}
