//! Runs a compiler on a few samples, and sets the options that nobody has given from what it does.
//!
//! This works however a group has arranged its main class, which reading the source would not.

use std::io;
use std::path::PathBuf;

use regex_lite::{Regex, escape};
use slpc_common::outcome::Ending;
use slpc_common::settings::Settings;
use slpc_ir::Source;

use super::samples::{Samples, VALUE};
use crate::foreign::answer::{Answer, error_line};
use crate::foreign::compiler::{Foreign, Run};
use crate::foreign::missing_file::is_program_name;
use crate::foreign::options::{CompilerOptions, parse_name, parse_pattern};
use crate::foreign::process::Ran;
use crate::foreign::question::Question;

/// A line that holds only a number, which is how most of the courses' machines print.
const BARE_NUMBER: &str = r"^-?\d+$";

/// The counts of errors that lcmc's template prints after each stage. Its assembler's count starts
/// with "You had:", and must not match, since wrong code is no rejection of the source.
const LCMC_ERRORS: &str = r"^You had (a total of |\d+ lexical errors and )?[1-9]";

/// What other compilers say: ANTLR's place of a syntax error, a count of errors that is not zero, or
/// a line that is not indented like a tree's and has a word such as "error" before any digit.
const ANY_ERRORS: &str = concat!(
    r"(?i)^line \d+:\d+ |\b[1-9]\d* ([\w-]+ ){0,3}error[si]\b|",
    r"^([^\s\d][^\d\n]*)?\b(err|errore?|wrong|invalid|non-function)\b",
);

/// How many times the compiler may name a missing file or folder, and be given it.
const ATTEMPTS: usize = 4;

/// How many bytes a compiler may print for a sample, with all its banners and traces.
const OUTPUT_BYTES: usize = 1 << 20;

pub(super) struct Calibration<'a> {
    pub(super) compiler: &'a mut Foreign,
    /// The options that the user or `slpc.toml` gave, which are never changed.
    pub(super) given: &'a CompilerOptions,
    pub(super) samples: &'a Samples,
    /// The correct sample that is in use.
    pub(super) program: Source,
}

impl Calibration<'_> {
    /// Gives a run of the compiler on a correct sample, from which its output can be found.
    pub(super) fn run_correct_sample(&mut self) -> io::Result<Run> {
        let has_result = |run: &Run| run.assembly.is_some() || run.ran.output.contains(VALUE);
        let first = self.find_input()?;
        if first.ran.ended.is_ok() && has_result(&first) {
            return Ok(first);
        }
        // The compiler may have a bug in one operator, or a busy computer may have delayed it.
        let [_, second] = self.samples.correct();
        self.program = second;
        self.find_input()
    }

    /// Finds the file that the compiler reads. Gives its run on the correct sample, once it has
    /// read that.
    fn find_input(&mut self) -> io::Result<Run> {
        let mut run = self.run(&self.program)?;
        for _ in 1..ATTEMPTS {
            let Some(missing) = &run.missing else { break };
            let Ok(path) = parse_name(missing) else { break };
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            match folder {
                Some(folder) if run.assembly.is_none() && missing.ends_with(".asm") => {
                    self.compiler.output_folders.push(folder.to_owned());
                }
                _ if self.given.input_name.is_some() => break,
                // A script may miss many files, but Java's main class misses only its input.
                _ if is_program_name(missing) || self.compiler.build.is_some() => {
                    self.compiler.options.input_name = Some(path);
                }
                _ => break,
            }
            run = self.run(&self.program)?;
        }
        Ok(run)
    }

    /// Finds where the program's output is, given the run on the correct sample.
    pub(super) fn find_output(&mut self, correct: &Run) {
        if self.given.says_where_output_is() || correct.ran.output.trim() == VALUE {
            return;
        }
        let options = &mut self.compiler.options;
        if let Some(pattern) = pattern_for_value(&correct.ran.output) {
            options.output_pattern = parse_pattern(&pattern).ok();
        } else if let Some(code) = &correct.assembly {
            // Its machine opens a window, or is never started, so slpc's machine must run the code.
            options.assembly = Some(PathBuf::from(code.name()));
        } else if self.compiler.build.is_some() {
            options.output_pattern = parse_pattern(BARE_NUMBER).ok();
        }
    }

    /// Finds how the compiler says that a program is wrong. Without a pattern, its status must tell.
    pub(super) fn find_errors(&mut self, correct: &Ran) -> io::Result<()> {
        if self.given.error_pattern.is_some() {
            return Ok(());
        }
        let mut wrong = Vec::new();
        for sample in self.samples.wrong() {
            wrong.push(self.run(&sample)?.ran);
        }
        let recognised = |pattern: &Regex| match error_line(correct, pattern) {
            Some(_) => 0,
            None => wrong.iter().filter(|ran| error_line(ran, pattern).is_some()).count(),
        };
        let lcmc = parse_pattern(LCMC_ERRORS).map_err(io::Error::other)?;
        let any = parse_pattern(ANY_ERRORS).map_err(io::Error::other)?;
        let by_status = wrong.iter().filter(|ran| has_failed(ran) && !has_failed(correct)).count();
        // One sample may be missed, since the compiler may have a bug there.
        let enough = wrong.len() - 1;
        // A Java exception has the same status as a rejection, so a pattern is the better judge of
        // a Java project. Of any other command, the general pattern might match a run-time error.
        let is_java = self.compiler.build.is_some();
        self.compiler.options.error_pattern = if recognised(&lcmc) >= recognised(&any).max(enough) {
            Some(lcmc)
        } else if recognised(&any) > by_status || is_java && recognised(&any) >= enough {
            Some(any)
        } else {
            None
        };
        Ok(())
    }

    /// The answer to the correct sample, as the options now read it, unless that answer is right.
    pub(super) fn wrong_answer(&self, correct: Run) -> Option<Answer> {
        let answer = self.compiler.interpret(correct, &question(&self.program, &self.settings()));
        let is_right = answer.fits == [Ending::Finished] && answer.output.trim() == VALUE;
        (!is_right).then_some(answer)
    }

    pub(super) fn run(&self, source: &Source) -> io::Result<Run> {
        self.compiler.run(&question(source, &self.settings()))
    }

    fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.options.choose_dialect(self.samples.dialect);
        // Wrong code may never end.
        settings.max_steps = Some(1_000_000);
        settings
    }
}

