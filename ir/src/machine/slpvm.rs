//! The SimpLanPlus machine. Its memory is addressed by the byte, and its words are big-endian.

use super::instruction::{Flow, Instruction, Label, instruction_table, register_table};
use crate::Target;

/// The bytes in a word.
pub const WORD: i32 = 4;

register_table! {
    A0 "$a0" "the result",
    T0 "$t0" "a temporary",
    T1 "$t1" "a temporary",
    T2 "$t2" "a temporary",
    T3 "$t3" "a temporary",
    T4 "$t4" "a temporary",
    T5 "$t5" "a temporary",
    T6 "$t6" "a temporary",
    T7 "$t7" "a temporary",
    T8 "$t8" "a temporary",
    T9 "$t9" "a temporary",
    Sp "$sp" "the stack pointer",
    Fp "$fp" "the frame pointer",
    Ra "$ra" "the return address",
}

instruction_table! {
     1 "push"  "r"      Push(r: Reg)                  "`$sp` -= 4, then store r there",
     2 "pop"   "r"      Pop(r: Reg)                   "load r from `$sp`, then `$sp` += 4",
     3 "top"   "r"      Top(r: Reg)                   "load r from `$sp`",
     4 "li"    "r n"    Li(r: Reg, n: i32)            "r = n",
     5 "mov"   "r r"    Mov(r: Reg, s: Reg)           "r = s",
     6 "lw"    "r n(r)" Lw(r: Reg, n: i32, s: Reg)    "load the word at s + n",
     7 "sw"    "r n(r)" Sw(r: Reg, n: i32, s: Reg)    "store a word at s + n",
     8 "lb"    "r n(r)" Lb(r: Reg, n: i32, s: Reg)    "load the byte at s + n, with its sign",
     9 "sb"    "r n(r)" Sb(r: Reg, n: i32, s: Reg)    "store a byte at s + n",
    10 "add"   "r r r"  Add(r: Reg, s: Reg, t: Reg)   "r = s + t",
    11 "sub"   "r r r"  Sub(r: Reg, s: Reg, t: Reg)   "r = s - t",
    12 "mult"  "r r r"  Mult(r: Reg, s: Reg, t: Reg)  "r = s * t",
    13 "div"   "r r r"  Div(r: Reg, s: Reg, t: Reg)   "r = s / t",
    14 "addi"  "r r n"  Addi(r: Reg, s: Reg, n: i32)  "r = s + n",
    15 "subi"  "r r n"  Subi(r: Reg, s: Reg, n: i32)  "r = s - n",
    16 "multi" "r r n"  Multi(r: Reg, s: Reg, n: i32) "r = s * n",
    17 "divi"  "r r n"  Divi(r: Reg, s: Reg, n: i32)  "r = s / n",
    18 "lt"    "r r r"  Lt(r: Reg, s: Reg, t: Reg)    "r = s < t",
    19 "lte"   "r r r"  Lte(r: Reg, s: Reg, t: Reg)   "r = s <= t",
    20 "gt"    "r r r"  Gt(r: Reg, s: Reg, t: Reg)    "r = s > t",
    21 "gte"   "r r r"  Gte(r: Reg, s: Reg, t: Reg)   "r = s >= t",
    22 "eq"    "r r r"  Eq(r: Reg, s: Reg, t: Reg)    "r = s == t",
    23 "neq"   "r r r"  Neq(r: Reg, s: Reg, t: Reg)   "r = s != t",
    24 "and"   "r r r"  And(r: Reg, s: Reg, t: Reg)   "r = s & t, bit by bit",
    25 "or"    "r r r"  Or(r: Reg, s: Reg, t: Reg)    "r = s | t, bit by bit",
    26 "not"   "r r"    Not(r: Reg, s: Reg)           "r = s == 0",
    27 "neg"   "r r"    Neg(r: Reg, s: Reg)           "r = -s",
    28 "beq"   "r r L"  Beq(r: Reg, s: Reg, l: Label) "jump if r = s",
    29 "jal"   "L"      Jal(l: Label)                 "`$ra` = the next address, then jump",
    30 "jr"    "r"      Jr(r: Reg)                    "jump to r",
    31 "print" "r"      Print(r: Reg)                 "print r",
    32 "halt"  ""       Halt                          "a breakpoint; outside the debugger, nothing",
}

impl Instruction for Instr {
    const TARGET: Target = Target::Slpvm;
    const REGISTERS: &[&str] = Reg::NAMES;
    const COMMENT: &str = ";";
    const LABEL_KEYWORD: &str = "label ";

    fn flow(self) -> Flow {
        match self {
            // There is no plain jump, so a register is compared with itself.
            Instr::Beq(r, s, label) if r == s => Flow::Jump(label),
            Instr::Beq(_, _, label) => Flow::Branch(label),
            Instr::Jr(_) => Flow::Leave,
            _ => Flow::Next,
        }
    }

    fn stack_effect(self) -> i32 {
        match self {
            Instr::Push(_) => WORD,
            Instr::Pop(_) => -WORD,
            Instr::Subi(Reg::Sp, Reg::Sp, n) => n,
            Instr::Addi(Reg::Sp, Reg::Sp, n) => n.wrapping_neg(),
            _ => 0,
        }
    }
}
