//! `passes/NAME/` holds small inputs for the pass NAME. The pipeline says which folders there are.

use std::collections::BTreeSet;

use slpc::passes::{Compilation, PassInfo};
use slpc::{Pipeline, Watch};

use crate::case::{Case, cases_in, entries, file_name, folder};
use crate::snapshot::{self, Section};

#[test]
fn each_case_matches_its_snapshot() {
    snapshot::check_all(&entries(&folder("passes")), result);
}

#[test]
fn the_folders_are_the_passes() {
    let passes: BTreeSet<_> = Pipeline::standard().passes().map(|pass| pass.name).collect();
    let paths = entries(&folder("passes"));
    let folders: BTreeSet<_> = paths.iter().map(|path| file_name(path)).collect();
    assert_eq!(folders, passes, "each pass needs a folder, and each folder a pass");
}

#[test]
fn each_pass_is_shown_acting_and_holding_back() {
    for pass in Pipeline::standard().passes() {
        let cases = cases_in(&folder("passes").join(pass.name));
        let kinds: Vec<_> = cases.iter().map(Kind::of).collect();
        let name = pass.name;
        assert!(kinds.iter().any(|&it| it != Kind::Unchanged), "no case shows `{name}` at work");
        assert!(
            pass.input != pass.output || kinds.contains(&Kind::Unchanged),
            "`{name}` needs an `unchanged-` case, which it must leave alone"
        );
    }
}

/// What a case's name promises. It is checked apart, so accepting a snapshot cannot break it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Error,
    Warning,
    Unchanged,
    Changed,
}

impl Kind {
    fn of(case: &Case) -> Kind {
        match case.source.name().split('-').next() {
            Some("error") => Kind::Error,
            Some("warning") => Kind::Warning,
            Some("unchanged") => Kind::Unchanged,
            _ => Kind::Changed,
        }
    }
}

fn result(case: &Case) -> Vec<Section> {
    let name = file_name(case.path.parent().unwrap());
    let mut watch = Watch::until(name);
    watch.dump_all = true;
    let compilation = case.compile(watch);
    let diagnostics = slpc::render(&case.source, &compilation.diagnostics);
    let (kind, mut sections) = match compilation.failed {
        Some(failed) => {
            assert_eq!(failed.name, name, "another pass rejects {case}:\n{diagnostics}");
            (Kind::Error, Vec::new())
        }
        None => dumps(&compilation),
    };
    assert_eq!(kind, Kind::of(case), "{case} belies its name:\n{diagnostics}");
    sections.push(("diagnostics".to_owned(), diagnostics));
    sections
}

/// The dump after the last pass, and the one before it if that is the same IR.
fn dumps(compilation: &Compilation) -> (Kind, Vec<Section>) {
    let reports = compilation.reports.iter().rev();
    let mut dumps = reports.map(|report| (report.pass, report.dump.as_ref().unwrap().text()));
    let (PassInfo { name, input, output, .. }, after) = dumps.next().unwrap();
    let before = dumps.next().filter(|_| input == output).map(|(_, before)| before);
    let section = |when: &str, text: &str| (format!("{when} {name}"), text.to_owned());
    let (kind, sections) = match before {
        Some(before) if before == after => {
            (Kind::Unchanged, vec![section("before and after", after)])
        }
        Some(before) => (Kind::Changed, vec![section("before", before), section("after", after)]),
        None => (Kind::Changed, vec![section("after", after)]),
    };
    (if compilation.diagnostics.is_empty() { kind } else { Kind::Warning }, sections)
}
