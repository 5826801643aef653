//! Which languages a file might be in.

use std::fmt;

use slpc_ir::{Dialect, Source, Target};

use super::options::{Options, UsageError};
use crate::assembly_text::machine_of;

/// What a file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// A source dialect. For core and added languages it is [`Dialect::Other`]; see [`Origin`].
    Source(Dialect),
    /// A machine's assembly.
    Assembly(Target),
}

/// What a file is written in, of all that a pipeline can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// One of slpc's own dialects.
    Dialect(Dialect),
    /// The [added language](crate::FrontEnd) of this name.
    FrontEnd(&'static str),
    /// The text form of core.
    Core,
    /// A machine's assembly.
    Assembly(Target),
}

impl Origin {
    /// The same as a [`Language`], in which core and every added language are `Dialect::Other`.
    pub fn language(self) -> Language {
        match self {
            Origin::Dialect(dialect) => Language::Source(dialect),
            Origin::FrontEnd(_) | Origin::Core => Language::Source(Dialect::Other),
            Origin::Assembly(machine) => Language::Assembly(machine),
        }
    }
}

impl From<Language> for Origin {
    fn from(language: Language) -> Origin {
        match language {
            Language::Source(Dialect::Other) => Origin::Core,
            Language::Source(dialect) => Origin::Dialect(dialect),
            Language::Assembly(machine) => Origin::Assembly(machine),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Origin::Dialect(dialect) => dialect.fmt(f),
            Origin::FrontEnd(name) => f.pad(name),
            Origin::Core => f.pad("core"),
            Origin::Assembly(machine) => write!(f, "{machine} assembly"),
        }
    }
}

impl Language {
    /// Whether a file's name has the extension of a dialect or a machine.
    pub fn is_known_extension(file_name: &str) -> bool {
        let extension = extension(file_name);
        dialects_for(&extension).is_some()
            || Target::ALL.iter().any(|it| it.extension() == extension)
    }

    /// The languages to try on a source, best guess first. There is at least one.
    pub fn candidates(source: &Source, options: &Options) -> Result<Vec<Language>, UsageError> {
        let extension = extension(source.name());
        let machine = match extension.as_str() {
            _ if options.dialect.is_some() => None,
            _ if dialects_for(&extension).is_some() => None,
            _ => machine_of(source, &extension, options.target),
        };
        match machine {
            Some(machine) => assembly(machine, options).map(|language| vec![language]),
            None => Ok(dialects(&extension, options)?.into_iter().map(Language::Source).collect()),
        }
    }
}

/// The extension in lower case. Notepad adds `.txt` to a name, so a final `.txt` is dropped first.
pub(super) fn extension(file_name: &str) -> String {
    let name = file_name.to_ascii_lowercase();
    let name = name.strip_suffix(".txt").unwrap_or(&name);
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

fn dialects_for(extension: &str) -> Option<&'static [Dialect]> {
    match extension {
        "simple" => Some(&[Dialect::Simple]),
        "slp" | "simplan" | "simplanplus" => Some(&[Dialect::Slp]),
        "fool" => Some(&[Dialect::Fool18, Dialect::Fool17, Dialect::Lcmc]),
        _ => None,
    }
}

/// A machine's assembly as the language, unless the options do not fit that.
fn assembly(machine: Target, options: &Options) -> Result<Language, UsageError> {
    let mismatch = match (options.target, options.rules.first()) {
        (Some(target), _) if target != machine => format!("--target {target}"),
        (_, Some(rule)) => format!("--rule {rule}"),
        _ => return Ok(Language::Assembly(machine)),
    };
    Err(UsageError(format!("`{mismatch}` does not apply: the file is {machine} assembly")))
}

/// The dialects that fit the extension, every `--rule` and the target.
fn dialects(extension: &str, options: &Options) -> Result<Vec<Dialect>, UsageError> {
    const ANY: &[Dialect] =
        &[Dialect::Slp, Dialect::Simple, Dialect::Fool18, Dialect::Fool17, Dialect::Lcmc];
    let mut left = match options.dialect {
        Some(dialect) => vec![dialect],
        None => dialects_for(extension).unwrap_or(ANY).to_vec(),
    };
    for rule in &options.rules {
        let tried = list(&left);
        left.retain(|dialect| rule.dialects().contains(dialect));
        if left.is_empty() {
            let owners = list(rule.dialects());
            return Err(UsageError(format!("the rule `{rule}` is for {owners}, not for {tried}")));
        }
    }
    let (tried, target) = (list(&left), options.target());
    left.retain(|dialect| target.dialects().contains(dialect));
    if left.is_empty() {
        let pairs: Vec<_> =
            Target::ALL.iter().map(|it| format!("{it} for {}", list(it.dialects()))).collect();
        let pairs = pairs.join("; ");
        return Err(UsageError(format!(
            "{tried} cannot be compiled for {target}; the targets are {pairs}"
        )));
    }
    Ok(left)
}

fn list(dialects: &[Dialect]) -> String {
    dialects.iter().map(|dialect| dialect.name()).collect::<Vec<_>>().join(", ")
}
