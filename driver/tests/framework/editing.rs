use slpc::ir::assembly::Assembly;
use slpc::ir::checked::Checked;
use slpc::ir::core::Core;
use slpc::passes::{CountReferences, FoldConstants, Lower, RemoveDeadCode, WarnUnused};
use slpc::{Options, Pipeline, Settings, Watch};

use crate::support::{Increment, increment, names, pass, refusal, run, slp};

#[test]
fn a_pass_is_replaced_under_its_own_name() {
    pass!(MyLower "lower": Checked => Core, |it, cx| increment(Lower.run(it, cx)));
    let pipeline = Pipeline::standard().replace(Lower, MyLower).unwrap();
    assert_eq!(names(&pipeline), names(&Pipeline::standard()));
    assert_eq!(run(&pipeline, &slp("{ print 1; }")).output, "2\n");
    // The old pass still marks the place.
    let pipeline = pipeline.insert_after(Lower, Increment).unwrap();
    assert_eq!(run(&pipeline, &slp("{ print 1; }")).output, "3\n");
}

#[test]
fn only_a_pass_without_meaning_is_removed() {
    let unused = slp("{ int x = 1; }");
    assert_eq!(run(&Pipeline::standard(), &unused).diagnostics.len(), 1);
    assert_eq!(run(&Pipeline::standard().remove(WarnUnused).unwrap(), &unused).diagnostics, []);
    assert!(refusal(Pipeline::standard().remove(CountReferences)).contains("carries meaning"));
}

#[test]
fn only_a_pass_without_meaning_is_skipped() {
    let ran = |skipped: &str| {
        let mut options = Options::default();
        (options.optimise, options.skip) = (true, vec![skipped.to_owned()]);
        let compiled = Pipeline::standard().compile(&slp("{ }"), &options, &Watch::default());
        compiled.map(|it| it.reports.iter().map(|report| report.pass.name).collect::<Vec<_>>())
    };
    let passes = ran("tail-calls").unwrap();
    assert!(passes.contains(&"fold-constants") && !passes.contains(&"tail-calls"));
    assert!(refusal(ran("typecheck")).contains("carries meaning"));
    assert!(refusal(ran("tail-call")).starts_with("there is no pass `tail-call`"));
}

#[test]
fn a_pass_runs_again_under_a_numbered_name() {
    let twice = Pipeline::standard().repeat_after(RemoveDeadCode, FoldConstants).unwrap();
    assert!(names(&twice).contains("remove-dead-code fold-constants-2 "));
    let pipeline = twice.insert_after(Lower, Increment).unwrap();
    let pipeline = pipeline.repeat_after(Lower, Increment).unwrap();
    assert_eq!(run(&pipeline, &slp("{ print 1; }")).output, "3\n");
}

#[test]
fn an_anchor_with_the_name_but_another_ir_is_refused() {
    pass!(FalseLower "lower": Assembly => Assembly, |it, _| it);
    pass!(Idle "idle": Assembly => Assembly, |it, _| it);
    let refused = refusal(Pipeline::standard().insert_after(FalseLower, Idle));
    assert!(refused.contains("checked → core") && refused.contains("assembly → assembly"));
}

#[test]
fn the_second_level_implies_the_first() {
    let mut settings = Settings::default();
    settings.options.optimise_more = true;
    let passes = Pipeline::standard().passes_on(&slp("{ }"), &settings.options).unwrap();
    let runs = |name| passes.iter().any(|pass| pass.name == name);
    assert!(runs("fold-constants") && runs("inline-calls"));
}
