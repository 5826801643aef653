//! Has cargo build the page's compiler.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use clap::Args;
use serde_json::Value;
use slpc_common::failure::Failure;

const TARGET: &str = "wasm32-unknown-unknown";

/// The profile is given on cargo's command line, so that a crate outside need not define it.
const PROFILE: &[&str] =
    &["inherits='release'", "opt-level='s'", "lto=true", "codegen-units=1", "strip=true"];

// A program whose `main` calls `slpc::main`. It is `slpc` itself unless these name another.
#[derive(Args)]
pub(crate) struct Compiler {
    /// Use the compiler of this crate, with its own languages
    #[arg(long, value_name = "Cargo.toml")]
    manifest_path: Option<PathBuf>,
    /// Use this program of the crate, if it has several
    #[arg(long, value_name = "NAME")]
    bin: Option<String>,
}

impl Compiler {
    /// The WebAssembly module.
    pub(crate) fn build(&self) -> Result<Vec<u8>, Failure> {
        check_target()?;
        let cannot_run = |error| Failure::cannot("run", Path::new("cargo"), &error);
        let built = self.cargo().stderr(Stdio::inherit()).output().map_err(cannot_run)?;
        if !built.status.success() {
            return Err(Failure::usage("cargo could not build the compiler for WebAssembly"));
        }
        match &programs_in(&String::from_utf8_lossy(&built.stdout))[..] {
            [module] => fs::read(module).map_err(|error| Failure::cannot("read", module, &error)),
            [] => Err(Failure::usage("the crate has no program")
                .help("give it a `src/main.rs` that calls `slpc::main`")),
            _ => {
                Err(Failure::usage("the crate has several programs").help("name one with `--bin`"))
            }
        }
    }

    fn cargo(&self) -> Command {
        let slpc = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("Cargo.toml");
        let mut cargo = Command::new(tool("CARGO", "cargo"));
        cargo.args(["build", "--target", TARGET, "--message-format=json-render-diagnostics"]);
        cargo.arg("--manifest-path").arg(self.manifest_path.as_ref().unwrap_or(&slpc));
        if let Some(name) = &self.bin {
            cargo.args(["--bin", name]);
        }
        cargo.args(["--profile", "playground"]);
        for setting in PROFILE {
            cargo.arg("--config").arg(format!("profile.playground.{setting}"));
        }
        cargo
    }
}

/// Without the target's standard library, cargo would print an error for every crate.
fn check_target() -> Result<(), Failure> {
    let mut rustc = Command::new(tool("RUSTC", "rustc"));
    // If rustc cannot even be asked, cargo will say why.
    let Ok(asked) = rustc.args(["--print", "target-libdir", "--target", TARGET]).output() else {
        return Ok(());
    };
    if asked.status.success() && !Path::new(String::from_utf8_lossy(&asked.stdout).trim()).exists()
    {
        let failure = Failure::usage("this Rust has no standard library for WebAssembly");
        return Err(failure.help(format_args!(
            "run `rustup target add {TARGET}`; without rustup, use `.ci/toolchain cargo playground`"
        )));
    }
    Ok(())
}

fn tool(variable: &str, usual: &str) -> OsString {
    env::var_os(variable).unwrap_or_else(|| usual.into())
}

/// The programs that cargo reports to have built, a line of JSON each.
fn programs_in(report: &str) -> Vec<PathBuf> {
    let messages = report.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from)).collect()
}