fn question<'a>(source: &'a Source, settings: &'a Settings) -> Question<'a> {
    Question { source, path: None, settings, room: OUTPUT_BYTES }
}

fn has_failed(ran: &Ran) -> bool {
    ran.ended.as_ref().is_ok_and(|status| !status.success())
}

/// A pattern for the lines on which the compiler prints a value, such as `Result: 4218`.
fn pattern_for_value(output: &str) -> Option<String> {
    if output.lines().any(|line| line == VALUE) {
        return Some(BARE_NUMBER.to_owned());
    }
    // A line with other numbers is a machine's trace of its registers.
    let has_no_digit = |text: &str| !text.contains(|c: char| c.is_ascii_digit());
    let mut lines = output.lines().rev().filter_map(|line| line.split_once(VALUE));
    let (before, after) =
        lines.find(|(before, after)| has_no_digit(before) && has_no_digit(after))?;
    Some(format!(r"^{}(-?\d+){}$", escape(before), escape(after)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_output_pattern_follows_the_line_that_has_the_value() {
        let pattern = |output| pattern_for_value(output);
        assert_eq!(pattern("Running.\r\n4218\r\n").as_deref(), Some(BARE_NUMBER));
        let traced = "3: add A0 = 4218\n\nResult (int): 4218\n4: halt A0 = 4218\n";
        assert_eq!(pattern(traced).as_deref(), Some(r"^Result \(int\): (-?\d+)$"));
        assert_eq!(pattern("Int: 4000\nInt: 218\n"), None);
    }

    #[test]
    fn the_error_patterns_match_errors_and_no_count_of_zero() {
        let (lcmc, any) = (parse_pattern(LCMC_ERRORS).unwrap(), parse_pattern(ANY_ERRORS).unwrap());
        for (line, is_lcmc_error, is_any_error) in [
            ("You had 0 lexical errors and 1 syntax errors.", true, true),
            ("You had 10 symbol table errors.", true, true),
            ("You had a total of 2 front-end errors.", true, true),
            ("You had: 1 lexical errors and 0 syntax errors.", false, true),
            ("Type Error: operands differ", false, true),
            ("line 1:7 missing ')' at ';'", false, true),
            ("You had 0 lexical errors and 0 syntax errors.", false, false),
            ("You had a total of 0 front-end errors.", false, false),
            ("    Var: error", false, false),
            ("Exception in thread \"main\" java.lang.StackOverflowError", false, false),
        ] {
            assert_eq!(
                (lcmc.is_match(line), any.is_match(line)),
                (is_lcmc_error, is_any_error),
                "{line}"
            );
        }
    }
}
