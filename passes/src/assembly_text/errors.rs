//! What the assembler says about each mistake.

use std::marker::PhantomData;

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::assembly::{Listing, Stem};
use slpc_ir::limits::{DIAGNOSTICS_COUNTED, DIAGNOSTICS_SHOWN};
use slpc_ir::machine::{Form, Instruction, InstructionSet};
use slpc_ir::{Diagnostic, ErrorCode, Span, Target};

use super::lexer::{Kind, Token};
use crate::spelling;

/// How many characters of a token a message quotes.
const LONGEST_QUOTE: usize = 40;

/// What there is to say about assembly that is accepted.
pub(crate) type Warnings = Vec<Diagnostic>;

/// The errors so far, in assembly whose instructions are `I`.
pub(super) struct Errors<'a, I> {
    set: InstructionSet,
    list: Vec<Diagnostic>,
    warnings: Warnings,
    /// The words that stand where an instruction should. Each gets only one error.
    unknown_words: FxHashMap<&'a str, UnknownWord>,
    /// The words that some instruction jumps to, so that they are labels which lack their colon.
    jumped_to: FxHashSet<&'a str>,
    instructions: PhantomData<I>,
}

struct UnknownWord {
    /// Where its error is in the list.
    error: usize,
    uses: usize,
}

impl<'a, I: Instruction> Errors<'a, I> {
    pub(super) fn new(set: InstructionSet) -> Self {
        Errors {
            set,
            list: Vec::new(),
            warnings: Vec::new(),
            unknown_words: FxHashMap::default(),
            jumped_to: FxHashSet::default(),
            instructions: PhantomData,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.list.len() >= DIAGNOSTICS_COUNTED
    }

    /// Completes the errors with what only the whole text shows. If there is none, gives the warnings.
    pub(super) fn finish(mut self, is_empty: bool) -> Result<Warnings, Vec<Diagnostic>> {
        for (word, UnknownWord { error, uses }) in self.unknown_words {
            let error = &mut self.list[error];
            if self.jumped_to.contains(word) {
                error.help = Some(how_to_define::<I>());
            }
            if uses > 1 {
                error.notes.push(format!("it is used {uses} times in all"));
            }
        }
        if self.list.is_empty() && is_empty {
            let error = Diagnostic::new(ErrorCode::EMPTY_PROGRAM, "the file holds no instructions");
            self.list.push(error);
        }
        if self.list.is_empty() { Ok(self.warnings) } else { Err(self.list) }
    }

    pub(super) fn unknown_mnemonic(
        &mut self,
        word: Token<'a>,
        next: Token<'_>,
        listing: &Listing<I>,
    ) {
        let first_use = UnknownWord { error: self.list.len(), uses: 0 };
        let unknown = self.unknown_words.entry(word.text).or_insert(first_use);
        unknown.uses += 1;
        if unknown.uses > 1 {
            return;
        }
        let forms = self.set.forms;
        // On the SVM, a label alone on a line is an entry of a dispatch table.
        let may_be_entry = next.starts_line && forms.iter().any(|it| it.mnemonic.is_empty());
        let help = match word.text {
            "label" => Some(how_to_define::<I>()),
            _ => (self.on_other_stack_machine(word.text))
                .or_else(|| self.nearest(word, forms.iter().map(|form| form.mnemonic))),
        };
        if may_be_entry && help.is_none() && self.nearest(word, label_names(listing)).is_some() {
            return self.unknown_label(word, listing);
        }
        let message = format!("the {} has no instruction {}", self.machine(), quote(word));
        self.report(ErrorCode::UNKNOWN_MNEMONIC, message, word.span, "unknown instruction", help);
    }

    /// What to do about an instruction that only the other of the two stack machines has.
    fn on_other_stack_machine(&self, word: &str) -> Option<String> {
        let other = match self.set.target {
            Target::Svm => Target::Lcmcvm,
            Target::Lcmcvm => Target::Svm,
            _ => return None,
        };
        let theirs = InstructionSet::of(other).forms.iter().find(|it| it.mnemonic == word)?;
        Some(match self.set.forms.iter().find(|it| it.number == theirs.number) {
            Some(ours) => {
                format!("write `{}`; `{word}` is its name on `--target {other}`", ours.mnemonic)
            }
            None => format!("only `--target {other}` has it"),
        })
    }

    /// Notes that an instruction jumps to a word which stands alone on a line.
    pub(super) fn used_as_label(&mut self, word: Token<'a>) {
        self.jumped_to.insert(word.text);
    }

    pub(super) fn unknown_register(&mut self, register: Token<'_>) {
        let message = format!("the {} has no register {}", self.machine(), quote(register));
        let help = format!("its registers are {}", I::REGISTERS.join(", "));
        self.report(
            ErrorCode::UNKNOWN_REGISTER,
            message,
            register.span,
            "unknown register",
            Some(help),
        );
    }

    pub(super) fn unknown_label(&mut self, word: Token<'_>, listing: &Listing<I>) {
        let message = format!("the label {} is never defined", quote(word));
        let help = self.nearest(word, label_names(listing)).unwrap_or_else(how_to_define::<I>);
        self.report(ErrorCode::UNKNOWN_LABEL, message, word.span, "unknown label", Some(help));
    }

    pub(super) fn label_twice(&mut self, name: Token<'_>, first: Span) {
        let message = format!("the label {} is defined twice", quote(name));
        let error =
            Diagnostic::new(ErrorCode::LABEL_TWICE, message).at(name.span, "defined again here");
        self.list.push(error.at(first, "first defined here").help("rename one of them"));
    }

    /// The course's own assembler lets a later definition replace an earlier one without a word.
    pub(super) fn label_replaced(&mut self, name: Token<'_>, last: Span) {
        if self.warnings.len() < DIAGNOSTICS_COUNTED {
            let message = format!("the label {} is defined twice", quote(name));
            let warning = Diagnostic::new(ErrorCode::LABEL_REPLACED, message)
                .at(name.span, "no jump leads here")
                .at(last, "the last definition counts");
            self.warnings.push(warning.help("rename one of them"));
        }
    }

    pub(super) fn number_out_of_range(&mut self, number: Token<'_>) {
        let message = format!("the number {} does not fit in 32 bits", quote(number));
        let help = format!("numbers run from {} to {}", i32::MIN, i32::MAX);
        self.report(
            ErrorCode::NUMBER_OUT_OF_RANGE,
            message,
            number.span,
            "out of range",
            Some(help),
        );
    }

    pub(super) fn malformed_number(&mut self, number: Token<'_>) {
        let message = format!("{} is not a number", quote(number));
        self.malformed(message, number.span, "", "numbers are written in decimal".to_owned());
    }

    pub(super) fn malformed_definition(&mut self, name: Token<'_>, written: Span) {
        let message = format!("this is not how the label {} is defined", quote(name));
        self.malformed(message, written, "", how_to_define::<I>());
    }

    pub(super) fn underscored_label(&mut self, name: Token<'_>) {
        let message = format!("the {} takes no `_` in a label", self.machine());
        self.malformed(message, name.span, "", "use only letters and digits".to_owned());
    }

    /// `found` stands where `part` of the operands of `form` should, after the text at `read`.
    pub(super) fn expected(&mut self, part: char, form: &Form, read: Span, found: Token<'_>) {
        if found.kind == Kind::Symbol && self.look_alike(found) {
            return;
        }
        let rows = || self.set.forms.iter().filter(|row| row.mnemonic == form.mnemonic);
        let wanted = match part {
            _ if rows().count() > 1 => "a number or a label".to_owned(),
            'r' => "a register".to_owned(),
            'n' => "a number".to_owned(),
            'L' => "a label".to_owned(),
            bracket => format!("`{bracket}`"),
        };
        let mut help = format!("write {}", rows().map(usage).collect::<Vec<_>>().join(" or "));
        if found.text == "," {
            help += ", without commas";
        } else if part == 'r' && I::REGISTERS.iter().any(|name| name[1..] == *found.text) {
            help = format!("a register starts with `$`: write `${}`", found.text);
        }
        let (name, remark) = (form.mnemonic, format!("expected {wanted}"));
        if found.starts_line {
            self.malformed(
                format!("`{name}` lacks {wanted}"),
                read,
                &(remark + " after this"),
                help,
            );
        } else {
            let message = format!("`{name}` needs {wanted} here, not {}", quote(found));
            self.malformed(message, found.span, &remark, help);
        }
    }

    /// Reports a token that can begin neither an instruction nor a label's definition.
    pub(super) fn stray(&mut self, token: Token<'_>) {
        if token.kind == Kind::Symbol && self.look_alike(token) {
            return;
        }
        let InstructionSet { comment, comment_end, .. } = self.set;
        if token.text.starts_with(comment) {
            let start = Span { end: token.span.start + comment.len() as u32, ..token.span };
            let help = format!("end it with `{comment_end}`");
            return self.malformed("this comment is never closed".to_owned(), start, "", help);
        }
        let help = match token.kind {
            Kind::ForeignComment if comment_end.is_empty() => {
                format!("a comment starts with `{comment}`")
            }
            Kind::ForeignComment => format!("write a comment as `{comment} … {comment_end}`"),
            Kind::Register if I::REGISTERS.is_empty() => {
                "this machine takes its operands from the stack".to_owned()
            }
            Kind::Register | Kind::Number if !token.starts_line => {
                "the instruction before it has all its operands already".to_owned()
            }
            _ => {
                "a label is made of letters, digits and `_`, and does not start with a digit".into()
            }
        };
        let message = format!("expected an instruction or a label, not {}", quote(token));
        self.malformed(message, token.span, "unexpected here", help);
    }

    /// Reports a typographic character in the token, and says whether there is one.
    pub(super) fn look_alike(&mut self, token: Token<'_>) -> bool {
        let Some(look_alike) = token.look_alike() else { return false };
        self.list.push(look_alike.error().at(token.span, ""));
        true
    }

    fn machine(&self) -> String {
        self.set.target.name().to_uppercase()
    }

    fn malformed(&mut self, message: String, span: Span, remark: &str, help: String) {
        self.report(ErrorCode::MALFORMED_ASSEMBLY, message, span, remark, Some(help));
    }

    fn report(
        &mut self,
        code: ErrorCode,
        message: String,
        span: Span,
        remark: &str,
        help: Option<String>,
    ) {
        let mut error = Diagnostic::new(code, message).at(span, remark);
        error.help = help;
        self.list.push(error);
    }

    /// Suggests the closest of `names`. An error that will not be shown is not worth the search.
    fn nearest<'n>(&self, word: Token<'_>, names: impl Iterator<Item = &'n str>) -> Option<String> {
        if self.list.len() >= DIAGNOSTICS_SHOWN {
            return None;
        }
        let near = spelling::nearest(word.text, names)?;
        Some(format!("did you mean `{near}`?"))
    }
}

fn label_names<I>(listing: &Listing<I>) -> impl Iterator<Item = &str> {
    listing.labels.iter().map(|label| match label.stem {
        Stem::Name(name) => &listing.names[name],
        Stem::Fixed(word) => word,
    })
}

fn how_to_define<I: Instruction>() -> String {
    format!("a label is defined as `{}name:`", I::LABEL_KEYWORD)
}

/// How an instruction is written, such as `li $REG NUMBER`.
fn usage(form: &Form) -> String {
    let operands = form.operands.replace('L', "LABEL").replace('r', "$REG").replace('n', "NUMBER");
    format!("`{} {operands}`", form.mnemonic)
}

/// A token in backquotes: short, and with nothing that a terminal would hide or obey.
fn quote(token: Token<'_>) -> String {
    let shown = token.text.chars().take(LONGEST_QUOTE).map(|c| match c.is_ascii_graphic() {
        true => c.to_string(),
        false => c.escape_debug().to_string(),
    });
    let cut = if token.text.chars().nth(LONGEST_QUOTE).is_some() { "..." } else { "" };
    format!("`{}{cut}`", shown.collect::<String>())
}
