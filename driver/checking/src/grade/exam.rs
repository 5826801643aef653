//! The tests that every group is marked on.

use std::path::Path;

use indexmap::IndexSet;
use slpc_common::directives::{Directives, without_directives};
use slpc_common::failure::Failure;
use slpc_common::render::render;
use slpc_common::settings::Settings;
use slpc_files::input::read_source;
use slpc_ir::Source;
use slpc_passes::{Pipeline, Watch};

use crate::case::{Case, nothing_to_check};
use crate::discover::{Program, discover};
use crate::problem::Problem;
use crate::weights::Weights;

/// The topic of the tests that are in no folder of their own.
const NO_TOPIC: &str = "other";

pub(super) struct Exam {
    /// By topic, with the topics that are worth nothing at the end.
    pub(super) tests: Vec<Test>,
    /// Settings that name the language of the tests.
    pub(super) settings: Settings,
}

pub(super) struct Test {
    /// Its path inside the suite, with `/` between the parts.
    pub(super) name: String,
    /// The outermost folder on that path.
    pub(super) topic: String,
    /// Its first comment, which says what it checks; may be empty.
    pub(super) rule: String,
    /// The points for passing it.
    pub(super) weight: u64,
    /// The text that the compilers get.
    pub(super) program: String,
    /// What slpc says is wrong with the program, if it is meant to be rejected.
    pub(super) explanation: String,
    pub(super) case: Case,
}

impl Exam {
    /// Fails if any test is malformed, since it would cost every group its points.
    pub(super) fn read(
        suite: &Path,
        filter: &str,
        pipeline: &Pipeline,
        common: &Settings,
    ) -> Result<Exam, Failure> {
        let weights = if suite.is_dir() { Weights::read(suite)? } else { Weights::default() };
        let mut tests = Vec::new();
        for program in discover(&[suite], pipeline).map_err(Failure::usage)?.programs {
            let name = name_in(suite, &program.path);
            if !name.contains(filter) {
                continue;
            }
            let case = read_case(&program, &name, pipeline, common).map_err(|problem| {
                Failure::usage(format_args!("`{}`: {}", program.path.display(), problem.reason))
            })?;
            tests.extend(case.map(|case| Test::new(case, weights.of(&name), pipeline)));
        }
        if tests.is_empty() {
            return Err(Failure::usage(format_args!(
                "no tests were found in `{}`",
                suite.display()
            ))
            .help("`slpc suite --dialect NAME -o DIR` writes the tests that come with slpc"));
        }
        let counted: IndexSet<_> =
            tests.iter().filter(|test| test.weight > 0).map(|test| test.topic.clone()).collect();
        tests.sort_by_key(|test| (!counted.contains(&test.topic), test.topic.clone()));
        let settings = language_of(&tests, pipeline);
        Ok(Exam { tests, settings })
    }

    pub(super) fn topics(&self) -> IndexSet<&str> {
        self.tests.iter().map(|test| test.topic.as_str()).collect()
    }

    /// The points of a perfect compiler.
    pub(super) fn maximum(&self) -> u64 {
        self.tests.iter().map(|test| test.weight).sum()
    }

    /// The same in one topic.
    pub(super) fn maximum_in(&self, topic: &str) -> u64 {
        self.tests.iter().filter(|test| test.topic == topic).map(|test| test.weight).sum()
    }
}

impl Test {
    fn new(case: Case, weight: u64, pipeline: &Pipeline) -> Test {
        let name = case.source.name().to_owned();
        let topic = name.split_once('/').map_or(NO_TOPIC, |(folder, _)| folder).to_owned();
        let program = without_directives(case.source.text());
        let mut explanation = String::new();
        if !case.directives.errors.is_empty()
            && let Ok(compilation) = case.compile(pipeline, Watch::default())
            && let Some(error) = compilation.diagnostics.into_iter().find(|it| it.is_error())
        {
            explanation = render(&case.source, &[error]);
        }
        let rule = rule_of(&program).unwrap_or_default();
        Test { name, topic, rule, weight, program, explanation, case }
    }
}

/// `None` if the file turns out to be no test, such as a note to the students.
fn read_case(
    program: &Program,
    name: &str,
    pipeline: &Pipeline,
    common: &Settings,
) -> Result<Option<Case>, Problem> {
    let source = match read_source(&program.path) {
        Ok(source) => Source::new(name, source.text()),
        Err(_) if program.may_be_no_test => return Ok(None),
        Err(error) => return Err(Problem::unreadable(&program.path, error)),
    };
    let case = Case::new(source, pipeline, common)?;
    if case.directives.expect_something() {
        Ok(Some(case))
    } else if program.may_be_no_test && case.directives == Directives::default() {
        Ok(None)
    } else {
        Err(nothing_to_check())
    }
}

fn name_in(suite: &Path, test: &Path) -> String {
    let inside = test.strip_prefix(suite).ok().filter(|path| !path.as_os_str().is_empty());
    let path = inside.unwrap_or(Path::new(test.file_name().unwrap_or_default()));
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// The comment that a program starts with, on one line and without the label "Rule:".
fn rule_of(program: &str) -> Option<String> {
    let program = program.trim_start();
    let comment = match program.strip_prefix("/*") {
        Some(rest) => rest.split_once("*/")?.0,
        None => program.strip_prefix("//").or(program.strip_prefix(';'))?.lines().next()?,
    };
    let comment = comment.trim_start_matches([';', '*', ' ']);
    let sentence = comment.strip_prefix("Rule:").unwrap_or(comment);
    Some(sentence.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Settings for the language of the first test that is a correct program. A wrong one may be taken
/// for a program in another dialect.
fn language_of(tests: &[Test], pipeline: &Pipeline) -> Settings {
    let mut settings = Settings::default();
    let correct = tests.iter().find(|test| test.case.directives.errors.is_empty());
    if let Some(test) = correct.or(tests.first())
        && let Ok(compilation) = test.case.compile(pipeline, Watch::default())
    {
        settings.options.choose_dialect(&compilation.origin.to_string());
    }
    settings
}
