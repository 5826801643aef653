//! Every code has a page, its wrong example gives that code, and its mended one gives none.

use std::fs;

use slpc_common::settings::Settings;
use slpc_files::input::{ReadError, read_source};
use slpc_ir::BinaryOp::Mul;
use slpc_ir::core::{Core, Expr, ExprId};
use slpc_ir::{ErrorCode, Source};
use slpc_passes::{Context, Lower, Pass, Pipeline};

use super::{PAGES, Page};
use crate::testing::Directives;

#[test]
fn the_pages_are_the_codes() {
    for &code in ErrorCode::ALL {
        assert!(Page::of(code).is_some(), "{code} has no page");
    }
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/explain/pages")).unwrap();
    assert_eq!((PAGES.len(), files.count()), (ErrorCode::ALL.len(), ErrorCode::ALL.len()));
}

#[test]
fn each_example_does_what_its_page_says() {
    // A back end's page may be about the computer, and have no examples.
    let has_examples = |page: &Page| Page::of(page.code).is_some() || page.body.contains("```");
    for page in Page::all(&crate::pipeline()).into_iter().filter(has_examples) {
        let (code, [wrong, mended]) = (page.code, examples(page));
        let mut found = wrong.codes();
        found.dedup();
        assert_eq!(found, [code], "the wrong example of {code}");
        assert_eq!(mended.codes(), [], "the mended example of {code}");
    }
}

#[test]
fn pages_fit_a_terminal() {
    for page in Page::all(&crate::pipeline()) {
        assert!(page.plain_body().lines().all(|line| line.chars().count() <= 80), "{}", page.code);
    }
}

struct Example {
    extension: &'static str,
    text: &'static str,
}

fn examples(page: Page) -> [Example; 2] {
    let [_, wrong, _, mended, _] = page.body.split("```").collect::<Vec<_>>()[..] else {
        panic!("{} needs two examples", page.code)
    };
    [wrong, mended].map(|fenced| {
        let (extension, text) = fenced.split_once('\n').unwrap();
        Example { extension: extension.trim_end(), text }
    })
}

impl Example {
    /// The codes that saving it and running it give.
    fn codes(&self) -> Vec<ErrorCode> {
        if self.extension == "rust" {
            return codes_with_rule(self.text);
        }
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("example").with_extension(self.extension);
        fs::write(&path, written_out(self.text)).unwrap();
        let diagnostics = match read_source(&path) {
            Ok(source) => {
                let settings = Directives::parse(&source).unwrap().settings;
                crate::run(&crate::pipeline(), &source, &settings).unwrap().diagnostics
            }
            Err(ReadError::Refused(diagnostic)) => vec![diagnostic],
            Err(ReadError::Io(error)) => panic!("{error}"),
        };
        diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
    }
}

/// Replaces each `«TEXT × N»` with what it stands for.
fn written_out(text: &str) -> String {
    let parts = text.split(['«', '»']).map(|part| match part.split_once(" × ") {
        Some((unit, count)) if unit.contains('#') => {
            (0..count.parse().unwrap()).map(|it: u32| unit.replace('#', &it.to_string())).collect()
        }
        Some((unit, count)) => unit.replace("NUL", "\0").repeat(count.parse().unwrap()),
        None => part.to_owned(),
    });
    parts.collect()
}

/// Pairs the text of each rule with its compiled form, so that a page's Rust can be run.
macro_rules! rules {
    (|$core:ident, $id:ident| $($rule:expr),* $(,)?) => {
        [$((stringify!($rule), Rewrite(|$core, $id| $rule))),*]
    };
}

struct Rewrite(fn(&mut Core, ExprId) -> ExprId);

impl Pass for Rewrite {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "rewrite";
    const SUMMARY: &str = "applies the rule on a page";

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(self.0);
        core
    }
}

/// The codes that a sound program gives when a pass with this rule is added.
fn codes_with_rule(text: &str) -> Vec<ErrorCode> {
    let rules = rules! { |core, id|
        match core.exprs[id] {
            Expr::Let(..) => core.derive(id, Expr::Nothing),
            _ => id,
        },
        match core.exprs[id] {
            Expr::Print(..) => core.derive(id, Expr::Nothing),
            _ => id,
        },
        match core.exprs[id] {
            Expr::Binary(Mul, _, by) if is(core, by, 1) => by,
            _ => id,
        },
        match core.exprs[id] {
            Expr::Binary(Mul, number, by) if is(core, by, 1) => number,
            _ => id,
        },
    };
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let rule = rules.into_iter().find(|(known, _)| squeezed(known) == squeezed(text));
    let (_, pass) = rule.expect("the page's Rust is not the Rust that is compiled here");
    let pipeline = Pipeline::standard().insert_after(Lower, pass).unwrap();
    let mut settings = Settings::default();
    settings.run_each = true;
    let source = Source::new("example.slp", "{ int x = 7; x = x * 1; x = 7 / (x - 1); }");
    let diagnostics = crate::run(&pipeline, &source, &settings).unwrap().diagnostics;
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

fn is(core: &Core, id: ExprId, number: i32) -> bool {
    core.exprs[id] == Expr::Int(number)
}
