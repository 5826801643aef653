//! A text and the options that it is compiled with.

use std::fmt;

use fastrand::Rng;
use slpc::ir::core::{Core, write_core};
use slpc::ir::{Dialect, Rule, Rules, Stage, Target};
use slpc::passes::{Compilation, Report};
use slpc::{Options, Pipeline, Source, Watch};

/// Every rule, with each value that is not its default in some dialect or under `--compat`.
const RULES: [&str; 11] = [
    "grouping=published",
    "var-params=reference",
    "var-params=value-result",
    "logic=eager",
    "logic=short-circuit",
    "delete=off",
    "branches=same-actions",
    "branches=same-deletes",
    "globals=visible",
    "dispatch=dynamic",
    "subtyping=structural",
];

/// A file to try. It displays as a file that `slpc test` can read, with its flags on top.
#[derive(Clone, Debug)]
pub struct Case {
    /// The file's extension, which chooses the language unless the options do.
    pub extension: String,
    /// Source or assembly text.
    pub text: String,
    /// How to compile it.
    pub options: Options,
}

impl Case {
    /// A text whose extension says what it is.
    pub fn of_file(extension: &str, text: String) -> Case {
        Case { extension: extension.to_owned(), text, options: Options::default() }
    }

    /// An empty program in a dialect, with some of that dialect's rules switched.
    pub fn with_random_rules(dialect: Dialect, rng: &mut Rng) -> Case {
        let mut options = Options::default();
        options.dialect = Some(dialect);
        options.compat = rng.u8(..8) == 0;
        for rule in RULES.map(|rule| rule.parse::<Rule>().expect("a rule")) {
            // These two hide what Simple is about, so they are rarer.
            let is_rare =
                ["delete=off", "branches=same-actions"].contains(&rule.to_string().as_str());
            if rule.dialects().contains(&dialect) && rng.u8(..10) < if is_rare { 1 } else { 4 } {
                options.rules.push(rule);
            }
        }
        Case { extension: "txt".to_owned(), text: String::new(), options }
    }

    /// The assembly that this program is built into, unless it is rejected.
    pub fn built(&self) -> Option<Case> {
        let mut watch = Watch::until("link");
        watch.dump_after.push(self.last_pass_before_link().to_owned());
        let text = self.compile(watch).dump_after(self.last_pass_before_link())?.text().to_owned();
        let mut options = Options::default();
        options.target = self.options.target;
        Some(Case { extension: self.options.target().extension().to_owned(), text, options })
    }

    /// The core text after each pass that gives core.
    pub fn core_texts(&self) -> Vec<String> {
        let mut watch = Watch::default();
        watch.keep_irs = true;
        let text = |it: Report| Some(write_core(&Core::from_ir(it.ir?)?, Some(it.pass.name)));
        self.compile(watch).reports.into_iter().filter_map(text).collect()
    }

    /// This program for each machine that it can be compiled for, plain, with `-O` and with `-O2`.
    pub fn variants(&self, dialect: Dialect) -> Vec<Case> {
        let targets = Target::ALL.iter().filter(|target| target.dialects().contains(&dialect));
        let variant = |target, level: u8| {
            let mut case = self.clone();
            case.options.target = Some(target);
            (case.options.optimise, case.options.optimise_more) = (level > 0, level > 1);
            case
        };
        targets.flat_map(|&target| [0, 1, 2].map(|level| variant(target, level))).collect()
    }

    /// This program for another target.
    pub fn for_target(&self, name: &str) -> Case {
        let mut case = self.clone();
        case.options.choose_target(name);
        case
    }

    /// The flag for its level of optimisation, after a space.
    pub(crate) fn level(&self) -> &'static str {
        match (self.options.optimise, self.options.optimise_more) {
            (_, true) => " -O2",
            (true, _) => " -O",
            _ => "",
        }
    }

    pub(crate) fn rules(&self, dialect: Dialect) -> Rules {
        Rules::new(dialect, self.options.compat, &self.options.rules)
    }

    /// The text, under a name with its extension.
    pub fn source(&self) -> Source {
        Source::new(format!("case.{}", self.extension), self.text.as_str())
    }

    /// Compiles with every IR verified.
    pub(crate) fn compile(&self, mut watch: Watch) -> Compilation {
        watch.verify_each = true;
        let compiled = slpc::pipeline().compile(&self.source(), &self.options, &watch);
        compiled.expect("the options fit the language")
    }

    fn last_pass_before_link(&self) -> &'static str {
        let pipeline = Pipeline::standard();
        let running = pipeline.passes().filter(|pass| pass.when.holds(&self.options));
        running.take_while(|pass| pass.name != "link").last().map_or("asm", |pass| pass.name)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Options { dialect, rules, compat, target, .. } = &self.options;
        write!(f, "// flags:")?;
        dialect.iter().try_for_each(|dialect| write!(f, " --dialect {dialect}"))?;
        rules.iter().try_for_each(|rule| write!(f, " --rule {rule}"))?;
        target.iter().try_for_each(|target| write!(f, " --target {target}"))?;
        let compat = if *compat { " --compat" } else { "" };
        write!(f, "{compat}{}\n// case.{}\n{}", self.level(), self.extension, self.text)
    }
}
