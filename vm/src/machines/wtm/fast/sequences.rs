//! The sequences that are fused. To add one, add a row above any shorter row that begins alike.

use slpc_ir::machine::Label;
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;

use super::cpu::{Cpu, LONGEST, Op, Shared};
use super::fuse::{Packed, any_instruction, superinstructions};

superinstructions! {
    // Arrays: the check of an index, and then the element.
    check_local_index(n: i32, no: Label, last: i32, yes: Label) =
        [Lw(A0, n, Fp), Li(T1, -1), Bleq(A0, T1, no), Li(T1, last), Bleq(A0, T1, yes)];
    check_index_plus_local(n: i32, no: Label, last: i32, yes: Label) =
        [Lw(T1, n, Fp), Add(A0, A0, T1), Li(T1, -1), Bleq(A0, T1, no), Li(T1, last), Bleq(A0, T1, yes)];
    check_index(no: Label, last: i32, yes: Label) =
        [Li(T1, -1), Bleq(A0, T1, no), Li(T1, last), Bleq(A0, T1, yes)];
    push_element(n: i32) = [Add(A0, A0, Fp), Lw(A0, n, A0), Push(A0)];
    push_outer_element(n: i32) = [Add(A0, A0, Al), Lw(A0, n, A0), Push(A0)];
    load_element(n: i32) = [Add(A0, A0, Fp), Lw(A0, n, A0)];
    load_outer_element(n: i32) = [Add(A0, A0, Al), Lw(A0, n, A0)];
    store_element(n: i32) = [Add(A0, A0, Fp), Top(T1), Pop, Sw(T1, n, A0)];
    store_outer_element(n: i32) = [Add(A0, A0, Al), Top(T1), Pop, Sw(T1, n, A0)];
    clear_element(l: Label) = [Sw(A0, 0, T1), Addi(T1, T1, -1), Bleq(Sp, T1, l)];

    // Calls, with the callee's first two instructions.
    call_with_offset_local(n: i32, k: i32, f: Label) =
        [Lw(A0, n, Fp), Addi(A0, A0, k), Push(A0), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_with_local(n: i32, f: Label) =
        [Lw(A0, n, Fp), Push(A0), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_with_value(f: Label) = [Push(A0), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_child_with_value(f: Label) = [Push(A0), Push(Fp), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_child(f: Label) = [Push(Fp), Push(Fp), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_sibling_with_value(n: i32, f: Label) =
        [Push(A0), Lw(Al, n, Fp), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_sibling(n: i32, f: Label) = [Lw(Al, n, Fp), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_sibling_by_ra(n: i32, f: Label) =
        [Lw(Ra, n, Fp), Push(Ra), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_outer(n: i32, f: Label) = [Lw(Al, n, Al), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_link_al(f: Label) = [Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_link_fp(f: Label) = [Push(Fp), Jal(f), Move(Fp, Sp), Push(Ra)];
    call_link_ra(f: Label) = [Push(Ra), Jal(f), Move(Fp, Sp), Push(Ra)];
    dispatch(n: i32) = [Push(A0), Push(Fp), Lookup(T1, A0, n), Jalr(T1)];

    // Returns. A jump to the function's exit is part of the path.
    return_local(n: i32, l: Label, size: i32) =
        [Lw(A0, n, Fp), B(l), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    return_constant(k: i32, l: Label, size: i32) =
        [Li(A0, k), B(l), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    return_value_of_local(n: i32, size: i32) =
        [Lw(A0, n, Fp), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    return_sum(size: i32) =
        [Top(T1), Pop, Add(A0, T1, A0), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    return_from_afar(l: Label, size: i32) =
        [B(l), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    drop_and_return(k: i32, size: i32) =
        [Addi(Sp, Sp, k), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    release_and_return(n: i32, size: i32) =
        [Lw(T1, n, Fp), Release(T1), Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];
    plain_return(size: i32) = [Top(Ra), Addi(Sp, Sp, size), Top(Fp), Pop, Jr(Ra)];

    // Blocks.
    enter_block() = [Push(Fp), Move(Fp, Sp), Push(Ra)];
    enter_function() = [Move(Fp, Sp), Push(Ra)];
    drop_and_leave_block(k: i32) = [Addi(Sp, Sp, k), Pop, Top(Fp), Pop];
    leave_block_and_jump(l: Label) = [Pop, Top(Fp), Pop, B(l)];
    leave_block() = [Pop, Top(Fp), Pop];

    // Arguments, and left operands that wait on the stack.
    start_call_with_offset_local(n: i32, k: i32) =
        [Push(Fp), Lw(A0, n, Fp), Addi(A0, A0, k), Push(A0)];
    start_call_with_local(n: i32) = [Push(Fp), Lw(A0, n, Fp), Push(A0)];
    save_and_start_call() = [Push(A0), Push(Fp)];
    push_var_argument(m: i32, n: i32) = [Addi(A0, Fp, m), Push(A0), Lw(A0, n, Fp), Push(A0)];
    push_outer_address(n: i32) = [Addi(A0, Al, n), Push(A0)];
    push_address(n: i32) = [Addi(A0, Fp, n), Push(A0)];
    push_offset_local(n: i32, k: i32) = [Lw(A0, n, Fp), Addi(A0, A0, k), Push(A0)];

    // The course's templates with a constant or a local on the right, and the `if` that follows.
    if_local_equal_constant(n: i32, k: i32, l: Label, v: i32, e: Label, t: Label) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop,
         Beq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_local_at_most_constant(n: i32, k: i32, l: Label, v: i32, e: Label, t: Label) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop,
         Bleq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_local_at_least_constant(n: i32, k: i32, l: Label, v: i32, e: Label, t: Label) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop,
         Bleq(A0, T1, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_local_equal_local(m: i32, n: i32, l: Label, v: i32, e: Label, t: Label) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop,
         Beq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_local_at_most_local(m: i32, n: i32, l: Label, v: i32, e: Label, t: Label) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop,
         Bleq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_local_at_least_local(m: i32, n: i32, l: Label, v: i32, e: Label, t: Label) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop,
         Bleq(A0, T1, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    while_local_below_local(m: i32, n: i32, l: Label) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Bleq(A0, T1, l)];
    if_equal_local(n: i32, l: Label, v: i32, e: Label, t: Label) =
        [Push(A0), Lw(A0, n, Fp), Top(T1), Pop,
         Beq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_at_most_local(n: i32, l: Label, v: i32, e: Label, t: Label) =
        [Push(A0), Lw(A0, n, Fp), Top(T1), Pop,
         Bleq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_at_least_local(n: i32, l: Label, v: i32, e: Label, t: Label) =
        [Push(A0), Lw(A0, n, Fp), Top(T1), Pop,
         Bleq(A0, T1, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_equal_saved(l: Label, v: i32, e: Label, t: Label) =
        [Top(T1), Pop, Beq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_at_most_saved(l: Label, v: i32, e: Label, t: Label) =
        [Top(T1), Pop, Bleq(T1, A0, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    if_at_least_saved(l: Label, v: i32, e: Label, t: Label) =
        [Top(T1), Pop, Bleq(A0, T1, l), Li(A0, v), B(e), Li(T1, 0), Beq(A0, T1, t)];
    add_local_and_constant_and_push(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Add(A0, T1, A0), Push(A0)];
    sub_local_and_constant_and_push(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Sub(A0, T1, A0), Push(A0)];
    add_local_and_constant(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Add(A0, T1, A0)];
    sub_local_and_constant(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Sub(A0, T1, A0)];
    mult_local_and_constant(n: i32, k: i32) =
        [Lw(A0, n, Fp), Push(A0), Li(A0, k), Top(T1), Pop, Mult(A0, T1, A0)];
    add_local_and_local(m: i32, n: i32) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Add(A0, T1, A0)];
    sub_local_and_local(m: i32, n: i32) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Sub(A0, T1, A0)];
    mult_local_and_local(m: i32, n: i32) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Mult(A0, T1, A0)];
    div_local_and_local(m: i32, n: i32) =
        [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Div(A0, T1, A0)];
    add_value_and_local(n: i32) = [Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Add(A0, T1, A0)];
    sub_value_and_local(n: i32) = [Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Sub(A0, T1, A0)];
    mult_value_and_local(n: i32) = [Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Mult(A0, T1, A0)];
    div_value_and_local(n: i32) = [Push(A0), Lw(A0, n, Fp), Top(T1), Pop, Div(A0, T1, A0)];
    add_value_and_constant(k: i32) = [Push(A0), Li(A0, k), Top(T1), Pop, Add(A0, T1, A0)];
    sub_value_and_constant(k: i32) = [Push(A0), Li(A0, k), Top(T1), Pop, Sub(A0, T1, A0)];
    mult_value_and_constant(k: i32) = [Push(A0), Li(A0, k), Top(T1), Pop, Mult(A0, T1, A0)];
    div_value_and_constant(k: i32) = [Push(A0), Li(A0, k), Top(T1), Pop, Div(A0, T1, A0)];
    add_saved_and_constant(k: i32) = [Li(A0, k), Top(T1), Pop, Add(A0, T1, A0)];
    sub_saved_and_constant(k: i32) = [Li(A0, k), Top(T1), Pop, Sub(A0, T1, A0)];
    mult_saved_and_constant(k: i32) = [Li(A0, k), Top(T1), Pop, Mult(A0, T1, A0)];
    add_saved_and_outer(m: i32, n: i32) =
        [Lw(Al, m, Fp), Lw(A0, n, Al), Top(T1), Pop, Add(A0, T1, A0)];
    sub_saved_and_outer(m: i32, n: i32) =
        [Lw(Al, m, Fp), Lw(A0, n, Al), Top(T1), Pop, Sub(A0, T1, A0)];
    mult_saved_and_outer(m: i32, n: i32) =
        [Lw(Al, m, Fp), Lw(A0, n, Al), Top(T1), Pop, Mult(A0, T1, A0)];
    saved_and_constant(k: i32) = [Li(A0, k), Top(T1), Pop];
    saved_and_outer(m: i32, n: i32) = [Lw(Al, m, Fp), Lw(A0, n, Al), Top(T1), Pop];
    push_two_locals(m: i32, n: i32) = [Lw(A0, m, Fp), Push(A0), Lw(A0, n, Fp), Push(A0)];
    push_local(n: i32) = [Lw(A0, n, Fp), Push(A0)];
    push_constant(k: i32) = [Li(A0, k), Push(A0)];

    // The test of an `if`.
    test_constant(k: i32, z: i32, t: Label) = [Li(A0, k), Li(T1, z), Beq(A0, T1, t)];
    test(z: i32, t: Label) = [Li(T1, z), Beq(A0, T1, t)];

    // Operators whose left operand is on the stack.
    add_saved_and_push() = [Top(T1), Pop, Add(A0, T1, A0), Push(A0)];
    add_saved() = [Top(T1), Pop, Add(A0, T1, A0)];
    subtract_from_saved() = [Top(T1), Pop, Sub(A0, T1, A0)];
    multiply_saved() = [Top(T1), Pop, Mult(A0, T1, A0)];
    restore_left() = [Top(T1), Pop];
    restore_into_local(n: i32) = [Top(A0), Pop, Sw(A0, n, Fp)];
    restore() = [Top(A0), Pop];

    // Branches under -O.
    local_equals_constant(n: i32, k: i32, l: Label) = [Lw(A0, n, Fp), Li(T1, k), Beq(A0, T1, l)];
    local_at_most_constant(n: i32, k: i32, l: Label) = [Lw(A0, n, Fp), Li(T1, k), Bleq(A0, T1, l)];
    local_at_least_constant(n: i32, k: i32, l: Label) = [Lw(A0, n, Fp), Li(T1, k), Bleq(T1, A0, l)];
    local_equals_local(m: i32, n: i32, l: Label) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Beq(A0, T1, l)];
    local_at_most_local(m: i32, n: i32, l: Label) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Bleq(A0, T1, l)];
    local_at_least_local_or_jump(m: i32, n: i32, l: Label, e: Label) =
        [Lw(A0, m, Fp), Lw(T1, n, Fp), Bleq(T1, A0, l), B(e)];
    local_at_least_local(m: i32, n: i32, l: Label) =
        [Lw(A0, m, Fp), Lw(T1, n, Fp), Bleq(T1, A0, l)];
    local_at_least_global(m: i32, n: i32, l: Label) =
        [Lw(A0, m, Fp), Lw(T1, n, Al), Bleq(T1, A0, l)];
    equals_local_or_jump(n: i32, l: Label, e: Label) = [Lw(T1, n, Fp), Beq(A0, T1, l), B(e)];
    equals_local(n: i32, l: Label) = [Lw(T1, n, Fp), Beq(A0, T1, l)];
    at_most_local(n: i32, l: Label) = [Lw(T1, n, Fp), Bleq(A0, T1, l)];
    at_least_local(n: i32, l: Label) = [Lw(T1, n, Fp), Bleq(T1, A0, l)];
    at_most_constant(k: i32, l: Label) = [Li(T1, k), Bleq(A0, T1, l)];
    at_least_constant(k: i32, l: Label) = [Li(T1, k), Bleq(T1, A0, l)];

    // Arithmetic under -O.
    step_local_and_jump(m: i32, k: i32, n: i32, l: Label) =
        [Lw(A0, m, Fp), Addi(A0, A0, k), Sw(A0, n, Fp), B(l)];
    step_local(m: i32, k: i32, n: i32) = [Lw(A0, m, Fp), Addi(A0, A0, k), Sw(A0, n, Fp)];
    step_global(m: i32, k: i32, n: i32) = [Lw(A0, m, Al), Addi(A0, A0, k), Sw(A0, n, Al)];
    offset_local(n: i32, k: i32) = [Lw(A0, n, Fp), Addi(A0, A0, k)];
    step_by_local_and_jump(m: i32, k: i32, n: i32, l: Label) =
        [Lw(A0, m, Fp), Lw(T1, k, Fp), Add(A0, A0, T1), Sw(A0, n, Fp), B(l)];
    local_plus_local(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Add(A0, A0, T1)];
    local_minus_local(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Sub(A0, A0, T1)];
    local_times_local(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Mult(A0, A0, T1)];
    local_over_local(m: i32, n: i32) = [Lw(A0, m, Fp), Lw(T1, n, Fp), Div(A0, A0, T1)];
    local_times_constant(n: i32, k: i32) = [Lw(A0, n, Fp), Li(T1, k), Mult(A0, A0, T1)];
    local_over_constant(n: i32, k: i32) = [Lw(A0, n, Fp), Li(T1, k), Div(A0, A0, T1)];
    copy_local(m: i32, n: i32) = [Lw(A0, m, Fp), Sw(A0, n, Fp)];
    plus_local(n: i32) = [Lw(T1, n, Fp), Add(A0, A0, T1)];
    minus_local(n: i32) = [Lw(T1, n, Fp), Sub(A0, A0, T1)];
    times_local(n: i32) = [Lw(T1, n, Fp), Mult(A0, A0, T1)];
    over_local(n: i32) = [Lw(T1, n, Fp), Div(A0, A0, T1)];
    times_constant(k: i32) = [Li(T1, k), Mult(A0, A0, T1)];
    over_constant(k: i32) = [Li(T1, k), Div(A0, A0, T1)];
    offset_and_push(k: i32) = [Addi(A0, A0, k), Push(A0)];
    store_local_and_jump(n: i32, l: Label) = [Sw(A0, n, Fp), B(l)];

    // Through one pointer or two: access links, `var` parameters and fields.
    push_outer_var_argument(m: i32, n: i32) =
        [Lw(Al, 0, Fp), Addi(A0, Al, m), Push(A0), Lw(Al, 0, Fp), Lw(A0, n, Al), Push(A0)];
    push_far_outer(m: i32, k: i32, n: i32) =
        [Lw(Al, m, Fp), Lw(Al, k, Al), Lw(A0, n, Al), Push(A0)];
    call_far_sibling(m: i32, n: i32, f: Label) =
        [Lw(Al, m, Fp), Lw(Al, n, Al), Push(Al), Jal(f), Move(Fp, Sp), Push(Ra)];
    push_outer(m: i32, n: i32) = [Lw(Al, m, Fp), Lw(A0, n, Al), Push(A0)];
    load_outer(m: i32, n: i32) = [Lw(Al, m, Fp), Lw(A0, n, Al)];
    store_outer(m: i32, n: i32) = [Lw(Al, m, Fp), Sw(A0, n, Al)];
    load_far_outer(m: i32, k: i32, n: i32) = [Lw(Al, m, Fp), Lw(Al, k, Al), Lw(A0, n, Al)];
    store_far_outer(m: i32, k: i32, n: i32) = [Lw(Al, m, Fp), Lw(Al, k, Al), Sw(A0, n, Al)];
    follow_three(m: i32, k: i32, n: i32) = [Lw(Al, m, Fp), Lw(Al, k, Al), Lw(Al, n, Al)];
    retain_field_by_ra(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(A0, n, Ra), Retain(A0)];
    load_outer_by_ra(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(A0, n, Ra)];
    store_outer_by_ra(m: i32, n: i32) = [Lw(Ra, m, Fp), Sw(A0, n, Ra)];
    plus_outer(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(T1, n, Ra), Add(A0, A0, T1)];
    minus_outer(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(T1, n, Ra), Sub(A0, A0, T1)];
    load_outer_operand(m: i32, n: i32) = [Lw(Ra, m, Fp), Lw(T1, n, Ra)];
    load_far_outer_by_ra(m: i32, k: i32, n: i32) = [Lw(Ra, m, Fp), Lw(Ra, k, Ra), Lw(A0, n, Ra)];
    store_far_outer_by_ra(m: i32, k: i32, n: i32) = [Lw(Ra, m, Fp), Lw(Ra, k, Ra), Sw(A0, n, Ra)];
    copy_back(m: i32, n: i32, k: i32) = [Lw(T1, m, Fp), Lw(Al, n, Fp), Sw(T1, k, Al)];
    copy_back_by_ra(m: i32, n: i32, k: i32) = [Lw(T1, m, Fp), Lw(Ra, n, Fp), Sw(T1, k, Ra)];

    // Objects.
    new_object(l: Label) = [Alloc(A0, l), Push(A0)];
    initialise_with_constant(k: i32, n: i32) = [Li(A0, k), Top(T1), Sw(A0, n, T1)];
    initialise(n: i32) = [Top(T1), Sw(A0, n, T1)];
    retain_local(n: i32) = [Lw(A0, n, Fp), Retain(A0)];
    release_local(n: i32) = [Lw(T1, n, Fp), Release(T1)];
    check_local(n: i32) = [Lw(Al, n, Fp), NonNull(Al)];
    check_local_by_ra(n: i32) = [Lw(Ra, n, Fp), NonNull(Ra)];
    replace_local(m: i32, n: i32) = [Lw(T1, m, Fp), Sw(A0, n, Fp), Release(T1)];
    replace(m: i32, n: i32) = [Lw(T1, m, Al), Sw(A0, n, Al), Release(T1)];
    replace_by_ra(m: i32, n: i32) = [Lw(T1, m, Ra), Sw(A0, n, Ra), Release(T1)];

    // Single instructions, with the registers that generated code uses.
    push_a0() = [Push(A0)];
    push_fp() = [Push(Fp)];
    li_a0(k: i32) = [Li(A0, k)];
    li_t1(k: i32) = [Li(T1, k)];
    addi_a0_a0(k: i32) = [Addi(A0, A0, k)];
    addi_sp_sp(k: i32) = [Addi(Sp, Sp, k)];
    addi_fp_sp(k: i32) = [Addi(Fp, Sp, k)];
    pop() = [Pop];
    csig_a0_a0() = [Csig(A0, A0)];
    jump(l: Label) = [B(l)];
    lw_a0_fp(n: i32) = [Lw(A0, n, Fp)];
    lw_a0_al(n: i32) = [Lw(A0, n, Al)];
    lw_a0_ra(n: i32) = [Lw(A0, n, Ra)];
    lw_t1_fp(n: i32) = [Lw(T1, n, Fp)];
    lw_t1_al(n: i32) = [Lw(T1, n, Al)];
    lw_t1_ra(n: i32) = [Lw(T1, n, Ra)];
    lw_al_fp(n: i32) = [Lw(Al, n, Fp)];
    lw_al_al(n: i32) = [Lw(Al, n, Al)];
    lw_ra_fp(n: i32) = [Lw(Ra, n, Fp)];
    lw_ra_ra(n: i32) = [Lw(Ra, n, Ra)];
    sw_a0_fp(n: i32) = [Sw(A0, n, Fp)];
    sw_a0_al(n: i32) = [Sw(A0, n, Al)];
    sw_a0_ra(n: i32) = [Sw(A0, n, Ra)];
    add_a0_t1_a0() = [Add(A0, T1, A0)];
    sub_a0_t1_a0() = [Sub(A0, T1, A0)];
    mult_a0_t1_a0() = [Mult(A0, T1, A0)];
    div_a0_t1_a0() = [Div(A0, T1, A0)];
    add_a0_a0_t1() = [Add(A0, A0, T1)];
    sub_a0_a0_t1() = [Sub(A0, A0, T1)];
    mult_a0_a0_t1() = [Mult(A0, A0, T1)];
    div_a0_a0_t1() = [Div(A0, A0, T1)];
    beq_a0_t1(l: Label) = [Beq(A0, T1, l)];
    beq_t1_a0(l: Label) = [Beq(T1, A0, l)];
    bleq_a0_t1(l: Label) = [Bleq(A0, T1, l)];
    bleq_t1_a0(l: Label) = [Bleq(T1, A0, l)];
    retain_a0() = [Retain(A0)];
    release_a0() = [Release(A0)];
    release_t1() = [Release(T1)];
    non_null_a0() = [NonNull(A0)];
}
