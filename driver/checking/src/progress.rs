//! The progress bar of `test` and `fuzz`.

use indicatif::{ProgressBar, ProgressStyle};

/// It is drawn only if it `is_wanted` and standard error is a terminal.
pub(super) fn bar(verb: &str, length: usize, is_wanted: bool) -> ProgressBar {
    match ProgressStyle::with_template(&format!("{verb} [{{bar:40}}] {{pos}}/{{len}} {{msg}}")) {
        Ok(style) if is_wanted => {
            let bar = ProgressBar::new(length as u64).with_style(style.progress_chars("=> "));
            bar.tick();
            bar
        }
        _ => ProgressBar::hidden(),
    }
}
