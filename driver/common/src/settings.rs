//! The options that change how a program compiles or runs.

use clap::builder::PossibleValuesParser;
use clap::{Arg, Args, Command};
use slpc_ir::{Dialect, Rule, Target};
use slpc_passes::{Language, Launcher, Options, Pipeline, UsageError};
use slpc_vm::{Config, MAX_MEMORY_BYTES};

/// How a program is compiled and run: all that a `// flags:` directive can set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// What the compiler is told.
    pub options: Options,
    /// `--memory`. Without it, the machine's default, or the course's size under `--compat`.
    pub memory_bytes: Option<u64>,
    /// `--max-steps`.
    pub max_steps: Option<u64>,
    /// `--run-each`: run the program after every pass, and fail at the first that changes it.
    pub run_each: bool,
    /// `--sanitize`: stop the LCMC machine at the first instruction that breaks the conventions.
    pub sanitize: bool,
}

impl Settings {
    /// The machine that a program in this language runs on.
    pub fn config(&self, language: Language) -> Config {
        let course_bytes = match language {
            Language::Source(Dialect::Slp) | Language::Assembly(Target::Slpvm) => 100_000,
            _ => 40_000,
        };
        // Code for the LCMC machine has addresses such as 9998 in it.
        let is_lcmcvm = language == Language::Assembly(Target::Lcmcvm)
            || self.options.target == Some(Target::Lcmcvm);
        let has_course_size = self.options.compat || is_lcmcvm;
        let chosen_bytes = self.memory_bytes.or(has_course_size.then_some(course_bytes));
        let mut config = Config::default();
        config.memory_bytes = chosen_bytes.unwrap_or(config.memory_bytes);
        config.max_steps = self.max_steps;
        config.sanitize = self.sanitize;
        config
    }

    /// Fails if a machine or an added back end is asked to run a program in a way that it cannot.
    #[doc(hidden)]
    pub fn check_run(&self, pipeline: &Pipeline) -> Result<(), UsageError> {
        if self.sanitize && self.options.target != Some(Target::Lcmcvm) {
            return Err(UsageError::new("`--sanitize` works only with `--target lcmcvm`"));
        }
        let Some(launcher) = self.launcher(pipeline) else { return Ok(()) };
        let complaint = match self.max_steps {
            _ if !launcher.can_run() => "runs no programs; `build` writes its result",
            Some(_) => "counts no steps, so `--max-steps` does not apply",
            None => return Ok(()),
        };
        Err(UsageError::new(format!("the target {} {complaint}", launcher.name())))
    }

    /// The added back end that `--target` names, if it names one.
    #[doc(hidden)]
    pub fn launcher<'p>(&self, pipeline: &'p Pipeline) -> Option<&'p Launcher> {
        Some(pipeline.back_end(self.options.back_end.as_deref()?)?.launcher())
    }

    /// What is printed after a normal end, as the course's own machine does.
    #[doc(hidden)]
    pub fn farewell(&self, language: Language) -> &'static str {
        let turtle =
            matches!(language, Language::Source(Dialect::Simple) | Language::Assembly(Target::Wtm));
        if self.options.compat && turtle { "Halted.\n" } else { "" }
    }

    /// These settings followed by `later`, which wins where both speak.
    #[doc(hidden)]
    pub fn then(mut self, later: &Settings) -> Settings {
        let options = &mut self.options;
        if later.options.dialect.is_some() || later.options.front_end.is_some() {
            options.dialect = later.options.dialect;
            options.front_end.clone_from(&later.options.front_end);
        }
        options.rules.extend(&later.options.rules);
        options.compat |= later.options.compat;
        options.optimise |= later.options.optimise;
        options.optimise_more |= later.options.optimise_more;
        options.skip.extend_from_slice(&later.options.skip);
        if later.options.target.is_some() || later.options.back_end.is_some() {
            options.target = later.options.target;
            options.back_end.clone_from(&later.options.back_end);
        }
        self.memory_bytes = later.memory_bytes.or(self.memory_bytes);
        self.max_steps = later.max_steps.or(self.max_steps);
        self.run_each |= later.run_each;
        self.sanitize |= later.sanitize;
        self
    }
}

