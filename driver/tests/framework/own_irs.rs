use slpc::ir::core::Core;
use slpc::ir::{Dump, ErrorCode, Ir, Representation, Source, Stage};
use slpc::passes::{FoldConstants, Lower};
use slpc::{Chain, Options, Passes, Pipeline, Watch};

use crate::support::{increment, inspect, pass, run, slp};

/// Core, with a printer and a verifier of its own.
#[derive(Clone, Debug)]
pub(crate) struct Small(pub(crate) Core);

impl Representation for Small {
    fn dump(&self, _: &Source) -> Dump {
        let mut dump = Dump::default();
        dump.plain(format_args!("{} nodes", self.size()));
        dump
    }

    fn verify(&self) -> Result<(), String> {
        if self.size() < 10 { Ok(()) } else { Err("it is not small".to_owned()) }
    }

    fn size(&self) -> usize {
        self.0.size()
    }
}

slpc::ir::stage!(Small, "small");

pass!(Wrap "wrap": Core => Small, |core, _| Small(core));
pass!(Bump "bump": Small => Small, |small, _| Small(increment(small.0)));
pass!(Unwrap "unwrap": Small => Core, |small, _| small.0);

const LARGE: &str = "{ print 1 + 2 + 3 + 4 + 5 + 6; }";

#[test]
fn a_chain_through_an_own_ir_is_spliced_dumped_and_verified() {
    let chain = Chain::new().then(Wrap).then(Bump).then(Unwrap);
    let pipeline = Pipeline::standard().insert_after(Lower, chain).unwrap();
    assert_eq!(run(&pipeline, &slp("{ print 1; }")).output, "2\n");
    let compiled = inspect(&pipeline, &slp("{ print 1; }"));
    assert_eq!(compiled.dump_after("bump").unwrap().text(), "3 nodes\n");
    let message = &inspect(&pipeline, &slp(LARGE)).diagnostics[0].message;
    assert_eq!(message, "the pass `wrap` broke the small IR: it is not small");
}

#[test]
fn a_chain_runs_alone_whatever_the_options() {
    let (source, options) = (slp("{ print 1 + 2; }"), Options::default());
    let lowered = Pipeline::standard().compile(&source, &options, &Watch::until("lower")).unwrap();
    let core: Core = lowered.into_ir().unwrap();
    let ran = Chain::new().then(FoldConstants).then(Wrap).run_alone(core, &source, &options);
    assert_eq!(ran.ir.unwrap().0.dump(&source).text(), "program\n  print(3)\n");
}

/// A stage that travels as core, as one had to before there were IRs of one's own.
pub(crate) struct Disguised(Small);

impl Representation for Disguised {
    fn dump(&self, source: &Source) -> Dump {
        self.0.dump(source)
    }

    fn verify(&self) -> Result<(), String> {
        self.0.verify()
    }

    fn size(&self) -> usize {
        self.0.size()
    }
}

impl From<Disguised> for Ir {
    fn from(Disguised(Small(core)): Disguised) -> Ir {
        core.into()
    }
}

impl Stage for Disguised {
    const NAME: &str = "disguised";

    fn from_ir(ir: Ir) -> Option<Disguised> {
        Core::from_ir(ir).map(|core| Disguised(Small(core)))
    }
}

pass!(Keep "keep": Disguised => Disguised, |it, _| it);

#[test]
fn a_stage_that_wraps_a_standard_ir_has_its_own_printer_and_verifier() {
    pass!(AtLower "lower": Disguised => Disguised, |it, _| it);
    let pipeline = Pipeline::standard().insert_after(AtLower, Keep).unwrap();
    let compiled = inspect(&pipeline, &slp("{ print 1; }"));
    assert_eq!(compiled.dump_after("keep").unwrap().text(), "3 nodes\n");
    assert_eq!(inspect(&pipeline, &slp(LARGE)).diagnostics[0].code, ErrorCode::BROKEN_PASS);
}

#[test]
fn such_a_stage_in_the_wrong_place_says_so() {
    pass!(AtParse "parse": Disguised => Disguised, |it, _| it);
    let pipeline = Pipeline::standard().insert_after(AtParse, Keep).unwrap();
    let message = &run(&pipeline, &slp("{ print 1; }")).diagnostics[0].message;
    assert_eq!(message, "the pass `keep` takes the disguised IR, but is given another");
}
