//! The `.golden` files, each of which pins a program's dump after one pass.

use std::io;
use std::path::{Path, PathBuf};

use slpc_common::failure::cannot;
use slpc_common::render::printable::printable;
use slpc_common::render::render;
use slpc_files::input::read_source;
use slpc_files::output::write_atomically;
use slpc_ir::Source;
use slpc_passes::Compilation;

use super::discover::Program;
use super::problem::Problem;

/// A dump as `--dump-after` prints it, with its pass and its file.
#[derive(Debug)]
pub(super) struct Pin {
    pass: &'static str,
    path: PathBuf,
    dump: String,
}

/// The dumps that were kept. Fails if the program no longer gets as far as a pass that is pinned.
pub(super) fn of(
    program: &Program,
    compilation: &Compilation,
    source: &Source,
) -> Result<Vec<Pin>, Problem> {
    if let Some(pass) = program.pinned.keys().find(|it| compilation.dump_after(it).is_none()) {
        let problem = Problem::new(format_args!("rejected before the pinned dump after `{pass}`"));
        return Err(problem.showing(&render(source, &compilation.diagnostics)));
    }
    let pins = compilation.reports.iter().filter_map(|report| {
        let (pass, dump) = (report.pass.name, printable(report.dump.as_ref()?.text()).into_owned());
        let path = program.pinned.get(pass).cloned();
        Some(Pin { pass, path: path.unwrap_or_else(|| golden_path(&program.path, pass)), dump })
    });
    Ok(pins.collect())
}

impl Pin {
    pub(super) fn compare(&self) -> Result<(), Problem> {
        let Pin { pass, path, dump } = self;
        let pinned = read_source(path).map_err(|error| Problem::unreadable(path, error))?;
        Problem::compare(&format!("the dump after `{pass}`"), pinned.text(), dump)
    }

    pub(super) fn has_a_file(&self) -> bool {
        self.path.is_file()
    }

    pub(super) fn is_up_to_date(&self) -> bool {
        read_source(&self.path).is_ok_and(|pinned| pinned.text() == self.dump)
    }

    pub(super) fn bless(&self) -> io::Result<()> {
        write_atomically(&self.path, &self.dump)
            .map_err(|error| io::Error::other(cannot("write", &self.path, &error)))
    }
}

/// Where a program's dump after a pass is pinned: `NAME.EXT.PASS.golden`.
fn golden_path(program: &Path, pass: &str) -> PathBuf {
    program.with_added_extension(pass).with_added_extension("golden")
}
