//! The checksums that some outputs carry with them.
//!
//! Every release has written them in this way. A checksum that fits proves that nobody has edited
//! the file, whichever computer it was written on.

use std::path::Path;

use sha2::{Digest, Sha256};

use crate::input::read_source;
use crate::seal;

/// The words of the comment that ends a reduced test.
pub fn of_reduced(test: &str) -> String {
    format!("cut down by slpc reduce, {}", &seal::checksum(&[test])[..8])
}

pub(crate) fn is_reduced(_: &Path, text: &str) -> bool {
    let Some((test, comment)) = text.trim_end().rsplit_once('\n') else { return false };
    is_comment_saying(comment, &of_reduced(&format!("{test}\n")))
}

/// A figure begins with a comment that has the checksum of the rest.
pub(crate) fn is_figure(_: &Path, text: &str) -> bool {
    let Some((comment, figure)) = text.split_once('\n') else { return false };
    let checksum = format!("{:x}", Sha256::digest(figure));
    is_comment_saying(comment, &format!("slpc draw {}", &checksum[..8]))
}

/// Cached assembly has its stamp in its first line, or else in a file beside it.
pub(crate) fn is_cache(path: &Path, text: &str) -> bool {
    seal::split(text).is_some() || has_stamp_beside(path, text)
}

pub(crate) fn has_stamp_beside(path: &Path, text: &str) -> bool {
    let stamp = seal::path_beside(path);
    stamp.is_file() && read_source(&stamp).is_ok_and(|it| seal::open(it.text(), text).is_some())
}

/// A stamp is one line, and is of no use once the assembly beside it has been replaced.
pub(crate) fn is_stamp(_: &Path, text: &str) -> bool {
    seal::is_line(text)
}

/// Whether a line has these words, and otherwise only the marks that make it a comment.
fn is_comment_saying(line: &str, words: &str) -> bool {
    line.trim_matches(|it: char| it.is_ascii_punctuation() || it == ' ') == words
}
