//! The figures that the walk page shows beside its stages.

use serde::Serialize;
use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_ir::tree::Outline;
use slpc_ir::{Ir, Representation, Source};
use slpc_passes::{Compilation, Options, Pipeline, Report};

use super::figure::Figure;
use super::formats::palette::Medium;
use super::request::{Kind, Program, Request};
use super::subjects::{flow, frames, tree};

/// A larger source gets no figures, since hardly any would fit.
const SOURCE_BYTES: usize = 64 << 10;

/// How many functions get a figure of their own, in one stage.
const MOST_FUNCTIONS: usize = 24;

#[derive(Debug, Serialize)]
pub(crate) struct PageFigure {
    /// The pass whose result it shows.
    pub(crate) pass: &'static str,
    pub(crate) kind: Kind,
    pub(crate) title: String,
    /// It takes its colours from the page's theme, and each part has a `data-span`.
    pub(crate) svg: Option<String>,
    /// Why there is no picture.
    pub(crate) refusal: Option<String>,
}

/// The tokens, and a figure of each IR that has one, from the pass that first gives that IR.
/// An IR that `compilation` has not kept is compiled again.
pub(crate) fn for_page(
    pipeline: &Pipeline,
    source: &Source,
    options: &Options,
    compilation: &Compilation,
) -> Vec<PageFigure> {
    if source.text().len() > SOURCE_BYTES {
        return Vec::new();
    }
    let settings = &Settings::from(options.clone());
    let program = Program { pipeline, source, settings, compilation };
    let mut figures = Vec::new();
    if let (Some(first), Ok(tokens)) =
        (program.parser(), program.figure(Kind::Tokens, &Request::default()))
    {
        figures.push(embed(first.name, Kind::Tokens, &tokens));
    }
    let mut last_tree = None;
    for Report { pass, ir, .. } in
        compilation.reports.iter().filter(|it| it.pass.input != it.pass.output)
    {
        let compiled = ir.is_none().then(|| program.ir_after(pass.name).ok()).flatten();
        if let Some(ir) = ir.as_ref().or(compiled.as_ref()) {
            figures.extend(of_stage(pass.name, ir, program.text(), &mut last_tree));
        }
    }
    figures
}

fn of_stage(
    pass: &'static str,
    ir: &Ir,
    source: &Source,
    last_tree: &mut Option<Outline>,
) -> Vec<PageFigure> {
    let embed = |kind, figure: Result<Figure, Failure>| Some(embed(pass, kind, &figure.ok()?));
    match ir {
        Ir::Framed(framed) => {
            let figure = frames::figure(&framed.layout, &framed.core.names, source, None);
            Vec::from_iter(embed(Kind::Frames, figure))
        }
        Ir::Assembly(assembly) => {
            let routines = flow::routines(assembly, source).into_iter();
            let figures =
                routines.take(MOST_FUNCTIONS).map(|it| flow::figure(vec![it], None, false));
            figures.filter_map(|figure| embed(Kind::Flow, figure)).collect()
        }
        _ => {
            // A pass that only learns facts about a tree would show the same one again.
            let outline = ir.outline(source).filter(|it| Some(it) != last_tree.as_ref());
            let Some(outline) = outline.map(|it| &*last_tree.insert(it)) else { return Vec::new() };
            let whole = embed(Kind::Tree, tree::figure(outline, None));
            if whole.as_ref().is_some_and(|it| it.svg.is_some()) {
                return Vec::from_iter(whole);
            }
            let names: indexmap::IndexSet<_> = tree::functions(outline).collect();
            let part = |name| embed(Kind::Tree, tree::figure(outline, Some(name)));
            names.into_iter().take(MOST_FUNCTIONS).filter_map(part).chain(whole).collect()
        }
    }
}

fn embed(pass: &'static str, kind: Kind, figure: &Figure) -> PageFigure {
    let (svg, refusal) = match figure.to_svg(Medium::Page) {
        Ok(svg) => (Some(svg), None),
        Err(Failure::Usage(complaint)) => (None, Some(complaint.message)),
        Err(_) => (None, None),
    };
    PageFigure { pass, kind, title: figure.title.clone(), svg, refusal }
}
