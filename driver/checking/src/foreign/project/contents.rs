//! Lists the Java files, grammars and jars of a project.

use std::fs;
use std::path::{Path, PathBuf};

use slpc_files::input::read_source;
use walkdir::{DirEntry, WalkDir};

use super::source_file::SourceFile;

#[derive(Debug, Default)]
pub(super) struct Contents {
    /// Every Java file and grammar, in the order of their paths.
    pub(super) sources: Vec<SourceFile>,
    pub(super) jars: Vec<Jar>,
}

#[derive(Clone, Debug)]
pub(crate) struct Jar {
    pub(super) path: PathBuf,
    pub(super) kind: JarKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JarKind {
    /// ANTLR's complete jar, which can generate parsers as well as run them.
    AntlrComplete,
    /// Only what a generated parser needs in order to run.
    AntlrRuntime,
    Other,
}

impl Contents {
    /// Searches at any depth. A file that cannot be read is left out, as an IDE would leave it out.
    pub(super) fn of(folder: &Path) -> Contents {
        let mut contents = Contents::default();
        let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !is_hidden(entry)).flatten() {
            let path = entry.path();
            match path.extension().and_then(|extension| extension.to_str()) {
                _ if !path.is_file() => {}
                Some("java" | "g4") => {
                    if let (Ok(file), Ok(inside)) = (read_source(path), path.strip_prefix(folder)) {
                        contents.sources.push(SourceFile::new(inside.to_owned(), file.text()));
                    }
                }
                Some("jar") => contents.jars.extend(Jar::read(path).ok()),
                _ => {}
            }
        }
        for index in 0..contents.sources.len() {
            let file = &contents.sources[index];
            if file.is_grammar() && !file.declares_package {
                contents.sources[index].package = contents.package_of_grammar(file);
            }
        }
        contents
    }

    /// The package in which the project expects a grammar's parser. That is a setting of the IDE,
    /// so it must be inferred from the Java files.
    fn package_of_grammar(&self, grammar: &SourceFile) -> String {
        let folder = grammar.path.parent().unwrap_or(Path::new(""));
        let java = || self.sources.iter().filter(|file| !file.is_grammar());
        let neighbour = || java().find(|file| file.path.parent() == Some(folder));
        // Maven keeps `antlr4/compiler/` apart from `java/compiler/`.
        let in_parallel_folder =
            || java().find(|file| file.declares_package && folder.ends_with(file.package_folder()));
        let old_parser = || java().find(|file| file.name == grammar.name.clone() + "Parser");
        if let Some(file) = neighbour().or_else(in_parallel_folder).or_else(old_parser) {
            return file.package.clone();
        }
        // The grammar is alone in its folder, and no parser has been generated. Either the code
        // imports a package that is named after the folder, or it expects the parser in its own.
        let folder_name = folder.file_name().unwrap_or_default().to_string_lossy();
        match java().find(|file| file.words.contains(&(grammar.name.clone() + "Parser"))) {
            Some(user) if user.text.contains(&format!("import {folder_name}.")) => {
                folder_name.into()
            }
            Some(user) => user.package.clone(),
            None => String::new(),
        }
    }

    pub(super) fn jar(&self, kind: JarKind) -> Option<&Jar> {
        self.jars.iter().find(|jar| jar.kind == kind)
    }
}

impl Jar {
    /// A jar is told by what it holds, since its name may be anything.
    pub(super) fn read(path: &Path) -> std::io::Result<Jar> {
        // A zip archive compresses its files, but lists their names as plain text.
        let bytes = fs::read(path)?;
        let text = String::from_utf8_lossy(&bytes);
        let can_run = text.contains("org/antlr/v4/runtime/Parser.class");
        let can_generate = text.contains("org/antlr/v4/Tool.class");
        let kind = match (can_run, can_generate) {
            (true, true) => JarKind::AntlrComplete,
            (true, false) => JarKind::AntlrRuntime,
            (false, _) => JarKind::Other,
        };
        Ok(Jar { path: path.to_owned(), kind })
    }
}

/// Also true of the folder that macOS adds to a zip archive, whose files only look like sources.
fn is_hidden(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() > 0 && (name.starts_with('.') || name == "__MACOSX")
}
