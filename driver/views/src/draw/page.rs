//! The figures that the walk page shows beside its stages.

use indexmap::IndexSet;
use serde::Serialize;
use slpc_common::failure::Failure;
use slpc_ir::assembly::Assembly;
use slpc_ir::tree::Outline;
use slpc_ir::{Ir, Representation, Source};
use slpc_passes::Report;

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

/// The tokens, and a figure of each IR that has one, from the pass that first gives that IR. The
/// compilation must have kept its IRs.
pub(crate) fn for_page(program: &Program<'_>) -> Vec<PageFigure> {
    if program.source.text().len() > SOURCE_BYTES {
        return Vec::new();
    }
    let source = program.text();
    let mut figures = Vec::new();
    if let Some(parser) = program.parser()
        && let Ok(tokens) = program.figure(Kind::Tokens, &Request::default())
    {
        figures.push(embed(parser.name, Kind::Tokens, &tokens));
    }
    let mut last_tree = None;
    for Report { pass, ir, .. } in &program.compilation.reports {
        let Some(ir) = ir.as_ref().filter(|_| pass.input != pass.output) else { continue };
        let (kind, drawn) = match ir {
            Ir::Framed(framed) => {
                let figure = frames::figure(&framed.layout, &framed.core.names, source, None);
                (Kind::Frames, Vec::from_iter(figure))
            }
            Ir::Assembly(assembly) => (Kind::Flow, flow_graphs(assembly, source)),
            _ => match ir.outline(source) {
                // A pass that only learns facts about a tree would show the same one again.
                Some(outline) if Some(&outline) != last_tree.as_ref() => {
                    (Kind::Tree, trees(last_tree.insert(outline)))
                }
                _ => continue,
            },
        };
        figures.extend(drawn.iter().map(|figure| embed(pass.name, kind, figure)));
    }
    figures
}

fn flow_graphs(assembly: &Assembly, source: &Source) -> Vec<Figure> {
    let routines = flow::routines(assembly, source).into_iter().take(MOST_FUNCTIONS);
    routines.filter_map(|routine| flow::figure(vec![routine], None, false).ok()).collect()
}

/// The whole tree. If that is too large to take in, a tree for each function comes before it.
fn trees(outline: &Outline) -> Vec<Figure> {
    let Ok(whole) = tree::figure(outline, None) else { return Vec::new() };
    if whole.fits_a_screen() {
        return vec![whole];
    }
    let names: IndexSet<_> = tree::functions(outline).collect();
    let of_function = |name| tree::figure(outline, Some(name)).ok();
    names.into_iter().take(MOST_FUNCTIONS).filter_map(of_function).chain([whole]).collect()
}

fn embed(pass: &'static str, kind: Kind, figure: &Figure) -> PageFigure {
    let (svg, refusal) = match figure.to_svg(Medium::Page) {
        Ok(svg) => (Some(svg), None),
        Err(Failure::Usage(complaint)) => (None, Some(complaint.message)),
        Err(_) => (None, None),
    };
    PageFigure { pass, kind, title: figure.title.clone(), svg, refusal }
}
