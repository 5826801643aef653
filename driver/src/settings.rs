//! The options that change how a program compiles or runs.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use slpc_ir::{Dialect, Rule, Target};
use slpc_passes::{Language, Options};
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
        config
    }

    /// What is printed after a normal end, as the course's own machine does.
    pub(crate) fn farewell(&self, language: Language) -> &'static str {
        let turtle =
            matches!(language, Language::Source(Dialect::Simple) | Language::Assembly(Target::Wtm));
        if self.options.compat && turtle { "Halted.\n" } else { "" }
    }

    /// These settings followed by `later`, which wins where both speak.
    pub(crate) fn then(mut self, later: &Settings) -> Settings {
        let options = &mut self.options;
        options.dialect = later.options.dialect.or(options.dialect);
        options.rules.extend(&later.options.rules);
        options.compat |= later.options.compat;
        options.optimise |= later.options.optimise;
        options.target = later.options.target.or(options.target);
        self.memory_bytes = later.memory_bytes.or(self.memory_bytes);
        self.max_steps = later.max_steps.or(self.max_steps);
        self
    }
}

// `Settings` as written on the command line or in a directive. It is a type apart so that clap
// stays out of the library's interface.
#[derive(Args, Debug)]
pub(crate) struct SettingFlags {
    /// simple, slp, fool17, fool18 or lcmc [default: detect]
    #[arg(long, global = true, value_name = "NAME", hide_possible_values = true)]
    #[arg(value_parser = names(Dialect::ALL, Dialect::name))]
    dialect: Option<Dialect>,
    /// Switch one rule of the language
    #[arg(long, global = true, value_name = "NAME=VALUE")]
    rule: Vec<Rule>,
    /// Behave like the course's own compiler
    #[arg(long, global = true)]
    compat: bool,
    /// Run the optimising passes
    #[arg(short = 'O', global = true)]
    optimise: bool,
    /// wtm, svm, slpvm or lcmcvm [default: wtm]
    #[arg(long, global = true, value_name = "MACHINE", hide_possible_values = true)]
    #[arg(value_parser = names(Target::ALL, Target::name))]
    target: Option<Target>,
    /// Data memory, as in 64K or 1G [default: 40000000]
    #[arg(short, long, global = true, value_name = "BYTES", value_parser = parse_memory)]
    memory: Option<u64>,
    /// End the run with an error after N instructions
    #[arg(long, global = true, value_name = "N")]
    max_steps: Option<u64>,
}

impl From<SettingFlags> for Settings {
    fn from(flags: SettingFlags) -> Settings {
        let mut options = Options::default();
        options.dialect = flags.dialect;
        options.rules = flags.rule;
        options.compat = flags.compat;
        options.optimise = flags.optimise;
        options.target = flags.target;
        Settings { options, memory_bytes: flags.memory, max_steps: flags.max_steps }
    }
}

/// Reads one of `all` by its name, in a way that lets clap suggest and complete the names.
fn names<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = String> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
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
