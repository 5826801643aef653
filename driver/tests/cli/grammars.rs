//! `slpc grammar`, and files that hold an IR as text or JSON.

use slpc::ir::Representation;
use slpc::passes::grammar_after;
use slpc::{Options, Source, Watch};

use crate::folder::Folder;

const SQUARES: &str = "int a[3]; mapred (i upto 3: a[i] = i * i) a[2];";

#[test]
fn a_grammar_is_shown_with_what_its_pass_changed() {
    let folder = Folder::with(&[]);
    let shown = |arguments: &str| folder.slpc(&format!("grammar {arguments}")).stdout;
    let expanded = shown("expand-mapred");
    assert!(expanded.starts_with("The hpc-plain IR, after `expand-mapred`:\n\nProgram"));
    assert!(expanded.ends_with("\n\n- Stmt = (mapred counter:Name bound:Exp body:Stmt)\n"));
    assert_eq!(expanded.matches("(mapred").count(), 1);

    assert!(shown("flatten-blocks").ends_with("\n\n- Expr = (block statements:[Expr])\n"));
    assert!(shown("tail-calls").ends_with("\n\n+ Expr = (repeat sets:[Expr])\n"));
    assert!(
        shown("fold-constants").ends_with("`fold-constants` removes no form, and adds none.\n")
    );
    assert!(shown("count-references").contains("(block "));
    assert!(!shown("count-references -O").contains("(block "));
    assert!(shown("lower --dialect hpclan").ends_with("makes it from the hpc-plain IR.\n"));

    folder.slpc("grammar layout").says(2, "`layout` gives the framed IR, which has no grammar");
    folder.slpc("grammar parse").says(2, "it has one with `--dialect lambda`");
    folder.slpc("grammar shrinq").says(2, "there is no pass `shrinq`");
    folder.slpc("grammar expand-mapred --dialect slp").says(2, "does not run on slp");
}

#[test]
fn core_keeps_to_the_forms_that_its_passes_declare() {
    let mut options = Options::default();
    options.optimise_more = true;
    let mut watch = Watch::default();
    watch.keep_irs = true;
    let mut met = String::new();
    for (name, text) in [
        (
            "a.simple",
            "{ int x = 1; f(var int a, int n) { if (n > 0) then { a = a * 2; f(a, n - 1); } else {} } \
             f(x, 3); { int y = x; print y; } }",
        ),
        (
            "b.slp",
            "{ int twice(int n) { return n + n; } \
             int sum(int n, int all) { if (n == 0) return all; return sum(n - 1, all + twice(n)); } \
             print sum(4, 0); }",
        ),
        (
            "c.fool",
            "let class A(n: int) { fun get: int() n; } var a: A = new A(1); in print(a.get());",
        ),
    ] {
        let compiled =
            slpc::pipeline().compile(&Source::new(name, text), &options, &watch).unwrap();
        assert!(compiled.is_accepted(), "{:?}", compiled.diagnostics);
        for (place, report) in compiled.reports.iter().enumerate() {
            let Some(terms) = report.ir.as_ref().unwrap().terms() else { continue };
            let shown = grammar_after(&compiled.route[..=place]).unwrap();
            let productions = shown.split("\n\n").nth(1).unwrap().replace(')', " ");
            for (_, term) in terms.nodes.iter() {
                let form = format!("({} ", term.form.name);
                assert!(productions.contains(&form), "{form} after {}", report.pass.name);
                met += &form;
            }
        }
    }
    for form in ["(block ", "(repeat ", "(inlined ", "(branch ", "(release-var "] {
        assert!(met.contains(form), "no program has {form}");
    }
}

#[test]
fn compiling_goes_on_from_either_form() {
    let folder = Folder::with(&[("a.hpc", SQUARES)]);
    for pass in ["effects", "expand-mapred", "lower", "count-references"] {
        folder.slpc(&format!("build a.hpc --emit-after={pass} --format json")).prints("");
        assert!(folder.read("a.ir").contains(&format!(r#""after": "{pass}""#)));
        folder.slpc("a.ir --verify-each -O2").prints("4\n");
    }
    folder.slpc("build a.hpc --emit-after=order-arguments").prints("");
    assert!(folder.read("a.ir").starts_with("slpc-ir 1 dialect hpclan after order-arguments\n"));
    folder.slpc("a.ir").prints("4\n");
    let direct = folder.slpc("build a.hpc --emit-after=expand-mapred -o -").stdout;
    folder.slpc("opt a.ir --passes=expand-mapred").prints(&direct);
    folder.slpc("build a.hpc --emit-after=asm --format json").says(2, "have a JSON form");
}

#[test]
fn errors_point_into_the_file() {
    let plain = |program: &str| format!("slpc-ir 1 dialect hpclan after expand-mapred\n{program}");
    for (text, status, message) in [
        (plain("(program [] (binary / (int 1) (int 0)))"), 3, "a.ir:2:13: error[E0601]"),
        (plain("(program [] (use x))"), 1, "a.ir:2:18: error[E0151]: `x` is not declared here"),
        (plain("(program [] (plus (bool true)))"), 1, "a.ir:2:19: error[E0301]"),
        (plain("(program [(mapred i"), 1, "a.ir:2:12: error[E0151]: the grammar hpc-plain has no"),
        ("(program [] (int 1))".to_owned(), 1, "a.ir:1:1: error[E0150]"),
        ("slpc-ir 2".to_owned(), 1, "a.ir:1:9: error[E0150]"),
        ("slpc-ir 1 dialect cobol after parse".to_owned(), 1, "has no language `cobol`"),
        ("slpc-ir 1 dialect hpclan after parse".to_owned(), 1, "no pass of hpclan called `parse`"),
        (r#"{"version": 1, "dialect": "core"}"#.to_owned(), 1, r#"under the key "after""#),
    ] {
        Folder::with(&[("a.ir", &text)]).slpc("a.ir --error-format short").says(status, message);
    }
}
