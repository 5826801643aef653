//! How calls, operators and conditionals are laid out in a dump, and where they may break lines.
//!
//! A `Doc` is a document of the `pretty` crate: text with optional line breaks. The printers of the
//! syntax tree and of core both build theirs with these functions.

use pretty::DocAllocator;

use super::dump::{Doc, Docs, MAX_INDENT};

/// `head(a, b, c)`, filling each line before it breaks.
pub(crate) fn call<'a>(
    docs: &'a Docs<'a>,
    head: Doc<'a>,
    args: impl IntoIterator<Item = Doc<'a>>,
) -> Doc<'a> {
    head + docs.intersperse(args, docs.text(",") + docs.softline()).parens()
}

/// `left op right`, which may break before the operator.
pub(crate) fn infix<'a>(docs: &'a Docs<'a>, left: Doc<'a>, op: &'a str, right: Doc<'a>) -> Doc<'a> {
    left + docs.softline() + op + " " + right
}

/// `if a then b else c`, on one line or on three.
pub(crate) fn conditional<'a>(
    docs: &'a Docs<'a>,
    keyword: &'a str,
    [test, then, otherwise]: [Doc<'a>; 3],
) -> Doc<'a> {
    let doc = docs.text(keyword)
        + " "
        + test
        + docs.line()
        + "then "
        + then
        + docs.line()
        + "else "
        + otherwise;
    let flat = doc.clone().group().into_doc();
    let indented = doc.nest(2).group().into_doc();
    // Very deep nesting is not indented further, or the dump would have quadratic size.
    docs.nesting(move |indent| if indent < MAX_INDENT / 2 { indented } else { flat })
}
