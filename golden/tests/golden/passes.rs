//! `passes/NAME/` holds small inputs for the pass NAME, and `extensions/EXTENSION/NAME/` for a pass
//! of an extension. The pipeline says which folders there are.

use std::collections::BTreeSet;
use std::path::PathBuf;

use slpc::Watch;
use slpc::passes::{Compilation, PassInfo};

use crate::case::{Case, cases_in, entries, file_name, folder};
use crate::snapshot::{self, Section};

#[test]
fn each_case_matches_its_snapshot() {
    let mut folders = pass_folders();
    // Machine code differs with the processor, and with the system's way of calling.
    folders.retain(|it| cfg!(all(target_arch = "x86_64", unix)) || !it.ends_with("emit-native"));
    snapshot::check_all(&folders, result);
}

#[test]
fn the_folders_are_the_passes() {
    let wanted: BTreeSet<_> = passes().into_iter().map(|(_, folder)| folder).collect();
    let present: BTreeSet<_> = pass_folders().into_iter().collect();
    assert_eq!(present, wanted, "each pass needs a folder, and each folder a pass");
}

#[test]
fn each_pass_is_shown_acting_and_holding_back() {
    for (pass, folder) in passes() {
        let kinds: Vec<_> = cases_in(&folder).iter().map(Kind::of).collect();
        let name = pass.name;
        assert!(kinds.iter().any(|&it| it != Kind::Unchanged), "no case shows `{name}` at work");
        assert!(
            pass.input != pass.output || kinds.contains(&Kind::Unchanged),
            "`{name}` needs an `unchanged-` case, which it must leave alone"
        );
    }
}

/// Every pass, and the folder that its cases belong in.
fn passes() -> Vec<(PassInfo, PathBuf)> {
    let pipeline = slpc::pipeline();
    let main_line = (folder("passes"), pipeline.passes().collect());
    let fronts = pipeline.front_ends().iter().map(|it| (it.name(), it.passes()));
    let backs = pipeline.back_ends().iter().map(|it| (it.launcher().name(), it.passes()));
    let added = fronts.chain(backs).map(|(name, passes)| (folder("extensions").join(name), passes));
    let groups = [main_line].into_iter().chain(added);
    groups
        .flat_map(|(parent, passes)| passes.into_iter().map(move |it| (it, parent.join(it.name))))
        .collect()
}

/// The folders that are there.
pub(crate) fn pass_folders() -> Vec<PathBuf> {
    let parents = [folder("passes")].into_iter().chain(entries(&folder("extensions")));
    parents.flat_map(|parent| entries(&parent)).collect()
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
