//! This computer's processor, as Cranelift sees it.

use std::sync::OnceLock;

use cranelift_codegen::isa::{self, OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use slpc_ir::{Diagnostic, ErrorCode};
use target_lexicon::Triple;

pub(crate) const NO_NATIVE_CODE: ErrorCode = ErrorCode::error(609);

/// Whether Cranelift is to simplify a function before it does anything else with it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Simplify {
    Yes,
    No,
}

/// It uses no optional instructions, so dumps are the same on all processors of one family.
pub(crate) fn host(simplify: Simplify) -> Result<&'static dyn TargetIsa, Diagnostic> {
    static HOSTS: [OnceLock<Option<OwnedTargetIsa>>; 2] = [const { OnceLock::new() }; 2];
    let host = HOSTS[simplify as usize].get_or_init(|| describe(simplify));
    host.as_deref().ok_or_else(|| cannot_compile("the processor is neither x86-64 nor AArch64"))
}

fn describe(simplify: Simplify) -> Option<OwnedTargetIsa> {
    // Only for these can Cranelift set a register aside for the base.
    if !cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
        return None;
    }
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", if let Simplify::Yes = simplify { "speed" } else { "none" }),
        ("enable_pinned_reg", "true"),
        // The active calls are found by following them.
        ("preserve_frame_pointers", "true"),
        // That is for `--verify-each`.
        ("enable_verifier", "false"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).ok()?;
    }
    isa::lookup(Triple::host()).ok()?.finish(settings::Flags::new(flags)).ok()
}

/// The error for a program that is sound, but beyond this back end.
pub(crate) fn cannot_compile(reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(NO_NATIVE_CODE, format!("no native code can be made: {reason}"))
        .help("leave out `--target native` to run it on the WTM")
}
