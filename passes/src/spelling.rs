//! Slips in writing that source and assembly have in common: misspelt names and typeset characters.

use slpc_ir::{Diagnostic, ErrorCode};

/// The known name that `name` is most likely a slip for.
pub fn nearest<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    /// Comparing takes quadratic time, and nobody types a longer name.
    const LONGEST: usize = 64;
    /// The nearest scopes come first, and the name is not likely to be further away than this.
    const CANDIDATES: usize = 10_000;
    if name.len() > LONGEST {
        return None;
    }
    let (slips, name) = ((name.len() + 1) / 3, name.to_ascii_lowercase());
    let similar = known.take(CANDIDATES).filter(|other| other.len().abs_diff(name.len()) <= slips);
    let scored =
        similar.map(|other| (strsim::osa_distance(&name, &other.to_ascii_lowercase()), other));
    scored.filter(|&(far, _)| far <= slips).min_by_key(|&(far, _)| far).map(|(_, near)| near)
}

/// What a PDF or a word processor puts in place of ASCII.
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
