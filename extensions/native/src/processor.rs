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

/// The description of this processor. It allows no optional instructions, so that dumps are the
/// same on all processors of one family.
pub(crate) fn host(simplify: Simplify) -> Result<&'static dyn TargetIsa, Diagnostic> {
    static HOSTS: [OnceLock<Option<OwnedTargetIsa>>; 2] = [const { OnceLock::new() }; 2];
    let host = HOSTS[simplify as usize].get_or_init(|| describe(simplify));
    host.as_deref().ok_or_else(unsupported_computer)
}

fn describe(simplify: Simplify) -> Option<OwnedTargetIsa> {
    if !cfg!(has_runtime) {
        return None;
    }
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", if let Simplify::Yes = simplify { "speed" } else { "none" }),
        // This register holds the base.
        ("enable_pinned_reg", "true"),
        // The active calls are found by following the frame pointers.
        ("preserve_frame_pointers", "true"),
        // Windows makes a stack grow a page at a time, so a large frame must touch each of its
        // pages in order. Other systems map the whole stack at once.
        ("enable_probestack", if cfg!(windows) { "true" } else { "false" }),
        ("probestack_strategy", "inline"),
        // Cranelift's verifier runs only for `--verify-each`.
        ("enable_verifier", "false"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).ok()?;
    }
    isa::lookup(Triple::host()).ok()?.finish(settings::Flags::new(flags)).ok()
}

/// The error on a computer that has no native target.
pub(crate) fn unsupported_computer() -> Diagnostic {
    cannot_compile(if cfg!(all(windows, target_arch = "aarch64")) {
        "slpc cannot switch stacks on Windows for Arm"
    } else {
        "the processor is neither x86-64 nor AArch64"
    })
}

/// The error for a program that is sound, but beyond this back end.
pub(crate) fn cannot_compile(reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(NO_NATIVE_CODE, format!("no native code can be made: {reason}"))
        .help("leave out `--target native` to run it on the WTM")
}
