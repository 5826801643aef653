//! The second reading: instructions, and where the labels stand.

use std::num::IntErrorKind;

use slpc_ir::assembly::{Item, Line, Listing};
use slpc_ir::machine::{Form, Instruction, InstructionSet};
use slpc_ir::{Diagnostic, Span, Target};

use super::errors::{Errors, Warnings};
use super::labels::{Labels, defined_name, find_label, is_mnemonic};
use super::lexer::{Kind, Lexer, Token, Tokens};
use crate::kit::cursor::Recovery;
use crate::kit::{Failed, Parsed};

/// `program = (definition | instruction)*`
pub(super) fn parse<I: Instruction>(
    text: &str,
    target: Target,
) -> Result<(Listing<I>, Warnings), Vec<Diagnostic>> {
    let mut listing = Listing::default();
    listing.variant = Some(target).filter(|&target| target != I::TARGET);
    let set = listing.instruction_set();
    let labels = Labels::collect(text, &mut listing);
    let tokens = Tokens::new(Lexer::new(text, set));
    let errors = Errors::new(set);
    let mut parser = Parser { set, tokens, read: Span::default(), labels, listing, errors };
    while parser.tokens.peek().kind != Kind::End && !parser.errors.is_full() {
        if let Some(name) = defined_name::<I>(&parser.tokens) {
            parser.definition(name);
        } else if parser.instruction().is_err() {
            parser.recover();
        }
    }
    let is_empty = parser.listing.instructions().next().is_none();
    parser.errors.finish(is_empty).map(|warnings| (parser.listing, warnings))
}

struct Parser<'a, I> {
    set: InstructionSet,
    tokens: Tokens<'a>,
    /// The part of the current instruction or definition that has been read.
    read: Span,
    labels: Labels<'a>,
    listing: Listing<I>,
    errors: Errors<'a, I>,
}

impl<'a, I: Instruction> Parser<'a, I> {
    /// `definition = "label"? WORD ":"`, with the keyword only on a machine that has it.
    fn definition(&mut self, name: Token<'a>) {
        self.read = self.tokens.peek().span;
        let has_keyword = self.take().span != name.span;
        if has_keyword {
            self.take();
        }
        let has_colon = self.tokens.peek().text == ":";
        if has_colon {
            self.take();
        }
        let needs_keyword = !I::LABEL_KEYWORD.is_empty();
        if !has_colon || has_keyword != needs_keyword {
            self.errors.malformed_definition(name, self.read);
        } else if self.set.target == Target::Lcmcvm && name.text.contains('_') {
            self.errors.underscored_label(name);
        }
        let Some(label) = find_label(&self.listing, name) else { return };
        match self.labels.definitions[label.index()] {
            counted if counted == name.span => self.emit(Item::Label(label)),
            last if self.set.target == Target::Lcmcvm => self.errors.label_replaced(name, last),
            first => self.errors.label_twice(name, first),
        }
    }

    /// `instruction = MNEMONIC operands`, with the operands that the machine's table gives.
    fn instruction(&mut self) -> Parsed<()> {
        let first = self.tokens.peek();
        self.read = first.span;
        let Some(form) = self.form() else {
            self.tokens.take();
            match first.kind {
                Kind::Word => {
                    self.errors.unknown_mnemonic(first, self.tokens.peek(), &self.listing)
                }
                _ => self.errors.stray(first),
            }
            return Err(Failed);
        };
        if !form.mnemonic.is_empty() {
            self.take();
        }
        let mut operands = [0; 3];
        let mut count = 0;
        // A letter in the form stands for an operand, and any other character for itself.
        for part in form.operands.chars().filter(|&part| part != ' ') {
            if !self.is_next(part) {
                self.errors.expected(part, form, self.read, self.tokens.peek());
                return Err(Failed);
            }
            let token = self.take();
            if part.is_alphabetic() {
                // A wrong operand has been reported, and 0 stands in for it.
                operands[count] = self.operand(token).unwrap_or(0);
                count += 1;
            }
        }
        self.emit(Item::Instr(I::decode(form.number, operands).ok_or(Failed)?));
        Ok(())
    }

    /// The row of the table that the next tokens are meant to follow.
    fn form(&self) -> Option<&'static Form> {
        let [first, second, _] = *self.tokens.ahead();
        if first.kind != Kind::Word {
            return None;
        }
        let mut rows = self.set.forms.iter().filter(|form| form.mnemonic == first.text);
        let Some(row) = rows.next() else {
            // A label by itself is an entry of a dispatch table, on a machine that has those.
            find_label(&self.listing, first)?;
            return self
                .set
                .forms
                .iter()
                .find(|form| form.mnemonic.is_empty() && form.operands == "L");
        };
        // The SVM's `push` has a second row, for a label.
        Some(if second.kind == Kind::Word { rows.next().unwrap_or(row) } else { row })
    }

    /// Whether the next token is this part of a [`Form`]'s operands.
    fn is_next(&self, part: char) -> bool {
        let token = self.tokens.peek();
        match part {
            'r' => token.kind == Kind::Register,
            'n' => token.kind == Kind::Number,
            'L' => {
                token.kind == Kind::Word
                    && !self.is_at_definition()
                    && !self.is_at_new_line_of_code()
            }
            _ => token.text.starts_with(part),
        }
    }

    /// The number that stands for a register, a literal or a label. `None` follows an error.
    fn operand(&mut self, token: Token<'a>) -> Option<i32> {
        match token.kind {
            Kind::Register => match I::REGISTERS.iter().position(|&name| name == token.text) {
                Some(number) => return Some(number as i32),
                None => self.errors.unknown_register(token),
            },
            Kind::Number => match token.plain().parse::<i32>().map_err(|error| *error.kind()) {
                Ok(number) => return Some(number),
                Err(IntErrorKind::InvalidDigit) => self.errors.malformed_number(token),
                Err(_) => self.errors.number_out_of_range(token),
            },
            _ => match find_label(&self.listing, token) {
                Some(label) => return Some(label.0 as i32),
                // This is a label that lacks its colon. That place gets the error, and not each use.
                None if !token.starts_line && self.labels.lone_words.contains(token.text) => {
                    self.errors.used_as_label(token)
                }
                None => self.errors.unknown_label(token, &self.listing),
            },
        }
        None
    }

    /// Skips what is left of a broken instruction.
    fn recover(&mut self) {
        self.tokens.synchronise(|tokens| {
            let token = tokens.peek();
            let begins_anew = (token.kind == Kind::Word && token.starts_line)
                || is_only_a_mnemonic(token, self.set, &self.listing)
                || defined_name::<I>(tokens).is_some();
            if begins_anew { Recovery::ResumeHere } else { Recovery::Skip }
        });
    }

    fn is_at_definition(&self) -> bool {
        defined_name::<I>(&self.tokens).is_some()
    }

    fn is_at_new_line_of_code(&self) -> bool {
        let token = self.tokens.peek();
        token.starts_line && is_only_a_mnemonic(token, self.set, &self.listing)
    }

    /// Takes a token as part of the current instruction or definition.
    fn take(&mut self) -> Token<'a> {
        let token = self.tokens.take();
        self.errors.look_alike(token);
        self.read = self.read.to(token.span);
        token
    }

    fn emit(&mut self, item: Item<I>) {
        self.listing.lines.push(Line { item, span: self.read });
    }
}

/// Whether a token is a mnemonic, and no label has the same spelling.
fn is_only_a_mnemonic<I>(token: Token<'_>, set: InstructionSet, listing: &Listing<I>) -> bool {
    is_mnemonic(set, token.text) && find_label(listing, token).is_none()
}
