//! The properties. Each takes a case, and says what it saw or how the case breaks it.

mod agreement;
mod core_text;
mod failure;
mod machines;
mod native;
mod robustness;

use slpc::ir::limits::with_deep_stack;
use slpc::testing::reduce_while;

pub use self::agreement::{Verdict, agrees_everywhere, is_safe_if_accepted, is_well_formed};
pub use self::core_text::{bears_any_order, reads_back};
pub use self::failure::Checked;
pub use self::native::{NativeRun, agrees_natively, sees_only_its_own_memory};
pub use self::robustness::{Reach, survives};
use crate::case::Case;

/// Checks a property. A failure, or a panic, is described with a shrunk program and its flags.
pub fn verify<T>(case: &Case, property: impl Fn(&Case) -> Checked<T>) -> Checked<T> {
    let attempt = |case: &Case| failure::catch_panic(|| property(case));
    // Taking the deep stack once spares each compilation from mapping its own.
    with_deep_stack(|| {
        attempt(case).map_err(|failure| {
            let is_alike = |other: &String| other.lines().next() == failure.lines().next();
            let with_text = |text: &str| Case { text: text.to_owned(), ..case.clone() };
            let still_fails =
                |text: &str| Ok(attempt(&with_text(text)).is_err_and(|it| is_alike(&it)));
            let small = reduce_while(&case.text, &case.options, still_fails);
            let small = with_text(small.as_deref().unwrap_or(&case.text));
            format!("{}\n\n{small}", attempt(&small).err().unwrap_or(failure))
        })
    })
}
