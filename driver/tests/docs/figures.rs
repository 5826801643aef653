//! The figures of a page: `![words](FILE "slpc draw …")`, where the command draws FILE.

pub(crate) struct Figure<'a> {
    /// From the page's folder.
    pub(crate) path: &'a str,
    pub(crate) command: &'a str,
}

pub(crate) fn figures(page: &str) -> impl Iterator<Item = Figure<'_>> {
    page.lines().filter_map(|line| {
        let (_, link) = line.strip_prefix("![")?.strip_suffix("\")")?.split_once("](")?;
        let (path, command) = link.split_once(" \"")?;
        command.starts_with("slpc draw ").then_some(Figure { path, command })
    })
}
