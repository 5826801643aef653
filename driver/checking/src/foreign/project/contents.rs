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
        let parser = format!("{}Parser", grammar.name);
        // The code may import the parser from a package that is not that of the grammar's folder.
        // But where two grammars have one name, the import may mean the other's parser.
        let same_name = self.sources.iter().filter(|it| it.is_grammar() && it.name == grammar.name);
        let taken: Vec<_> = same_name.filter_map(|it| self.package_of_folder(it)).collect();
        let imports = self.java_files().flat_map(|file| &file.imports);
        let mut imported =
            imports.filter_map(|name| Some(name.split_once(&format!(".{parser}"))?.0));
        let old_parser = || self.java_files().find(|file| file.name == parser);
        let known = (imported.find(|package| !taken.contains(package)))
            .or(self.package_of_folder(grammar))
            .or_else(|| Some(&old_parser()?.package));
        if let Some(package) = known {
            return package.to_owned();
        }
        // The grammar is alone in its folder, and no parser has been generated. Either the code
        // imports a package that is named after the folder, or it expects the parser in its own.
        let Some(user) = self.java_files().find(|file| file.words.contains(&parser)) else {
            return String::new();
        };
        let is_folder = |name: &&String| grammar.folder().ends_with(name.replace('.', "/"));
        user.imports.iter().find(is_folder).unwrap_or(&user.package).clone()
    }

    /// The package of the Java files beside a grammar, or of those in a folder of the same name, as
    /// where Maven keeps `antlr4/compiler/` apart from `java/compiler/`.
    fn package_of_folder(&self, grammar: &SourceFile) -> Option<&str> {
        let folder = grammar.folder();
        let neighbour = self.java_files().find(|file| file.folder() == folder);
        let in_parallel_folder = || {
            self.java_files()
                .find(|it| it.declares_package && folder.ends_with(it.package_folder()))
        };
        neighbour.or_else(in_parallel_folder).map(|file| file.package.as_str())
    }

    fn java_files(&self) -> impl Iterator<Item = &SourceFile> {
        self.sources.iter().filter(|file| !file.is_grammar())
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

#[cfg(test)]
mod tests {
    use super::*;

    fn package(grammar: &str, java: &[(&str, &str)]) -> String {
        let sources = java.iter().map(|(path, text)| SourceFile::new(path.into(), text)).collect();
        let contents = Contents { sources, jars: Vec::new() };
        contents.package_of_grammar(&SourceFile::new(grammar.into(), "grammar SVM;"))
    }

    #[test]
    fn a_grammar_gets_the_package_in_which_the_code_expects_its_parser() {
        let machine = ("java/vm/Machine.java", "package vm; class Machine { }");
        let old_parser = ("gen/SVMParser.java", "package old; class SVMParser { }");
        let importer = ("java/c/Test.java", "package c; import asm.*; class Test { SVMParser p; }");
        assert_eq!(package("java/vm/SVM.g4", &[old_parser, machine]), "vm");
        assert_eq!(package("antlr4/vm/SVM.g4", &[old_parser, machine]), "vm");
        assert_eq!(package("SVM.g4", &[old_parser, machine]), "old");
        assert_eq!(package("grammars/asm/SVM.g4", &[importer]), "asm");
        assert_eq!(package("grammars/SVM.g4", &[importer]), "c");
        let by_name = ("java/c/Ast.java", "package c; import c.gen.SVMParser.*; class Ast { }");
        assert_eq!(package("java/c/SVM.g4", &[by_name]), "c.gen");
        // The import means the parser of the other grammar.
        let other =
            [("java/c/gen/SVM.g4", "grammar SVM;"), ("java/c/gen/A.java", "package c.gen;")];
        assert_eq!(package("java/vm/SVM.g4", &[by_name, machine, other[0], other[1]]), "vm");
    }
}
