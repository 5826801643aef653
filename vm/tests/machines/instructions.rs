//! What each instruction does, and how it fails. The memory has 400 bytes.

use slpc_vm::TrapKind::{self, *};

use crate::support::{build, memory, outcome};

#[track_caller]
fn prints(extension: &str, text: &str, expected: &str) {
    assert_eq!(outcome(&build(extension, text), &memory(400)), (expected.to_owned(), None));
}

#[track_caller]
fn traps(extension: &str, text: &str, expected: TrapKind) {
    assert_eq!(outcome(&build(extension, text), &memory(400)).1, Some(expected), "{text}");
}

#[test]
fn wtm_instructions() {
    prints(
        "wtm",
        "print $sp print $fp li $a0 7 push $a0 top $t1 pop print $t1 print $sp",
        "99 98 7 99",
    );
    let each = ["add", "sub", "mult", "div"].map(|it| format!("{it} $al $a0 $t1 print $al "));
    prints("wtm", &format!("li $a0 -7 li $t1 2 {}", each.concat()), "-5 -9 -14 -3");
    let least =
        "li $a0 -2147483648 li $t1 -1 div $a0 $a0 $t1 csig $a0 $a0 addi $a0 $a0 -1 print $a0";
    prints("wtm", least, "2147483647");
    prints("wtm", "li $a0 5 sw $a0 -5($a0) lw $t1 0($al) move $ra $t1 print $ra", "5");
    prints("wtm", "jal f print $a0 halt f: print $ra bleq $a0 $t1 x halt x: jr $ra", "1 0");
    prints("wtm", "li $a0 3 jalr $a0 halt beq $a0 $ra end print $ra b end print $a0 end:", "2");
}

#[test]
fn wtm_errors() {
    traps("wtm", "div $a0 $a0 $t1", DivisionByZero);
    traps("wtm", "sw $a0 1($sp)", BadAddress(100));
    traps("wtm", "lw $a0 -1($a0)", BadAddress(-1));
    traps("wtm", "li $a0 3 jr $a0", BadJump(3));
    traps("wtm", "li $a0 0 class 1", NotAnInstruction(1));
    for exhausts in ["x: push $a0 b x", "addi $sp $sp -99", "li $sp 0", "top $sp", "csig $sp $sp"] {
        traps("wtm", exhausts, StackFull);
    }
    prints("wtm", "li $sp 2 push $sp print $sp", "1");
}

#[test]
fn svm_instructions() {
    prints("svm", "push 7 push 2 sub cp mult push 3 add push 5 div print", "5");
    prints("svm", "lfp print push 1 cfp lfp print push 9 push 4 sw push 4 lw print", "100 99 9");
    prints("svm", "push f js lrv print halt f: lra cp print push 8 srv js", "3 8");
    prints("svm", "push 1 sra push 2 sfp push 3 shp lra lfp lhp print print print", "3 2 1");
    prints("svm", "mall 3 mall 2 print print lhp print", "3 0 5");
    let object = "push 10 push 20 push 2 push t new cp push 1 add lw print lw jsmeth js halt";
    prints("svm", &format!("{object} m: lhp print lra js t: m"), "20 3");
    for (branch, taken) in
        [("beq", "0 1 0"), ("bleq", "1 1 0"), ("bgeq", "0 1 1"), ("bl", "1 0 0"), ("bg", "0 0 1")]
    {
        let test = |x| format!("push 1 push {x} push 2 {branch} l{x} pop push 0 l{x}: print ");
        prints("svm", &[1, 2, 3].map(test).concat(), taken);
    }
}

#[test]
fn svm_errors() {
    traps("svm", "push 1 push 0 div", DivisionByZero);
    traps("svm", "pop", BadAddress(100));
    traps("svm", "push 2147483647 lw", Null);
    traps("svm", "push 0 push 2147483647 push 3 add sw", Null);
    traps("svm", "push -1 lw", BadAddress(-1));
    traps("svm", "push 1 js", NotAnInstruction(1));
    traps("svm", "push 0 jsmeth", NoSuchMethod(0));
    traps("svm", "x: lfp b x", StackFull);
    traps("svm", "push 101 shp", HeapFull);
    traps("svm", "mall 1 mall 2147483647", HeapFull);
}

#[test]
fn slpvm_instructions() {
    let bytes = "li $a0 511 push $a0 lb $t0 2($sp) lb $t1 3($sp) print $t0 print $t1 print $sp";
    prints("asm", bytes, "1 -1 396");
    prints(
        "asm",
        "li $a0 258 sb $a0 4($t0) lw $t1 1($t0) print $t1 sw $a0 -4($sp) subi $sp $sp 4 top $t2 pop $t3 print $t2 print $t3",
        "2 258 258",
    );
    let names = "add sub mult div lt lte gt gte eq neq and or".split(' ');
    let each: String = names.map(|it| format!("{it} $a0 $t1 $t2 print $a0 ")).collect();
    prints("asm", &format!("li $t1 6 li $t2 3 {each}"), "9 3 18 2 0 0 1 1 0 1 2 7");
    prints(
        "asm",
        "addi $a0 $a0 9 multi $a0 $a0 3 divi $a0 $a0 2 neg $a0 $a0 print $a0 not $a0 $a0 print $a0",
        "-13 0",
    );
    prints("asm", "halt beq $a0 $a0 m label f: mov $a0 $ra print $a0 jr $ra label m: jal f", "6");
}

#[test]
fn slpvm_errors() {
    traps("asm", "divi $a0 $a0 0", DivisionByZero);
    traps("asm", "lw $a0 -3($sp)", BadAddress(397));
    traps("asm", "subi $sp $sp 401", StackFull);
    traps("asm", "label x: push $a0 jal x", StackFull);
    traps("asm", "jr $sp", BadJump(400));
}
