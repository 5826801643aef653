//! What `fuzz` and `reduce` must make of the stand-ins.

use std::{env, fs};

use libtest_mimic::Trial;

use crate::compiler::Bug;
use crate::folder::{Folder, Ran};

/// The tests. A new one must be listed here, or the compiler warns that it is unused.
pub(crate) fn all() -> Vec<Trial> {
    let mut tests = vec![
        test("a_correct_compiler_is_blamed_for_nothing", a_correct_compiler_is_blamed_for_nothing),
        test("one_bug_does_not_hide_another", one_bug_does_not_hide_another),
        test("the_findings_do_not_depend_on_the_jobs", the_findings_do_not_depend_on_the_jobs),
        test("a_wrong_call_gets_advice_at_once", a_wrong_call_gets_advice_at_once),
        test("a_program_is_cut_down_in_few_runs", a_program_is_cut_down_in_few_runs),
        test("a_refused_comment_is_what_is_kept", a_refused_comment_is_what_is_kept),
    ];
    // `one_bug_does_not_hide_another` shows that the last bug gives one finding.
    for bug in Bug::ALL.into_iter().filter(|&bug| bug != Bug::UncheckedSubclass) {
        let name = format!("a_bug_is_found_and_cut_to_a_few_lines::{bug:?}");
        tests.push(test(&name, move || a_bug_is_found_and_cut_to_a_few_lines(bug)));
    }
    tests
}

/// A test that fails by panicking, as a `#[test]` does.
fn test(name: &str, body: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        body();
        Ok(())
    })
}

const BY_OUTPUT: &[&str] = &["--input-name", "prova.fool", "--output-pattern", r"^-?\d+$"];
const BY_ASSEMBLY: &[&str] =
    &["--input-name", "prova.fool", "--assembly", "prova.fool.asm", "--error-pattern", "of [1-9]"];

/// Runs a command of slpc's on the stand-in that has these bugs.
fn slpc(folder: &Folder, command: &str, bugs: &[Bug], habits: &[&str]) -> Ran {
    let bugs: String = bugs.iter().map(|bug| format!(" {bug:?}")).collect();
    let student = format!("\"{}\" --student{bugs}", env::current_exe().unwrap().display());
    Ran::of(folder.command(command).args(["--with", &student]).args(habits))
}

/// The programs in `findings`, without their directives.
fn findings(folder: &Folder) -> Vec<String> {
    let files = fs::read_dir(folder.path("findings")).unwrap();
    let texts = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    let mut programs: Vec<_> = texts.map(|it| it.split("/*").next().unwrap().to_owned()).collect();
    programs.sort();
    programs
}

fn a_bug_is_found_and_cut_to_a_few_lines(bug: Bug) {
    let folder = Folder::with(&[]);
    slpc(&folder, "fuzz --dialect lcmc --seed 1", &[bug], BY_OUTPUT).shows(1, "300 programs");
    let programs = findings(&folder);
    let is_short = |program: &String| program.lines().count() <= 8;
    assert!(programs.len() == 1 && programs.iter().all(is_short), "{bug:?}: {programs:#?}");
    folder.slpc("test findings").prints("1 passed, 0 failed\n");
    slpc(&folder, "test findings", &[], BY_OUTPUT).shows(0, "1 passed, 0 failed\n");
    slpc(&folder, "test findings", &[bug], BY_OUTPUT).shows(1, "0 passed, 1 failed\n");
}

fn a_correct_compiler_is_blamed_for_nothing() {
    let folder = Folder::with(&[]);
    for (seed, habits) in [(1, BY_OUTPUT), (2, BY_ASSEMBLY)] {
        let totals =
            format!("seed {seed}: 300 programs, 100 with a planted error; none went wrong");
        slpc(&folder, &format!("fuzz --dialect lcmc --seed {seed}"), &[], habits).shows(0, &totals);
    }
    assert_eq!(folder.names(), [""; 0]);
}

