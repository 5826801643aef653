//! The `.golden` files, each of which pins a program's dump after one pass.

use std::io;
use std::path::{Path, PathBuf};

use slpc_ir::Source;
use slpc_passes::Compilation;

use super::discover::{Program, golden_path};
use super::problem::Problem;
use crate::failure::cannot;
use crate::files::input::read_source;
use crate::files::output::write_atomically;
use crate::render::printable::printable;
use crate::render::render;

/// Fails if the program no longer gets as far as a pass that is pinned.
pub(super) fn require_dumps(
    program: &Program,
    compilation: &Compilation,
    source: &Source,
) -> Result<(), Problem> {
    let lost = program.pinned.iter().find(|pass| compilation.dump_after(pass).is_none());
    lost.map_or(Ok(()), |pass| {
        let problem = Problem::new(format_args!("rejected before the pinned dump after `{pass}`"));
        Err(problem.showing(&render(source, &compilation.diagnostics)))
    })
}

pub(super) fn compare(program: &Program, compilation: &Compilation) -> Result<(), Problem> {
    dumps(program, compilation).try_for_each(|(pass, path, dump)| {
        let pinned = read_source(&path).map_err(|error| Problem::unreadable(&path, error))?;
        Problem::compare(&format!("the dump after `{pass}`"), pinned.text(), &dump)
    })
}

/// Writes every dump that its file does not hold already, and gives how each write went.
pub(super) fn bless(
    program: &Program,
    compilation: &Compilation,
) -> impl Iterator<Item = io::Result<()>> {
    let is_new =
        |path: &Path, dump: &str| !read_source(path).is_ok_and(|pinned| pinned.text() == dump);
    dumps(program, compilation).filter(move |(_, path, dump)| is_new(path, dump)).map(
        |(_, path, dump)| {
            write_atomically(&path, &dump)
                .map_err(|it| io::Error::other(cannot("write", &path, &it)))
        },
    )
}

/// Each dump as `--dump-after` prints it, with its pass and its file.
fn dumps(
    program: &Program,
    compilation: &Compilation,
) -> impl Iterator<Item = (&'static str, PathBuf, String)> {
    compilation.reports.iter().filter_map(|report| {
        let dump = printable(report.dump.as_ref()?.text()).into_owned();
        Some((report.pass.name, golden_path(&program.path, report.pass.name), dump))
    })
}
