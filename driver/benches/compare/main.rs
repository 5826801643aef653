//! Measures slpc beside Lua and C, as whole processes on this machine, and prints Markdown tables.
//!
//! `cargo bench -p slpc` runs every part; `cargo bench -p slpc -- run start` only those named.

mod analyses;
mod measure;
mod native;
mod parts;
mod programs;
mod shapes;

use std::error::Error;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;
type Part = (&'static str, fn() -> Outcome);

const PARTS: [Part; 9] = [
    ("run", programs::on_the_wtm),
    ("start", parts::start_up),
    ("compile", parts::compile_time),
    ("passes", parts::pass_times),
    ("growth", parts::growth),
    ("analyses", analyses::growth),
    ("native-run", programs::natively),
    ("native-start", native::start_up),
    ("native-growth", native::growth),
];

fn main() -> Outcome {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let names = PARTS.map(|(name, _)| name);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(
            format!("there is no part `{unknown}`; the parts are {}", names.join(", ")).into()
        );
    }
    for (name, part) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            println!("\n## {name}\n");
            part()?;
        }
    }
    Ok(())
}