// `Settings` as written on the command line or in a directive. It is a type apart so that clap
// stays out of the library's interface.
#[derive(Args, Debug)]
#[expect(missing_docs, reason = "clap would show a doc comment as the description of the command")]
pub struct SettingFlags {
    // Only the pipeline knows the names for this and for `--target`; see `offer_names`.
    #[arg(long, global = true, value_name = "NAME", hide_possible_values = true)]
    dialect: Option<String>,
    /// Switch one rule of the language
    #[arg(long, global = true, value_name = "NAME=VALUE")]
    rule: Vec<Rule>,
    /// Behave like the course's own compiler
    #[arg(long, global = true)]
    compat: bool,
    /// Run the optimising passes; -O2 runs more
    #[arg(short = 'O', global = true)]
    optimise: bool,
    // To clap, `-O2` is `-O -2`. A value for `-O` would swallow the `m` of `-Om 4K`.
    #[arg(short = '2', global = true, hide = true, requires = "optimise")]
    optimise_more: bool,
    /// Leave out optional passes
    #[arg(long, global = true, value_name = "PASS", value_delimiter = ',')]
    skip: Vec<String>,
    #[arg(long, global = true, value_name = "MACHINE", hide_possible_values = true)]
    target: Option<String>,
    /// Data memory, as in 64K or 1G [default: 40000000]
    #[arg(short, long, global = true, value_name = "BYTES", value_parser = parse_memory)]
    memory: Option<u64>,
    /// End the run with an error after N instructions
    #[arg(long, global = true, value_name = "N")]
    max_steps: Option<u64>,
    /// Name the pass that changes what the program does
    #[arg(long, global = true)]
    run_each: bool,
    /// Stop at the first wrong LCMC instruction
    #[arg(long, global = true)]
    sanitize: bool,
}

impl From<Options> for Settings {
    fn from(options: Options) -> Settings {
        Settings { options, ..Settings::default() }
    }
}

impl From<SettingFlags> for Settings {
    fn from(flags: SettingFlags) -> Settings {
        let mut options = Options::default();
        flags.dialect.iter().for_each(|name| options.choose_dialect(name));
        options.rules = flags.rule;
        options.compat = flags.compat;
        options.optimise = flags.optimise;
        options.optimise_more = flags.optimise_more;
        options.skip = flags.skip;
        flags.target.iter().for_each(|name| options.choose_target(name));
        if flags.sanitize && flags.target.is_none() {
            options.target = Some(Target::Lcmcvm);
        }
        let SettingFlags { memory: memory_bytes, max_steps, run_each, sanitize, .. } = flags;
        Settings { options, memory_bytes, max_steps, run_each, sanitize }
    }
}

/// Tells clap the pipeline's dialects and targets, so that it can list, suggest and complete them.
pub fn offer_names(grammar: Command, pipeline: &Pipeline) -> Command {
    let offer = |names: Vec<&'static str>, default: &str| {
        let help = names.join(", ") + default;
        move |option: Arg| option.help(help).value_parser(PossibleValuesParser::new(names))
    };
    let grammar = grammar.mut_arg("dialect", offer(pipeline.dialect_names(), ""));
    grammar.mut_arg("target", offer(pipeline.target_names(), " [default: wtm]"))
}

fn parse_memory(text: &str) -> Result<u64, String> {
    let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let unit = match &text[digits.len()..] {
        "" => Some(1),
        "K" | "k" => Some(1 << 10),
        "M" | "m" => Some(1 << 20),
        "G" | "g" => Some(1 << 30),
        _ => None,
    };
    let (Ok(count), Some(unit)) = (digits.parse::<u128>(), unit) else {
        return Err("expected a number of bytes, with an optional K, M or G".to_owned());
    };
    match u64::try_from(count.saturating_mul(unit)) {
        Ok(0) => Err("a machine needs some memory".to_owned()),
        Ok(bytes) if bytes <= MAX_MEMORY_BYTES => Ok(bytes),
        _ => Err(format!("the limit is {} GiB", MAX_MEMORY_BYTES >> 30)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_sizes_have_binary_units_and_a_limit() {
        assert_eq!(parse_memory("4000"), Ok(4000));
        assert_eq!(parse_memory("64k"), Ok(65_536));
        assert_eq!(parse_memory("2G"), Ok(1 << 31));
        for wrong in ["", "0", "K", "-1", "1.5M", "1KK", "2147483649", "99999999999999999999G"] {
            assert!(parse_memory(wrong).is_err(), "{wrong}");
        }
    }

    #[test]
    fn compat_sets_the_memory_unless_a_size_is_given() {
        let mut settings = Settings::default();
        let bytes = |settings: &Settings, it| settings.config(Language::Source(it)).memory_bytes;
        assert_eq!(bytes(&settings, Dialect::Slp), 40_000_000);
        settings.options.compat = true;
        assert_eq!(bytes(&settings, Dialect::Slp), 100_000);
        assert_eq!(bytes(&settings, Dialect::Fool17), 40_000);
        settings.memory_bytes = Some(512);
        assert_eq!(bytes(&settings, Dialect::Slp), 512);
    }
}
