//! Reads what became of a program from another compiler's exit status and output.

use std::process::ExitStatus;

use regex_lite::Regex;
use slpc_common::outcome::Ending;
use slpc_common::render::printable::readable;
use slpc_ir::Source;

use super::options::CompilerOptions;
use super::process::Ran;
use super::stack_trace::{self, Thrower};

/// How many lines of standard output are shown, up to an error or the end.
const LAST_LINES: usize = 6;

/// The status with which the `timeout` command reports that time ran out.
const TIMEOUT_STATUS: i32 = 124;

/// What another compiler did with a program.
#[derive(Debug)]
pub(crate) struct Answer {
    /// The endings that the answer may stand for. A bare status of 1 may be a rejection or a
    /// run-time error, and a crash is neither.
    pub(crate) fits: &'static [Ending],
    /// What the compiler did, in words that can follow "it".
    pub(crate) description: String,
    /// Whether it ran out of time or printed without end.
    pub(crate) was_stopped: bool,
    /// What the program printed.
    pub(crate) output: String,
    /// The last lines of standard output, if the output pattern matched none of its lines.
    pub(crate) unmatched_output: String,
    /// What else the compiler said, which may explain a wrong ending.
    pub(crate) messages: String,
    /// The assembly that the compiler wrote, if it ran in a fresh folder and wrote any there.
    pub(crate) assembly: Option<Source>,
}

impl Answer {
    pub(super) fn read(ran: &Ran, options: &CompilerOptions) -> Answer {
        let error_pattern = options.error_pattern.as_ref();
        let (fits, description) = ending(ran, error_pattern);
        let was_stopped = match &ran.ended {
            Ok(status) => status.code() == Some(TIMEOUT_STATUS),
            Err(_) => true,
        };
        let output = match &options.output_pattern {
            Some(pattern) => matching_lines(&ran.output, pattern),
            None => ran.output.clone(),
        };
        let unmatched_output =
            if output.is_empty() { last_lines(&ran.output) } else { String::new() };
        // Many compilers print their errors on standard output, after banners and a long tree.
        let messages = if ran.messages.trim().is_empty() {
            last_lines(&stack_trace::trimmed(up_to_first_error(&ran.output, error_pattern)))
        } else {
            stack_trace::trimmed(&ran.messages)
        };
        let assembly = None;
        Answer { fits, description, was_stopped, output, unmatched_output, messages, assembly }
    }

    /// A Java exception ends a compiler with status 1 wherever it is thrown. Its stack trace tells
    /// a run-time error, which only the machine can meet, from a crash or a rejection before that.
    pub(super) fn narrowed_by_stack_trace(mut self, ran: &Ran) -> Answer {
        if !self.fits.contains(&Ending::Trapped) {
            return self;
        }
        let streams = [&ran.messages, &ran.output];
        match streams.into_iter().find_map(|stream| stack_trace::uncaught(stream)) {
            Some((exception, Thrower::Machine)) => {
                self.fits = &[Ending::Trapped];
                self.description = format!("threw {} while running", readable(exception));
            }
            Some((exception, Thrower::Compiler)) => {
                self.fits = self.rejection_only();
                self.description = format!("threw {} while compiling", readable(exception));
            }
            None => {}
        }
        self
    }

    /// The endings that remain possible once it is known that the program never ran.
    pub(super) fn rejection_only(&self) -> &'static [Ending] {
        if self.fits.contains(&Ending::Rejected) { &[Ending::Rejected] } else { &[] }
    }
}

