//! Each IR of an added language reads back from both forms of its grammar, and runs alike.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use slpc::ir::core::Core;
use slpc::ir::grammar::Header;
use slpc::ir::{ErrorCode, Representation, Stage};
use slpc::{Ending, Options, Settings, Source, Watch};
use slpc_golden::mutate;

use crate::sample::{assert_share, sample};

/// A program of an added language, and a file for each of its IRs in each form.
struct Written {
    source: Source,
    files: Vec<(Header, String)>,
}

fn any_program(rng: &mut Rng) -> Written {
    let pipeline = slpc::pipeline();
    loop {
        let dialect = rng.choice(pipeline.front_ends()).unwrap().name();
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").join(dialect);
        let mut paths: Vec<_> =
            fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
        paths.sort();
        let path = rng.choice(paths).unwrap();
        let source = Source::new(path.to_string_lossy(), fs::read_to_string(&path).unwrap());

        let mut watch = Watch::until("lower");
        watch.keep_irs = true;
        let compilation = pipeline.compile(&source, &Options::default(), &watch).unwrap();
        let mut files = Vec::new();
        for report in compilation.reports.iter().filter(|it| it.pass.output != Core::NAME) {
            if let Some(terms) = report.ir.as_ref().unwrap().terms() {
                let header = Header::new(dialect, report.pass.name);
                files.push((header.clone(), terms.to_text(&header)));
                files.push((header.clone(), terms.to_json(&header)));
            }
        }
        if compilation.is_accepted() {
            return Written { source, files };
        }
    }
}

/// What a source prints, and the codes of its errors.
fn run(source: &Source) -> (String, Vec<ErrorCode>, Ending) {
    let mut settings = Settings::default();
    settings.max_steps = Some(20_000);
    let outcome = slpc::run(&slpc::pipeline(), source, &settings).unwrap();
    let errors = outcome.diagnostics.iter().filter(|it| it.is_error());
    (outcome.output, errors.map(|it| it.code).collect(), outcome.ending)
}

#[test]
fn a_file_holds_the_same_program_and_runs_alike() {
    let seen = sample(12, |rng| {
        let Written { source, files } = any_program(rng);
        let expected = run(&source);
        for pair in files.chunks(2) {
            let (header, text) = &pair[0];
            for (_, form) in pair {
                let file = Source::new("a.ir", form.as_str());
                assert_eq!(run(&file), expected, "{form}");
                let watch = Watch::until(&header.after);
                let read = slpc::pipeline().compile(&file, &Options::default(), &watch).unwrap();
                assert_eq!(read.ir.unwrap().terms().unwrap().to_text(header), *text);
            }
        }
        Ok(files.len())
    });
    assert_share(&seen, 100, "programs have files", |&files| files > 0);
}

#[test]
fn a_damaged_file_breaks_no_pass() {
    let seen = sample(20, |rng| {
        let files = any_program(rng).files;
        let mut rejected = 0;
        for _ in 0..10 {
            let text = &files[rng.usize(..files.len())].1;
            let damaged = if rng.bool() { mutate(text, text, rng) } else { swap_word(text, rng) };
            let (file, mut watch) = (Source::new("a.ir", damaged.as_str()), Watch::default());
            watch.verify_each = true;
            let compiled = slpc::pipeline().compile(&file, &Options::default(), &watch).unwrap();
            let broken = compiled.diagnostics.iter().find(|it| it.code == ErrorCode::BROKEN_PASS);
            assert_eq!(broken, None, "{damaged}");
            rejected += usize::from(!compiled.is_accepted());
        }
        Ok(rejected)
    });
    assert_share(&seen, 50, "programs have a damaged file rejected", |&rejected| rejected > 0);
    assert_share(&seen, 20, "programs have a damaged file accepted", |&rejected| rejected < 10);
}

/// Puts one word in the place of another of its kind, which mostly keeps to the grammar and so
/// reaches the verifier.
fn swap_word(text: &str, rng: &mut Rng) -> String {
    let mut pieces: Vec<_> = text.split_inclusive([' ', '\n', ')', '"', ',']).collect();
    let is_numbered = |piece: &str| piece.contains(|it: char| it.is_ascii_digit());
    let places: Vec<_> = (0..pieces.len()).filter(|&place| is_numbered(pieces[place])).collect();
    let target = places[rng.usize(..places.len())];
    let end = pieces[target].chars().last();
    let donors: Vec<_> = places.iter().filter(|&&it| pieces[it].chars().last() == end).collect();
    pieces[target] = pieces[*donors[rng.usize(..donors.len())]];
    pieces.concat()
}
