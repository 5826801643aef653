//! `slpc build`, and how files are written.

use crate::folder::{Folder, Ran};

const LISTING: &str = "    print $a0\n";

#[test]
fn it_writes_beside_the_source_what_runs_the_same() {
    let folder = Folder::with(&[("a.slp", "{ print 6 * 7; }")]);
    folder.slpc("build a.slp").prints("");
    assert_eq!(folder.names(), ["a.slp", "a.wtm"]);
    folder.slpc("a.wtm").prints("42\n");
    folder.slpc("build a.slp -o -").prints(&folder.read("a.wtm"));
    Ran::of(folder.command("build -").write_stdin("{ print 6 * 7; }"))
        .prints(&folder.read("a.wtm"));
}

#[test]
fn a_rejected_program_leaves_the_old_output() {
    let folder = Folder::with(&[("a.wtm", "fly"), ("out.wtm", LISTING)]);
    folder.slpc("build a.wtm -o out.wtm").says(1, "error[E0501]");
    assert_eq!(folder.read("out.wtm"), LISTING);
}

#[test]
fn it_never_overwrites_its_input() {
    let folder = Folder::with(&[("a.wtm", "print $a0")]);
    folder.slpc("build a.wtm").says(2, "refusing to overwrite");
    folder.slpc("build a.wtm -o ./a.wtm").says(2, "refusing to overwrite");
    assert_eq!(folder.read("a.wtm"), "print $a0");
}

#[test]
fn a_file_that_cannot_be_written_leaves_nothing_behind() {
    let folder = Folder::with(&[("a.wtm", "print $a0"), ("work/keep", "")]);
    folder.slpc("build a.wtm -o gone/b.wtm").says(2, "cannot write `gone/b.wtm`");
    folder.slpc("build a.wtm -o work").says(2, "cannot write `work`");
    folder.slpc("build a.wtm -o b.wtm").prints("");
    assert_eq!(folder.read("b.wtm"), LISTING);
    assert_eq!(folder.names(), ["a.wtm", "b.wtm", "work"]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_behave_as_with_a_plain_write() {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("a.wtm", "print $a0")]);
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    symlink("real.wtm", folder.path("link.wtm")).unwrap();
    folder.slpc("build a.wtm -o link.wtm").prints("");
    assert!(folder.path("link.wtm").is_symlink());
    assert_eq!((folder.read("real.wtm").as_str(), mode("real.wtm")), (LISTING, mode("a.wtm")));

    set_permissions(folder.path("real.wtm"), Permissions::from_mode(0o640)).unwrap();
    folder.slpc("build a.wtm -o link.wtm").prints("");
    assert_eq!(mode("real.wtm"), 0o640);
    folder.slpc("build real.wtm -o link.wtm").says(2, "refusing to overwrite");
}

#[test]
fn the_log_takes_the_place_of_no_output() {
    let folder = Folder::with(&[("a.slp", "{ print 1; }")]);
    folder.slpc("build a.slp -o out --log ./out").says(2, "cannot be the same file");
    folder.slpc("walk a.slp --log a.html").says(2, "cannot be the same file");
    folder.slpc("a.slp --log -").says(2, "`--log` needs a file");
    assert_eq!(folder.names(), ["a.slp"]);
}
