//! One line of printable ASCII that proves a text to be as slpc wrote it.
//!
//! ```text
//! slpc-cache CHECKSUM STAMP
//! ```
//!
//! The checksum covers the stamp and the text. That much is the same in every release, so that any
//! of them can tell that slpc wrote a file, and replace it.

use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

const SIGNATURE: &str = "slpc-cache ";

/// The line that vouches for `text`, with its line break.
pub fn line(stamp: &str, text: &str) -> String {
    format!("{SIGNATURE}{} {stamp}\n", checksum(&[stamp, text]))
}

/// The stamp in a line, if the line vouches for `text`.
pub fn open<'a>(line: &'a str, text: &str) -> Option<&'a str> {
    let (sum, stamp) = line.trim().strip_prefix(SIGNATURE)?.split_once(' ')?;
    (sum == checksum(&[stamp, text])).then_some(stamp)
}

/// The stamp and the rest of a file whose first line is a comment that vouches for the rest.
pub fn split(file: &str) -> Option<(&str, &str)> {
    let (comment, text) = file.split_once('\n')?;
    let (_mark, line) = comment.split_once(' ')?;
    Some((open(line, text)?, text))
}

/// Where the line is kept for a file that cannot hold it.
pub fn path_beside(file: &Path) -> PathBuf {
    file.with_added_extension("stamp")
}

/// Whether a text is such a line, and nothing else.
pub(crate) fn is_line(text: &str) -> bool {
    text.starts_with(SIGNATURE) && text.trim_end().lines().count() == 1
}

/// SHA-256 of the parts, each followed by a line break, in hexadecimal.
pub fn checksum(parts: &[&str]) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part);
        hasher.update("\n");
    }
    format!("{:x}", hasher.finalize())
}
