//! `cargo playground`: builds a compiler for WebAssembly, and writes the editor's page around it.

mod compiler;
mod examples;

use std::path::PathBuf;
use std::process::ExitCode;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use clap::Parser;
use miniz_oxide::deflate::compress_to_vec_zlib;
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::{Format, Style};
use slpc_files::Kind;
use slpc_files::destination::Destination;
use slpc_files::output::tell;
use slpc_views::walk::playground;

use self::compiler::Compiler;

const PLAYGROUND: Kind =
    Kind::new("a playground").resembling(|old| old.contains("<title>slpc playground</title>"));

/// zlib's usual level.
const COMPRESSION: u8 = 6;

/// Write slpc's editor as one page, with the compiler inside
#[derive(Parser)]
#[command(name = "cargo playground", bin_name = "cargo playground")]
struct Arguments {
    /// The page to write
    #[arg(short, long, value_name = "FILE.html", default_value = "playground.html")]
    output: PathBuf,
    /// Programs, or folders of them, to offer in place of slpc's examples
    #[arg(long, value_name = "PATH", num_args = 1..)]
    examples: Vec<PathBuf>,
    #[command(flatten)]
    compiler: Compiler,
}

fn main() -> ExitCode {
    let Err(failure) = build(&Arguments::parse_from(wild::args_os())) else {
        return ExitCode::SUCCESS;
    };
    if let Failure::Usage(complaint) = &failure {
        say(&Message::complaint(Level::Error, complaint));
    }
    failure.status().into()
}

fn build(Arguments { output, examples, compiler }: &Arguments) -> Result<(), Failure> {
    let destination = Destination::claim(output, examples, PLAYGROUND)?;
    let examples = examples::read(examples)?;
    let module = compiler.build()?;
    let packed = BASE64_STANDARD.encode(compress_to_vec_zlib(&module, COMPRESSION));
    let page = playground(&packed, &examples)?;
    destination.save(&page)?;
    let megabytes = page.len() as f64 / 1e6;
    let note = format!("wrote `{}`, {megabytes:.1} MB; open it in a browser", output.display());
    say(&Message::bare(Level::Note, &note));
    Ok(())
}

fn say(message: &Message) {
    tell(&Style { format: Format::Human, colour: false }.render(message));
}
