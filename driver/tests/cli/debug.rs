//! `slpc debug`, with its commands from a pipe.

use crate::folder::{Folder, Ran, TRAP};

pub(crate) const SUM: &str = include_str!("../programs/sum.simple");
pub(crate) const LIST: &str = include_str!("../programs/list.fool");

pub(crate) const FACTORIAL: &str = "{
  int fact(int n) {
    if (n == 0) return 1; else return n * fact(n - 1);
  }
  int x = fact(3);
  print x;
  print 1 / (x - 6);
}";

/// Debugs `text` under the file name that begins `arguments`. Semicolons separate the commands.
pub(crate) fn debug(arguments: &str, text: &str, commands: &str) -> Ran {
    let folder = Folder::with(&[(arguments.split(' ').next().unwrap(), text)]);
    let mut command = folder.command(&format!("debug {arguments}"));
    Ran::of(command.write_stdin(commands.replace(';', "\n")))
}

/// Each place at which the machine stopped.
pub(crate) fn stops(ran: &Ran) -> Vec<&str> {
    let lines: Vec<_> = ran.stdout.lines().collect();
    let stops = lines.windows(2).filter(|pair| !pair[0].contains('│') && pair[1].contains('│'));
    stops.map(|pair| pair[0]).collect()
}

#[test]
fn an_array_is_one_variable() {
    let text = "int a[3];\nbool b[40];\na[1] = 7;\na[2] = 8;\na[0];";
    let ran = debug("a.hpc", text, "break 4;continue;locals;watch a;continue");
    ran.shows(0, "a = [0, 7, 0]\nb = [false, ").shows(0, "false, ... 8 more]\n");
    ran.shows(0, "Line 4 changed a from [0, 7, 0] to [0, 7, 8]");
}

#[test]
fn a_script_stops_looks_and_goes_on() {
    debug("a.simple -b 11", SUM, "print result;backtrace;continue;").prints(
        "Breakpoint set at line 11.
Breakpoint in the program at line 11
   11 │   print result;
result = 6
#0  the program at line 11
6
The program ended after 195 instructions.
",
    );
}

#[test]
fn it_starts_at_the_first_statement_and_quits_without_running_on() {
    for commands in ["", "quit;continue"] {
        debug("a.simple", SUM, commands)
            .prints("Paused in the program at line 9\n    9 │   int result = 0;\n");
    }
}

#[test]
fn a_frame_has_named_slots_and_chooses_the_call_for_print() {
    debug("a.simple -m 400 -b 5", SUM, "c;frame 1;print n;locals").shows(
        0,
        "#1  sum(n = 3, total = 3) at line 6
  95  +3  caller's $fp    @98
  94  +2  total           3 (var, at @96)
  93  +1  n               3
  92   0  access link     @98
  91  -1  return address  code 12
block at line 4
  90   0  access link     @92
  89  -1  return address  code 12
n = 3
n = 3
total = 3 (var, at @96)
",
    );
}

#[test]
fn next_and_finish_go_by_depth_on_every_target() {
    for options in ["", "-O", "--target slpvm", "--target slpvm -O"] {
        let ran = debug(&format!("a.slp -b 3 {options}"), FACTORIAL, "c;d;next;p n;finish;next");
        let expected = [
            "Breakpoint in fact at line 3",
            "Breakpoint in fact at line 3",
            "Returned to fact at line 3",
            "Returned to the program at line 5",
            "Paused in the program at line 6",
        ];
        assert_eq!(stops(ran.shows(0, "\nn = 3\n")), expected, "{options}");
    }
}

#[test]
fn a_backtrace_shows_parameters_but_not_locals() {
    let text = "{ void f(var int a, bool b) { int t = a + 1;\nprint t; print b; }\nint x = 1; f(x, true); }";
    for options in ["", "-O", "--target slpvm"] {
        debug(&format!("a.slp -b 2 {options}"), text, "backtrace;locals")
            .shows(0, "#0  f(a = 1, b = true) at line 2\n")
            .shows(0, "\na = 1\nb = true\nt = 2\n");
    }
}

#[test]
fn next_passes_over_a_call_and_step_enters_it() {
    assert_eq!(stops(&debug("a.slp", FACTORIAL, "next"))[1], "Paused in the program at line 6");
    debug("a.slp", FACTORIAL, "step 3;print n").shows(0, "\nn = 1\n");
}

#[test]
fn back_undoes_each_kind_of_step_exactly() {
    let look = "regs;backtrace;frame;heap;mem 0 99 !";
    let state = |moves: &str| {
        let ran = debug("a.fool -m 400 -b 8", LIST, &format!("{moves};{look}"));
        ran.stdout[ran.stdout.find("  pc ").unwrap()..].to_owned()
    };
    assert_ne!(state("stepi"), state(""));
    for moves in ["stepi;back", "step;back", "next;finish;stepi 7;back 9"] {
        assert_eq!(state(moves), state(""), "{moves}");
    }
}

#[test]
fn back_reaches_further_than_the_history_of_the_machine() {
    // So long a run also makes the debugger drop its history on the way.
    let program = FACTORIAL.replace("fact(3)", "fact(25000)");
    let ran = debug("a.slp", &program, "regs;next;back;regs");
    let (before, after) = ran.stdout.split_once("Paused in the program at line 6").unwrap();
    assert!(before.contains("previous") && after.ends_with(before), "{ran:#?}");
}

