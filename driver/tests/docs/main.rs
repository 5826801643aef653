//! What the README and `docs/` show is what slpc does. `docs/contributing.md` has the conventions.
//!
//! With `BLESS=1` in the environment, outputs and listings are rewritten instead of compared.

mod figures;
mod links;
mod markdown;
mod shell;

use std::path::{Path, PathBuf};
use std::{env, fs};

use similar::TextDiff;
use slpc::testing::Suite;
use slpc::{Pipeline, passes::When};
use walkdir::WalkDir;

use markdown::{Block, rewrite_blocks};

#[test]
fn outputs_and_listings_are_the_real_ones() {
    let mut diffs = String::new();
    for page in pages() {
        let written = read(&page);
        let real = rewrite_blocks(&written, real_text);
        if real != written && env::var_os("BLESS").is_some() {
            fs::write(&page, real).unwrap();
        } else if real != written {
            let diff = TextDiff::from_lines(&written, &real);
            diffs += &diff.unified_diff().header(&page.to_string_lossy(), "real").to_string();
        }
    }
    assert!(diffs.is_empty(), "the docs are out of date; BLESS=1 rewrites them\n{diffs}");
}

#[test]
fn figures_are_the_real_ones() {
    let mut count = 0;
    for page in pages() {
        for figures::Figure { path, command } in figures::figures(&read(&page)) {
            let (path, real) = (page.with_file_name(path), shell::run(root(), command));
            if env::var_os("BLESS").is_some() {
                fs::write(&path, &real).unwrap();
            }
            assert!(read(&path) == real, "{} is out of date; BLESS=1 redraws it", path.display());
            count += 1;
        }
    }
    assert!(count > 0, "no page has a figure");
}

#[test]
fn programs_in_the_text_meet_their_expectations() {
    let folder = tempfile::tempdir().unwrap();
    for page in pages() {
        let name = page.strip_prefix(root()).unwrap().to_string_lossy().replace(['/', '\\'], "-");
        rewrite_blocks(&read(&page), |Block { language, line, text, .. }| {
            if ["simple", "slp", "fool", "hpc", "core", "wtm"].contains(language)
                && text.contains("// expect")
            {
                fs::write(folder.path().join(format!("{name}-{line}.{language}")), text).unwrap();
            }
            None
        });
    }
    let summary = Suite::default().run(&slpc::pipeline(), &[folder.path()]).unwrap();
    assert!(summary.is_success(), "{summary}");
}

#[test]
fn each_optimising_pass_has_its_section() {
    let page = read(&root().join("docs/reference/optimising.md"));
    for pass in Pipeline::standard().passes().filter(|pass| pass.when != When::Always) {
        assert!(page.contains(&format!("\n## {}\n", pass.name)), "`{}` has none", pass.name);
    }
}

/// What a block must hold, if it is a session or a listing.
fn real_text(block: &Block<'_>) -> Option<String> {
    if let Some(path) = block.quoted_file {
        assert!(read(&root().join(path)).contains(&block.text), "{path} lacks\n{}", block.text);
    }
    if let Some(path) = block.file {
        return Some(read(&root().join(path)));
    }
    // The manual shows the machine code of one kind of computer.
    if block.text.contains("=emit-native") && !cfg!(all(target_arch = "x86_64", unix)) {
        return None;
    }
    let commands = block.text.lines().filter_map(|line| line.strip_prefix("$ "));
    let session = commands.map(|command| format!("$ {command}\n{}", shell::run(root(), command)));
    (block.language == "console").then(|| session.collect())
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let readme = Some(root().join("README.md")).filter(|path| path.exists());
    let docs = WalkDir::new(root().join("docs")).sort_by_file_name().into_iter();
    let docs = docs.map(|entry| entry.unwrap().into_path());
    readme.into_iter().chain(docs.filter(|path| path.extension().is_some_and(|it| it == "md")))
}

/// A file's text, whichever line ends it was checked out with.
fn read(path: &Path) -> String {
    let text = fs::read_to_string(path);
    text.unwrap_or_else(|error| panic!("{}: {error}", path.display())).replace("\r\n", "\n")
}
