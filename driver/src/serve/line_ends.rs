//! Saves a text with the line ends that its file had. The editor itself knows only `\n`.

use similar::{Algorithm, DiffTag, capture_diff_slices};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The `edited` text as it should replace the `file` that the editor read as `base`.
///
/// A line keeps its own end, even in a file that mixes them, so that version control sees only the
/// edits. A new line ends like the one before it.
pub(super) fn in_the_style_of(file: &[u8], base: &str, edited: &str) -> String {
    let ends = line_ends(file);
    let old_lines: Vec<&str> = base.split_terminator('\n').collect();
    let new_lines: Vec<&str> = edited.split_terminator('\n').collect();

    let has_mark = file.starts_with(BYTE_ORDER_MARK.as_bytes());
    let mut text = String::from(if has_mark { BYTE_ORDER_MARK } else { "" });
    let mut end = ends.first().copied().unwrap_or("\n");
    for change in capture_diff_slices(Algorithm::Myers, &old_lines, &new_lines) {
        let (tag, mut old, new) = change.as_tag_tuple();
        for line in &new_lines[new] {
            if tag != DiffTag::Insert {
                end = old.next().and_then(|index| ends.get(index)).unwrap_or(&end);
            }
            // A lone `\r` before an empty line that ends in `\n` would read as one line end.
            if line.is_empty() && end == "\n" && text.ends_with('\r') {
                end = "\r";
            }
            text.extend([line, end]);
        }
    }
    if !edited.is_empty() && !edited.ends_with('\n') {
        text.truncate(text.len() - end.len());
    }
    text
}

/// The end of each line of a file, in order.
fn line_ends(file: &[u8]) -> Vec<&'static str> {
    // In UTF-16, a zero stands between the two bytes of `\r\n`.
    let mut bytes = file.iter().filter(|&&byte| byte != 0).peekable();
    let mut ends = Vec::new();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\r' if bytes.next_if_eq(&&b'\n').is_some() => ends.push("\r\n"),
            b'\r' => ends.push("\r"),
            b'\n' => ends.push("\n"),
            _ => {}
        }
    }
    ends
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved(file: &str, edited: &str) -> String {
        in_the_style_of(file.as_bytes(), slpc_ir::Source::new("", file).text(), edited)
    }

    #[test]
    fn each_line_keeps_its_own_end() {
        let mixed = "\u{feff}a\r\nb\nc\rd";
        assert_eq!(saved(mixed, "a\nb\nc\nd"), mixed);
        assert_eq!(saved(mixed, "a\nnew\nb\nC\nd\n"), "\u{feff}a\r\nnew\r\nb\nC\rd\r");
        assert_eq!(saved("a\r\nb\nc\r\n", "b\nc"), "b\nc");
    }

    #[test]
    fn no_line_is_lost_between_two_kinds_of_end() {
        assert_eq!(saved("a\rb\n\nc\n", "a\n\nc\n"), "a\r\rc\n");
        assert_eq!(saved("", "a\n\n"), "a\n\n");
        assert_eq!(saved("a\r\n", ""), "");
    }
}
