//! A result in a format that slpc does not know, and so cannot tell from a person's work. Its
//! checksum goes in a file beside it, `NAME.stamp`.

use std::fs;
use std::path::Path;

use slpc_common::failure::Failure;

use super::destination::{Destination, as_text};
use super::output::replaceable;
use super::{is_stream, seal};

const STAMP: &str = "built";

/// Writes `content`, unless that would lose a file which its stamp does not vouch for.
pub fn save(path: &Path, inputs: &[&Path], content: &[u8]) -> Result<(), Failure> {
    let (stamp_path, new) = (seal::path_beside(path), essence(content));
    let is_own = |old: Vec<u8>| {
        let (old, line) = (essence(&old), fs::read_to_string(&stamp_path).unwrap_or_default());
        old.is_empty() || old == new || seal::open(&line, &old) == Some(STAMP)
    };
    let output = Destination::claim_bytes(path, inputs, is_own)?;
    if is_stream(path) || replaceable(path).is_none() {
        return output.save_bytes(content);
    }
    let stamp = Destination::claim(&stamp_path, inputs, seal::could_be_line)?;
    output.save_bytes(content)?;
    stamp.save(&seal::line(STAMP, &new))
}

/// A text whatever its line ends and encoding; of a binary file, each byte as a character.
fn essence(content: &[u8]) -> String {
    match as_text(content.to_vec()) {
        Some(source) => source.text().to_owned(),
        None => content.iter().copied().map(char::from).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_unedited_result_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        for (name, start) in
            [("a.c", &b"#include <stdio.h>\n"[..]), ("a.o", b"\x7fELF\0\0\0\xff\n")]
        {
            let (path, with) = (folder.path().join(name), |end: &[u8]| [start, end].concat());
            fs::write(&path, with(b"mine")).unwrap();
            assert!(save(&path, &[], &with(b"one")).is_err());
            fs::remove_file(&path).unwrap();
            for end in [b"one", b"two"] {
                assert!(save(&path, &[], &with(end)).is_ok());
                assert_eq!(fs::read(&path).unwrap(), with(end));
            }
            fs::write(&path, with(b"two, edited")).unwrap();
            assert!(save(&path, &[], &with(b"three")).is_err());
            assert_eq!(fs::read(&path).unwrap(), with(b"two, edited"));
        }
    }
}