/// The endings that a run may stand for, and the same in words.
fn ending(ran: &Ran, error_pattern: Option<&Regex>) -> (&'static [Ending], String) {
    let status = match &ran.ended {
        Ok(status) => *status,
        Err(why_stopped) => return (&[], why_stopped.clone()),
    };
    if let Some(line) = error_pattern.and_then(|pattern| error_line(ran, pattern)) {
        return (&[Ending::Rejected], format!("was rejected: {}", readable(line.trim())));
    }
    let code = match exit_code(status) {
        Ok(code) => code,
        Err(crash) => return (&[], crash),
    };
    let fits: &[Ending] = match (code, error_pattern) {
        (0, _) => &[Ending::Finished],
        (_, Some(_)) => &[Ending::Trapped],
        (_, None) => &[Ending::Rejected, Ending::Trapped],
    };
    let unmatched = if error_pattern.is_some() { " and no match of the error pattern" } else { "" };
    (fits, format!("ended with status {code}{unmatched}"))
}

/// The line on which the error pattern first matches, on either stream.
pub(super) fn error_line<'a>(ran: &'a Ran, pattern: &Regex) -> Option<&'a str> {
    [&ran.messages, &ran.output].into_iter().find_map(|stream| {
        let at = pattern.find(stream)?.start();
        let line_start = stream[..at].rfind('\n').map_or(0, |newline| newline + 1);
        Some(stream[line_start..].lines().next().unwrap_or_default())
    })
}

/// The output up to the end of the line on which the error pattern matches, or else all of it.
fn up_to_first_error<'a>(output: &'a str, error_pattern: Option<&Regex>) -> &'a str {
    let Some(error) = error_pattern.and_then(|pattern| pattern.find(output)) else { return output };
    match output[error.start()..].find('\n') {
        Some(length) => &output[..error.start() + length],
        None => output,
    }
}

/// The last few lines that are not blank.
fn last_lines(text: &str) -> String {
    let lines = text.lines().rev().filter(|line| !line.trim().is_empty());
    let mut last: Vec<_> = lines.take(LAST_LINES).collect();
    last.reverse();
    last.join("\n")
}

/// The lines that match; or, where the pattern has groups, the first group that matched in each.
fn matching_lines(output: &str, pattern: &Regex) -> String {
    let mut values = String::new();
    for line in output.lines() {
        if let Some(captures) = pattern.captures(line) {
            let group = captures.iter().skip(1).flatten().next();
            values += group.map_or(line, |group| group.as_str());
            values.push('\n');
        }
    }
    values
}

/// The status that the compiler chose to end with; or what happened to it instead.
fn exit_code(status: ExitStatus) -> Result<i32, String> {
    let code = status.code().ok_or_else(|| format!("crashed ({status})"))?;
    abnormal_end(code).map_or(Ok(code), Err)
}

/// Describes a status by which a shell, `timeout` or Windows reports that a command never started,
/// ran out of time, or crashed.
fn abnormal_end(code: i32) -> Option<String> {
    if code == TIMEOUT_STATUS {
        return Some(format!("ran out of time (status {code}, which `timeout` gives)"));
    }
    match code.cast_unsigned() {
        126 | 127 | 9009 => Some(format!("never started (status {code})")),
        // No signal's number is above 64. So 255, which `exit(-1)` gives, is the compiler's own.
        129..=192 => Some(format!("crashed (status {code}, signal {})", code - 128)),
        // `abort`, a breakpoint, a fault, and the uncaught exceptions of .NET and C++.
        0x4000_0015 | 0x8000_0001..=0x8000_ffff | 0xc000_0000..=0xefff_ffff => {
            Some(format!("crashed (status {code:#X})"))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::abnormal_end;

    #[test]
    fn the_crashes_of_windows_are_known_but_minus_one_is_none() {
        let of = |code: u32| abnormal_end(code.cast_signed());
        assert_eq!(of(0xc000_0005).as_deref(), Some("crashed (status 0xC0000005)"));
        assert!(
            [0xc000_00fd, 0x8000_0003, 0xe043_4352, 9009].into_iter().all(|it| of(it).is_some())
        );
        assert!([1, 2, 3, 125, 128, 255, u32::MAX].into_iter().all(|it| of(it).is_none()));
    }
}
