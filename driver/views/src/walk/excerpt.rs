//! As much of a text as a browser shows at once, with offsets as a script counts them.

use std::ops::Range;

use serde::Serialize;
use slpc_common::render::printable::printable;

const MAX_LINES: usize = 20_000;
const MAX_BYTES: usize = 1_000_000;
const MAX_LINE_BYTES: usize = 5_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Excerpt {
    pub(super) text: String,
    pub(super) is_cut: bool,
    /// How many lines the whole text has.
    lines: usize,
    /// For each byte offset into the text as it was given, the offset in UTF-16 units.
    #[serde(skip)]
    units: Vec<u32>,
}

impl Excerpt {
    pub(super) fn new(whole: &str) -> Excerpt {
        let kept = beginning(whole);
        let mut units = vec![0];
        let mut count = 0;
        for c in kept.chars() {
            count += c.len_utf16() as u32;
            units.extend(std::iter::repeat_n(count, c.len_utf8()));
        }
        // A control character's stand-in is one unit too, so the offsets hold.
        let (text, is_cut) = (printable(kept).into_owned(), kept.len() < whole.len());
        Excerpt { text, is_cut, lines: whole.lines().count(), units }
    }

    /// The part of a range of bytes that is shown, in UTF-16 units.
    pub(super) fn range(&self, bytes: Range<usize>) -> Option<[u32; 2]> {
        let end = bytes.end.min(self.units.len() - 1);
        Some([*self.units.get(bytes.start)?, self.units[end]])
    }
}

/// The text up to the first limit that it passes.
fn beginning(whole: &str) -> &str {
    let mut end = 0;
    for line in whole.split_inclusive('\n').take(MAX_LINES) {
        end += line.len().min(MAX_LINE_BYTES);
        if line.len() > MAX_LINE_BYTES {
            break;
        }
    }
    &whole[..whole.floor_char_boundary(end.min(MAX_BYTES))]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_count_utf16_units_and_stop_at_the_cut() {
        let excerpt = Excerpt::new(&format!("é🐢\x1bx{}", "\n".repeat(30_000)));
        assert_eq!(excerpt.range(7..8), Some([4, 5]));
        assert_eq!(excerpt.range(2..25_000), Some([1, 20_005]));
        assert_eq!(excerpt.range(24_000..25_000), None);
        assert!(excerpt.is_cut && excerpt.text.starts_with("é🐢␛x"));
    }

    #[test]
    fn a_huge_line_is_the_last() {
        let excerpt = Excerpt::new(&format!("a\nx{}\nb", "é".repeat(5_000)));
        assert_eq!(excerpt.text, format!("a\nx{}", "é".repeat(2_499)));
    }
}
