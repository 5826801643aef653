//! `--dump-after`, with and without `--diff`.

use std::io;

use slpc_common::failure::Failure;
use slpc_common::render::diff::{diff, paint};
use slpc_common::render::printable::{Paint, printable};
use slpc_files::output::print;
use slpc_ir::Source;
use slpc_passes::{PassInfo, Report, Watch};

use crate::cli::flags::Flags;
use crate::cli::session::Session;

/// Prints the dumps of the passes that succeed, and then the diagnostics.
pub(super) fn run(session: &mut Session, source: &Source) -> Result<(), Failure> {
    let request = Request::new(&session.flags);
    let watch = request.watch(&session.passes_for(source)?);
    let compilation = session.try_compile(source, &session.settings.options, watch)?;
    request.print(&compilation.reports)?;
    session.reporter.diagnostics(source, &compilation.diagnostics);
    if compilation.is_accepted() { Ok(()) } else { Err(Failure::Rejected) }
}

struct Request {
    names: Vec<String>,
    all: bool,
    diff: bool,
    /// A single dump has no header, so that it can be saved and used.
    headers: bool,
    colour: bool,
}

impl Request {
    fn new(flags: &Flags) -> Request {
        let mut names = flags.dump_after.clone();
        let all = names.extract_if(.., |name| name == "all").count() > 0;
        let headers = all || names.iter().any(|name| *name != names[0]);
        Request { names, all, diff: flags.diff, headers, colour: flags.colours(io::stdout()) }
    }

    fn wants(&self, pass: &PassInfo) -> bool {
        self.all || self.names.iter().any(|name| name == pass.name)
    }

    fn shows_diff(&self, pass: &PassInfo) -> bool {
        self.diff && self.wants(pass) && pass.dumps_alike
    }

    fn watch(&self, passes: &[PassInfo]) -> Watch {
        let mut watch = Watch::default();
        watch.dump_all = self.all;
        watch.dump_after = self.names.clone();
        let before_diffs = passes.windows(2).filter(|pair| self.shows_diff(&pair[1]));
        watch.dump_after.extend(before_diffs.map(|pair| pair[0].name.to_owned()));
        watch.stop_after = passes.iter().rfind(|it| self.wants(it)).map(|it| it.name.to_owned());
        watch
    }

    fn print(&self, reports: &[Report]) -> Result<(), Failure> {
        let (mut before, mut gap) = (None, "");
        for Report { pass, dump, .. } in reports {
            let text = dump.as_ref().map(|dump| dump.text());
            if let Some(text) = text.filter(|_| self.wants(pass)) {
                if self.headers {
                    let header = format!("=== after {}: {} ===", pass.name, pass.summary);
                    print(&format!("{gap}{}\n", Paint::Bold.apply(&header, self.colour)))?;
                    gap = "\n";
                }
                self.print_one(pass, before, text)?;
            }
            before = text;
        }
        Ok(())
    }

    fn print_one(&self, pass: &PassInfo, before: Option<&str>, text: &str) -> Result<(), Failure> {
        match before {
            Some(before) if before == text && (self.all || self.shows_diff(pass)) => {
                print("(no change)\n")
            }
            Some(before) if self.shows_diff(pass) => {
                print(&paint(&diff(before, text, usize::MAX), self.colour))
            }
            _ => print(&printable(text)),
        }
    }
}
