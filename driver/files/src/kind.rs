//! The kinds of file that slpc writes. An output replaces only a file of its own kind.

use std::path::Path;

use crate::{resemblance, signature};

/// A kind of output, and how to recognise one that this computer's ledger does not list.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// What it is called in messages. The ledger also depends on it, so it never changes.
    pub(crate) name: &'static str,
    /// Whether the file at a path, with this text, carries a checksum that still fits it.
    pub(crate) is_signed: fn(&Path, &str) -> bool,
    /// Whether a text looks like this kind of output. That is only a guess, so it never costs a
    /// file: it decides between keeping the old one beside the new, and refusing to write.
    pub(crate) resembles: fn(&str) -> bool,
}

impl Kind {
    /// Assembly that was compiled from a source.
    pub const ASSEMBLY: Kind =
        Kind::new("assembly").signed(signature::is_cache).resembling(resemblance::is_compiled);
    /// Assembly that may have been written by hand, and that slpc has laid out anew.
    pub const LISTING: Kind = Kind::ASSEMBLY.resembling(resemblance::is_listing);
    /// Core, or an IR that has a grammar, as text or JSON.
    pub const IR: Kind = Kind::new("an IR").resembling(resemblance::is_ir);
    /// What an added back end writes. slpc does not know its format.
    pub const TARGET_OUTPUT: Kind =
        Kind::new("a target's output").signed(signature::has_stamp_beside);
    /// The cache's stamp, where it is a file of its own.
    pub const STAMP: Kind = Kind::new("a stamp").signed(signature::is_stamp);
    /// The page of `slpc walk`.
    pub const PAGE: Kind = Kind::new("a page").resembling(resemblance::is_page);
    /// A figure of `slpc draw`.
    pub const FIGURE: Kind = Kind::new("a figure").signed(signature::is_figure);
    /// The result of `slpc reduce`.
    pub const REDUCED_TEST: Kind = Kind::new("a reduced test").signed(signature::is_reduced);
    /// What `--report` writes, in any format.
    pub const REPORT: Kind = Kind::new("a report").resembling(resemblance::is_report);
    /// What `--log` writes.
    pub const LOG: Kind = Kind::new("a log").resembling(resemblance::is_log);

    /// A kind that only the ledger knows. `name` completes "slpc did not write it as …".
    pub const fn new(name: &'static str) -> Kind {
        Kind { name, is_signed: |_, _| false, resembles: |_| false }
    }

    /// The same kind, where a file that passes this test is kept beside the new one, not refused.
    pub const fn resembling(self, resembles: fn(&str) -> bool) -> Kind {
        Kind { resembles, ..self }
    }

    const fn signed(self, is_signed: fn(&Path, &str) -> bool) -> Kind {
        Kind { is_signed, ..self }
    }
}
