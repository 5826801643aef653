//! Tells a directive from prose, and from a comment that was meant to be one.

use std::sync::LazyLock;

use regex_lite::Regex;

const COMMENT_MARKS: [&str; 3] = ["//", "#", ";"];

pub(super) const NAMES: [&str; 6] =
    ["flags", "expect", "expect-nothing", "expect-error", "expect-trap", "expect-warning"];

/// A line that is a directive, or was surely meant to be one.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
    /// It is written as `/* … */`.
    pub(super) is_block: bool,
}

impl Line<'_> {
    pub(super) fn read(line: &str) -> Option<Line<'_>> {
        if let Some(text) = COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark)) {
            return name_and_value(text).map(|(name, value)| Line { name, value, is_block: false });
        }
        let (text, after) = line.strip_prefix("/*")?.split_once("*/")?;
        let (name, value) = name_and_value(text).filter(|_| after.trim().is_empty())?;
        // Students write `/* expected: 3 */` for themselves, so a slip here is no error.
        (NAMES.contains(&name) || name.starts_with("expect-")).then_some(Line {
            name,
            value,
            is_block: true,
        })
    }
}

fn name_and_value(comment: &str) -> Option<(&str, &str)> {
    let text = comment.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-' || c == '_');
    let (name, after_colon) = (&text[..text.len() - rest.len()], rest.strip_prefix(':'));
    let value = after_colon.unwrap_or(rest).trim();
    let is_meant = match name {
        _ if name.starts_with("expect-") => true,
        _ if after_colon.is_some() => is_near_a_name(&name.to_ascii_lowercase()),
        // These two also begin sentences, so without a colon the value decides.
        "expect" => is_printable_by_a_program(value),
        "flags" => value.is_empty() || is_option(value),
        _ => false,
    };
    is_meant.then_some((name, value))
}

fn is_near_a_name(word: &str) -> bool {
    word.starts_with("expect") || NAMES.iter().any(|name| strsim::osa_distance(word, name) <= 1)
}

fn is_printable_by_a_program(value: &str) -> bool {
    ["", "true", "false", "Halted."].contains(&value) || value.parse::<i64>().is_ok()
}

fn is_option(value: &str) -> bool {
    value.starts_with('-') && value.trim_start_matches('-').starts_with(char::is_alphabetic)
}

/// Why a line that is no directive looks like one, if it does.
pub(super) fn near_miss(line: &str) -> Option<&'static str> {
    static LOOKALIKE: LazyLock<Regex> = LazyLock::new(|| {
        let mark = r"(/[/*]+!?|#+|^\s*[;*]+)";
        let words = r"(expect(ed|s)?|flags)\s*[:=]|flags\s+--?[a-z]|expect\s+-?\d+\s*(\*/|$)";
        let endings = r"expect[-_ ](nothing|error|trap|warning)\s*(:|\*/|$|[EW]\d)";
        // After code, `;` may as well end a statement.
        let pattern = format!(r"(?i){mark}\s*({words}|{endings})|;\s*expect[-a-z]*:");
        Regex::new(&pattern).expect("a valid pattern")
    });
    // Most lines have neither word, and are spared the search.
    let has = |word: &&str| {
        line.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()))
    };
    let found = ["expect", "flags"].iter().any(has).then(|| LOOKALIKE.find(line))??;
    Some(match &line[..found.start()] {
        "" => "write it exactly as in `// expect: 1`, on one line",
        before if before.trim().is_empty() => "a directive starts in the first column",
        _ => "a directive needs a line of its own",
    })
}

/// The text with an empty line for each directive, so that the others keep their numbers.
pub fn without_directives(text: &str) -> String {
    let (mut kept, mut held_back) = (String::new(), 0);
    for line in text.split_inclusive('\n') {
        if Line::read(line).is_some() {
            // Those at the end go altogether: their number would tell how much to print.
            held_back += 1;
        } else {
            kept += &"\n".repeat(std::mem::take(&mut held_back));
            kept += line;
        }
    }
    kept
}
