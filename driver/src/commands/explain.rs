//! `slpc explain [CODE]`: an error or a warning in depth, or the list of them all.

use clap::Args;
use slpc_common::failure::Failure;
use slpc_files::output::print;
use slpc_ir::ErrorCode;
use slpc_passes::Pipeline;

use crate::explain::Page;

#[derive(Args, Debug)]
pub(super) struct Explain {
    /// A code such as E0401; without one, list them all
    code: Option<String>,
}

impl Explain {
    pub(super) fn run(&self, pipeline: &Pipeline) -> Result<(), Failure> {
        let pages = Page::all(pipeline);
        let Some(text) = &self.code else {
            return print(&pages.into_iter().map(heading).collect::<String>());
        };
        let page = find(&pages, text).map_err(|it| it.help("`slpc explain` lists the codes"))?;
        print(&(heading(page) + &page.plain_body()))
    }
}

fn find(pages: &[Page], text: &str) -> Result<Page, Failure> {
    let code: ErrorCode = text.parse().map_err(Failure::usage)?;
    let page = pages.iter().find(|page| page.code == code);
    page.copied().ok_or_else(|| Failure::usage(format_args!("slpc has no code {code}")))
}

fn heading(page: Page) -> String {
    format!("{}: {}\n", page.code, page.title)
}
