//! What the page can ask for. `page/editor/server.js` is the other end.

use std::sync::{Mutex, PoisonError};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_common::two_machines;
use slpc_ir::Source;
use slpc_passes::Pipeline;
use slpc_views::walk::{self, Subject, watch};

use super::choices::{Choices, Offers};
use super::examples::examples;
use super::file::{Document, Opened, check_length};
use super::http::{Reply, Status, malformed};

/// How many instructions are recorded at a pause in typing. It is less than a file holds, so that
/// an endless program does not slow the editor down.
const MAX_STEPS: u64 = 250_000;

pub(super) struct Routes<'a> {
    pipeline: &'a Pipeline,
    settings: &'a Settings,
    file: Option<Opened>,
    /// Programs are compiled and run one at a time, so that their memory does not add up.
    turn: Mutex<()>,
}

/// What the editor starts with.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Setup {
    file: Option<Document>,
    is_on_disk: bool,
    examples: Vec<Document>,
    offers: Offers,
    choices: Choices,
}

/// The name only chooses the language and stands in messages. It is never opened.
#[derive(Deserialize)]
struct Program {
    name: String,
    text: String,
    #[serde(default)]
    choices: Choices,
}

#[derive(Deserialize)]
struct Edit {
    text: String,
    /// What the editor believes the file to hold.
    base: String,
}

impl<'a> Routes<'a> {
    pub(super) fn new(
        pipeline: &'a Pipeline,
        settings: &'a Settings,
        file: Option<Opened>,
    ) -> Self {
        Routes { pipeline, settings, file, turn: Mutex::default() }
    }

    pub(super) fn answer(&self, method: &str, route: &str, body: &[u8]) -> Result<Reply, Reply> {
        match (method, route, &self.file) {
            ("GET", "", _) => reply("text/html", walk::served(&self.setup())),
            ("POST", "walk", _) => self.compile(parse(body)?, "application/json", |subject| {
                walk::to_json(subject, MAX_STEPS)
            }),
            ("POST", "page", _) => self.compile(parse(body)?, "text/html", walk::page),
            ("GET", "file", Some(file)) => reply("text/plain", Ok(file.read()?)),
            ("POST", "file", Some(file)) => {
                let Edit { text, base } = parse(body)?;
                check_length(&text).map_err(too_large)?;
                file.save(&text, &base)?;
                reply("text/plain", Ok(String::new()))
            }
            _ => Err(Reply::refusal(Status::NotFound, "there is nothing here")),
        }
    }

    fn setup(&self) -> Setup {
        Setup {
            file: self.file.as_ref().map(Opened::document),
            is_on_disk: self.file.as_ref().is_some_and(Opened::is_on_disk),
            examples: examples(self.pipeline),
            offers: Offers::of(self.pipeline),
            choices: Choices::of(&self.settings.options),
        }
    }

    fn compile(
        &self,
        Program { name, text, choices }: Program,
        media_type: &'static str,
        present: impl FnOnce(&Subject<'_>) -> Result<String, Failure>,
    ) -> Result<Reply, Reply> {
        check_length(&text).map_err(too_large)?;
        let settings = choices.apply(self.settings).map_err(malformed)?;
        let (pipeline, source, options) =
            (self.pipeline, Source::new(name, text), &settings.options);
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let work = || {
            pipeline.check_options(options)?;
            let watch = watch(&source, &pipeline.passes_on(&source, options)?);
            let mut compilation = pipeline.compile(&source, options, &watch)?;
            two_machines::compare(&mut compilation, &source, &settings);
            present(&Subject::new(pipeline, &settings, &source, &compilation))
        };
        reply(media_type, work())
    }
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Reply> {
    serde_json::from_slice(body).map_err(malformed)
}

fn too_large(reason: String) -> Reply {
    Reply::refusal(Status::TooLarge, reason)
}

fn reply(media_type: &'static str, body: Result<String, Failure>) -> Result<Reply, Reply> {
    body.map(|body| Reply::new(media_type, body)).map_err(|failure| match failure {
        Failure::Usage(complaint) => Reply::refusal(Status::Unfit, complaint.message),
        _ => Reply::refusal(Status::Broken, "the page could not be made"),
    })
}
