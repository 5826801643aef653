//! How a property fails: with a description, or with a panic that is turned into one.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// An error's first line names the kind of failure, and any others give its details.
pub type Checked<T> = Result<T, String>;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static CAUGHT: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Prints nothing for a panic in `check`, since shrinking repeats it hundreds of times.
pub(super) fn catch_panic<T>(check: impl FnOnce() -> Checked<T>) -> Checked<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if IS_CATCHING.get() { CAUGHT.set(info.to_string()) } else { usual(info) }
        }));
    });
    IS_CATCHING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(check));
    IS_CATCHING.set(false);
    outcome.unwrap_or_else(|_| Err(CAUGHT.take()))
}
