//! The two ways to write a figure down.

pub(super) mod graphviz;
pub(super) mod palette;
mod paths;
pub(super) mod svg;

use sha2::{Digest, Sha256};

/// Puts a comment with a checksum before a figure, so that slpc knows a file that it may replace.
pub(super) fn signed(figure: &str) -> String {
    let sum = Sha256::digest(figure);
    let (open, close) = if figure.starts_with("<svg") { ("<!--", "-->") } else { ("/*", "*/") };
    format!("{open} slpc draw {:.8} {close}\n{figure}", format!("{sum:x}"))
}

/// Text as XML and Graphviz's labels need it.
fn escaped(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
