//! The SVM, the stack machine of the FOOL courses: the union of its 2017 and 2018 versions.
//!
//! The LCMC machine is a variant of it, with the first 24 instructions.
//!
//! Below, y is popped first and then x.

use super::instruction::{Flow, Form, Instruction, InstructionTable, Label, instruction_table};
use crate::Target;

/// `null`. It is no address, so any access through it stops the machine.
pub const NULL: i32 = i32::MAX;

/// `null` on the SVM or on its variant, where students' compilers write -1.
#[doc(hidden)]
pub fn null_on(machine: Target) -> i32 {
    if machine == Target::Lcmcvm { -1 } else { NULL }
}

/// How many words of code the LCMC course's own machine holds.
#[doc(hidden)]
pub const LCMC_CODE_WORDS: usize = 10_000;

instruction_table! {
     1 "push"   "n" Push(n: i32)        "push a number",
     2 "push"   "L" PushLabel(l: Label) "push a label's address",
     3 "pop"    ""  Pop                 "drop the top",
     4 "add"    ""  Add                 "push x + y",
     5 "sub"    ""  Sub                 "push x - y",
     6 "mult"   ""  Mult                "push x * y",
     7 "div"    ""  Div                 "push x / y",
     8 "lw"     ""  Lw                  "push mem\\[y\\]",
     9 "sw"     ""  Sw                  "mem\\[y\\] = x",
    10 "b"      "L" B(l: Label)         "jump",
    11 "beq"    "L" Beq(l: Label)       "jump if x = y",
    12 "bleq"   "L" Bleq(l: Label)      "jump if x <= y",
    13 "js"     ""  Js                  "`ra` = the next address, then jump to y",
    14 "lra"    ""  Lra                 "push `ra`",
    15 "lrv"    ""  Lrv                 "push `rv`",
    16 "lfp"    ""  Lfp                 "push `fp`",
    17 "lhp"    ""  Lhp                 "push `hp`",
    18 "sra"    ""  Sra                 "pop into `ra`",
    19 "srv"    ""  Srv                 "pop into `rv`",
    20 "sfp"    ""  Sfp                 "pop into `fp`",
    21 "shp"    ""  Shp                 "pop into `hp`",
    22 "cfp"    ""  Cfp                 "`fp` = `sp`",
    23 "print"  ""  Print               "pop and print",
    24 "halt"   ""  Halt                "stop",
    25 "bgeq"   "L" Bgeq(l: Label)      "2017: jump if x >= y",
    26 "bl"     "L" Bl(l: Label)        "2017: jump if x < y",
    27 "bg"     "L" Bg(l: Label)        "2017: jump if x > y",
    28 "mall"   "n" Mall(n: i32)        "2017: allocate n heap words and push their address",
    29 "cp"     ""  Cp                  "2018: duplicate the top",
    30 "new"    ""  New                 "2018: pop a table, a count and that many values into a new object",
    31 "jsmeth" ""  Jsmeth              "2018: push code\\[y\\]",
    32 ""       "L" Entry(l: Label)     "2018: a word of a dispatch table",
    33 ""       "n" Word(n: i32)        "the operand of the instruction before; only `link` makes these",
}

/// The instructions that both years share. The LCMC machine calls the register `rv` `tm`.
pub(super) static LCMC_FORMS: [Form; 24] = {
    let mut forms = *Instr::FORMS.first_chunk().unwrap();
    (forms[15 - 1].mnemonic, forms[19 - 1].mnemonic) = ("ltm", "stm");
    forms
};

impl Instruction for Instr {
    const TARGET: Target = Target::Svm;
    const REGISTERS: &[&str] = &[];
    const COMMENT: &str = "#";
    /// The 2018 assembler allows only letters and digits.
    const LABEL_SEPARATOR: &str = "L";

    fn flow(self) -> Flow {
        use Instr::*;
        match self {
            B(label) => Flow::Jump(label),
            Beq(label) | Bleq(label) | Bgeq(label) | Bl(label) | Bg(label) => Flow::Branch(label),
            Js | Halt => Flow::Leave,
            _ => Flow::Next,
        }
    }

    fn stack_effect(self) -> i32 {
        use Instr::*;
        match self {
            Push(_) | PushLabel(_) | Lra | Lrv | Lfp | Lhp | Mall(_) | Cp => 1,
            Lw | B(_) | Cfp | Halt | Jsmeth | Entry(_) | Word(_) => 0,
            // `new` also pops as many values as it is told; generated code does not use it.
            Pop | Add | Sub | Mult | Div | Js | Sra | Srv | Sfp | Shp | Print | New => -1,
            Sw | Beq(_) | Bleq(_) | Bgeq(_) | Bl(_) | Bg(_) => -2,
        }
    }

    fn operand_word(self) -> Option<Instr> {
        let (form, [operand, ..]) = self.encode();
        (!form.mnemonic.is_empty() && !form.operands.is_empty()).then_some(Instr::Word(operand))
    }
}
