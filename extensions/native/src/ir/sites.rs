//! Where in the source each instruction comes from.

use cranelift_codegen::ir::SourceLoc;
use slpc_ir::{Dump, Source, Span, Symbol};

/// A quoted source line is cut so that the dump is no wider than this.
const WIDTH: usize = 80;

/// A place in a function. Cranelift carries its number along with each instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Site {
    pub(crate) span: Span,
    /// None for the program.
    pub(crate) function: Option<Symbol>,
    /// The call, if the function is inlined here.
    pub(crate) inlined_at: Option<SourceLoc>,
    /// For the call that a dispatch makes, the number of its selector.
    pub(crate) selector: Option<u32>,
}

impl Site {
    /// A place in a function that is not inlined, or in the program.
    pub(crate) fn new(span: Span, function: Option<Symbol>) -> Site {
        Site { span, function, inlined_at: None, selector: None }
    }
}

/// Every site, by its number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sites(Vec<Site>);

impl Sites {
    pub(crate) fn number(&mut self, site: Site) -> SourceLoc {
        if self.0.last() != Some(&site) {
            self.0.push(site);
        }
        SourceLoc::new(self.0.len() as u32 - 1)
    }

    pub(crate) fn get(&self, number: SourceLoc) -> Option<&Site> {
        self.0.get(number.bits() as usize)
    }

    /// A site, and then the calls that it is inlined in, innermost first.
    pub(crate) fn with_callers(&self, number: SourceLoc) -> impl Iterator<Item = &Site> {
        std::iter::successors(self.get(number), |site| self.get(site.inlined_at?))
    }
}

/// Writes instructions, and before them each source line that they come from.
pub(crate) struct Listing<'a> {
    pub(crate) dump: Dump,
    source: &'a Source,
    sites: &'a Sites,
    /// The number of the source line that was quoted last.
    quoted: usize,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(source: &'a Source, sites: &'a Sites) -> Self {
        Listing { dump: Dump::default(), source, sites, quoted: 0 }
    }

    pub(crate) fn heading(&mut self, span: Option<Span>, text: &str) {
        self.quoted = 0;
        self.dump.gap();
        match span {
            Some(span) => self.dump.line(span, text),
            None => self.dump.plain(text),
        }
    }

    pub(crate) fn instruction(&mut self, site: SourceLoc, text: &str) {
        let Some(&Site { span, .. }) = self.sites.get(site) else {
            return self.dump.plain(format_args!("    {text}"));
        };
        let line = self.source.line_of(span);
        if std::mem::replace(&mut self.quoted, line) != line {
            let whole = self.source.slice(self.source.line_span(line).unwrap_or(span));
            let blank = |c: char| if c.is_control() { ' ' } else { c };
            let mut quote: Vec<char> = format!("    // {line}: ").chars().collect();
            quote.extend(whole.trim().chars().take(WIDTH).map(blank));
            if quote.len() > WIDTH {
                quote.splice(WIDTH - 1.., ['…']);
            }
            self.dump.line(span, String::from_iter(quote));
        }
        self.dump.line(span, format_args!("    {text}"));
    }
}
