//! Which figure is wanted, and the stage of the pipeline that it is drawn from.

use clap::{Args, ValueEnum};
use serde::Serialize;
use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_ir::assembly::Assembly;
use slpc_ir::framed::Framed;
use slpc_ir::tree::Outline;
use slpc_ir::{Ir, Representation, Source, Stage};
use slpc_passes::{Compilation, Lexeme, Origin, Parse, PassInfo, Pipeline, Watch};

use super::figure::Figure;
use super::output::Format;
use super::subjects::moment::Moment;
use super::subjects::{flow, frames, memory, tokens, tree};

/// What a figure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// The words of the source
    Tokens,
    /// The syntax tree, or a later one
    Tree,
    /// The shape of each frame and object
    Frames,
    /// Each function's control-flow graph
    Flow,
    /// The stack and the heap of a run
    Memory,
}

#[derive(Args, Debug, Default)]
#[expect(missing_docs, reason = "clap would show a doc comment as the description of the command")]
pub struct Request {
    /// tree, frames, flow: as it is after PASS
    #[arg(long, value_name = "PASS")]
    pub(super) after: Option<String>,
    /// Draw only this function or method
    #[arg(long, value_name = "NAME")]
    pub(super) function: Option<String>,
    /// flow: show statements, without instructions
    #[arg(long)]
    pub(super) brief: bool,
    /// memory: just before LINE runs [default: the last]
    #[arg(long, value_name = "LINE")]
    pub(super) at: Option<usize>,
    /// memory: the Nth time that it runs [default: 1]
    #[arg(long, value_name = "N", requires = "at", value_parser = clap::value_parser!(u64).range(1..))]
    pub(super) visit: Option<u64>,
}

/// A program that has been through the whole pipeline, whether or not it was accepted.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    /// The passes that it went through.
    pub pipeline: &'a Pipeline,
    /// Its text.
    pub source: &'a Source,
    /// How it was compiled, and how it is to run.
    pub settings: &'a Settings,
    /// What the pipeline made of it.
    pub compilation: &'a Compilation,
}

impl Request {
    /// Fails if an option means nothing for this kind of figure.
    pub fn check(&self, kind: Kind) -> Result<(), Failure> {
        let misplaced = match kind {
            Kind::Tokens | Kind::Memory if self.after.is_some() => {
                "`--after` is for `tree`, `frames` and `flow`"
            }
            _ if self.brief && kind != Kind::Flow => "`--brief` is for `flow`",
            _ if self.at.is_some() && kind != Kind::Memory => "`--at` is for `memory`",
            _ => return Ok(()),
        };
        Err(Failure::usage(misplaced))
    }
}

impl Program<'_> {
    /// The text of a file. [`Failure::Rejected`] leaves the diagnostics to the caller.
    pub fn draw(&self, kind: Kind, request: &Request, format: Format) -> Result<String, Failure> {
        self.figure(kind, request)?.to_file(format)
    }

    pub(super) fn figure(&self, kind: Kind, request: &Request) -> Result<Figure, Failure> {
        let (source, function) = (self.text(), request.function.as_deref());
        match kind {
            Kind::Tokens => {
                let spans = function.map(|name| tree::spans_of(&self.outline(None)?, name));
                tokens::figure(source, &self.tokens()?, spans.transpose()?.as_deref())
            }
            Kind::Tree => tree::figure(&self.outline(request.after.as_deref())?, function),
            Kind::Frames => {
                let framed: Framed = self.stage(request, "frames")?;
                frames::figure(&framed.layout, &framed.core.names, source, function)
            }
            Kind::Flow => {
                let assembly: Assembly = self.stage(request, "flow graph")?;
                flow::figure(flow::routines(&assembly, source), function, request.brief)
            }
            Kind::Memory => {
                let code = match &self.compilation.ir {
                    Some(Ir::Code(code)) => code,
                    Some(_) => return Err(self.lacks("memory to draw")),
                    None => return Err(Failure::Rejected),
                };
                let moment =
                    Moment { line: request.at, visit: request.visit.unwrap_or(1), function };
                let config = self.settings.config(self.compilation.language);
                memory::figure(&moment.reach(code, source, &config)?, function)
            }
        }
    }

    /// The text that the spans index, which a pass may have rewritten.
    pub(super) fn text(&self) -> &Source {
        self.compilation.source(self.source)
    }

    /// The pass that reads the text.
    pub(super) fn parser(&self) -> Option<&PassInfo> {
        self.compilation.route.iter().find(|pass| pass.output != Source::NAME)
    }

    pub(super) fn ir_after(&self, pass: &str) -> Result<Ir, Failure> {
        let compiled =
            self.pipeline.compile(self.source, &self.settings.options, &Watch::until(pass))?;
        compiled.ir.ok_or(Failure::Rejected)
    }

    fn tokens(&self) -> Result<Vec<Lexeme>, Failure> {
        let tokens = match self.compilation.origin {
            Origin::Dialect(dialect) => Some(Parse::tokens(self.text(), dialect)),
            Origin::FrontEnd(name) => {
                self.pipeline.front_end(name).and_then(|it| it.tokens(self.text()))
            }
            _ => None,
        };
        tokens.ok_or_else(|| self.lacks("tokens to draw"))
    }

    /// The tree after a pass, or else after the first.
    fn outline(&self, after: Option<&str>) -> Result<Outline, Failure> {
        let first = self.parser().map(|pass| pass.name);
        let pass = after.or(first).ok_or_else(|| self.lacks("tree"))?;
        let ir = self.ir_after(pass)?;
        ir.outline(self.text()).ok_or_else(|| {
            let failure = Failure::usage(format_args!("the program is not a tree after `{pass}`"));
            match ir {
                Ir::Assembly(_) | Ir::Code(_) => {
                    failure.help("`slpc draw flow` draws instructions")
                }
                _ => failure.help("`slpc passes` lists the passes; try an earlier one"),
            }
        })
    }

    /// The IR after the pass that was asked for, or else after the last that gives a `T`.
    fn stage<T: Stage>(&self, request: &Request, subject: &str) -> Result<T, Failure> {
        let passes = self.compilation.route.iter().filter(|pass| pass.output == T::NAME);
        let names: Vec<_> = passes.map(|pass| pass.name).collect();
        let last = *names.last().ok_or_else(|| self.lacks(subject))?;
        let pass = request.after.as_deref().unwrap_or(last);
        T::from_ir(self.ir_after(pass)?).ok_or_else(|| {
            Failure::usage(format_args!("the program has no {subject} after `{pass}`"))
                .help(format_args!("it has after `{}`", names.join("`, `")))
        })
    }

    fn lacks(&self, subject: &str) -> Failure {
        let failure = Failure::usage(format_args!("this program has no {subject}"));
        match self.compilation.origin {
            Origin::Assembly(_) => failure.help("assembly has `flow` and `memory`"),
            _ if self.compilation.launcher.is_some() => failure.help("leave out `--target`"),
            _ => failure,
        }
    }
}
