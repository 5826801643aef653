//! The shapes that the printers of the source trees and of the core language share.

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
    let (flat, indented) = (doc.clone().group().into_doc(), doc.nest(2).group().into_doc());
    docs.nesting(move |indent| if indent < MAX_INDENT / 2 { indented } else { flat })
}
