//! The ledger: a checksum of each output that slpc has written on this computer.
//!
//! Assembly, core text and a grade sheet have no room for a checksum of their own. So the checksums
//! are kept in one file in the user's cache folder, a line each. The ledger lists contents and not
//! paths, so an output is still known after it has been moved. Losing the ledger does no harm: slpc
//! then keeps an old file that it could have replaced.

use std::env;
use std::fs::{self, OpenOptions};
use std::io::{self, Read, Write};
use std::path::PathBuf;

use sha2::{Digest, Sha256};

use crate::output::write_atomically;

/// How many hexadecimal digits of a checksum are kept.
const DIGITS: usize = 32;

/// Past this size, which is about 30,000 outputs, the older half is forgotten.
const MAX_BYTES: u64 = 1 << 20;

/// The checksum of an output's kind and content.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Entry(String);

impl Entry {
    pub(crate) fn of(kind: &str, mut content: impl Read) -> io::Result<Entry> {
        let mut hasher = Sha256::new_with_prefix(format!("{kind}\n"));
        io::copy(&mut content, &mut hasher)?;
        Ok(Entry(format!("{:x}", hasher.finalize())[..DIGITS].to_owned()))
    }
}

/// Whether the ledger lists any of these.
pub(crate) fn lists_any(entries: &[Entry]) -> bool {
    let Some(Ok(ledger)) = path().map(fs::read) else { return false };
    let ledger = String::from_utf8_lossy(&ledger);
    entries.iter().any(|Entry(checksum)| ledger.contains(checksum))
}

/// Adds entries. Several commands may do so at once, because each appends in a single write.
pub(crate) fn add(entries: &[Entry]) -> io::Result<()> {
    let path = path().ok_or(io::ErrorKind::NotFound)?;
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    if path.metadata().is_ok_and(|file| file.len() > MAX_BYTES) {
        write_atomically(&path, newer_half(&fs::read(&path)?))?;
    }
    let lines: String = entries.iter().map(|Entry(checksum)| format!("{checksum}\n")).collect();
    OpenOptions::new().create(true).append(true).open(path)?.write_all(lines.as_bytes())
}

fn newer_half(ledger: &[u8]) -> &[u8] {
    let lines = ledger.len() / (DIGITS + 1);
    &ledger[lines / 2 * (DIGITS + 1)..]
}

fn path() -> Option<PathBuf> {
    let folder = match env::var_os("SLPC_CACHE_DIR") {
        Some(chosen) if !chosen.is_empty() => PathBuf::from(chosen),
        _ => dirs::cache_dir()?.join("slpc"),
    };
    Some(folder.join("outputs"))
}
