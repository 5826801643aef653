//! What makes a figure readable, checked on its measurements.

use std::fs;
use std::path::Path;

use slpc_common::settings::Settings;
use slpc_ir::Source;
use slpc_passes::{Pipeline, Watch};

use super::figure::{Figure, Stroke};
use super::layout::geometry::{Point, Rect};
use super::layout::lay_out;
use super::{Kind, Program, Request, for_page};

fn examples() -> impl Iterator<Item = Source> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/examples");
    let files =
        fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).filter(|it| it.is_file());
    files.map(|path| Source::new(path.to_string_lossy(), fs::read_to_string(&path).unwrap()))
}

fn draw(source: &Source, optimise: bool, requests: &[(Kind, Request)]) -> Vec<Figure> {
    let (pipeline, mut settings) =
        (&slpc_hpclan::install(Pipeline::standard()).unwrap(), Settings::default());
    (settings.options.optimise, settings.max_steps) = (optimise, Some(3000));
    let compilation = &pipeline.compile(source, &settings.options, &Watch::default()).unwrap();
    let program = Program { pipeline, source, settings: &settings, compilation };
    requests.iter().filter_map(|(kind, request)| program.figure(*kind, request).ok()).collect()
}

fn at(line: usize) -> (Kind, Request) {
    (Kind::Memory, Request { at: Some(line), ..Request::default() })
}

fn spanned(piece: &[Point]) -> Rect {
    let (from, to) = (piece[0], piece[1]);
    let (width, height) = ((from.x - to.x).abs(), (from.y - to.y).abs());
    Rect { x: from.x.min(to.x), y: from.y.min(to.y), width, height }
}

fn overlap(one: Rect, other: Rect) -> bool {
    one.x < other.right()
        && other.x < one.right()
        && one.y < other.bottom()
        && other.y < one.bottom()
}

#[test]
fn no_card_covers_another_and_no_arrow_crosses_one() {
    let mut arrows = 0;
    for (source, optimise) in examples().flat_map(|it| [(it.clone(), false), (it, true)]) {
        let kinds = [Kind::Tokens, Kind::Tree, Kind::Frames, Kind::Flow, Kind::Memory];
        let mut requests = Vec::from(kinds.map(|kind| (kind, Request::default())));
        requests.extend((1..=source.line_count()).map(at));
        for figure in draw(&source, optimise, &requests) {
            let (sheet, name) = (lay_out(&figure), format!("{}: {}", source.name(), figure.title));
            let placed = || sheet.panels.iter().map(|(_, placed)| placed);
            let cards: Vec<_> = placed().flat_map(|it| it.cards.iter().copied()).collect();
            let pieces =
                placed().flat_map(|it| &it.routes).flat_map(|it| it.windows(2)).map(spanned);
            for (index, shape) in cards.iter().copied().chain(pieces).enumerate() {
                let mut others = cards.iter().take(index);
                assert!(!others.any(|&card| overlap(shape, card)), "{name}: {shape:?}");
                assert!(shape.x >= 0 && shape.right() <= sheet.width, "{name}: {shape:?}");
                assert!(shape.y >= 0 && shape.bottom() <= sheet.height, "{name}: {shape:?}");
            }
            arrows += placed().map(|it| it.routes.len()).sum::<usize>();
        }
    }
    assert!(arrows > 2000, "only {arrows} arrows were checked");
}

#[test]
fn the_six_arrows_of_a_ring_of_three_do_not_cross() {
    let ring = examples().find(|it| it.name().ends_with("linked-ring.fool")).unwrap();
    let figure = draw(&ring, false, &[at(17)]).remove(0);
    let sheet = lay_out(&figure);
    let routes = figure.panels[0].arrows.iter().zip(&sheet.panels[0].1.routes);
    let into_the_heap =
        routes.filter(|(it, _)| matches!(it.stroke, Stroke::Field(_) | Stroke::Variable));
    let routes: Vec<_> = into_the_heap.map(|(_, route)| route).collect();
    assert_eq!(routes.len(), 6 + 1);
    let thick = |piece: &[Point]| {
        let Rect { x, y, width, height } = spanned(piece);
        Rect { x: x - 2, y: y - 2, width: width + 4, height: height + 4 }
    };
    for (index, one) in routes.iter().enumerate() {
        for other in routes[..index].iter().flat_map(|route| route.windows(2)) {
            assert!(!one.windows(2).any(|piece| overlap(thick(piece), thick(other))), "{one:?}");
        }
    }
}

#[test]
fn the_page_gets_figures_with_spans_and_its_own_colours() {
    let source = Source::new("a.slp", "{ int one() { return 1; } print one(); }");
    let (pipeline, settings) = (&Pipeline::standard(), &Settings::default());
    let watch = crate::walk::watch(&source, &[]);
    let compilation = &pipeline.compile(&source, &settings.options, &watch).unwrap();
    let figures = for_page(&Program { pipeline, source: &source, settings, compilation });
    let find =
        |pass, title| figures.iter().find(|it| it.pass == pass && it.title == title).unwrap();
    let expected = [
        ("parse", "Tokens", "6 9"),
        ("parse", "Tree", "21 22"),
        ("layout", "Frames", "2 25"),
        ("asm", "Flow of one", "21 22"),
    ];
    for (pass, title, span) in expected {
        let svg = find(pass, title).svg.as_ref().unwrap();
        assert!(svg.contains(&format!("<g data-span=\"{span}\">\n<rect ")), "{svg}");
        assert!(svg.contains("\"var(--") && !svg.contains("\"#"), "{svg}");
    }
}
