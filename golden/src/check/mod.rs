//! The properties. Each takes a case, and says what it saw or how the case breaks it.

mod agreement;
mod core_text;
mod failure;
mod machines;
mod native;
mod robustness;

use slpc::ir::limits::with_deep_stack;

pub use self::agreement::{Verdict, agrees_everywhere, is_safe_if_accepted, is_well_formed};
pub use self::core_text::{bears_any_order, reads_back};
pub use self::failure::Checked;
pub use self::native::{NativeRun, agrees_natively, sees_only_its_own_memory};
pub use self::robustness::{Reach, survives};
use crate::case::Case;
use crate::shrink::shrink;

/// Checks a property. A failure, or a panic, is described with a shrunk program and its flags.
pub fn verify<T>(case: &Case, property: impl Fn(&Case) -> Checked<T>) -> Checked<T> {
    let attempt = |case: &Case| failure::catch_panic(|| property(case));
    // Taking the deep stack once spares each compilation from mapping its own.
    with_deep_stack(|| {
        attempt(case).map_err(|failure| {
            let is_alike = |other: &String| other.lines().next() == failure.lines().next();
            let small = shrink(case, |case| attempt(case).err().filter(is_alike).is_some());
            format!("{}\n\n{small}", attempt(&small).err().unwrap_or(failure))
        })
    })
}
