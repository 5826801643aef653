use std::fs;

use slpc::ir::core::Core;
use slpc::ir::{ErrorCode, Target};
use slpc::passes::{Origin, Parse};
use slpc::testing::Suite;
use slpc::{Chain, FrontEnd, Options, Pipeline, Settings, Source};

use crate::own_irs::Small;
use crate::support::{inspect, pass, refusal, run};
use crate::tally;

const POWERS: &str = "let x = 1; repeat 5 { let two = 2; x = x * two; } print x;";

#[test]
fn the_guides_language_runs() {
    let (pipeline, source) = (tally::pipeline().unwrap(), Source::new("a.tally", POWERS));
    let mut settings = Settings::default();
    assert_eq!(slpc::run(&pipeline, &source, &settings).unwrap().output, "32\n");
    (settings.options.optimise_more, settings.run_each) = (true, true);
    assert_eq!(slpc::run(&pipeline, &source, &settings).unwrap().output, "32\n");
}

#[test]
fn it_dumps_and_reports_like_a_dialect() {
    let pipeline = tally::pipeline().unwrap();
    let compiled = inspect(&pipeline, &Source::new("a.tally", "print 1 + 2;"));
    let tree = "(program (print (+ 1 2)))\n";
    assert_eq!(compiled.dump_after("parse").unwrap().text(), tree);
    assert_eq!(compiled.origin, Origin::FrontEnd("tally"));
    let wrong = Source::new("a.tally", "let count = 1; print cuont;");
    let shown = slpc::render(&wrong, &run(&pipeline, &wrong).diagnostics);
    assert!(
        shown.starts_with("error[E0201]") && shown.contains("did you mean `count`?"),
        "{shown}"
    );
}

#[test]
fn it_is_chosen_by_name_or_tried_last() {
    let pipeline = tally::pipeline().unwrap();
    assert_eq!(run(&pipeline, &Source::new("a.txt", POWERS)).output, "32\n");
    let origins = |name: &str, options: &Options| pipeline.origins(&Source::new(name, ""), options);
    let mut options = Options::default();
    assert_eq!(origins("a.txt", &options).unwrap().last(), Some(&Origin::FrontEnd("tally")));
    assert_eq!(origins("a.slp", &options).unwrap().len(), 1);
    options.choose_dialect("tally");
    assert_eq!(origins("a.slp", &options).unwrap(), [Origin::FrontEnd("tally")]);
    options.target = Some(Target::Svm);
    assert_eq!(refusal(origins("a.tally", &options)), "tally cannot be compiled for svm");
    options.choose_dialect("tilly");
    assert!(refusal(origins("a.tally", &options)).ends_with("tally"));
}

#[test]
fn the_test_runner_finds_its_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.tally"), format!("{POWERS}\n// expect: 32\n")).unwrap();
    let suite = || Suite::default().run(&tally::pipeline().unwrap(), &[folder.path()]).unwrap();
    assert!(suite().is_success(), "{}", suite());
    fs::write(folder.path().join("b.tally"), format!("{POWERS}\n// expect: 33\n")).unwrap();
    assert!(!suite().is_success());
}

#[test]
fn a_front_end_may_end_in_any_standard_ir_and_no_other() {
    pass!(Brace "brace": Source => Source, |it, _| Source::new(it.name(), format!("{{{}}}", it.text())));
    pass!(Ignore "ignore": Source => Small, |_, _| Small(Core::new(Default::default(), Default::default(), 0)));
    let add = |front_end| Pipeline::standard().add_front_end(front_end);
    let bare = add(FrontEnd::new("bare", &["bare"], Chain::new().then(Brace).then(Parse))).unwrap();
    assert_eq!(run(&bare, &Source::new("a.bare", "print 7;")).output, "7\n");
    assert!(refusal(add(FrontEnd::new("odd", &[], Ignore))).contains("must end in a standard IR"));
    assert!(refusal(add(FrontEnd::new("slp", &[], Brace))).contains("is taken"));
}

#[test]
fn a_code_gets_one_page() {
    let (code, page) = (ErrorCode::error(9001), "# A title\n\nMore.\n");
    let pipeline = Pipeline::standard().add_page(code, page).unwrap();
    assert_eq!(pipeline.pages().collect::<Vec<_>>(), [(code, page)]);
    assert_eq!(refusal(pipeline.add_page(code, page)), "E9001 has a page already");
    assert!(Pipeline::standard().add_page(ErrorCode::UNDECLARED, page).is_err());
}
