//! Prints assembly as text that the machine's assembler reads back.

use super::listing::{Item, Listing};
use crate::machine::Instruction;
use crate::{Dump, Source, Span};

/// The most characters of source that one comment quotes.
const QUOTE_WIDTH: usize = 66;

pub(super) fn listing<I: Instruction>(listing: &Listing<I>, source: &Source, dump: &mut Dump) {
    let set = listing.instruction_set();
    for line in &listing.lines {
        match line.item {
            Item::Instr(instr) => {
                dump.line(
                    line.span,
                    format_args!("    {}", set.text(instr, |label| listing.spell(label))),
                );
            }
            Item::Label(label) => {
                dump.line(line.span, format_args!("{}{}:", I::LABEL_KEYWORD, listing.spell(label)));
            }
            Item::Function(_) => dump.gap(),
            Item::Statement if listing.commented => {
                let number = source.line_of(line.span);
                let text = quote(source, line.span);
                let text = match set.comment_end {
                    "" => text,
                    // A `*/` in the quoted source would end this comment early, so it is split.
                    end => format!("{} {end}", text.replace(end, "* /").trim_end()),
                };
                dump.line(line.span, format_args!("    {} {number}: {text}", set.comment));
            }
            Item::Statement | Item::Alive(_) | Item::Returned(_) | Item::TailCalled(_) => {}
        }
    }
}

/// The start of a statement, in printable ASCII, which is all that the course's assemblers take.
fn quote(source: &Source, span: Span) -> String {
    let first_line = source.slice(span).trim_end_matches(';').chars().take_while(|&c| c != '\n');
    let printable = first_line.map(|c| if c.is_ascii_graphic() { c } else { ' ' });
    let mut text: String = printable.take(QUOTE_WIDTH + 1).collect();
    if text.len() > QUOTE_WIDTH {
        text.replace_range(QUOTE_WIDTH - 3.., "...");
    }
    text
}
