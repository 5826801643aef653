use slpc::ir::Representation;
use slpc::ir::core::Core;
use slpc::passes::TargetText;
use slpc::{BackEnd, Pipeline, Settings, Source, Watch};

use crate::own_irs::{Bump, Wrap};
use crate::support::{pass, refusal, slp};
use crate::tally;

/// A target whose programs print their own size.
fn with_sizer(pipeline: Pipeline) -> (Pipeline, Settings) {
    let sizer = BackEnd::new("sizer", Wrap)
        .optimised()
        .runs(|small, run| writeln!(run.output, "{}", small.size()).map(|()| None));
    let mut settings = Settings::default();
    settings.options.choose_target("sizer");
    (pipeline.add_back_end(sizer).unwrap(), settings)
}

#[test]
fn it_gets_the_optimised_core_of_every_language() {
    let (pipeline, settings) = with_sizer(tally::pipeline().unwrap());
    for source in [slp("{ print 1 + 2; }"), Source::new("a.tally", "print 1 + 2;")] {
        assert_eq!(slpc::run(&pipeline, &source, &settings).unwrap().output, "3\n");
    }
}

#[test]
fn what_it_cannot_do_is_refused() {
    let (pipeline, mut settings) = with_sizer(Pipeline::standard());
    let until =
        |pass, options: &_| refusal(pipeline.compile(&slp("{ }"), options, &Watch::until(pass)));
    assert_eq!(until("wrap", &Default::default()), "the pass `wrap` runs only with --target sizer");
    assert!(until("layout", &settings.options).contains("does not run on slp for sizer"));
    assert!(
        refusal(slpc::run(&pipeline, &Source::new("a.wtm", "halt"), &settings))
            .contains("assembly")
    );
    settings.max_steps = Some(9);
    assert!(refusal(slpc::run(&pipeline, &slp("{ }"), &settings)).contains("counts no steps"));
}

#[test]
fn one_that_only_writes_text_needs_no_ir_of_its_own() {
    pass!(Describe "describe": Core => TargetText, |core, _| format!("{} nodes\n", core.size()).into());
    let pipeline =
        Pipeline::standard().add_back_end(BackEnd::text("prose", "txt", Describe)).unwrap();
    let (source, mut settings, mut watch) =
        (slp("{ print 1; }"), Settings::default(), Watch::default());
    settings.options.choose_target("prose");
    watch.dump_all = true;
    let compiled = pipeline.compile(&source, &settings.options, &watch).unwrap();
    assert_eq!(compiled.dump_after("describe").unwrap().text(), "3 nodes\n");
    let written = compiled.launcher.unwrap().write(compiled.ir.unwrap(), &source);
    assert_eq!(written.unwrap(), b"3 nodes\n");
}

#[test]
fn it_must_start_from_a_standard_ir() {
    let added = Pipeline::standard().add_back_end(BackEnd::new("odd", Bump));
    assert!(refusal(added).contains("must start from a standard IR"));
}
