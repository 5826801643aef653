//! `slpc explain [CODE]`: an error or a warning in depth, or the list of them all.

use clap::Args;
use slpc_ir::ErrorCode;

use crate::explain::Page;
use crate::failure::Failure;
use crate::files::output::print;

#[derive(Args, Debug)]
pub(super) struct Explain {
    /// A code such as E0401; without one, list them all
    code: Option<String>,
}

impl Explain {
    pub(super) fn run(&self) -> Result<(), Failure> {
        let Some(text) = &self.code else {
            let pages = ErrorCode::ALL.iter().filter_map(|&code| Page::of(code));
            return print(&pages.map(heading).collect::<String>());
        };
        let page = find(text).map_err(|it| it.help("`slpc explain` lists the codes"))?;
        print(&(heading(page) + &page.plain_body()))
    }
}

fn find(text: &str) -> Result<Page, Failure> {
    let code = text.parse().map_err(Failure::usage)?;
    Page::of(code).ok_or_else(|| Failure::usage(format_args!("slpc has no code {code}")))
}

fn heading(page: Page) -> String {
    format!("{}: {}\n", page.code, page.title)
}
