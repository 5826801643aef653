//! Turns a pass's panic into a message. Cutting a program down repeats it, so it prints nothing.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    /// While a panic would be caught: what the last one said.
    static CAUGHT: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub(super) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let place = info.location().map(|it| format!(" at {it}")).unwrap_or_default();
            let message = format!("{place}: {}", info.payload_as_str().unwrap_or_default());
            if CAUGHT.with_borrow_mut(|caught| caught.as_mut().map(|it| *it = message)).is_none() {
                usual(info);
            }
        }));
    });
    CAUGHT.set(Some(String::new()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let caught = CAUGHT.take().unwrap_or_default();
    outcome.map_err(|_| format!("the compiler panicked{caught}"))
}
