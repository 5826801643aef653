//! Measures slpc beside Lua and C, as whole processes on this machine, and prints Markdown tables.
//!
//! `cargo bench -p slpc` runs every part; `cargo bench -p slpc -- wtm start` only those named.
//! With `--write`, each table also replaces the one under its mark in the manual's page.

mod analyses;
mod compiling;
mod growth;
mod lambda_shapes;
mod measure;
mod native_shapes;
mod programs;
mod shapes;

use std::error::Error;
use std::fs;

type Outcome<T> = Result<T, Box<dyn Error>>;
/// The lines of a Markdown table.
type Table = Vec<String>;
type Part = (&'static str, fn() -> Outcome<Table>);

const PARTS: [Part; 5] = [
    ("wtm", programs::on_the_wtm),
    ("native", programs::natively),
    ("start", compiling::start_up),
    ("compile", compiling::compile_time),
    ("growth", growth::steps),
];

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/reference/performance.md");

fn main() -> Outcome<()> {
    let (flags, chosen): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|arg| arg.starts_with('-'));
    let names = PARTS.map(|(name, _)| name);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(
            format!("there is no part `{unknown}`; the parts are {}", names.join(", ")).into()
        );
    }
    for (name, part) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            println!("\n## {name}\n");
            let table = part()?.join("\n");
            println!("{table}");
            if flags.iter().any(|it| it == "--write") {
                replace_table(name, &table)?;
            }
        }
    }
    Ok(())
}

fn replace_table(name: &str, table: &str) -> Outcome<()> {
    let (page, mark) = (fs::read_to_string(PAGE)?, format!("<!-- {name} -->\n"));
    let (before, old) = page.split_once(&mark).ok_or(format!("the page has no {mark}"))?;
    let after = old.split_once("\n\n").map_or("", |(_, after)| after);
    Ok(fs::write(PAGE, format!("{before}{mark}{table}\n\n{after}"))?)
}
