//! `--dump-after` and `--diff`.

use crate::folder::{ANSWER, Folder};

fn headers(dumps: &str) -> Vec<&str> {
    dumps.lines().filter_map(|line| line.strip_prefix("=== after ")?.split(':').next()).collect()
}

#[test]
fn a_single_dump_has_no_header_and_nothing_runs() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    folder.slpc("--dump-after=asm a.wtm").prints("    li $a0 42\n    print $a0\n");
}

#[test]
fn several_dumps_come_in_the_pipelines_order() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    for passes in ["link,asm", "all", "link --dump-after asm"] {
        let dumps = folder.slpc(&format!("--dump-after {passes} a.wtm")).stdout;
        assert_eq!(headers(&dumps), ["asm", "link"]);
    }
}

#[test]
fn a_wrong_request_is_a_usage_error() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    folder.slpc("--dump-after=all,lnk a.wtm").says(2, "no pass `lnk`").says(2, "link");
    folder.slpc("--diff a.wtm").says(2, "needs `--dump-after");
}

#[test]
fn compiling_stops_after_the_last_dump_and_keeps_those_before_an_error() {
    let folder = Folder::with(&[("a.slp", "{ print true + 1; }")]);
    folder.slpc("--dump-after=parse a.slp").shows(0, "print");
    let ran = folder.slpc("--dump-after=parse,asm a.slp");
    assert_eq!(headers(&ran.says(1, "error[E03").stdout), ["parse"]);
}

#[test]
fn all_does_not_repeat_a_dump_that_is_unchanged() {
    let folder = Folder::with(&[("a.simple", "{ print 1; }")]);
    folder.slpc("--dump-after=all a.simple").shows(0, " ===\n(no change)\n");
}

#[test]
fn diff_shows_what_a_pass_changed() {
    let program = "{ void f(var int n) { n = 2; } int x = 1; f(x); print x; }";
    let folder = Folder::with(&[("a.slp", program)]);
    let diff = "--dump-after=copy-var-params --diff a.slp";
    folder.slpc(diff).shows(0, "\n-  f(&x)\n+  f(x, &x)\n   print(x)\n");
    folder.slpc(&format!("{diff} --rule var-params=reference")).prints("(no change)\n");
}

#[test]
fn diff_shows_a_pass_that_changes_the_kind_of_ir_in_full() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    let whole = folder.slpc("--dump-after=link a.wtm").stdout;
    folder.slpc("--dump-after=link --diff a.wtm").prints(&whole);
}
