//! Reads what became of a program out of another compiler's status and streams.

use std::process::ExitStatus;

use regex_lite::Regex;
use slpc_common::outcome::Ending;
use slpc_common::render::printable::readable;

use super::process::Ran;

/// What another compiler did with a program.
#[derive(Debug)]
pub(crate) struct Answer {
    /// The endings that it may stand for. A bare status of 1 fits two, and a crash none.
    pub(crate) fits: &'static [Ending],
    /// The same in words that can follow "it".
    pub(crate) deed: String,
    /// What the program printed.
    pub(crate) output: String,
    /// What else may explain a wrong ending.
    pub(crate) messages: String,
}

/// How many lines of standard output are shown, up to an error or the end.
const LAST_LINES: usize = 6;

/// `--output-pattern` and `--error-pattern`.
#[derive(Clone, Debug)]
pub(super) struct Patterns {
    pub(super) output: Option<Regex>,
    pub(super) error: Option<Regex>,
}

impl Patterns {
    pub(super) fn read(&self, ran: Ran) -> Answer {
        let (fits, deed) = self.ending(&ran);
        let output = self.values(&ran.output);
        let is_quiet = ran.messages.trim().is_empty();
        let messages = if is_quiet { self.last_words(&ran.output) } else { ran.messages };
        Answer { fits, deed, output, messages }
    }

    /// Many compilers print their errors on standard output, after banners and a long tree.
    fn last_words(&self, output: &str) -> String {
        let error = self.error.as_ref().and_then(|pattern| pattern.find(output));
        let end = error.and_then(|it| Some(it.start() + output[it.start()..].find('\n')?));
        let lines =
            output[..end.unwrap_or(output.len())].lines().filter(|it| !it.trim().is_empty());
        let mut last: Vec<_> = lines.rev().take(LAST_LINES).collect();
        last.reverse();
        last.join("\n")
    }

    fn ending(&self, ran: &Ran) -> (&'static [Ending], String) {
        let status = match &ran.ended {
            Ok(status) => *status,
            Err(why_stopped) => return (&[], why_stopped.clone()),
        };
        if let Some(line) = [&ran.messages, &ran.output].iter().find_map(|it| self.error_in(it)) {
            return (&[Ending::Rejected], format!("was rejected: {}", readable(line.trim())));
        }
        let code = match exit_code(status) {
            Ok(code) => code,
            Err(breakdown) => return (&[], breakdown),
        };
        let unmatched =
            if self.error.is_some() { " and no match of the error pattern" } else { "" };
        let fits: &[Ending] = match (code, &self.error) {
            (0, _) => &[Ending::Finished],
            (_, Some(_)) => &[Ending::Trapped],
            (_, None) => &[Ending::Rejected, Ending::Trapped],
        };
        (fits, format!("ended with status {code}{unmatched}"))
    }

    /// The line on which the error pattern first matches.
    fn error_in<'a>(&self, stream: &'a str) -> Option<&'a str> {
        let at = self.error.as_ref()?.find(stream)?.start();
        let start = stream[..at].rfind('\n').map_or(0, |before| before + 1);
        Some(stream[start..].lines().next().unwrap_or_default())
    }

    fn values(&self, output: &str) -> String {
        let Some(pattern) = &self.output else { return output.to_owned() };
        let value = |line| {
            let group = pattern.captures(line)?.iter().skip(1).flatten().next();
            Some([group.map_or(line, |group| group.as_str()), "\n"])
        };
        output.lines().filter_map(value).flatten().collect()
    }
}

/// The status that the compiler chose to end with; or what happened to it instead.
fn exit_code(status: ExitStatus) -> Result<i32, String> {
    let code = status.code().ok_or_else(|| format!("crashed ({status})"))?;
    breakdown(code).map_or(Ok(code), Err)
}

/// The statuses by which a shell or Windows tells of a command that never started, or crashed.
fn breakdown(code: i32) -> Option<String> {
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
    use super::breakdown;

    #[test]
    fn the_crashes_of_windows_are_known_but_minus_one_is_none() {
        let of = |code: u32| breakdown(code.cast_signed());
        assert_eq!(of(0xc000_0005).as_deref(), Some("crashed (status 0xC0000005)"));
        assert!(
            [0xc000_00fd, 0x8000_0003, 0xe043_4352, 9009].into_iter().all(|it| of(it).is_some())
        );
        assert!([1, 2, 3, 125, 128, 255, u32::MAX].into_iter().all(|it| of(it).is_none()));
    }
}
