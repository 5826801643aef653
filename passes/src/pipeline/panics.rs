//! Turns a panic into a value, so that a faulty pass is reported like any other fault.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// A panic that [`catch_panic`] caught. It displays as `panicked at FILE:LINE:COLUMN: MESSAGE`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Panic {
    /// What it said.
    pub message: String,
    /// Its place in the Rust source, if that is known.
    pub location: Option<String>,
}

thread_local! {
    /// Whether this thread is inside `catch_panic`.
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    /// The place of the last panic. Only a panic hook is told it.
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs `work`, and gives its panic as an error. Nothing is printed, since a reducer repeats a
/// panic hundreds of times; with `RUST_BACKTRACE=full`, Rust reports the panic as usual too.
///
/// The pipeline does this around every pass, and names the pass in error E0005.
pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    // Where a panic cannot be caught, as in WebAssembly, it must at least be reported.
    if cfg!(panic = "abort") {
        return Ok(work());
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);
    let was_catching = IS_CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    outcome.map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
        let message = literal.or_else(|| payload.downcast_ref::<String>().cloned());
        Panic { message: message.unwrap_or_default(), location: LOCATION.take() }
    })
}

fn install_hook() {
    let usual_hook = panic::take_hook();
    #[allow(clippy::disallowed_methods, reason = "in a browser the variable is simply not set")]
    let wants_backtrace = std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value == "full");
    panic::set_hook(Box::new(move |info| {
        if IS_CATCHING.get() {
            LOCATION.set(info.location().map(ToString::to_string));
        }
        if !IS_CATCHING.get() || wants_backtrace {
            usual_hook(info);
        }
    }));
}

impl fmt::Display for Panic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Some(location) => write!(f, "panicked at {location}: {}", self.message),
            None => write!(f, "panicked: {}", self.message),
        }
    }
}

impl std::error::Error for Panic {}
