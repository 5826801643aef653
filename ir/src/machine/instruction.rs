use std::fmt;

use crate::Target;

/// A place in the code: a label's number before `link`, and its address afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

impl Label {
    /// The number, as an index.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One row of an instruction table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Form {
    /// The instruction's number in resolved code.
    pub number: u8,
    /// Its name in assembly text. Empty for the SVM's bare label.
    pub mnemonic: &'static str,
    /// How its operands are written: `r` is a register, `n` a number and `L` a label.
    /// Anything else stands for itself, as in `r n(r)`.
    pub operands: &'static str,
}

/// Where control goes after an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// To the next one, perhaps by way of a call.
    Next,
    /// To the label.
    Jump(Label),
    /// To the label or to the next one.
    Branch(Label),
    /// Out of the function or the program, or to an address that is computed.
    Leave,
}

/// Instructions as numbers. The `instruction_table!` macro implements this from a machine's table.
pub trait InstructionTable: Copy + fmt::Debug + Eq + Send + Sync + 'static {
    /// Every instruction, in order of number, from 1.
    const FORMS: &[Form];

    /// The instruction's row, and its operands in written order; unused ones are 0.
    fn encode(self) -> (&'static Form, [i32; 3]);

    /// The reverse of [`encode`](Self::encode).
    fn decode(number: u8, operands: [i32; 3]) -> Option<Self>;

    /// The operand that is a label, if there is one.
    fn label_mut(&mut self) -> Option<&mut Label>;
}

/// What the shared tools need to know of a machine.
pub trait Instruction: InstructionTable {
    /// The machine.
    const TARGET: Target;
    /// The names of the registers that can be operands, in order of number.
    const REGISTERS: &[&str];
    /// What starts a comment.
    const COMMENT: &str;
    /// What is written before a label's name where it is defined.
    const LABEL_KEYWORD: &str = "";
    /// What stands between the stem and the number of a generated label.
    const LABEL_SEPARATOR: &str = "_";
    /// What `link` appends.
    const FINAL: Option<Self> = None;

    /// Where control goes next.
    fn flow(self) -> Flow;

    /// By how many words (on the SLPVM, bytes) the instruction deepens the stack.
    fn stack_effect(self) -> i32;

    /// The word that follows this instruction in resolved code, where operands take one.
    fn operand_word(self) -> Option<Self> {
        None
    }

    /// The operand that is a label, if there is one.
    fn label(mut self) -> Option<Label> {
        self.label_mut().copied()
    }

    /// The instruction as assembly text, with `spell` writing its label.
    fn text<T: fmt::Display>(self, spell: impl Fn(Label) -> T) -> impl fmt::Display {
        let (form, operands) = self.encode();
        written(form, operands, Self::REGISTERS, spell)
    }
}

pub(super) fn written<T: fmt::Display>(
    form: &'static Form,
    operands: [i32; 3],
    registers: &'static [&'static str],
    spell: impl Fn(Label) -> T,
) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        let mut operands = operands.into_iter();
        let mut next = || operands.next().unwrap_or(0);
        f.write_str(form.mnemonic)?;
        if !form.mnemonic.is_empty() && !form.operands.is_empty() {
            f.write_str(" ")?;
        }
        form.operands.chars().try_for_each(|part| match part {
            'r' => f.write_str(registers[next() as usize]),
            'n' => write!(f, "{}", next()),
            'L' => write!(f, "{}", spell(Label(next() as u32))),
            literal => write!(f, "{literal}"),
        })
    })
}

/// A register, a number or a label.
pub trait Operand: Sized {
    /// The operand as it stands in resolved code.
    fn encode(self) -> i32;

    /// The reverse of [`encode`](Self::encode).
    fn decode(raw: i32) -> Option<Self>;

    /// The operand, if it is a label.
    fn as_label(&mut self) -> Option<&mut Label> {
        None
    }
}

impl Operand for i32 {
    fn encode(self) -> i32 {
        self
    }

    fn decode(raw: i32) -> Option<i32> {
        Some(raw)
    }
}

impl Operand for Label {
    fn encode(self) -> i32 {
        self.0 as i32
    }

    fn decode(raw: i32) -> Option<Label> {
        u32::try_from(raw).ok().map(Label)
    }

    fn as_label(&mut self) -> Option<&mut Label> {
        Some(self)
    }
}

/// Declares `Reg` from a machine's registers, numbered from 0.
macro_rules! register_table {
    ($($name:ident $text:literal $doc:literal,)*) => {
        /// A register.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Reg {
            $(#[doc = concat!("`", $text, "`: ", $doc)] $name,)*
        }

        impl Reg {
            /// Every register, in order of number.
            pub const ALL: &[Reg] = &[$(Reg::$name),*];
            const NAMES: &[&str] = &[$($text),*];
        }

        impl $crate::machine::Operand for Reg {
            fn encode(self) -> i32 {
                self as i32
            }

            fn decode(raw: i32) -> Option<Reg> {
                Reg::ALL.get(usize::try_from(raw).ok()?).copied()
            }
        }
    };
}

/// Declares `Instr` from rows of number, mnemonic, operand syntax, variant and effect.
macro_rules! instruction_table {
    ($($number:literal $mnemonic:literal $operands:literal
       $name:ident $(($($field:ident: $type:ty),+))? $effect:literal,)*) => {
        /// An instruction. Its fields are its operands in written order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Instr {
            $(#[doc = concat!("`", $mnemonic, $($(" ", stringify!($field),)+)? "`: ", $effect)]
            $name $(($($type),+))?,)*
        }

        impl $crate::machine::InstructionTable for Instr {
            const FORMS: &[$crate::machine::Form] = &[
                $($crate::machine::Form { number: $number, mnemonic: $mnemonic, operands: $operands }),*
            ];

            fn encode(self) -> (&'static $crate::machine::Form, [i32; 3]) {
                let (number, given): (usize, &[i32]) = match self {
                    $(Instr::$name $(($($field),+))? =>
                        ($number, &[$($($crate::machine::Operand::encode($field)),+)?]),)*
                };
                (&Self::FORMS[number - 1], std::array::from_fn(|at| given.get(at).copied().unwrap_or(0)))
            }

            fn decode(number: u8, operands: [i32; 3]) -> Option<Instr> {
                let mut operands = operands.into_iter();
                match number {
                    $($number => Some(Instr::$name
                        $(($(<$type as $crate::machine::Operand>::decode(operands.next()?)?),+))?),)*
                    _ => None,
                }
            }

            #[inline]
            fn label_mut(&mut self) -> Option<&mut Label> {
                match self {
                    $(Instr::$name $(($($field),+))? =>
                        None $($(.or($crate::machine::Operand::as_label($field)))+)?,)*
                }
            }
        }
    };
}

pub(super) use {instruction_table, register_table};
