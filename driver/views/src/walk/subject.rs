//! The compilation that a page is about.

use std::ops::Range;

use slpc_common::settings::Settings;
use slpc_ir::{Ir, Source, Span};
use slpc_passes::{Compilation, Options, PassInfo, Pipeline, Watch};

use super::excerpt::Excerpt;

/// A dump is made whole before it is cut. So a source above the first size is dumped only where
/// its IR changes, and one above the second not at all.
const ALL_DUMPS_BYTES: usize = 512 << 10;
const MAIN_DUMPS_BYTES: usize = 4 << 20;

/// A copy of every IR gives the figures and the meaning of each name, up to this size of source.
const KEPT_IRS_BYTES: usize = 256 << 10;

/// What a [`Subject`] needs its compilation to keep.
pub fn watch(source: &Source, passes: &[PassInfo]) -> Watch {
    let size = source.text().len();
    let mut watch = Watch::default();
    watch.keep_irs = size <= KEPT_IRS_BYTES;
    watch.dump_all = size <= ALL_DUMPS_BYTES;
    if size <= MAIN_DUMPS_BYTES {
        let giving_new_ir = passes.iter().filter(|pass| pass.input != pass.output);
        watch.dump_after = giving_new_ir.map(|pass| pass.name.to_owned()).collect();
    }
    watch
}

/// 0 without `-O`, 1 for `-O`, and 2 for `-O2`.
pub(super) fn optimisation_level(options: &Options) -> u8 {
    if options.optimise_more { 2 } else { options.optimise.into() }
}

/// A compiled program, with all that its page is made from.
pub struct Subject<'a> {
    pub(super) pipeline: &'a Pipeline,
    pub(super) settings: &'a Settings,
    pub(super) compilation: &'a Compilation,
    pub(super) original: &'a Source,
    /// The text that spans index, which a pass may have rewritten, and as much of it as is shown.
    pub(super) source: &'a Source,
    pub(super) excerpt: Excerpt,
}

impl<'a> Subject<'a> {
    /// The `compilation` must have been made under [`watch`].
    pub fn new(
        pipeline: &'a Pipeline,
        settings: &'a Settings,
        original: &'a Source,
        compilation: &'a Compilation,
    ) -> Subject<'a> {
        let source = compilation.source(original);
        let excerpt = Excerpt::new(source.text());
        Subject { pipeline, settings, compilation, original, source, excerpt }
    }

    /// The IR after each pass that succeeded, unless the source is too large.
    pub(super) fn kept_irs(&self) -> impl Iterator<Item = &'a Ir> {
        self.compilation.reports.iter().filter_map(|report| report.ir.as_ref())
    }

    /// The part of the excerpt that a span covers. The [exit](Span::exit) of a scope covers its
    /// closing brace, if it has one, and else nothing.
    pub(super) fn extent(&self, span: Span) -> Option<[u32; 2]> {
        let Range { start, end } = span.range();
        let is_brace = start == end && self.source.text().as_bytes().get(start) == Some(&b'}');
        self.excerpt.range(start..end + usize::from(is_brace))
    }

    pub(super) fn is_rewritten(&self) -> bool {
        !std::ptr::eq(self.source, self.original)
    }
}