fn one_bug_does_not_hide_another() {
    let folder = Folder::with(&[]);
    // No function inside a method runs at all where the method's locals are astray.
    let bugs = Vec::from_iter(Bug::ALL.into_iter().filter(|&bug| bug != Bug::MethodOffsets));
    let ran = slpc(&folder, "fuzz --dialect lcmc --seed 2", &bugs, BY_ASSEMBLY);
    ran.shows(1, "300 programs").shows(1, "cause: it checks no types in the methods of a subclass");
    ran.shows(1, "contested: 6 of 13").shows(1, "the nearest program that passes");
    slpc(&folder, "test findings", &[Bug::UncheckedSubclass], BY_ASSEMBLY).shows(1, " 1 failed");
    for bug in bugs.into_iter().filter(|&bug| bug != Bug::UncheckedSubclass) {
        let ran = slpc(&folder, "test findings", &[bug], BY_ASSEMBLY);
        assert!(ran.stdout.contains("FAIL"), "{bug:?}: {:#?}", findings(&folder));
    }
}

fn the_findings_do_not_depend_on_the_jobs() {
    let [alone, together] = [1, 3].map(|jobs| {
        let command = format!("fuzz --dialect lcmc --seed 3 --count 40 --jobs {jobs}");
        slpc(&Folder::with(&[]), &command, &[Bug::MethodOffsets], BY_OUTPUT)
    });
    assert_eq!(alone.shows(1, "FAIL").shows(1, "error[E0610]: a read of address"), &together);
}

fn a_wrong_call_gets_advice_at_once() {
    let too_eager = [BY_OUTPUT, &["--error-pattern", "errors"]].concat();
    for (habits, advice) in [
        (&[][..], "use `--input-name`"),
        (&BY_OUTPUT[..2], "use `--output-pattern`"),
        (&too_eager, "must not match a line such as \"0 errors\""),
    ] {
        slpc(&Folder::with(&[]), "fuzz --dialect lcmc", &[], habits)
            .shows(1, ": 1 program,")
            .says(1, advice);
    }
    let too_strict = [BY_OUTPUT, &["--error-pattern", "never said"]].concat();
    slpc(&Folder::with(&[]), "fuzz --dialect lcmc --count 40", &[], &too_strict)
        .shows(1, "40 programs, 4 with a planted error")
        .says(1, "`--error-pattern` must match");
}

const BANK: &str = "\
let
  class Account(money:int) {
    fun fee:int () 1;
    fun balance:int () money - fee();
    fun deposit:Account (sum:int) new Account(money + sum);
  }
  class Gold extends Account(limit:int) {
    fun fee:int () 0;
    fun mayBorrow:bool (sum:int) sum <= limit && money >= 0;
  }
  fun twice:int (n:int) let var two:int = 2; in n * two;
  var plain:Account = new Account(twice(50));
  var gold:Gold = new Gold(1000, 300);
  var richer:Account = plain.deposit(25);
in print(richer.balance()) + print(if gold.mayBorrow(200) then { gold.balance() } else { 0 });
";

const SMALL_BANK: &str = "\
let
  class Account() { fun fee:int () 1; fun balance:int () fee(); }
  class Gold extends Account() { fun fee:int () 0; }
  var gold:Gold = new Gold();
in print(gold.balance());
/* flags: --dialect lcmc */
/* expect: 0 */
";

fn a_program_is_cut_down_in_few_runs() {
    let folder = Folder::with(&[("bank.fool", BANK)]);
    let ran = slpc(&folder, "reduce bank.fool", &[Bug::MissedOverride], BY_OUTPUT);
    let runs = ran.stderr.split_once(" runs").and_then(|it| it.0.rsplit(' ').next()?.parse().ok());
    assert!(runs.is_some_and(|runs: usize| runs <= 40), "{ran:#?}");
    assert_eq!(ran.stdout, SMALL_BANK);
    slpc(&folder, "reduce bank.fool", &[], BY_OUTPUT).says(2, "gets `bank.fool` right");
}

fn a_refused_comment_is_what_is_kept() {
    let folder = Folder::with(&[("bank.fool", &BANK.replace("() 0;", "() 0; // free"))]);
    let ran = slpc(&folder, "reduce bank.fool", &[], BY_OUTPUT);
    assert!(ran.stdout.contains("// free") && ran.stdout.len() < BANK.len() / 3, "{ran:#?}");
}
