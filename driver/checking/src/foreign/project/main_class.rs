//! Chooses the class that starts the compiler, and the files that belong to it.
//!
//! A project often has other main classes: an IDE's "Hello world", one that runs only assembly, or
//! the earlier exercises of the course. It may also hold copies of its files, and unit tests that
//! need libraries which are not there.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ptr;

use super::error::SetupError;
use super::source_file::SourceFile;

/// A main class, and the files that it is compiled from.
#[derive(Debug)]
pub(super) struct MainClass<'a> {
    pub(super) file: &'a SourceFile,
    /// The project's files, with only the nearest copy of each.
    pub(super) available: Vec<&'a SourceFile>,
    /// Those of them that the main class uses, directly or not. It is the first itself.
    pub(super) used: Vec<&'a SourceFile>,
}

impl<'a> MainClass<'a> {
    /// The class that is `wanted`, or else the one that looks most like a compiler.
    pub(super) fn choose(
        sources: &'a [SourceFile],
        wanted: Option<&str>,
    ) -> Result<MainClass<'a>, SetupError> {
        // A stray copy such as `Test copy.java` is not named after its class.
        let mains = sources.iter().filter(|it| it.main.is_some() && it.classes.contains(&it.name));
        let candidates = mains
            .clone()
            .filter(|file| wanted.is_none_or(|name| name == file.qualified_name()))
            .map(|file| MainClass::new(file, sources));
        if let Some(best) = candidates.min_by_key(|candidate| Reverse(candidate.rank())) {
            return Ok(best);
        }
        let names: Vec<_> = mains.map(SourceFile::qualified_name).collect();
        Err(match wanted {
            Some(name) if !names.is_empty() => {
                SetupError::new(format_args!("the project has no main class `{name}`"))
                    .help(format_args!("its main classes are {}", names.join(", ")))
            }
            _ => SetupError::new("the project has no Java class with a `main` method")
                .help("for any other compiler, put `with = \"COMMAND\"` in its slpc.toml"),
        })
    }

    fn new(file: &'a SourceFile, sources: &'a [SourceFile]) -> MainClass<'a> {
        let available = nearest_copies(file, sources);
        let mut used = vec![file];
        let mut next = 0;
        while let Some(&user) = used.get(next) {
            for &other in &available {
                if user.may_use(other) && !used.iter().any(|&known| ptr::eq(known, other)) {
                    used.push(other);
                }
            }
            next += 1;
        }
        MainClass { file, available, used }
    }

    /// A higher rank is more like a compiler. Each part counts for more than those after it.
    fn rank(&self) -> impl Ord + use<> {
        // A compiler has a grammar for its language, and one for its machine's assembly.
        let grammars = self.grammars().count().min(2);
        let reads_a_program = self.file.program_name().is_some() || self.reads_arguments();
        let has_the_templates_name = ["Test", "Main"].contains(&self.file.name.as_str());
        let size: usize = self.used.iter().map(|file| file.text.len()).sum();
        (grammars, reads_a_program, has_the_templates_name, size)
    }

    pub(super) fn grammars(&self) -> impl Iterator<Item = &'a SourceFile> {
        self.used.iter().copied().filter(|file| file.is_grammar())
    }

    pub(super) fn reads_arguments(&self) -> bool {
        self.file.main.is_some_and(|main| main.reads_arguments)
    }

    pub(super) fn needs_antlr(&self) -> bool {
        self.used.iter().any(|file| file.is_grammar() || file.words.contains("antlr"))
    }
}

/// Of the files with one name in one package, keeps the one whose path has most in common with
/// that of the main class.
fn nearest_copies<'a>(main: &SourceFile, sources: &'a [SourceFile]) -> Vec<&'a SourceFile> {
    let nearness = |file: &SourceFile| {
        main.path.iter().zip(&file.path).take_while(|(ours, theirs)| ours == theirs).count()
    };
    let mut nearest = BTreeMap::new();
    // A Java file that is named after none of its classes is most often a backup of another.
    let is_backup = |file: &SourceFile| {
        !file.classes.contains(&file.name)
            && sources
                .iter()
                .any(|it| it.package == file.package && file.classes.contains(&it.name))
    };
    for file in sources.iter().filter(|file| !is_backup(file)) {
        let kept = nearest.entry((&file.package, file.path.file_name())).or_insert(file);
        if nearness(file) > nearness(kept) {
            *kept = file;
        }
    }
    nearest.into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn project(files: &[(&str, &str)]) -> Vec<SourceFile> {
        files.iter().map(|(path, text)| SourceFile::new(path.into(), text)).collect()
    }

    fn used(sources: &[SourceFile], wanted: Option<&str>) -> Vec<String> {
        let main = MainClass::choose(sources, wanted).unwrap();
        main.used.iter().map(|file| file.path.display().to_string()).collect()
    }

    #[test]
    fn the_compiler_is_chosen_with_its_own_files_and_no_others() {
        let start = r#"package c; class Start { void main(String[] a) { Tree.read("a.fool"); } }"#;
        let sources = project(&[
            ("Main.java", "class Main { void main(String[] args) { greet(); } }"),
            ("lab1/c/Start.java", start),
            ("lab1/c/Tree.java", "package c; class Tree { }"),
            ("lab2/c/Start.java", start),
            ("lab2/c/Tree.java", "package c; import vm.*; class Tree { Machine m; /* Check */ }"),
            ("lab2/c/Tree copy.java", "package c; class Tree { }"),
            ("lab2/c/Check.java", "package c; import org.junit.*; class Check { Tree t; }"),
            ("lab2/vm/Machine.java", "package vm; class Machine { }"),
            ("lab2/window/Machine.java", "package window; class Machine { }"),
        ]);
        let files = ["lab2/c/Start.java", "lab2/c/Tree.java", "lab2/vm/Machine.java"];
        assert_eq!(used(&sources, None), files);
        assert_eq!(used(&sources, Some("Main")), ["Main.java"]);
        let error = MainClass::choose(&sources, Some("Start")).unwrap_err();
        assert_eq!(error.reason, "the project has no main class `Start`");
    }
}
