//! Two mistakes that any text can have: a misspelt name, and a typographic character in place of
//! an ASCII one.

use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::{Diagnostic, ErrorCode};

/// The known name that `name` is most likely a typo for, by edit distance. Of several that are
/// equally near, it is the first.
pub fn nearest<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    /// Comparing takes quadratic time, and nobody types a longer name.
    const LONGEST: usize = 64;
    /// Callers list the innermost scopes first, so the intended name is probably among the first.
    const CANDIDATES: usize = 10_000;
    if name.len() > LONGEST {
        return None;
    }
    let most_edits = (name.len() + 1) / 3;
    let name = name.to_ascii_lowercase();
    let (_, nearest) = known
        .take(CANDIDATES)
        .filter(|other| other.len().abs_diff(name.len()) <= most_edits)
        .map(|other| (strsim::osa_distance(&name, &other.to_ascii_lowercase()), other))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, _)| edits)?;
    Some(nearest)
}

/// Like [`nearest`], but it does not search once so many errors have been reported that the next
/// one will not be shown.
pub(crate) fn suggestion<'n>(
    name: &str,
    known: impl Iterator<Item = &'n str>,
    errors_so_far: usize,
) -> Option<&'n str> {
    if errors_so_far < DIAGNOSTICS_SHOWN { nearest(name, known) } else { None }
}

/// A character that a PDF or a word processor puts in place of an ASCII one, such as `−` for `-`.
#[derive(Clone, Copy)]
pub(crate) struct LookAlike {
    found: char,
    name: &'static str,
    /// What it was before typesetting.
    pub(crate) ascii: &'static str,
}

impl LookAlike {
    pub(crate) fn of(found: char) -> Option<LookAlike> {
        let (name, ascii) = match found {
            '\u{2212}' => ("a minus sign", "-"),
            '\u{2010}' | '\u{2011}' | '\u{ad}' => ("a typographic hyphen", "-"),
            '\u{2012}' => ("a figure dash", "-"),
            '\u{2013}' => ("an en dash", "-"),
            '\u{2014}' | '\u{2015}' => ("an em dash", "-"),
            '≤' | '⩽' => ("a less-than-or-equal sign", "<="),
            '≥' | '⩾' => ("a greater-than-or-equal sign", ">="),
            '≠' => ("a not-equal sign", "!="),
            '×' | '·' | '∗' => ("a multiplication sign", "*"),
            '÷' | '∕' | '⁄' => ("a division sign", "/"),
            '∧' => ("a logical-and sign", "&&"),
            '∨' => ("a logical-or sign", "||"),
            '\u{37e}' | '；' => ("not a plain semicolon", ";"),
            '（' => ("a full-width parenthesis", "("),
            '）' => ("a full-width parenthesis", ")"),
            '“' | '”' | '„' => ("a curly quotation mark", "\""),
            '‘' | '’' => ("a curly apostrophe", "'"),
            '＝' => ("a full-width equals sign", "="),
            '＋' => ("a full-width plus sign", "+"),
            '，' => ("a full-width comma", ","),
            'ﬀ' => ("a ligature", "ff"),
            'ﬁ' => ("a ligature", "fi"),
            'ﬂ' => ("a ligature", "fl"),
            'ﬃ' => ("a ligature", "ffi"),
            'ﬄ' => ("a ligature", "ffl"),
            'ﬅ' | 'ﬆ' => ("a ligature", "st"),
            _ => return None,
        };
        Some(LookAlike { found, name, ascii })
    }

    pub(crate) fn error(self) -> Diagnostic {
        let LookAlike { found, name, ascii } = self;
        let message = format!("`{found}` (U+{:04X}) is {name}; write `{ascii}`", found as u32);
        Diagnostic::new(ErrorCode::LOOK_ALIKE, message)
            .note("text copied from a PDF often has such characters")
    }
}
