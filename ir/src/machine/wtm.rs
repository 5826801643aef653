//! The World Turtle Machine: the course's twenty instructions, and nine more for objects.
//!
//! A class is described in the code, at a label: one `class` row, then a `method` row for each slot
//! of its method table, then a `ref` row for each field that holds a reference. These rows are data
//! and cannot be run. An object is a run of heap words: its count, its class, and its fields.

use super::instruction::{Flow, Instruction, Label, instruction_table, register_table};
use crate::Target;

/// Where an object keeps its number of references.
pub const COUNT_OFFSET: i32 = 0;
/// Where an object keeps the code address of its `class` row.
pub const CLASS_OFFSET: i32 = 1;
/// Where an object's fields begin.
pub const FIELDS_OFFSET: i32 = 2;
/// A generated class label is the class's name and then this.
#[doc(hidden)]
pub const CLASS_LABEL_SUFFIX: &str = "_class";
/// The twenty instructions have none that reports an error, so code that meets a bad index runs
/// this load, which fails in any memory. The index is in `$a0`, and the array's length in `$t1`.
#[doc(hidden)]
pub const BAD_INDEX: Instr = Instr::Lw(Reg::T1, i32::MIN, Reg::T1);

register_table! {
    A0 "$a0" "the result",
    T1 "$t1" "a temporary",
    Fp "$fp" "the frame pointer",
    Al "$al" "the access link",
    Sp "$sp" "the stack pointer",
    Ra "$ra" "the return address",
}

instruction_table! {
     1 "push"    "r"      Push(r: Reg)                   "`$sp` -= 1, then mem\\[`$sp`\\] = r",
     2 "top"     "r"      Top(r: Reg)                    "r = mem\\[`$sp`\\]",
     3 "pop"     ""       Pop                            "`$sp` += 1",
     4 "move"    "r r"    Move(r: Reg, s: Reg)           "r = s",
     5 "add"     "r r r"  Add(r: Reg, s: Reg, t: Reg)    "r = s + t",
     6 "addi"    "r r n"  Addi(r: Reg, s: Reg, n: i32)   "r = s + n",
     7 "sub"     "r r r"  Sub(r: Reg, s: Reg, t: Reg)    "r = s - t",
     8 "mult"    "r r r"  Mult(r: Reg, s: Reg, t: Reg)   "r = s * t",
     9 "div"     "r r r"  Div(r: Reg, s: Reg, t: Reg)    "r = s / t",
    10 "csig"    "r r"    Csig(r: Reg, s: Reg)           "r = -s",
    11 "sw"      "r n(r)" Sw(r: Reg, n: i32, s: Reg)     "mem\\[s + n\\] = r",
    12 "lw"      "r n(r)" Lw(r: Reg, n: i32, s: Reg)     "r = mem\\[s + n\\]",
    13 "li"      "r n"    Li(r: Reg, n: i32)             "r = n",
    14 "b"       "L"      B(l: Label)                    "jump",
    15 "beq"     "r r L"  Beq(r: Reg, s: Reg, l: Label)  "jump if r = s",
    16 "bleq"    "r r L"  Bleq(r: Reg, s: Reg, l: Label) "jump if r <= s",
    17 "jal"     "L"      Jal(l: Label)                  "`$ra` = the next address, then jump",
    18 "jr"      "r"      Jr(r: Reg)                     "jump to r",
    19 "print"   "r"      Print(r: Reg)                  "print r",
    20 "halt"    ""       Halt                           "stop",

    21 "alloc"   "r L"    Alloc(r: Reg, l: Label)        "r = a new object of class l, with one reference and zeros in its fields",
    22 "retain"  "r"      Retain(r: Reg)                 "count one more reference to r, unless it is null",
    23 "release" "r"      Release(r: Reg)                "count one less, unless it is null, and free the object at none",
    24 "nonnull" "r"      NonNull(r: Reg)                "a run-time error if r is null",
    25 "lookup"  "r r n"  Lookup(r: Reg, s: Reg, n: i32) "r = the address of method n of object s",
    26 "jalr"    "r"      Jalr(r: Reg)                   "jump to r, with `$ra` = the next address",
    27 "class"   "n"      Class(n: i32)                  "data: a class whose objects have n fields",
    28 "method"  "L"      Method(l: Label)               "data: the next slot of the class's method table",
    29 "ref"     "n"      Ref(n: i32)                    "data: field n, counted from 0, holds a reference",
}

impl Instruction for Instr {
    const TARGET: Target = Target::Wtm;
    const REGISTERS: &[&str] = Reg::NAMES;
    const COMMENT: &str = "//";
    const FINAL: Option<Instr> = Some(Instr::Halt);

    fn flow(self) -> Flow {
        match self {
            Instr::B(label) => Flow::Jump(label),
            Instr::Beq(_, _, label) | Instr::Bleq(_, _, label) => Flow::Branch(label),
            Instr::Jr(_) | Instr::Halt => Flow::Leave,
            _ => Flow::Next,
        }
    }

    fn stack_effect(self) -> i32 {
        match self {
            Instr::Push(_) => 1,
            Instr::Pop => -1,
            Instr::Addi(Reg::Sp, Reg::Sp, n) => n.wrapping_neg(),
            _ => 0,
        }
    }
}
