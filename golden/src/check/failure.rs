//! How a property fails: with a description, or with a panic that is turned into one.

use slpc::ir::{Diagnostic, ErrorCode};
use slpc::passes::Compilation;

/// An error's first line names the kind of failure, and any others give its details.
pub type Checked<T> = Result<T, String>;

/// The error with which the program was rejected, if it was. A verifier's error fails the property.
pub(super) fn first_error(compilation: &Compilation) -> Checked<Option<&Diagnostic>> {
    match compilation.diagnostics.iter().find(|it| it.code == ErrorCode::BROKEN_PASS) {
        Some(broken) => Err(format!("a pass breaks its IR\n{}", broken.message)),
        None => Ok(compilation.diagnostics.first().filter(|it| it.is_error())),
    }
}

pub(super) fn catch_panic<T>(check: impl FnOnce() -> Checked<T>) -> Checked<T> {
    slpc::passes::catch_panic(check).unwrap_or_else(|panic| {
        Err(format!("a panic at {}\n{}", panic.location.unwrap_or_default(), panic.message))
    })
}
