//! The sequences that are fused. To add one, add a row above any shorter row that begins alike.

use slpc_ir::machine::Label;
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;

use super::cpu::{Cpu, Stop};
use super::fuse::{LONGEST, superinstructions};

superinstructions! {
    // Calls, with the callee's first two instructions.
    CallWithOffsetLocal(n: i32, k: i32, f: Label) =
        [Lw(A0, n, Fp), Addi(A0, A0, k), Push(A0), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallWithLocal(n: i32, f: Label) =
        [Lw(A0, n, Fp), Push(A0), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallWithValue(f: Label) = [Push(A0), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallChildWithValue(f: Label) = [Push(A0), Push(Fp), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallChild(f: Label) = [Push(Fp), Push(Fp), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallSibling(n: i32, f: Label) = [Lw(Al, n, Fp), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallSiblingByRa(n: i32, f: Label) = [Lw(Ra, n, Fp), Push(Ra), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallOuter(n: i32, f: Label) = [Lw(Al, n, Al), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallLinkAl(f: Label) = [Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallLinkFp(f: Label) = [Push(Fp), Jal(f), Move(Fp, Sp), Push(Ra)];
    CallLinkRa(f: Label) = [Push(Ra), Jal(f), Move(Fp, Sp), Push(Ra)];
    Dispatch(n: i32) = [Push(A0), Push(Fp), Lookup(T1, A0, n), Jalr(T1)];

    // Returns. A jump to the function's exit is part of the path.
    ReturnLocal(n: i32, l: Label, size: i32) =
        [Lw(A0, n, Fp), B(l), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    ReturnConstant(k: i32, l: Label, size: i32) =
        [Li(A0, k), B(l), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    ReturnSum(size: i32) =
        [Top(T1), Pop, Add(A0, T1, A0), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    ReturnFromAfar(l: Label, size: i32) = [B(l), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    DropAndReturn(k: i32, size: i32) =
        [Addi(Sp, Sp, k), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    ReleaseAndReturn(n: i32, size: i32) =
        [Lw(T1, n, Fp), Release(T1), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    Return(size: i32) = [Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];

    // Blocks.
    EnterBlock = [Push(Fp), Move(Fp, Sp), Push(Ra)];
    EnterFunction = [Move(Fp, Sp), Push(Ra)];
    LeaveBlockAndJump(l: Label) = [Pop, Top(Fp), Pop, B(l)];
    LeaveBlock = [Pop, Top(Fp), Pop];

    // Arguments, and left operands that wait on the stack.
    StartCallWithOffsetLocal(n: i32, k: i32) = [Push(Fp), Lw(A0, n, Fp), Addi(A0, A0, k), Push(A0)];
    StartCallWithLocal(n: i32) = [Push(Fp), Lw(A0, n, Fp), Push(A0)];
    SaveAndStartCall = [Push(A0), Push(Fp)];
    PushVarArgument(m: i32, n: i32) = [Addi(A0, Fp, m), Push(A0), Lw(A0, n, Fp), Push(A0)];
    PushAddress(n: i32) = [Addi(A0, Fp, n), Push(A0)];
    PushOffsetLocal(n: i32, k: i32) = [Lw(A0, n, Fp), Addi(A0, A0, k), Push(A0)];

    // The course's templates with a constant or a local on the right.
    LocalPlusConstant(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Add(A0, T1, A0)];
    LocalMinusConstant(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Sub(A0, T1, A0)];
    LocalAndConstant(n: i32, k: i32) = [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop];
    LocalAndLocal(m: i32, n: i32) = [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop];
    ValueAndConstant(k: i32) = [Push(A0), Li(A0, k), Top(T1), Pop];
    ValueAndLocal(n: i32) = [Push(A0), Lw(A0, n, Fp), Top(T1), Pop];
    PushTwoLocals(m: i32, n: i32) = [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Push(A0)];
    PushLocal(n: i32) = [Lw(A0, n, Fp), Push(A0)];
    PushConstant(k: i32) = [Li(A0, k), Push(A0)];

    // The course's comparisons, and the test of the `if` that follows.
    EqualAsValue(l: Label, k: i32, e: Label, t: Label) =
        [Beq(T1, A0, l), Li(A0, k), B(e), Li(T1, 0), Beq(A0, T1, t)];
    AtMostAsValue(l: Label, k: i32, e: Label, t: Label) =
        [Bleq(T1, A0, l), Li(A0, k), B(e), Li(T1, 0), Beq(A0, T1, t)];
    AtLeastAsValue(l: Label, k: i32, e: Label, t: Label) =
        [Bleq(A0, T1, l), Li(A0, k), B(e), Li(T1, 0), Beq(A0, T1, t)];
    TestConstant(k: i32, z: i32, t: Label) = [Li(A0, k), Li(T1, z), Beq(A0, T1, t)];
    Test(z: i32, t: Label) = [Li(T1, z), Beq(A0, T1, t)];

    // Operators whose left operand is on the stack.
    AddSavedAndPush = [Top(T1), Pop, Add(A0, T1, A0), Push(A0)];
    AddSaved = [Top(T1), Pop, Add(A0, T1, A0)];
    SubtractFromSaved = [Top(T1), Pop, Sub(A0, T1, A0)];
    MultiplySaved = [Top(T1), Pop, Mult(A0, T1, A0)];
    RestoreLeft = [Top(T1), Pop];
    RestoreIntoLocal(n: i32) = [Top(A0), Pop, Sw(A0, n, Fp)];
    Restore = [Top(A0), Pop];

    // Branches under -O.
    LocalEqualsConstant(n: i32, k: i32, l: Label) = [Lw(A0, n, Fp), Li(T1, k), Beq(A0, T1, l)];
    LocalAtMostConstant(n: i32, k: i32, l: Label) = [Lw(A0, n, Fp), Li(T1, k), Bleq(A0, T1, l)];
    LocalAtLeastConstant(n: i32, k: i32, l: Label) = [Lw(A0, n, Fp), Li(T1, k), Bleq(T1, A0, l)];
    LocalEqualsLocal(m: i32, n: i32, l: Label) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Beq(A0, T1, l)];
    LocalAtMostLocal(m: i32, n: i32, l: Label) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Bleq(A0, T1, l)];
    LocalAtLeastLocalOrJump(m: i32, n: i32, l: Label, e: Label) =
        [Lw(A0, m, Fp), Lw(T1, n, Fp), Bleq(T1, A0, l), B(e)];
    LocalAtLeastLocal(m: i32, n: i32, l: Label) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Bleq(T1, A0, l)];
    EqualsLocalOrJump(n: i32, l: Label, e: Label) = [Lw(T1, n, Fp), Beq(A0, T1, l), B(e)];
    EqualsLocal(n: i32, l: Label) = [Lw(T1, n, Fp), Beq(A0, T1, l)];
    AtMostLocal(n: i32, l: Label) = [Lw(T1, n, Fp), Bleq(A0, T1, l)];
    AtLeastLocal(n: i32, l: Label) = [Lw(T1, n, Fp), Bleq(T1, A0, l)];
    AtMostConstant(k: i32, l: Label) = [Li(T1, k), Bleq(A0, T1, l)];
    AtLeastConstant(k: i32, l: Label) = [Li(T1, k), Bleq(T1, A0, l)];

    // Arithmetic under -O.
    StepLocalAndJump(m: i32, k: i32, n: i32, l: Label) =
        [Lw(A0, m, Fp), Addi(A0, A0, k), Sw(A0, n, Fp), B(l)];
    StepLocal(m: i32, k: i32, n: i32) = [Lw(A0, m, Fp), Addi(A0, A0, k), Sw(A0, n, Fp)];
    StepGlobal(m: i32, k: i32, n: i32) = [Lw(A0, m, Al), Addi(A0, A0, k), Sw(A0, n, Al)];
    OffsetLocal(n: i32, k: i32) = [Lw(A0, n, Fp), Addi(A0, A0, k)];
    LocalPlusLocal(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Add(A0, A0, T1)];
    LocalMinusLocal(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Sub(A0, A0, T1)];
    LocalTimesLocal(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Mult(A0, A0, T1)];
    LocalOverLocal(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Div(A0, A0, T1)];
    CopyLocal(m: i32, n: i32) = [Lw(A0, m, Fp), Sw(A0, n, Fp)];
    PlusLocal(n: i32) = [Lw(T1, n, Fp), Add(A0, A0, T1)];
    MinusLocal(n: i32) = [Lw(T1, n, Fp), Sub(A0, A0, T1)];
    TimesLocal(n: i32) = [Lw(T1, n, Fp), Mult(A0, A0, T1)];
    OverLocal(n: i32) = [Lw(T1, n, Fp), Div(A0, A0, T1)];
    TimesConstant(k: i32) = [Li(T1, k), Mult(A0, A0, T1)];
    OverConstant(k: i32) = [Li(T1, k), Div(A0, A0, T1)];
    OffsetAndPush(k: i32) = [Addi(A0, A0, k), Push(A0)];
    StoreLocalAndJump(n: i32, l: Label) = [Sw(A0, n, Fp), B(l)];

    // Through one pointer or two: access links, `var` parameters and fields.
    PushOuter(m: i32, n: i32) = [Lw(Al, m, Fp), Lw(A0, n, Al), Push(A0)];
    LoadOuter(m: i32, n: i32) = [Lw(Al, m, Fp), Lw(A0, n, Al)];
    StoreOuter(m: i32, n: i32) = [Lw(Al, m, Fp), Sw(A0, n, Al)];
    LoadFarOuter(m: i32, k: i32, n: i32) = [Lw(Al, m, Fp), Lw(Al, k, Al), Lw(A0, n, Al)];
    StoreFarOuter(m: i32, k: i32, n: i32) = [Lw(Al, m, Fp), Lw(Al, k, Al), Sw(A0, n, Al)];
    FollowThree(m: i32, k: i32, n: i32) = [Lw(Al, m, Fp), Lw(Al, k, Al), Lw(Al, n, Al)];
    RetainFieldByRa(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(A0, n, Ra), Retain(A0)];
    LoadOuterByRa(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(A0, n, Ra)];
    StoreOuterByRa(m: i32, n: i32) = [Lw(Ra, m, Fp), Sw(A0, n, Ra)];
    PlusOuter(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(T1, n, Ra), Add(A0, A0, T1)];
    MinusOuter(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(T1, n, Ra), Sub(A0, A0, T1)];
    LoadOuterOperand(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(T1, n, Ra)];
    LoadFarOuterByRa(m: i32, k: i32, n: i32) = [Lw(Ra, m, Fp), Lw(Ra, k, Ra), Lw(A0, n, Ra)];
    StoreFarOuterByRa(m: i32, k: i32, n: i32) = [Lw(Ra, m, Fp), Lw(Ra, k, Ra), Sw(A0, n, Ra)];
    CopyBack(m: i32, n: i32, k: i32) = [Lw(T1, m, Fp), Lw(Al, n, Fp), Sw(T1, k, Al)];
    CopyBackByRa(m: i32, n: i32, k: i32) = [Lw(T1, m, Fp), Lw(Ra, n, Fp), Sw(T1, k, Ra)];

    // Objects.
    NewObject(l: Label) = [Alloc(A0, l), Push(A0)];
    InitialiseWithConstant(k: i32, n: i32) = [Li(A0, k), Top(T1), Sw(A0, n, T1)];
    Initialise(n: i32) = [Top(T1), Sw(A0, n, T1)];
    RetainLocal(n: i32) = [Lw(A0, n, Fp), Retain(A0)];
    ReleaseLocal(n: i32) = [Lw(T1, n, Fp), Release(T1)];
    CheckLocal(n: i32) = [Lw(Al, n, Fp), NonNull(Al)];
    CheckLocalByRa(n: i32) = [Lw(Ra, n, Fp), NonNull(Ra)];
    ReplaceLocal(m: i32, n: i32) = [Lw(T1, m, Fp), Sw(A0, n, Fp), Release(T1)];
    Replace(m: i32, n: i32) = [Lw(T1, m, Al), Sw(A0, n, Al), Release(T1)];
    ReplaceByRa(m: i32, n: i32) = [Lw(T1, m, Ra), Sw(A0, n, Ra), Release(T1)];

    // Single instructions, with the registers that generated code uses.
    PushA0 = [Push(A0)];
    PushFp = [Push(Fp)];
    LiA0(k: i32) = [Li(A0, k)];
    LiT1(k: i32) = [Li(T1, k)];
    AddiA0A0(k: i32) = [Addi(A0, A0, k)];
    AddiSpSp(k: i32) = [Addi(Sp, Sp, k)];
    CsigA0A0 = [Csig(A0, A0)];
    Jump(l: Label) = [B(l)];
    LwA0Fp(n: i32) = [Lw(A0, n, Fp)];
    LwA0Al(n: i32) = [Lw(A0, n, Al)];
    LwA0Ra(n: i32) = [Lw(A0, n, Ra)];
    LwT1Fp(n: i32) = [Lw(T1, n, Fp)];
    LwT1Al(n: i32) = [Lw(T1, n, Al)];
    LwT1Ra(n: i32) = [Lw(T1, n, Ra)];
    LwAlFp(n: i32) = [Lw(Al, n, Fp)];
    LwAlAl(n: i32) = [Lw(Al, n, Al)];
    LwRaFp(n: i32) = [Lw(Ra, n, Fp)];
    LwRaRa(n: i32) = [Lw(Ra, n, Ra)];
    SwA0Fp(n: i32) = [Sw(A0, n, Fp)];
    SwA0Al(n: i32) = [Sw(A0, n, Al)];
    SwA0Ra(n: i32) = [Sw(A0, n, Ra)];
    AddA0T1A0 = [Add(A0, T1, A0)];
    SubA0T1A0 = [Sub(A0, T1, A0)];
    MultA0T1A0 = [Mult(A0, T1, A0)];
    DivA0T1A0 = [Div(A0, T1, A0)];
    AddA0A0T1 = [Add(A0, A0, T1)];
    SubA0A0T1 = [Sub(A0, A0, T1)];
    MultA0A0T1 = [Mult(A0, A0, T1)];
    DivA0A0T1 = [Div(A0, A0, T1)];
    BeqA0T1(l: Label) = [Beq(A0, T1, l)];
    BeqT1A0(l: Label) = [Beq(T1, A0, l)];
    BleqA0T1(l: Label) = [Bleq(A0, T1, l)];
    BleqT1A0(l: Label) = [Bleq(T1, A0, l)];
    RetainA0 = [Retain(A0)];
    ReleaseA0 = [Release(A0)];
    ReleaseT1 = [Release(T1)];
    NonNullA0 = [NonNull(A0)];
}
