//! The debugger's watches, conditions, and ways to move among calls and code.

use crate::debug::{FACTORIAL, LIST, SUM, debug, stops};

#[test]
fn a_condition_may_be_any_comparison() {
    let cases = [
        ("n == 2", "2"),
        ("n != 2", "310"),
        ("n<2", "10"),
        ("n <= 2", "210"),
        ("n > 2", "3"),
        ("2 >= n", "210"),
        ("n == -1", ""),
    ];
    for (condition, expected) in cases {
        let commands = format!("break 3 if {condition};{}", "c;p n;".repeat(4));
        let ran = debug("a.slp", FACTORIAL, &commands);
        let seen: String = ran.stdout.lines().filter_map(|it| it.strip_prefix("n = ")).collect();
        assert_eq!(seen, expected, "{condition}");
    }
    debug("a.fool", LIST, "break 3 if tail == null;break;c;p this")
        .shows(0, "Breakpoint set at line 3, if tail == null.\n")
        .shows(0, "this = List@1 {head = 3, tail = null}\n");
    let count = "li $a0 0\nagain: addi $a0 $a0 1\nb again\n";
    debug("a.wtm", count, "b again if $a0 == 5;c;p a0").shows(0, "\na0 = 5\n");
}

#[test]
fn a_condition_that_cannot_be_tested_is_not_passed_in_silence() {
    debug("a.slp", FACTORIAL, "b 6 if n == 1;c")
        .shows(0, "Cannot test `n == 1`: `n` has no value to compare here.\nBreakpoint in the");
    debug("a.slp", FACTORIAL, "b 3 if m == 1").says(0, "no variable or register `m`");
    for slip in ["n = 1", "n ==", "n + 1 == 2", "n == 99999999999", ""] {
        debug("a.slp", FACTORIAL, &format!("b 3 if {slip}")).says(0, "[if NAME == N]`");
    }
}

#[test]
fn a_watch_follows_a_variable_into_calls_and_back_in_time() {
    for options in ["", "-O"] {
        let ran = debug(
            &format!("a.simple -b 10 {options}"),
            SUM,
            "watch result;c;c;back 2;c;d result;c",
        );
        let changes: Vec<_> =
            ran.stdout.lines().filter_map(|it| it.strip_prefix("Line 5 changed result ")).collect();
        assert_eq!(changes, ["from 0 to 3.", "from 3 to 5.", "from 3 to 5."], "{ran:#?}");
        ran.shows(0, "Watching result, which is 0.\n")
            .shows(0, "Deleted the watch on result.\n6\n");
    }
}

#[test]
fn a_watch_ends_with_its_variable_or_its_object() {
    let text =
        "{ void f() { int a = 1;\nprint a; }\nvoid g() { int b = 5; b = 6; print b; }\nf(); g(); }";
    for options in ["", "-O", "--target slpvm"] {
        let ran = debug(&format!("a.slp -b 2 {options}"), text, "watch a;c");
        assert!(!ran.shows(0, "The watch on a has ended").stdout.contains("changed"), "{ran:#?}");
    }
    let text =
        "class A (int n = 1) { };\nlet A a = new A(); in\na.n = 2\na = null\na = new A()\na.n = 3;";
    let ran = debug("a.fool -b 3", text, "watch a.n;c;c");
    ran.shows(0, "Line 3 changed a.n from 1 to 2.\n").shows(0, "The watch on a.n has ended");
    assert_eq!(ran.stdout.matches("changed").count(), 1);
    debug("a.wtm", "li $t1 1\nli $a0 7\nhalt\n", "watch $a0;c")
        .shows(0, "Line 2 changed $a0 from 0 to 7.\n");
    debug("a.slp", FACTORIAL, "watch nobody").says(0, "no variable `nobody`");
}

#[test]
fn up_and_down_choose_a_call() {
    debug("a.slp", FACTORIAL, "b 3 if n == 1;c;down;up;p n;up 9;up;down 2;p n;finish")
        .says(0, "this is the innermost call")
        .says(0, "nothing called it")
        .shows(0, "#1  fact(n = 2) at line 3\n   3 │ ")
        .shows(0, "#3  the program at line 5\n   5 │   int x = fact(3);\n#1  fact(n = 2)")
        .shows(0, "\nn = 2\nReturned to fact at line 3\n")
        .shows(0, "The result is 2.\n");
    debug("a.slp", FACTORIAL, "b 3 if n == 1;c;up;finish;back;p n").shows(0, "\nn = 1\n");
}

#[test]
fn restart_keeps_the_breakpoints_and_prints_anew() {
    let ran = debug("a.slp -b 7", FACTORIAL, "c;restart;d;restart;back");
    assert_eq!(ran.stdout.matches("\n6\n").count(), 2, "{ran:#?}");
    let last = ["Breakpoint in the program at line 7", "Paused in the program at line 5"];
    assert_eq!(stops(ran.says(0, "no earlier step"))[2..], last);
}

#[test]
fn disassemble_shows_a_function_or_a_line() {
    debug("a.slp -b 6", FACTORIAL, "disassemble 6")
        .shows(0, "   6 │   print x;\n=>        9  lw $a0 -2($fp)\n         10  print $a0\n");
    let ran = debug("a.slp", FACTORIAL, "dis fact;dis nobody");
    assert!(!ran.shows(0, "fact_1:\n").says(0, "no function or label").stdout.contains("=>"));
    let long = "li $a0 1\n".repeat(1000);
    debug("a.wtm -b 501", &long, "dis")
        .shows(0, "... 450 more instructions")
        .shows(0, "=>      500  li");
}

#[test]
fn an_object_is_printed_by_its_title() {
    debug("a.fool -b 15", LIST, "p List@5;p @1;p List@5.tail.head;p List@2;p Tree@1;p List@5.x")
        .shows(
            0,
            "List@5 {head = 2, tail = List@1}, count 1\nList@1 {head = 3, tail = null}, count 1\n",
        )
        .shows(0, "List@5.tail.head = 3\n")
        .says(0, "there is no object `List@2`")
        .says(0, "there is no object `Tree@1`")
        .says(0, "with no field `x`");
}

#[test]
fn an_element_is_printed_and_watched() {
    let squares = "int a[50];\nint i = 0;\nwhile (i < 50) {\na[i] = i * i;\ni = i + 1;\n}\n0;";
    let commands = "watch a;delete;watch a[40];c;p a[i];p a[7];p a[50];p i[0];p b[0]";
    debug("a.hpc -b 3", squares, commands)
        .shows(0, "The rest are watched one at a time, as `a[32]`.")
        .shows(0, "Line 4 changed a[40] from 0 to 1600")
        .shows(0, "a[i] = 1600\na[7] = 49\n")
        .says(0, "`50` is no index from 0 to 49")
        .says(0, "`i` is not an array")
        .says(0, "there is no variable `b`");
}
