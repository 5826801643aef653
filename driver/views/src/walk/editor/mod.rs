//! The compiler's side of the editor. `page/editor/protocol.js` is the other side.
//!
//! The server of `slpc walk --serve` and the playground only carry requests to it, so the two
//! cannot differ.

mod choices;
mod detect;
mod examples;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use slpc_common::failure::Failure;
use slpc_common::render::diff::diff;
use slpc_common::settings::Settings;
use slpc_common::two_machines;
use slpc_ir::Source;
use slpc_passes::{Pipeline, Watch};

pub use self::choices::Choices;
use self::choices::Offers;
pub use self::examples::{Document, own_examples};
use super::data;
use super::run::run_to_end;
use super::subject::{Subject, watch};

/// The longest program that the editor takes.
const MAX_TEXT_BYTES: usize = 256 << 10;

/// The longest name of a program. A reply repeats the name in every diagnostic.
const MAX_NAME_BYTES: usize = 4 << 10;

/// How many instructions are recorded at a pause in typing. It is less than a file holds, so that
/// an endless program does not slow the editor down.
const MAX_STEPS: u64 = 250_000;

/// How many lines of a change on disk are shown.
const MAX_CHANGE_LINES: usize = 200;

/// Answers the editor's requests.
#[derive(Clone, Copy, Debug)]
pub struct Editor<'a> {
    /// The languages and targets that it offers.
    pub pipeline: &'a Pipeline,
    /// What programs start with. No request changes the memory or the limit of steps.
    pub settings: &'a Settings,
}

/// Why a request gets no answer.
#[derive(Debug)]
pub enum Refusal {
    /// It is not one that the editor makes.
    Malformed(String),
    /// It is past a limit.
    TooLarge(String),
    /// Its options do not fit its program.
    Unfit(String),
    /// No request has that name.
    NoSuchRoute,
}

/// What the editor starts with.
#[derive(Serialize)]
pub struct Setup {
    examples: Vec<Program>,
    offers: Offers,
    /// Those of a new program.
    choices: Choices,
}

/// A program as the editor has it. The name is never opened: it chooses the language, and stands
/// in messages.
#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Program {
    name: String,
    text: String,
    #[serde(default)]
    choices: Choices,
    /// Whether the text may be in another language than the name says, as after typing over an
    /// example.
    #[serde(default, skip_serializing)]
    is_name_tentative: bool,
}

/// A text, and the one that it was made from.
#[derive(Deserialize)]
pub struct Edit {
    /// The new text.
    pub text: String,
    /// The old text.
    pub base: String,
}

impl Editor<'_> {
    /// Answers a request, whose body is JSON.
    pub fn answer(&self, route: &str, body: &[u8]) -> Result<String, Refusal> {
        match route {
            "setup" => Ok(to_json(&self.setup(parse(body)?))?),
            "walk" => self.compile(parse(body)?, true, |it| to_json(&data::gather(it, MAX_STEPS)?)),
            "ending" => self.compile(parse(body)?, false, |it| to_json(&run_to_end(it))),
            "page" => self.compile(parse(body)?, true, data::page),
            "change" => {
                let Edit { text, base } = parse(body)?;
                Ok(diff(&base, &text, MAX_CHANGE_LINES))
            }
            _ => Err(Refusal::NoSuchRoute),
        }
    }

    /// Without any `examples`, it has slpc's own.
    pub fn setup(&self, mut examples: Vec<Document>) -> Setup {
        if examples.is_empty() {
            examples = own_examples();
            examples.retain(|example| self.pipeline.knows_extension(&example.name));
        }
        let with_choices = |example: Document| {
            let settings = example.settings(self.pipeline, self.settings);
            Program::new(example, Choices::of(&settings.options))
        };
        Setup {
            examples: examples.into_iter().map(with_choices).collect(),
            offers: Offers::of(self.pipeline),
            choices: Choices::of(&self.settings.options),
        }
    }

    fn compile(
        &self,
        program: Program,
        keeps_stages: bool,
        present: impl FnOnce(&Subject<'_>) -> Result<String, Failure>,
    ) -> Result<String, Refusal> {
        check_length(&program.text)?;
        if program.name.len() > MAX_NAME_BYTES {
            let reason = format!("a program's name may have at most {MAX_NAME_BYTES} bytes");
            return Err(Refusal::TooLarge(reason));
        }
        let pipeline = self.pipeline;
        let settings = program.choices.apply(self.settings).map_err(Refusal::Malformed)?;
        let options = &settings.options;
        pipeline.check_options(options).map_err(Failure::from)?;
        let mut source = Source::new(program.name, program.text);
        if program.is_name_tentative {
            source = detect::under_fitting_name(source, pipeline, options);
        }
        let passes = pipeline.passes_on(&source, options).map_err(Failure::from)?;
        let watch = if keeps_stages { watch(&source, &passes) } else { Watch::default() };
        let mut compilation = pipeline.compile(&source, options, &watch).map_err(Failure::from)?;
        two_machines::compare(&mut compilation, &source, &settings);
        Ok(present(&Subject::new(pipeline, &settings, &source, &compilation))?)
    }
}

impl Program {
    /// A program that starts with these choices.
    pub fn new(Document { name, text }: Document, choices: Choices) -> Program {
        Program { name, text, choices, is_name_tentative: false }
    }
}

impl Refusal {
    /// The reason, in a sentence.
    pub fn reason(&self) -> &str {
        match self {
            Refusal::Malformed(reason) | Refusal::TooLarge(reason) | Refusal::Unfit(reason) => {
                reason
            }
            Refusal::NoSuchRoute => "there is nothing here",
        }
    }
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Refusal {
        Refusal::Unfit(match failure {
            Failure::Usage(complaint) => complaint.message,
            _ => "the page could not be made".to_owned(),
        })
    }
}

/// Fails if a text is longer than the editor takes.
pub fn check_length(text: &str) -> Result<(), Refusal> {
    if text.len() > MAX_TEXT_BYTES {
        let reason = format!("the editor takes programs of at most {} KiB", MAX_TEXT_BYTES >> 10);
        return Err(Refusal::TooLarge(reason));
    }
    Ok(())
}

/// Reads the body of a request.
pub fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Refusal> {
    let malformed = |error| Refusal::Malformed(format!("the request is malformed: {error}"));
    serde_json::from_slice(body).map_err(malformed)
}

fn to_json(reply: &impl Serialize) -> Result<String, Failure> {
    serde_json::to_string(reply).map_err(Failure::usage)
}
