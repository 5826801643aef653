//! The debugger and the run-time errors show what the program did, however it was compiled.

use crate::debug::{debug, stops};
use crate::folder::Folder;

const EVERY_WAY: [&str; 4] = ["", "-O", "--target slpvm", "--target slpvm -O"];

/// The line of each stop.
fn lines(arguments: &str, text: &str, commands: &str) -> Vec<usize> {
    let ran = debug(arguments, text, commands);
    stops(&ran).iter().map(|stop| stop.rsplit(' ').next().unwrap().parse().unwrap()).collect()
}

#[test]
fn a_statement_with_no_code_is_stopped_at_only_when_it_runs() {
    let text = "{ void f(int n) {
          if (n == 0) return;
          print n;
          return; }
        int g(int n) {
          if (n == 0) return 0;
          n = n * 2;
          return n; }
        f(0); f(1); print g(0); print g(1); }";
    for options in EVERY_WAY {
        let arguments = format!("a.slp -b 2,4,6,8 {options}");
        assert_eq!(lines(&arguments, text, "c;c;c;c;c;c"), [2, 2, 4, 6, 6, 8], "{options}");
    }
}

#[test]
fn a_branch_that_is_only_a_return_is_told_from_the_exit_after_it() {
    let text = "{ void f(int n) {\nif (n == 0) return;\nreturn; }\nf(0); f(1); }";
    for options in EVERY_WAY {
        assert_eq!(
            lines(&format!("a.slp -b 2,3 {options}"), text, "c;c;c"),
            [2, 2, 3],
            "{options}"
        );
    }
}

const TAIL_CALL: &str = "{ int sum(int n, int total) {
      if (n == 0) return total;
      return sum(n - 1 + 0 / (n - 1),
                 total + n); }
    print sum(3, 0); }";

#[test]
fn a_tail_call_stops_like_the_call_that_it_was() {
    for options in EVERY_WAY {
        let stepped = lines(&format!("a.slp {options}"), TAIL_CALL, &"step;".repeat(7));
        assert_eq!(stepped, [5, 2, 3, 4, 2, 3, 4, 2], "{options}");
    }
}

#[test]
fn half_way_through_a_tail_call_the_parameters_are_those_of_the_call() {
    for options in EVERY_WAY {
        let ran = debug(&format!("a.slp {options}"), TAIL_CALL, "c;bt");
        ran.shows(3, "#0  sum(n = 1, total = 5) at line 3\n");
    }
    debug("a.slp -O", TAIL_CALL, "c;locals").shows(3, "total = 5 (already 6 for the tail call)\n");
    let ran = debug("a.slp -O -b 2", TAIL_CALL, &format!("d;{}", "si;back;si;bt;".repeat(45)));
    let mut calls: Vec<_> = ran
        .stdout
        .lines()
        .filter_map(|it| it.strip_prefix("#0  sum(")?.split(')').next())
        .collect();
    calls.dedup();
    assert_eq!(calls, ["n = 3, total = 0", "n = 2, total = 3", "n = 1, total = 5"]);
}

#[test]
fn a_later_variable_does_not_exist_while_an_earlier_initialiser_runs() {
    let text = "let int x = f(1); int y = 7;\nint f(int a)\nreturn a;\nin print(f(x) + y);";
    for options in ["", "-O", "--target svm"] {
        debug(&format!("a.fool -b 3 {options}"), text, "p y;p x;c;p y")
            .says(0, "`y` does not exist yet")
            .says(0, "`x` does not exist yet")
            .shows(0, "\ny = 7\n");
    }
}

#[test]
fn a_method_names_fields_as_its_own_class_does() {
    let text = "class T (int a, int b) { int get()\na; }\nclass S (int b, int a) { int get() b; };
        let T t = new S(1, 2); in print(t.get());";
    for options in ["", "-O", "--target svm"] {
        let arguments =
            format!("a.fool --rule subtyping=structural --rule dispatch=static -b 2 {options}");
        debug(&arguments, text, "p a;p b;p this.a;c").shows(0, "\na = 1\nb = 2\nthis.a = 1\n1\n");
    }
}

#[test]
fn a_full_memory_is_blamed_on_whichever_filled_it() {
    let garbage = "class A (int n = 0) { };
        let void f(int n) let A a = new A(); in if n >= 1 then { f(n - 1) f(n - 1) };
        in f(20);";
    let endless = "class A (int n = 0) { }; let void f() let A a = new A(); in f(); in f();";
    let folder = Folder::with(&[("garbage.fool", garbage), ("endless.fool", endless)]);
    // The size decides whether a push or a `new` is the first to find no room.
    for bytes in (8000..8032).step_by(4) {
        let ran = folder.slpc(&format!("garbage.fool --target svm -m {bytes}"));
        assert!(!ran.says(3, "never frees an object").stderr.contains("recursion"), "{ran:#?}");
        folder.slpc(&format!("endless.fool -m {bytes}")).says(3, "check that the recursion ends");
    }
}

#[test]
fn a_script_may_be_utf_16() {
    let folder = Folder::with(&[("a.slp", "{ int x = 7;\nprint x; }")]);
    let script: Vec<_> =
        "\u{feff}step\r\nprint x\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    crate::folder::Ran::of(folder.command("debug a.slp").write_stdin(script)).shows(0, "\nx = 7\n");
}
