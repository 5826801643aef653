//! Makes any text safe to show on a terminal, and short enough to read.

use std::borrow::Cow;

/// A longer word, such as a huge name, loses its middle.
const WORD_CHARS: usize = 80;

/// A longer line of a message loses its middle.
const LINE_CHARS: usize = 400;

/// Stands where text was left out.
pub(super) const ELLIPSIS: &str = "...";

/// The text with a visible stand-in for each control character but line breaks and tabs.
pub fn printable(text: &str) -> Cow<'_, str> {
    let shown = |c| if matches!(c, '\n' | '\t') { c } else { stand_in(c) };
    if text.chars().all(|c| shown(c) == c) {
        text.into()
    } else {
        text.chars().map(shown).collect()
    }
}

/// Like [`printable`], for text that must stay on its line, such as a file name.
pub fn one_line(text: &str) -> String {
    text.chars().map(stand_in).collect()
}

/// Like [`one_line`], with huge words and then a huge whole cut down.
pub fn readable(text: &str) -> String {
    let words: String = text.split_inclusive(' ').map(|word| shorten(word, WORD_CHARS)).collect();
    one_line(&shorten(&words, LINE_CHARS))
}

/// The text, or its two ends if it has more than `limit` characters.
pub fn shorten(text: &str, limit: usize) -> Cow<'_, str> {
    if text.chars().nth(limit).is_none() {
        return text.into();
    }
    let head = text.char_indices().nth(limit / 2).map_or(0, |(at, _)| at);
    let tail = text.char_indices().nth_back(limit / 4).map_or(0, |(at, _)| at);
    format!("{}{ELLIPSIS}{}", &text[..head], &text[tail..]).into()
}

/// The colours of text that is not a diagnostic, by their ANSI numbers.
#[derive(Clone, Copy, Debug)]
pub enum Paint {
    /// For headings.
    Bold = 1,
    /// For failures, and lines that are removed.
    Red = 31,
    /// For successes, and lines that are added.
    Green = 32,
    /// For the positions in a diff.
    Cyan = 36,
}

impl Paint {
    /// The text in this colour, or unchanged if `colour` is off.
    pub fn apply(self, text: &str, colour: bool) -> String {
        if colour { format!("\x1b[{}m{text}\x1b[0m", self as u8) } else { text.to_owned() }
    }
}

fn stand_in(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + c as u32).unwrap_or('?'),
        // The other controls, and the marks that break a line or reverse its direction.
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_get_stand_ins() {
        assert_eq!(printable("a\x1b[2J\u{9b}\u{202e}\tb\n"), "a␛[2J��\tb\n");
        assert_eq!(one_line("a\nb\r"), "a␊b␍");
    }

    #[test]
    fn a_huge_name_keeps_its_ends_and_the_words_around_it() {
        let text = readable(&format!("the name `a{}z` is unknown", "é".repeat(10_000)));
        let (head, tail) = ("é".repeat(38), "é".repeat(18));
        assert_eq!(text, format!("the name `a{head}...{tail}z` is unknown"));
    }
}
