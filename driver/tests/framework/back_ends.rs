use slpc::ir::Representation;
use slpc::{BackEnd, Pipeline, Settings, Source, Watch};

use crate::own_irs::{Bump, Wrap};
use crate::support::{refusal, slp};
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
fn it_must_start_from_a_standard_ir() {
    let added = Pipeline::standard().add_back_end(BackEnd::new("odd", Bump));
    assert!(refusal(added).contains("must start from a standard IR"));
}
