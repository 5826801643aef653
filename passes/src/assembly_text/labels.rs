//! The first reading: which labels does the text define?

use rustc_hash::FxHashSet;
use slpc_ir::assembly::{LabelName, Listing, Stem};
use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::machine::{Instruction, InstructionSet, Label};
use slpc_ir::{Span, Target};

use super::lexer::{Kind, Lexer, Token, Tokens};

/// What is known of the labels, besides their names in the listing.
pub(super) struct Labels<'a> {
    /// The definition of each that counts: the first, or on the LCMC machine the last.
    pub(super) definitions: Vec<Span>,
    /// Unknown words that stand alone on a line: perhaps labels that lack their colon.
    pub(super) lone_words: FxHashSet<&'a str>,
}

impl<'a> Labels<'a> {
    /// Gives `listing` every label of the text.
    pub(super) fn collect<I: Instruction>(text: &'a str, listing: &mut Listing<I>) -> Labels<'a> {
        let mut labels = Labels { definitions: Vec::new(), lone_words: FxHashSet::default() };
        let set = listing.instruction_set();
        let mut tokens = Tokens::new(Lexer::new(text, set));
        while tokens.peek().kind != Kind::End {
            let name = defined_name::<I>(&tokens);
            let token = tokens.take();
            if let Some(name) = name {
                let symbol = listing.names.intern(&name.plain());
                if symbol.index() == labels.definitions.len() {
                    listing.new_label(LabelName { stem: Stem::Name(symbol), number: None });
                    labels.definitions.push(name.span);
                } else if set.target == Target::Lcmcvm {
                    labels.definitions[symbol.index()] = name.span;
                }
            } else if token.starts_line
                && tokens.peek().starts_line
                && labels.lone_words.len() < DIAGNOSTICS_COUNTED
                && !is_mnemonic(set, token.text)
            {
                labels.lone_words.insert(token.text);
            }
        }
        labels
    }
}

/// The label that a word names. The listing's names are all labels, so a name and its label have
/// the same number.
pub(super) fn find_label<I>(listing: &Listing<I>, word: Token<'_>) -> Option<Label> {
    listing.names.find(&word.plain()).map(|symbol| Label(symbol.index() as u32))
}

/// The name, if the next tokens are a label's definition or that with its colon or keyword wrong.
///
/// ```text
/// definition = "label"? WORD ":"
/// ```
pub(super) fn defined_name<'a, I: Instruction>(tokens: &Tokens<'a>) -> Option<Token<'a>> {
    let [first, second, third] = *tokens.ahead();
    if first.kind == Kind::Word && second.text == ":" {
        return Some(first);
    }
    let has_keyword = first.text == I::LABEL_KEYWORD.trim_end() && second.kind == Kind::Word;
    (has_keyword && (third.text == ":" || first.starts_line && !second.starts_line))
        .then_some(second)
}

pub(super) fn is_mnemonic(set: InstructionSet, word: &str) -> bool {
    set.forms.iter().any(|form| form.mnemonic == word)
}
