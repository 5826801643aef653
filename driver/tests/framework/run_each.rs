use slpc::ir::BinaryOp::Gt;
use slpc::ir::assembly::{Assembly, Item};
use slpc::ir::ast::{self, Ast};
use slpc::ir::core::{Core, Expr};
use slpc::ir::framed::Framed;
use slpc::ir::machine::wtm::Instr;
use slpc::ir::{Diagnostic, ErrorCode};
use slpc::passes::evaluate::{Fault, Runtime, evaluate_core};
use slpc::passes::{Asm, CountReferences, Lower, Parse};
use slpc::{Chain, FrontEnd, Pipeline, Settings, Source, UsageError};

use crate::own_irs::{Bump, Small, Unwrap, Wrap};
use crate::support::{Increment, pass, slp};

fn verdict(pipeline: Result<Pipeline, UsageError>, source: &Source) -> Option<Diagnostic> {
    let mut settings = Settings::default();
    (settings.run_each, settings.options.optimise, settings.max_steps) = (true, true, Some(10_000));
    let diagnostics = slpc::run(&pipeline.unwrap(), source, &settings).unwrap().diagnostics;
    diagnostics.into_iter().find(|it| it.code == ErrorCode::CHANGED_MEANING)
}

#[test]
fn a_wrong_pass_is_named_whatever_its_ir() {
    pass!(OnText "on-text": Source => Source, |it, _| slp(&it.text().replace('2', "3")));
    pass!(OnAst "on-ast": Ast => Ast, |mut ast, _| {
        let (two, _) = ast.exprs.iter().find(|(_, it)| **it == ast::Expr::Int(2)).unwrap();
        ast.exprs[two] = ast::Expr::Int(3);
        ast
    });
    pass!(OnAssembly "on-assembly": Assembly => Assembly, |mut assembly, _| {
        let Assembly::Wtm(listing) = &mut assembly else { panic!() };
        for line in &mut listing.lines {
            if let Item::Instr(Instr::Li(_, number)) = &mut line.item {
                *number += 1;
            }
        }
        assembly
    });
    let standard = Pipeline::standard;
    for (name, pipeline) in [
        ("on-text", standard().insert_before(Parse, OnText)),
        ("on-ast", standard().insert_after(Parse, OnAst)),
        ("increment", standard().insert_after(Lower, Increment)),
        ("increment", standard().insert_after(CountReferences, Increment)),
        ("on-assembly", standard().insert_after(Asm, OnAssembly)),
    ] {
        let error = verdict(pipeline, &slp("{ print 2; }")).unwrap();
        assert_eq!(error.message, format!("the pass `{name}` changes what the program does"));
        let notes = [
            "before it, the program prints 2 as line 1",
            "after it, the program prints 3 as line 1",
        ];
        assert_eq!(error.notes, notes);
    }
}

#[test]
fn in_an_own_ir_every_suspect_is_named() {
    let chain = Chain::new().then(Wrap).then(Bump).then(Unwrap);
    let error =
        verdict(Pipeline::standard().insert_after(Lower, chain), &slp("{ print 2; }")).unwrap();
    assert!(error.message.contains("`wrap`") && error.notes[0].contains("`bump` or `unwrap`"));
}

fn evaluate_small(small: &Small, runtime: &mut Runtime) -> Result<(), Fault> {
    let evaluation = evaluate_core(&small.0, 100);
    evaluation.output.lines().for_each(|line| runtime.print(line));
    evaluation.fault.map_or(Ok(()), Err)
}

#[test]
fn with_an_evaluator_a_front_ends_own_faulty_pass_is_named_alone() {
    pass!(Read "parse": Source => Small, |text, _| {
        let text = Source::new("a.core", format!("slpc core 1 {}", text.text()));
        Small(slpc::passes::read_core(&text).unwrap().core)
    });
    let language =
        FrontEnd::new("small", &["small"], Chain::new().then(Read).then(Bump).then(Unwrap));
    let source = Source::new("a.small", "print(2);");
    assert_eq!(verdict(Pipeline::standard().add_front_end(language.clone()), &source), None);

    let language = language.with_evaluator(evaluate_small);
    let error = verdict(Pipeline::standard().add_front_end(language), &source).unwrap();
    assert_eq!(error.message, "the pass `bump` changes what the program does");
    assert_eq!(error.notes[0], "before it, the program prints 2 as line 1");
}

#[test]
fn a_fault_in_the_back_end_is_found_from_core() {
    pass!(WrongAsm "asm": Framed => Assembly, |mut framed, cx| {
        let (two, _) = framed.core.exprs.iter().find(|(_, it)| **it == Expr::Int(2)).unwrap();
        framed.core.exprs[two] = Expr::Int(3);
        Asm.run(framed, cx)
    });
    let source = Source::new("a.core", "slpc core 1 print(2);");
    let error = verdict(Pipeline::standard().replace(Asm, WrongAsm), &source).unwrap();
    assert_eq!(error.message, "the pass `asm` changes what the program does");
}

#[test]
fn a_pass_that_frees_an_object_too_soon_is_named() {
    pass!(DropRetains "drop-retains": Core => Core, |mut core, _| {
        core.rewrite(|core, id| if let Expr::Retain(object) = core.exprs[id] { object } else { id });
        core
    });
    let text =
        "slpc core 1 record Box(int n); object a = new Box(n = 1); { object b = a; } print(a.n);";
    let pipeline = Pipeline::standard().insert_after(CountReferences, DropRetains);
    let error = verdict(pipeline, &Source::new("a.core", text)).unwrap();
    assert!(error.message.contains("`drop-retains`"), "{error:?}");
    assert_eq!(error.notes[1], "after it, the program uses an object that has been freed");
}

#[test]
fn a_memory_limit_that_only_the_machine_has_is_no_change() {
    let mut settings = Settings::default();
    (settings.run_each, settings.memory_bytes) = (true, Some(400));
    let source = slp("{ void f(int n) { print n; if (n > 0) f(n - 1); } f(100); }");
    let outcome = slpc::run(&Pipeline::standard(), &source, &settings).unwrap();
    assert_eq!(outcome.diagnostics[0].code, ErrorCode::OUT_OF_MEMORY);
}

#[test]
fn a_new_or_lost_error_and_an_endless_run_are_changes() {
    pass!(AlwaysTrue "always-true": Core => Core, |mut core, _| {
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::Binary(Gt, ..) => core.derive(id, Expr::Int(1)),
            _ => id,
        });
        core
    });
    let wrong = || Pipeline::standard().insert_after(Lower, AlwaysTrue);
    let after = |text| verdict(wrong(), &slp(text)).unwrap().notes.pop().unwrap();
    assert!(after("{ if (0 > 1) print 1 / 0; }").ends_with("the run-time error E0601"));
    assert!(after("{ if (0 > 1) return; print 1 / 0; }").ends_with("ends there"));
    assert!(
        after("{ void f(int n) { if (n > 0) f(n - 1); } f(3); }").ends_with("runs out of steps")
    );
}

#[test]
fn right_passes_are_blamed_for_nothing() {
    for text in [
        "{ void f(var int n) { n = n + 1; print n; } int x = 1; f(x); print x / 0; }",
        "{ void endless(int n) { print n; endless(n + 1); } endless(0); }",
    ] {
        assert_eq!(verdict(Ok(Pipeline::standard()), &slp(text)), None, "{text}");
    }
}
