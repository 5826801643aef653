//! The last IR of a back end that only writes text.

use slpc_ir::{Dump, Representation, Source};

/// A program as text in another language, such as C, for [`BackEnd::text`](crate::BackEnd::text).
///
/// A pass makes one with `into()`, from a `String` or from a [`Dump`]. With a dump, the walk page
/// links each line of the text to its source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TargetText {
    text: String,
    dump: Option<Dump>,
}

impl TargetText {
    /// The text, as `slpc build` writes it.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl From<String> for TargetText {
    fn from(text: String) -> TargetText {
        TargetText { text, dump: None }
    }
}

impl From<Dump> for TargetText {
    fn from(dump: Dump) -> TargetText {
        TargetText { text: dump.text().to_owned(), dump: Some(dump) }
    }
}

impl Representation for TargetText {
    fn dump(&self, _: &Source) -> Dump {
        self.dump.clone().unwrap_or_else(|| {
            let mut dump = Dump::default();
            for line in self.text.lines() {
                dump.plain(line);
            }
            dump
        })
    }

    fn verify(&self) -> Result<(), String> {
        Ok(())
    }

    fn size(&self) -> usize {
        self.text.lines().count()
    }
}

slpc_ir::stage!(TargetText, "target-text");
