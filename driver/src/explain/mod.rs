//! The pages of `slpc explain`. Each is a file in `pages/`: a title, the explanation, and then a
//! wrong and a mended example, whose fences name the extension that their file would have.

#[cfg(test)]
mod tests;

use slpc_ir::ErrorCode;
use slpc_passes::Pipeline;

macro_rules! pages {
    ($($code:ident)*) => {
        &[$((stringify!($code), include_str!(concat!("pages/", stringify!($code), ".md")))),*]
    };
}

const PAGES: &[(&str, &str)] = pages! {
    E0001 E0002 E0003 E0004 E0005 E0006 E0007
    E0101 E0102 E0103 E0104 E0105 E0106 E0107 E0108 E0109 E0110 E0111 E0150 E0151 W0101
    E0201 E0202 E0203 E0204 E0205 E0206 E0207 E0208 W0201
    E0301 E0302 E0303 E0304 E0305 E0306 E0307 E0308 W0301 W0302
    E0401 E0402 E0403 E0404 E0405 E0406 E0407 W0401 W0402 W0403
    E0501 E0502 E0503 E0504 E0505 E0506 E0507 E0550 W0501 W0502 W0503
    E0601 E0602 E0603 E0604 E0605 E0606 E0607 E0608 E0610
};

/// What there is to say about one code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    pub(crate) code: ErrorCode,
    pub(crate) title: &'static str,
    body: &'static str,
}

impl Page {
    pub(crate) fn of(code: ErrorCode) -> Option<Page> {
        let name = code.to_string();
        let (_, text) = PAGES.iter().find(|(known, _)| *known == name)?;
        Page::new(code, text)
    }

    /// slpc's own pages and those that were added to the pipeline.
    pub(crate) fn all(pipeline: &Pipeline) -> Vec<Page> {
        let own = ErrorCode::ALL.iter().filter_map(|&code| Page::of(code));
        let added = pipeline.pages().filter_map(|(code, text)| Page::new(code, text));
        let mut pages: Vec<_> = own.chain(added).collect();
        // By family, and within that errors before warnings.
        pages.sort_by_key(|page| (page.code.to_string()[1..3].to_owned(), page.code));
        pages
    }

    fn new(code: ErrorCode, text: &'static str) -> Option<Page> {
        let text = text.strip_prefix("# ")?;
        let (title, body) = text.split_once('\n').unwrap_or((text, ""));
        Some(Page { code, title: title.trim_end(), body })
    }

    /// All below the title, for a terminal: the examples are indented and not fenced.
    pub(crate) fn plain_body(&self) -> String {
        let (mut text, mut in_example) = (String::new(), false);
        for line in self.body.lines() {
            if line.starts_with("```") {
                in_example = !in_example;
            } else {
                text.extend([if in_example { "    " } else { "" }, line, "\n"]);
            }
        }
        text
    }
}
