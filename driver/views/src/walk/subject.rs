//! The compilation that a page is about.

use std::ops::Range;

use slpc_common::settings::Settings;
use slpc_ir::{Source, Span};
use slpc_passes::{Compilation, PassInfo, Pipeline, Watch};

use super::excerpt::Excerpt;

/// A dump is made whole before it is cut. So a source above the first size is dumped only where
/// its IR changes, and one above the second not at all.
const ALL_DUMPS_BYTES: usize = 512 << 10;
const MAIN_DUMPS_BYTES: usize = 4 << 20;

/// What a [`Subject`] needs its compilation to keep.
pub fn watch(source: &Source, passes: &[PassInfo]) -> Watch {
    let (mut watch, size) = (Watch::default(), source.text().len());
    watch.dump_all = size <= ALL_DUMPS_BYTES;
    let main = passes.iter().filter(|pass| pass.input != pass.output && size <= MAIN_DUMPS_BYTES);
    watch.dump_after = main.map(|pass| pass.name.to_owned()).collect();
    watch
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
