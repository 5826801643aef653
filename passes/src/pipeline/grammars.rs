//! The grammar of the IR after a pass, as `slpc grammar` and the walk page show it.

use slpc_ir::core::{Core, Form};
use slpc_ir::grammar::Productions;
use slpc_ir::{Dialect, Source, Stage};

use super::language::Origin;
use super::options::{Options, UsageError};
use super::registry::Pipeline;
use super::step::{PassInfo, infos};

/// The forms of core that no front end makes. Each is absent until a pass adds it.
const LATE_FORMS: [Form; 4] = [Form::Repeat, Form::Inlined, Form::Counting, Form::Branch];

/// The productions of the IR that the last of `passes` gives, and then the forms that this pass
/// has removed and added. `passes` are all those that have run, in order. It is `None` if that IR
/// has no grammar.
pub fn grammar_after(passes: &[PassInfo]) -> Option<String> {
    let (pass, earlier) = passes.split_last()?;
    let after = productions(passes)?;
    let (name, ir) = (pass.name, pass.output);
    // Core has no nonterminal in common with a front end's grammars, though some names are alike.
    let is_new = (pass.input == Core::NAME) != (pass.output == Core::NAME);
    let changes = match productions(earlier).filter(|_| !is_new) {
        None => format!("`{name}` makes it from the {} IR.\n", pass.input),
        Some(before) => match after.changes_from(&before) {
            changes if changes.is_empty() => format!("`{name}` removes no form, and adds none.\n"),
            changes => format!("`{name}` removes (-) and adds (+):\n\n{changes}"),
        },
    };
    Some(format!("The {ir} IR, after `{name}`:\n\n{after}\n{changes}"))
}

/// Core has one Rust type for all its stages, so its passes declare the forms that they change.
fn productions(passes: &[PassInfo]) -> Option<Productions> {
    let last = passes.last()?;
    let mut absent = Vec::new();
    if last.output == Core::NAME {
        absent.extend(LATE_FORMS);
        for pass in passes {
            absent.retain(|form| !pass.adds.contains(form));
            absent.extend(pass.removes);
        }
    }
    let names = absent.iter().flat_map(|form| form.in_grammar());
    Some(last.output_grammar?.without(names))
}

impl Pipeline {
    /// What [`grammar_after`] says of the pass of this name, in the language that the options choose.
    /// If they choose none, the main line is searched, and then each added language.
    pub fn grammar_after(&self, pass: &str, options: &Options) -> Result<String, UsageError> {
        self.check_options(options)?;
        self.step_named(pass)?;
        let added = self.front_ends.iter().map(|front_end| Origin::FrontEnd(front_end.name()));
        let origins: Vec<_> = match (&options.front_end, options.dialect) {
            (Some(chosen), _) => added.filter(|origin| origin.to_string() == *chosen).collect(),
            (None, Some(dialect)) => vec![Origin::Dialect(dialect)],
            (None, None) => [Origin::Dialect(Dialect::Slp)].into_iter().chain(added).collect(),
        };

        let options = &self.with_implied(options);
        for origin in &origins {
            let mut passes = infos(&self.possible_steps(*origin, &Source::new("", ""), options)?);
            let Some(place) = passes.iter().position(|it| it.name == pass) else { continue };
            let ir = passes[place].output;
            let others = passes.iter().filter(|it| it.output_grammar.is_some()).map(|it| it.name);
            let others = others.collect::<Vec<_>>().join(", ");
            passes.truncate(place + 1);
            passes.retain(|it| it.name == pass || it.when.holds(options));
            return grammar_after(&passes).ok_or_else(|| {
                let advice = match self.languages_with_grammar_after(pass)[..] {
                    [] => format!("these give one that has: {others}"),
                    ref languages => format!(
                        "it has one with `--dialect {}`",
                        languages.join("` or `--dialect ")
                    ),
                };
                UsageError(format!("`{pass}` gives the {ir} IR, which has no grammar; {advice}"))
            });
        }
        Err(UsageError(match origins[..] {
            [only] => format!("the pass `{pass}` does not run on {only} for this target"),
            _ => format!("the pass `{pass}` runs only for another target; `--target` chooses one"),
        }))
    }

    /// The added languages in which a pass of this name gives an IR that has a grammar.
    fn languages_with_grammar_after(&self, pass: &str) -> Vec<&'static str> {
        let gives_grammar = |it: &PassInfo| it.name == pass && it.output_grammar.is_some();
        let front_ends = self.front_ends.iter().filter(|it| it.passes().iter().any(gives_grammar));
        front_ends.map(|front_end| front_end.name()).collect()
    }
}
