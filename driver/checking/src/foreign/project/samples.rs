//! The small programs on which a compiler is tried out, in each language.

use slpc_common::settings::Settings;
use slpc_ir::Source;

use super::main_class::MainClass;

/// What each language's correct program prints. It computes this number, so the number is in no
/// syntax tree that the compiler may print.
pub(super) const VALUE: &str = "4218";

/// Two ways to compute the value, as operands and an operator. The second is for a compiler that
/// gets the first wrong.
const COMPUTATIONS: [[&str; 3]; 2] = [["4000", "+", "218"], ["2", "*", "2109"]];

#[derive(Debug)]
pub(super) struct Samples {
    pub(super) dialect: &'static str,
    /// A keyword that the languages further down the list do not have.
    keyword: &'static str,
    extension: &'static str,
    /// A program that prints the value of `LEFT OP RIGHT`.
    correct: &'static str,
    /// Programs with a syntax error, an undeclared name, and a type error.
    wrong: [&'static str; 3],
}

const LANGUAGES: [Samples; 7] = [
    Samples {
        dialect: "hpclan",
        keyword: "mapred",
        extension: "hpc",
        correct: "LEFT OP RIGHT;",
        wrong: ["int x = 1; (x;", "int x = 1; y;", "int x = 1; x + true;"],
    },
    Samples {
        dialect: "lcmc",
        keyword: "fun",
        extension: "fool",
        correct: "print(LEFT OP RIGHT);",
        wrong: ["print(1;", "let var x:int = 1; in print(y);", "let var x:bool = 1; in print(x);"],
    },
    Samples {
        dialect: "fool17",
        keyword: "implements",
        extension: "fool",
        correct: "print(LEFT OP RIGHT);",
        wrong: ["print(1;", "let int x = 1; in print(y);", "let bool x = 1; in print(x);"],
    },
    Samples {
        dialect: "fool18",
        keyword: "extends",
        extension: "fool",
        correct: "let int x = LEFT; in print(x OP RIGHT);",
        wrong: [
            "let int x = 1; in print(x;",
            "let int x = 1; in print(y);",
            "let bool x = 1; in print(x);",
        ],
    },
    Samples {
        dialect: "simple",
        keyword: "delete",
        extension: "simple",
        correct: "{ print LEFT OP RIGHT; }",
        wrong: ["{ print (1; }", "{ print y; }", "{ bool x = 1; }"],
    },
    Samples {
        dialect: "slp",
        keyword: "return",
        extension: "slp",
        correct: "{ print LEFT OP RIGHT; }",
        wrong: ["{ print (1; }", "{ print y; }", "{ bool x = 1; }"],
    },
    Samples {
        dialect: "lambda",
        keyword: "lambda:",
        extension: "rkt",
        correct: "(OP LEFT RIGHT)",
        wrong: ["(+ 1 2", "(+ 1 y)", "(+ 1 #t)"],
    },
];

impl Samples {
    /// The samples of the language that `--dialect` names.
    pub(super) fn of_settings(settings: &Settings) -> Option<&'static Samples> {
        let dialect = settings.options.dialect.map(|dialect| dialect.name());
        let name = dialect.or(settings.options.front_end.as_deref())?;
        LANGUAGES.iter().find(|language| language.dialect == name)
    }

    /// The samples of the language whose keyword is in one of a compiler's grammars.
    pub(super) fn of_grammars(main: &MainClass<'_>) -> Option<&'static Samples> {
        LANGUAGES.iter().find(|language| {
            main.grammars().any(|grammar| grammar.strings.iter().any(|it| it == language.keyword))
        })
    }

    /// The samples of the first language that uses the extension of this name.
    pub(super) fn of_file_name(name: &str) -> Option<&'static Samples> {
        let (_, extension) = name.rsplit_once('.')?;
        LANGUAGES.iter().find(|language| language.extension == extension)
    }

    pub(super) fn file_name(&self) -> String {
        format!("program.{}", self.extension)
    }

    /// Two programs that print the [`VALUE`].
    pub(super) fn correct(&self) -> [Source; 2] {
        COMPUTATIONS.map(|[left, operator, right]| {
            let text = self.correct.replace("LEFT", left).replace("OP", operator);
            Source::new(self.file_name(), text.replace("RIGHT", right) + "\n")
        })
    }

    pub(super) fn wrong(&self) -> [Source; 3] {
        self.wrong.map(|text| Source::new(self.file_name(), format!("{text}\n")))
    }
}