#[test]
fn a_run_time_error_can_be_inspected_and_undone() {
    debug("a.slp", FACTORIAL, "c;print x;step").says(3, "division by zero").shows(3, "x = 6\n");
    let ran = debug("a.slp", FACTORIAL, "c;back;back");
    assert_eq!(
        stops(ran.says(0, "division by zero"))[2..],
        ["Paused in the program at line 7", "Paused in the program at line 6"]
    );
    debug("a.wtm", TRAP, "c;regs").shows(3, "failed  2  div $a0 $a0 $t1");
}

#[test]
fn breakpoints_move_to_code_and_can_be_named_listed_and_deleted() {
    debug("a.simple -b 2,8", SUM, "delete 8;break;delete;break sum;break 0;break 12;delete 5")
        .shows(0, "Line 2 has no code; breakpoint moved to line 4.\n")
        .shows(0, "at line 9.\nBreakpoint set at line 4.\nDeleted 1 breakpoint.\nBreakpoint set at")
        .says(0, "there is no line 0")
        .says(0, "there is no code on line 12")
        .says(0, "there is no breakpoint there");
    let long = "{\n  int x = 2;\n  print x\n    + x * x;\n}";
    assert_eq!(stops(&debug("a.slp -b 4", long, "")), ["Breakpoint in the program at line 4"]);
}

#[test]
fn the_heap_shows_classes_fields_and_counts() {
    debug("a.fool -b 15", LIST, "heap;print numbers.tail.head").shows(
        0,
        "  List@1  count 1  {head = 3, tail = null}
  List@5  count 1  {head = 2, tail = List@1}
numbers.tail.head = 3\n",
    );
    debug("a.fool -b 15 --target svm", LIST, "print numbers").shows(0, " {head = 2, tail = List@");
}

#[test]
fn assembly_is_debugged_on_all_three_machines() {
    let wtm = "li $a0 7\njal f\nhalt\nf: push $a0\npop\njr $ra\n";
    debug("a.wtm -m 40", wtm, "break f;c;s;regs;mem 0 9 !;finish")
        .shows(0, "  previous  3  f: push $a0\n  next      4  pop\n  8  7  <- $fp $sp\n")
        .shows(0, "Returned to the program at line 3");
    debug("a.svm -m 40 -b 3", "push 4\npush 5\nadd\nprint\n", "mem 7 9;c")
        .shows(0, "  7  0\n  8  5  <- sp\n  9  4\n9\n");
    debug("a.asm", "label main:\nli $a0 1\nhalt\nprint $a0\n", "c;print $a0;c")
        .shows(0, "Breakpoint (`halt`) in the program at line 4\n   4 │ print $a0\n$a0 = 1\n1\n");
}

#[test]
fn on_the_slpvm_a_jal_whose_return_address_is_dropped_is_no_call() {
    let text = "jal main\nlabel f: li $a0 1\njr $ra\nlabel main: jal f\nprint $a0\n";
    let lines = [1, 4, 5].map(|line| format!("Paused in the program at line {line}"));
    assert_eq!(stops(&debug("a.asm", text, "next;next")), lines);
}

#[test]
fn a_mistake_gets_a_message_and_the_run_goes_on() {
    let mistakes = [
        ("bakc", "did you mean `back`?"),
        ("back", "no earlier step"),
        ("step many", "write `step [N]`"),
        ("finish", "not a call"),
        ("print nobody", "no variable `nobody`"),
        ("frame 3", "no call #3"),
        ("list 99", "no line 99"),
        ("mem 1", "write `mem START END [!]`"),
        ("mem 9 2", "write `mem 2 9`"),
        ("mem -1 2", "no address -1"),
        ("mem 0 99999999999", "addresses run from 0 to 9999999"),
        ("mem x y", "`x` is not an address"),
    ];
    for (command, message) in mistakes {
        debug("a.simple", SUM, &format!("{command};continue")).says(0, message).shows(0, "\n6\n");
    }
    Folder::with(&[]).slpc("debug -").says(2, "reads its commands from standard input");
    debug("a.slp", "{ print x; }", "continue").says(1, "error[E02");
}

#[test]
fn answers_are_short_and_free_of_control_characters() {
    let text = format!("{{ void f() {{ f(); }} f(); /* \x1b[2J {} */ }}", "é".repeat(100_000));
    let ran = debug("a.slp -m 100K", &text, "c;list;backtrace;mem 0 25000;\x1b[2J");
    ran.shows(3, "␛[2J").shows(3, " more calls ...").shows(3, "`mem 200 25000` shows more");
    assert!(ran.stdout.len() < 20_000 && !format!("{}{}", ran.stdout, ran.stderr).contains('\x1b'));
}

#[test]
fn a_flood_of_output_is_paused() {
    let flood = "li $a0 -2000000000\nagain: print $a0 b again\n";
    let ran = debug("a.wtm", flood, "continue");
    assert!(ran.stdout.lines().nth_back(1).unwrap().starts_with("Still running after"));
}
