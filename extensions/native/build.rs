//! Sets `cfg(has_runtime)` on the platforms where native code can run.
//!
//! Cranelift can set a register aside for the base only on x86-64 and AArch64, and corosensei, which
//! gives the program its own stack, has no code for Windows on Arm. `Cargo.toml` has the same
//! condition.

use std::env;

fn main() {
    let is_windows = env::var_os("CARGO_CFG_WINDOWS").is_some();
    let has_runtime = match env::var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("x86_64") => true,
        Ok("aarch64") => !is_windows,
        _ => false,
    };
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_runtime)");
    if has_runtime {
        println!("cargo::rustc-cfg=has_runtime");
    }
}
