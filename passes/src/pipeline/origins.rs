//! Which of a pipeline's languages a file might be in.

use slpc_ir::{Source, Target};

use super::front_end::FrontEnd;
use super::ir_files::{self, IR_EXTENSION};
use super::language::{Language, Origin, extension};
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use crate::core_text::{CORE_EXTENSION, is_core_text};

impl Pipeline {
    /// Whether a file's name has the extension of a language or a machine that this pipeline reads.
    pub fn knows_extension(&self, file_name: &str) -> bool {
        Language::is_known_extension(file_name)
            || [CORE_EXTENSION, IR_EXTENSION].contains(&extension(file_name).as_str())
            || self.front_ends_for(file_name).next().is_some()
    }

    /// What a source may be written in, best guess first. There is at least one.
    pub fn origins(&self, source: &Source, options: &Options) -> Result<Vec<Origin>, UsageError> {
        self.check_options(options)?;
        let name = source.name();
        let has_chosen = options.dialect.is_some() || options.front_end.is_some();
        // Core means the same under every dialect and rule, so they are no reason to refuse it.
        if is_core_text(source.text()) || extension(name) == CORE_EXTENSION && !has_chosen {
            return Ok(vec![Origin::Core]);
        }
        if let Some(header) = ir_files::header(source) {
            let front_end = header.ok().and_then(|header| self.front_end(&header.dialect));
            let Some(front_end) = front_end else { return Ok(vec![Origin::Core]) };
            let origin = Origin::FrontEnd(front_end.name());
            return check_fit(origin, options).map(|()| vec![origin]);
        }
        let added: Vec<_> = match options.front_end.as_deref() {
            Some(chosen) => self.front_end(chosen).into_iter().collect(),
            None if options.dialect.is_some() => Vec::new(),
            None if self.knows_extension(name) => self.front_ends_for(name).collect(),
            None => self.front_ends.iter().filter(|front_end| front_end.may_be_guessed).collect(),
        };
        let has_added_extension =
            self.front_ends_for(name).next().is_some() && !Language::is_known_extension(name);
        let is_only_added =
            options.front_end.is_some() || options.dialect.is_none() && has_added_extension;
        let mut origins = Vec::new();
        if !is_only_added {
            origins.extend(Language::candidates(source, options)?.into_iter().map(Origin::from));
        }
        if let (Some(Origin::Assembly(machine)), Some(target)) =
            (origins.first(), &options.back_end)
        {
            let message =
                format!("`--target {target}` does not apply: the file is {machine} assembly");
            return Err(UsageError(message));
        }
        for origin in added.into_iter().map(|front_end| Origin::FrontEnd(front_end.name())) {
            match check_fit(origin, options) {
                Err(misfit) if origins.is_empty() => return Err(misfit),
                Ok(()) if !matches!(origins[..], [Origin::Assembly(_), ..]) => origins.push(origin),
                _ => {}
            }
        }
        Ok(origins)
    }

    fn front_ends_for(&self, file_name: &str) -> impl Iterator<Item = &FrontEnd> {
        let extension = extension(file_name);
        self.front_ends.iter().filter(move |front_end| front_end.owns(&extension))
    }
}

/// Rules belong to slpc's own dialects, and only the WTM has code for all of core.
fn check_fit(origin: Origin, options: &Options) -> Result<(), UsageError> {
    match (options.rules.first(), options.target()) {
        (Some(rule), _) => Err(UsageError(format!("the rule `{rule}` is not for {origin}"))),
        (None, Target::Wtm) => Ok(()),
        (None, target) => Err(UsageError(format!("{origin} cannot be compiled for {target}"))),
    }
}
