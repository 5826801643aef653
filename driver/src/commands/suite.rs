//! `slpc suite --dialect D -o DIR`: writes the tests that ship for a language.

use std::path::PathBuf;

use clap::Args;
use slpc_checking::ShippedSuite;
use slpc_common::failure::Failure;
use slpc_common::render::printable::one_line;
use slpc_files::output::print;
use slpc_passes::Options;
use slpc_passes::kit::counted;

use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Suite {
    /// Where to write the tests, a folder for each topic
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Suite {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("suite")?;
        let suite = shipped_suite(&session.settings.options)?;
        suite.write(&self.output)?;
        let (tests, topics) =
            (counted(suite.count(), "test"), counted(suite.topics().len(), "topic"));
        print(&format!(
            "wrote {tests} on {topics} in {}\n",
            one_line(&self.output.to_string_lossy())
        ))
    }
}

fn shipped_suite(options: &Options) -> Result<ShippedSuite, Failure> {
    let names: Vec<_> = ShippedSuite::dialects().collect();
    let help = format!("with `--dialect`, name one of {}", names.join(", "));
    let Some(dialect) = options.dialect.map(|it| it.name()).or(options.front_end.as_deref()) else {
        return Err(Failure::usage("`suite` needs to know the language").help(help));
    };
    if options.compat || !options.rules.is_empty() {
        return Err(Failure::usage("`suite` takes neither `--rule` nor `--compat`")
            .help("the tests that depend on a rule are in the folder `contested`"));
    }
    ShippedSuite::of(dialect)
        .ok_or_else(|| Failure::usage(format_args!("no tests ship for {dialect}")).help(help))
}
