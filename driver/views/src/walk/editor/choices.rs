//! The options that the editor offers, and those that its user has chosen.

use serde::{Deserialize, Serialize};
use slpc_common::settings::Settings;
use slpc_ir::Rule;
use slpc_passes::{Options, Pipeline};

use crate::walk::subject::optimisation_level;

/// All that there is to choose from.
#[derive(Serialize)]
pub(super) struct Offers {
    dialects: Vec<&'static str>,
    targets: Vec<&'static str>,
    /// Each as `NAME=VALUE`, with the dialects that have it.
    rules: Vec<(String, Vec<&'static str>)>,
}

impl Offers {
    pub(super) fn of(pipeline: &Pipeline) -> Offers {
        let rule = |it: Rule| (it.to_string(), it.dialects().iter().map(|it| it.name()).collect());
        Offers {
            dialects: pipeline.dialect_names(),
            targets: pipeline.target_names(),
            rules: Rule::all().map(rule).collect(),
        }
    }
}

/// The options of one program. The memory and the limit of steps are not among them, so no request
/// can raise those.
#[derive(Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Choices {
    dialect: Option<String>,
    target: Option<String>,
    /// 1 for `-O`, and 2 for `-O2`.
    optimisation: u8,
    compat: bool,
    rules: Vec<String>,
}

impl Choices {
    /// Those that give these options.
    pub fn of(options: &Options) -> Choices {
        let has_target = options.target.is_some() || options.back_end.is_some();
        Choices {
            dialect: options.dialect.map(|it| it.to_string()).or_else(|| options.front_end.clone()),
            target: has_target.then(|| options.target_name().to_owned()),
            optimisation: optimisation_level(options),
            compat: options.compat,
            rules: options.rules.iter().map(ToString::to_string).collect(),
        }
    }

    /// The command line's settings, with these in place of its own choices.
    pub(super) fn apply(&self, given: &Settings) -> Result<Settings, String> {
        let mut options = Options::default();
        self.dialect.iter().for_each(|name| options.choose_dialect(name));
        self.target.iter().for_each(|name| options.choose_target(name));
        options.optimise = self.optimisation >= 1;
        options.optimise_more = self.optimisation >= 2;
        options.compat = self.compat;
        options.rules = self.rules.iter().map(|rule| rule.parse()).collect::<Result<_, _>>()?;
        options.skip.clone_from(&given.options.skip);
        let mut settings = given.clone();
        settings.options = options;
        Ok(settings)
    }
}
