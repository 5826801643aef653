//! What slpc needs to know about one Java file or grammar.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::tokens::Token::{Quoted, Symbol, Word};
use super::tokens::{Token, tokens};
use crate::foreign::missing_file::is_program_name;

/// What ANTLR appends to a grammar's name, to name the classes that it generates.
const GENERATED_SUFFIXES: [&str; 6] =
    ["Lexer", "Parser", "Listener", "BaseListener", "Visitor", "BaseVisitor"];

#[derive(Debug)]
pub(super) struct SourceFile {
    /// Its path inside the project.
    pub(super) path: PathBuf,
    /// Its name without the extension, which is also that of its public class or its grammar.
    pub(super) name: String,
    pub(super) text: String,
    /// Such as `compiler.lib`; empty for Java's default package.
    pub(super) package: String,
    /// Whether the text names that package. A grammar usually leaves it to the IDE.
    pub(super) declares_package: bool,
    /// The packages and classes that it imports.
    pub(super) imports: Vec<String>,
    /// The classes that it declares outside any other or, for a grammar, those generated from it.
    pub(super) classes: Vec<String>,
    /// Every name and keyword in it.
    pub(super) words: BTreeSet<String>,
    /// Its strings, in order. In a grammar, these are the language's keywords and operators.
    pub(super) strings: Vec<String>,
    pub(super) main: Option<MainMethod>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct MainMethod {
    /// Whether it looks at the command line's arguments.
    pub(super) reads_arguments: bool,
}

impl SourceFile {
    pub(super) fn new(path: PathBuf, text: &str) -> SourceFile {
        let tokens = tokens(text);
        let package = names_after("package", &tokens).into_iter().next();
        let mut file = SourceFile {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            path,
            text: text.to_owned(),
            declares_package: package.is_some(),
            package: package.unwrap_or_default(),
            imports: names_after("import", &tokens),
            classes: top_level_classes(&tokens),
            words: BTreeSet::new(),
            strings: Vec::new(),
            main: main_method(&tokens),
        };
        for token in tokens {
            match token {
                Word(word) => file.words.extend([word.to_owned()]),
                Quoted(string) => file.strings.push(string.to_owned()),
                Symbol(_) => {}
            }
        }
        if file.is_grammar() {
            let generated = GENERATED_SUFFIXES.map(|suffix| file.name.clone() + suffix);
            file.classes = generated.into_iter().chain([file.name.clone()]).collect();
            file.main = None;
        }
        file
    }

    pub(super) fn is_grammar(&self) -> bool {
        self.path.extension().is_some_and(|extension| extension == "g4")
    }

    /// The folder that it is in, inside the project.
    pub(super) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// The name by which `java` starts it, such as `compiler.Test`.
    pub(super) fn qualified_name(&self) -> String {
        match self.package.as_str() {
            "" => self.name.clone(),
            package => format!("{package}.{}", self.name),
        }
    }

    /// Where Java looks for it: in a folder for each part of its package's name.
    pub(super) fn package_folder(&self) -> PathBuf {
        self.package.split('.').collect()
    }

    /// Whether it may use another file: it names one of that file's classes, and is in the same
    /// package or names that too.
    pub(super) fn may_use(&self, other: &SourceFile) -> bool {
        let sees_package = self.package == other.package
            || other.package.split('.').all(|part| self.words.contains(part));
        sees_package && other.classes.iter().any(|class| self.words.contains(class))
    }

    /// Its last string that is named like a program. A main class assigns its input's name, and a
    /// later assignment wins.
    pub(super) fn program_name(&self) -> Option<&str> {
        // A bare extension, as in `name + ".fool"`, is only the end of a name.
        let is_whole = |string: &str| string.rfind('.').is_some_and(|dot| dot > 0);
        self.strings.iter().map(String::as_str).rfind(|it| is_program_name(it) && is_whole(it))
    }
}

/// The dotted names after each `package` or each `import` keyword, without any final `.*`.
fn names_after(keyword: &str, tokens: &[Token<'_>]) -> Vec<String> {
    let statements = tokens.split(|&token| token == Word(keyword)).skip(1);
    statements.filter_map(dotted_name).collect()
}

fn dotted_name(tokens: &[Token<'_>]) -> Option<String> {
    let mut parts = Vec::new();
    for token in tokens {
        match *token {
            Word("static") | Symbol('.' | '*') => {}
            Word(part) => parts.push(part),
            Symbol(';') => return Some(parts.join(".")),
            _ => break,
        }
    }
    None
}

fn top_level_classes(tokens: &[Token<'_>]) -> Vec<String> {
    let mut classes = Vec::new();
    let mut depth = 0;
    for pair in tokens.windows(2) {
        match *pair {
            [Symbol('{'), _] => depth += 1,
            [Symbol('}'), _] => depth -= 1,
            [Word("class" | "interface" | "enum" | "record"), Word(name)] if depth == 0 => {
                classes.push(name.to_owned());
            }
            _ => {}
        }
    }
    classes
}

fn main_method(tokens: &[Token<'_>]) -> Option<MainMethod> {
    let start = tokens.windows(3).position(|it| it == [Word("void"), Word("main"), Symbol('(')])?;
    let rest = &tokens[start + 3..];
    let (parameters, body) = rest.split_at(rest.iter().position(|&token| token == Symbol(')'))?);
    let parameter = parameters.iter().rfind(|token| matches!(token, Word(_)));
    Some(MainMethod { reads_arguments: parameter.is_some_and(|name| body.contains(name)) })
}
